package mirror_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"example.com/applecrate/fserver"
	"example.com/applecrate/prodos"
)

// A timedDisk adds up the wall time that the folder takes over the guest's changes.
type timedDisk struct {
	*prodos.Disk
	spent time.Duration
}

func (d *timedDisk) since(start time.Time) { d.spent += time.Since(start) }

func (d *timedDisk) WriteBlock(n int, p []byte) error {
	defer d.since(time.Now())
	return d.Disk.WriteBlock(n, p)
}

func (d *timedDisk) Commit() error {
	defer d.since(time.Now())
	return d.Disk.Commit()
}

// BenchmarkBSAVE is the wall time of a request to save 100 new bytes, the whole crate included.
// The file is the guest's own, or the last of the folder's, for which the guest reads the whole directory.
func BenchmarkBSAVE(b *testing.B) {
	for _, target := range []string{"OWN", "LAST"} {
		for _, size := range []int{40, 4000} {
			b.Run(fmt.Sprint(target, "/", size), func(b *testing.B) {
				files := map[string]string{"last": "old"}
				for i := range size - 1 {
					files[fmt.Sprint("f", i)] = strings.Repeat("x", 1000)
				}
				_, folder := mount(b, files)
				disk := &timedDisk{Disk: folder}
				crate, err := fserver.New(fserver.Config{Volume: disk, Program: []byte(`10 GOSUB 50000
					20 N = N + 1 - 256 * (N = 255): POKE 8192,N: RQ$ = "BSAVE ` + target + `,A8192,L100": GOSUB 51000: GOTO 20`)})
				require.NoError(b, err)
				request := func() {
					for count := crate.RequestCount(); crate.RequestCount() == count; {
						crate.Run(crate.Now() + 10*time.Millisecond)
						require.NoError(b, crate.Err())
					}
				}
				request() // the boot
				request() // the file is made
				start := crate.Now()
				disk.spent = 0
				for b.Loop() {
					request()
				}
				b.ReportMetric((crate.Now()-start).Seconds()/float64(b.N), "emulated-s/op")
				b.ReportMetric(float64(disk.spent)/float64(b.N), "folder-ns/op")
			})
		}
	}
}
