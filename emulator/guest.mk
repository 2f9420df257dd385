GUEST_IMAGES += emulator/firmware/blockcard.bin

emulator/firmware/blockcard.bin: emulator/firmware/blockcard.cfg build/emulator/firmware/blockcard.o
	ld65 -o $@ -C $^

GUEST_IMAGES += emulator/testdata/split.bin

emulator/testdata/split.bin: build/emulator/testdata/split.o
	ld65 -t none -S 0x6000 -o $@ $<
