# The addresses that the ROM offers, from the tables by which the linker places them.
GUEST_IMAGES += roms/entries.txt

# It is always made, since a merge can leave it newer than its sources.
.PHONY: roms/entries.txt
roms/entries.txt: roms/monitor/entries.inc $(wildcard applesoft/interpreter/*entries.inc)
	sed -n 's/^AT_[A-Za-z0-9_]* *= *\$$\([0-9A-F]\{4\}\).*/\1/p' $^ | LC_ALL=C sort -u > $@
