GUEST_IMAGES += roms/monitor/monitor.bin

build/monitor.cfg: build/roms/monitor/monitor.o $(wildcard roms/internal/linkmap/*.go)
	od65 --dump-segsize $< | go run ./roms/internal/linkmap monitor > $@.tmp
	mv $@.tmp $@

roms/monitor/monitor.bin: build/monitor.cfg
	ld65 -C $< -Ln build/monitor.labels -o $@ build/roms/monitor/monitor.o
