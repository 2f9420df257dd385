package bench

// The assembly server against the paper's limit: the card's time plus the wire's.

import (
	"context"
	"slices"

	"example.com/applecrate/fserver"
)

// loadTimes are the seconds that one size of file takes.
type loadTimes struct{ card, cache, applesoft, limit float64 }

func (l *lab) timeAssembly(ctx context.Context, size int) (times loadTimes, err error) {
	const requests = 4
	config, err := withFile(l.base, size)
	if err != nil {
		return times, err
	}
	config.Server, config.Program = fserver.ServerAssembly, program("remote", requests)
	crate, err := runCrate(ctx, fserver.New, config)
	if err != nil {
		return times, err
	}
	all := crate.Requests(0)
	times.card = all[0].Seconds
	for _, request := range all[1:] {
		times.cache += request.Seconds / (requests - 1)
	}
	if times.applesoft, err = timeBload(ctx, l.base, size); err != nil {
		return times, err
	}
	card, err := l.timeCard(ctx, size)
	if err != nil {
		return times, err
	}
	wire, err := l.timeWire(ctx, size, 1)
	times.limit = card + wire.transfer
	return times, err
}

func planAssembly(l *lab) func() {
	sizes := []float64{256, 2 * kilobyte, 8 * kilobyte, 16 * kilobyte, 32 * kilobyte}
	times := sweep(l, sizes, l.timeAssembly)
	return func() {
		small, large := times[0], times[slices.Index(sizes, 16*kilobyte)]
		l.row("256 bytes, the limit", "s", small.limit)
		l.row("256 bytes from the card", "s", small.card).atMost(0.15)
		l.row("256 bytes from the cache", "s", small.cache)
		l.row("256 bytes, gain over Applesoft", "times", small.applesoft/small.card).published(4)
		l.row("16 KB, the limit", "s", large.limit)
		l.row("16 KB from the card", "s", large.card).atMost(2.1)
		l.row("16 KB from the cache", "s", large.cache).atMost(1.75)
		l.row("16 KB, gain over Applesoft", "times", large.applesoft/large.card).published(1.5)
		curve := func(name string, of func(loadTimes) float64) {
			seconds := make([]float64, len(times))
			for i := range times {
				seconds[i] = of(times[i])
			}
			l.series(name, "s", sizes, seconds)
		}
		curve("Applesoft server", func(t loadTimes) float64 { return t.applesoft })
		curve("assembly server, from the card", func(t loadTimes) float64 { return t.card })
		curve("assembly server, from the cache", func(t loadTimes) float64 { return t.cache })
		curve("the limit: card plus wire", func(t loadTimes) float64 { return t.limit })
	}
}
