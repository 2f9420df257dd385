GUEST_IMAGES += fserver/guest/helper/helper.bin

fserver/guest/helper/helper.bin: build/fserver/guest/helper/helper.o
	ld65 -t none -S 0x2800 -o $@ $<

GUEST_IMAGES += fserver/guest/server/server.bin

FSERVER_MODULES := main jobs wire banks reply admit options paper binary listing read write changes move \
	holds routines files open cache blocks lists screen

fserver/guest/server/server.bin: fserver/guest/server/server.cfg $(FSERVER_MODULES:%=build/fserver/guest/server/%.o)
	ld65 -m build/fserver/guest/server/server.map -o $@ -C $^

GUEST_IMAGES += fserver/guest/station/card.bin fserver/guest/station/launch.bin

# The card has a build of NadaNet of its own. The order keeps the timed loops off page boundaries.
STATION_NADANET := receive check send control arbitrate serve transfer commands \
	packets pace request answer memory program ask ampersand setup
STATION_MODULES := page commands basic boot request items cache transfer fetch share pending blocks append \
	driver attach format hook paths entries memory references open files

build/card/%.o: %.s
	@mkdir -p $(@D)
	ca65 -g -D CARD --create-dep $(@:.o=.d) -o $@ $<

fserver/guest/station/card.bin: fserver/guest/station/station.cfg $(STATION_MODULES:%=build/card/fserver/guest/station/%.o) \
		$(STATION_NADANET:%=build/card/nadanet/guest/src/%.o)
	ld65 -m build/card/card.map -Ln build/card/card.labels -o $@ -C $^

fserver/guest/station/launch.bin: build/fserver/guest/station/launch.o
	ld65 -t none -S 0x220 -o $@ $<
