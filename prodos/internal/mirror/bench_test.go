package mirror_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"example.com/applecrate/fserver"
)

// BenchmarkBSAVE is the wall time of a request to save 100 new bytes, the whole crate included.
// The file is a new one, or the last of the folder's own, for which the guest reads the whole directory.
func BenchmarkBSAVE(b *testing.B) {
	for _, target := range []string{"NEW", "LAST"} {
		for _, size := range []int{40, 4000} {
			b.Run(fmt.Sprint(target, "/", size), func(b *testing.B) {
				files := map[string]string{"last": "old"}
				for i := range size - 1 {
					files[fmt.Sprint("f", i)] = strings.Repeat("x", 1000)
				}
				_, disk := mount(b, files)
				crate, err := fserver.New(fserver.Config{Volume: disk, Program: []byte(`10 GOSUB 50000
					20 N = N + 1 - 256 * (N = 255): POKE 8192,N: RQ$ = "BSAVE ` + target + `,A8192,L100": GOSUB 51000: GOTO 20`)})
				require.NoError(b, err)
				disk.Follow(crate.Boards()[0].Machine)
				request := func() {
					for count := crate.RequestCount(); crate.RequestCount() == count; {
						crate.Run(crate.Now() + 10*time.Millisecond)
						require.NoError(b, crate.Err())
					}
				}
				request() // the boot
				request() // the file is made
				start := crate.Now()
				for b.Loop() {
					request()
				}
				b.ReportMetric((crate.Now()-start).Seconds()/float64(b.N), "emulated-s/op")
			})
		}
	}
}
