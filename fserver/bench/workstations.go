package bench

// Workstations: how soon they start, and remote files and disks against local ones.

import (
	"context"
	"errors"
	"fmt"
	"time"

	"example.com/applecrate/fserver"
	"example.com/applecrate/prodos"
)

// Where a program finds FILE, as the number that it READs.
const (
	onServedVolume = iota
	onRemoteDisk
	onNewDisk // which the card has just formatted, and so has in its cache
)

// station returns the configuration of a workstation that has FILE in both places.
func (l *lab) station(size int) (fserver.Config, error) {
	const diskBlocks = 1600
	config, err := withFile(l.base, size)
	if err != nil {
		return config, err
	}
	config.NetDisks = []fserver.NetDisk{{ID: 3, Name: "DISK"}}
	disk, err := prodos.New("DISK", diskBlocks)
	if err != nil {
		return config, err
	}
	served, err := prodos.Open(config.Volume)
	if err = errors.Join(err, addFile(disk, size)); err != nil {
		return config, err
	}
	image, err := prodos.EncodeImage(".po", disk.Device())
	return config, errors.Join(err, served.Mkdir("DISKS"), served.WriteSparseFile("DISKS/DISK", image, prodos.Attributes{Type: prodos.BIN}))
}

// passMarks runs a crate, and returns the times at which its clients pass their marks, client by client.
func passMarks(ctx context.Context, config fserver.Config, each int) ([]float64, error) {
	crate, err := fserver.New(config)
	if err != nil {
		return nil, err
	}
	clients := crate.Boards()[2:]
	marks := make([][]time.Duration, len(clients))
	for i, board := range clients {
		board.Machine.Watch(markAddress, func() { marks[i] = append(marks[i], board.Machine.Now()) })
	}
	if err := crate.Finish(ctx, limit); err != nil {
		return nil, err
	}
	var seconds []float64
	for _, passed := range marks {
		if len(passed) < each {
			return nil, errors.New("the program did not pass its marks")
		}
		for _, at := range passed[len(passed)-each:] { // Apple's ProDOS runs code there as it starts
			seconds = append(seconds, at.Seconds())
		}
	}
	return seconds, nil
}

// timeStart returns when the last of the workstations has started its program.
func (l *lab) timeStart(ctx context.Context, clients int) (last float64, err error) {
	config := l.base
	config.Workstations, config.Clients, config.Program = true, clients, []byte("10 POKE 768,96: CALL 768")
	marks, err := passMarks(ctx, config, 1)
	for _, at := range marks {
		last = max(last, at)
	}
	return last, err
}

// readTimes are the seconds that one size of file takes.
type readTimes struct{ first, again, uncached float64 }

func (l *lab) timeReads(ctx context.Context, where, size int) (times readTimes, err error) {
	for _, uncached := range []bool{false, true} {
		config, err := l.station(size)
		if err != nil {
			return times, err
		}
		config.Program, config.NoCardCache = program("twice", where), uncached
		marks, err := passMarks(ctx, config, 3)
		if err != nil {
			return times, err
		}
		if uncached {
			times.uncached = marks[1] - marks[0]
		} else {
			times.first, times.again = marks[1]-marks[0], marks[2]-marks[1]
		}
	}
	return times, nil
}

// timeWarmRead times a file that another workstation has read, so that it is in the server's cache.
func (l *lab) timeWarmRead(ctx context.Context, where, size int) (float64, error) {
	config, err := l.station(size)
	if err != nil {
		return 0, err
	}
	config.Workstations, config.Clients, config.NetDisks = true, 2, nil
	config.Program = program("after", where)
	marks, err := passMarks(ctx, config, 2)
	if err != nil {
		return 0, err
	}
	return marks[3] - marks[2], nil
}

func (l *lab) timeText(ctx context.Context, where int) (float64, error) {
	config, err := l.station(1)
	if err != nil {
		return 0, err
	}
	config.Program = program("text", where)
	if where == onNewDisk {
		config.Volume = nil
	}
	marks, err := passMarks(ctx, config, 2)
	if err != nil {
		return 0, err
	}
	return marks[1] - marks[0], nil
}

func (l *lab) timeLocalText(ctx context.Context) (float64, error) {
	config, err := withFile(l.base, 1)
	if err != nil {
		return 0, err
	}
	config.Program = program("text", onServedVolume)
	return timeAlone(ctx, config)
}

func planWorkstations(l *lab) func() {
	const large = 32
	sizes, names := []float64{2 * kilobyte, 12 * kilobyte, large * kilobyte}, []string{"remote file", "remote disk"}
	starts := sweep(l, []float64{1, 15}, l.timeStart)
	texts, localText := sweep(l, []float64{onServedVolume, onRemoteDisk, onNewDisk}, l.timeText), measure(l, l.timeLocalText)
	var reads [][]readTimes
	for where := range names {
		reads = append(reads, sweep(l, sizes, func(ctx context.Context, size int) (readTimes, error) { return l.timeReads(ctx, where, size) }))
	}
	warm := sweep(l, []float64{onServedVolume, onRemoteDisk}, func(ctx context.Context, where int) (float64, error) {
		return l.timeWarmRead(ctx, where, large*kilobyte)
	})
	var floppy *float64
	if rom, err := l.floppyROM(); err == nil {
		floppy = measure(l, func(ctx context.Context) (float64, error) { return l.timeFloppy(ctx, rom, large*kilobyte) })
	}
	return func() {
		l.row("one starts its program", "s", starts[0]).atMost(10)
		l.row("15 start, against one", "times", starts[1]/starts[0]).atMost(2)
		if floppy != nil {
			l.row("32 KB from the floppy, against a remote file", "times", *floppy/reads[onServedVolume][len(sizes)-1].first).above(1)
		}
		l.row("200 lines on a local card", "s", *localText)
		l.row("200 lines in a remote file, against that", "times", texts[onServedVolume] / *localText).atMost(1.5)
		l.row("200 lines on a new remote disk", "times", texts[onNewDisk] / *localText).atMost(1.5)
		l.row("200 lines on a remote disk, not yet read", "times", texts[onRemoteDisk] / *localText).atMost(1.5)
		for where, name := range names {
			last := reads[where][len(sizes)-1]
			l.row("32 KB of a "+name+", from the server's card", "KB/s", large/last.first).atLeast(8)
			l.row("32 KB of a "+name+", from the server's cache", "KB/s", large/warm[where])
			l.row("32 KB of a "+name+", again", "KB/s", large/last.again).atLeast(30)
			l.row("32 KB of a "+name+", without the cache", "KB/s", large/last.uncached)
			curve := func(state string, of func(readTimes) float64) {
				seconds := make([]float64, len(sizes))
				for i, times := range reads[where] {
					seconds[i] = of(times)
				}
				l.series(fmt.Sprintf("%s, %s", name, state), "s", sizes, seconds)
			}
			curve("first time", func(t readTimes) float64 { return t.first })
			curve("again from the card", func(t readTimes) float64 { return t.again })
			curve("without the card's cache", func(t readTimes) float64 { return t.uncached })
		}
	}
}
