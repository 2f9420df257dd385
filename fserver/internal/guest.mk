GUEST_IMAGES += fserver/internal/gateway/guest/pipe.bin

fserver/internal/gateway/guest/pipe.bin: build/fserver/internal/gateway/guest/pipe.o
	ld65 -t none -S 0xC200 -o $@ $<

GUEST_IMAGES += fserver/examples/synth/player.bin

fserver/examples/synth/player.bin: build/fserver/examples/synth.o
	ld65 -t none -S 0x6000 -o $@ $<
