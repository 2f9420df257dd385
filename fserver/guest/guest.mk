GUEST_IMAGES += fserver/guest/helper/helper.bin

fserver/guest/helper/helper.bin: build/fserver/guest/helper/helper.o
	ld65 -t none -S 0x2800 -o $@ $<
