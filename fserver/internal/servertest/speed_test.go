package servertest

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/fserver"
	"example.com/applecrate/prodos"
)

// release1 is the mean seconds of each request in 48 rounds of timedRounds at commit 7a0947c,
// on the built-in firmware, with the server at 1 and at 8 MHz.
var release1 = []struct {
	command    string
	slow, fast float64
}{
	{"MON 4", 0.1628, 0.0576},
	{"CAT", 0.1168, 0.0471},
	{"STATS", 0.4943, 0.1212},
	{"VERIFY X", 0.1864, 0.0717},
	{"CREATE D", 0.2242, 0.1303},
	{"DELETE D", 0.2301, 0.1391},
	{"BSAVE A,A8192,L256", 0.8979, 0.3530},
	{"BLOAD A", 0.6205, 0.2211},
	{"BRUN NONE", 0.2644, 0.0864},
	{"SAVE P", 1.1093, 0.5880},
	{"LOCK P", 0.1707, 0.0849},
	{"UNLOCK P", 0.1734, 0.0851},
	{"RENAME P,Q", 0.2063, 0.1084},
	{"DELETE Q", 0.2124, 0.1188},
	{"BSAVE B,A8192,L16384", 3.7892, 2.7750},
	{"BLOAD B", 2.7366, 2.3028},
	{"BSAVE C,A8192,L30000", 6.2207, 4.5179},
	{"BLOAD C", 4.6989, 4.1369},
	{"DELETE C", 0.2283, 0.1242},
}

// timedRounds pauses for longer in each round, so that requests meet the server at all points of its polling.
func timedRounds(rounds int) []byte {
	var text strings.Builder
	fmt.Fprintf(&text, "10 EH = 1: FOR R = 1 TO %d: RESTORE: FOR I = 1 TO %d: READ RQ$: FOR J = 1 TO 3 * R: NEXT: GOSUB 51000: NEXT: NEXT\n", rounds, len(release1))
	for i, row := range release1 {
		fmt.Fprintf(&text, "%d DATA %q\n", 100+i, row.command)
	}
	return []byte(text.String())
}

func TestNoRequestIsMuchSlowerThanInRelease1(t *testing.T) {
	t.Parallel()
	rounds := scale(4, 48)
	for _, mhz := range scale([]int{1}, []int{1, 8}) {
		crate := must(fserver.New(fserver.Config{ServerMHz: mhz, Program: timedRounds(rounds)}))
		require.NoError(t, crate.Finish(t.Context(), time.Hour))
		means := map[string]float64{}
		for _, request := range crate.Requests(0) {
			means[request.Command] += request.Seconds / float64(rounds)
		}
		require.Len(t, means, len(release1))
		for _, row := range release1 {
			ratio := means[row.command] / map[int]float64{1: row.slow, 8: row.fast}[mhz]
			t.Logf("%d MHz, %s: %.3f s, %.3f of release 1", mhz, row.command, means[row.command], ratio)
			assert.Less(t, ratio, 1.05, "%s at %d MHz", row.command, mhz)
		}
	}
}

func TestALargeOverwritePaysForItsStaging(t *testing.T) {
	t.Parallel()
	s := newRemote(t, fserver.Config{}, must(prodos.New("V", prodos.MaxBlocks)))
	s.mustDo("VERIFY /V")
	for _, size := range []int{16384, 20000, 30000, 40000} {
		command := fmt.Sprintf("BSAVE F%d,A2048,L%[1]d", size)
		s.mustDo(command, command)
		requests := s.crate.Requests(2)
		t.Logf("%d bytes: %.2f s new, %.2f s over an old file", size, requests[0].Seconds, requests[1].Seconds)
		assert.Less(t, requests[1].Seconds-requests[0].Seconds, 0.7+0.1*float64(size-16384)/1024)
	}
}
