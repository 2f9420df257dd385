NADANET := nadanet/guest
nadanet_objects = $(patsubst %,build/$(NADANET)/src/%.o,$(1))

# The order of the first few keeps their timed loops off page boundaries; the link fails if not.
NADANET_RESIDENT := entries receive check send control arbitrate serve transfer commands \
	packets pace request answer memory machines program ask ampersand setup

GUEST_IMAGES += $(addprefix $(NADANET)/,master.bin board.bin messages.bin bootrom.bin)

$(NADANET)/master.bin: $(NADANET)/src/master.cfg $(call nadanet_objects,$(NADANET_RESIDENT) host install)
	ld65 -m build/$(NADANET)/master.map -o $@ -C $^

$(NADANET)/board.bin $(NADANET)/messages.bin &: $(NADANET)/src/board.cfg \
		$(call nadanet_objects,$(NADANET_RESIDENT) board prompt messages loans tickets changes queues cells)
	ld65 -m build/$(NADANET)/board.map -Ln build/$(NADANET)/board.labels -o $(NADANET)/board.bin -C $^

$(NADANET)/bootrom.bin: $(NADANET)/src/bootrom.cfg $(call nadanet_objects,bootrom receive check packets)
	ld65 -o $@ -C $^
