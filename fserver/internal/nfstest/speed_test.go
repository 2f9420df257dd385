package nfstest

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/applecrate/fserver"
	"example.com/applecrate/prodos"
)

// readRate reads a file that the server has not cached, and returns KB in an emulated second.
func readRate(t testing.TB, config fserver.Config, size int, timed func(read func())) float64 {
	volume, data := newVolume(4000), noise(size)
	must(0, volume.WriteFile("BIG", data, prodos.Attributes{Type: prodos.BIN}))
	r := start(t, volume, config, fserver.NFS{})
	file, reads := r.find("BIG"), 0
	began := r.now()
	timed(func() {
		require.Equal(t, data, r.readAll(file))
		reads++
	})
	return float64(reads*size) / 1024 / (r.now() - began).Seconds()
}

func TestReadingInEmulatedTime(t *testing.T) {
	t.Parallel()
	once := func(read func()) { read() }
	require.Greater(t, readRate(t, fserver.Config{}, 128<<10, once), 7.8)
}

func TestABoardGetsItsTurnDuringABulkRead(t *testing.T) {
	t.Parallel()
	volume := newVolume(4000)
	must(0, volume.WriteFile("BIG", noise(256<<10), prodos.Attributes{Type: prodos.BIN}))
	r := start(t, volume, fserver.Config{Program: []byte(`
		10 GOSUB 50000: RQ$ = "VERIFY BIG"
		20 FOR I = 1 TO 2000 * RND(1): NEXT: GOSUB 51000: GOTO 20`)}, fserver.NFS{})
	r.readAll(r.find("BIG"))
	var waits []float64
	r.between(func() {
		for _, request := range r.crate.Requests(0) {
			if request.Client == firstClient {
				waits = append(waits, request.Seconds)
			}
		}
	})
	require.Greater(t, len(waits), 5)
	t.Logf("the longest of %d took %.2f s", len(waits), slices.Max(waits))
	require.Less(t, slices.Max(waits), 3.0, "a whole read of 32 KB takes 4 s")
}

func BenchmarkRead(b *testing.B) {
	const size = 1 << 20
	for name, config := range map[string]fserver.Config{"server=1MHz": {}, "server=8MHz": {ServerMHz: 8}} {
		b.Run(name, func(b *testing.B) {
			rate := readRate(b, config, size, func(read func()) {
				for b.Loop() {
					read()
				}
			})
			b.ReportMetric(rate, "emulated-KB/s")
			b.ReportMetric(float64(b.N*size)/1024/b.Elapsed().Seconds(), "wall-KB/s")
		})
	}
}
