GUEST_IMAGES += fserver/guest/helper/helper.bin

fserver/guest/helper/helper.bin: build/fserver/guest/helper/helper.o
	ld65 -t none -S 0x2800 -o $@ $<

GUEST_IMAGES += fserver/guest/server/server.bin

FSERVER_MODULES := main jobs wire banks reply admit options paper binary listing read write changes move \
	routines files open cache blocks lists screen

fserver/guest/server/server.bin: fserver/guest/server/server.cfg $(FSERVER_MODULES:%=build/fserver/guest/server/%.o)
	ld65 -m build/fserver/guest/server/server.map -o $@ -C $^
