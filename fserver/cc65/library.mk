# Builds applecrate.lib, and C programs that use it, in the folder BUILD. A Makefile includes this
# and names its programs: see ../examples/primes.

LIBRARY := $(dir $(lastword $(MAKEFILE_LIST)))
BUILD   ?= build
CL65    := cl65 -t apple2 -O -g

vpath %.c $(LIBRARY)
vpath %.s $(LIBRARY)

.SECONDARY:

$(BUILD)/%: $(BUILD)/%.o $(BUILD)/applecrate.lib
	$(CL65) -Wl --dbgfile,$@.dbg -o $@ $^

$(BUILD)/applecrate.lib: $(BUILD)/card.o $(BUILD)/nadanet.o $(BUILD)/files.o
	ar65 a $@ $^

# In two steps, since cl65 would put its assembly beside the source.
$(BUILD)/%.o: %.c $(wildcard $(LIBRARY)*.h)
	@mkdir -p $(@D)
	$(CL65) $(CFLAGS) -I $(LIBRARY) -S -o $(@:.o=.s) $<
	$(CL65) -c -o $@ $(@:.o=.s)

$(BUILD)/%.o: %.s
	@mkdir -p $(@D)
	$(CL65) --asm-include-dir $(LIBRARY) -c -o $@ $<
