package nfstest

import (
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
	require.Greater(t, readRate(t, fserver.Config{}, 128<<10, once), 7.6)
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
