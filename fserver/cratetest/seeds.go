package cratetest

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"example.com/applecrate/fserver"
)

// Seeds runs a test on a crate for each seed from first to last, as parallel subtests named like
// "seed=7". Each crate has volumes of its own, which start as the Config's and leave those unchanged.
// With Config.Chaos, this hunts for faults as `crate run --chaos --seeds` does.
func Seeds(t *testing.T, config fserver.Config, first, last uint64, test func(t *testing.T, c *Crate)) {
	t.Helper()
	if first > last {
		t.Fatalf("there are no seeds from %d to %d", first, last)
	}
	draft := fserver.Drafts(config)
	for offset := range last - first + 1 {
		seed := first + offset
		t.Run(fmt.Sprint("seed=", seed), func(t *testing.T) {
			t.Parallel()
			t.Cleanup(func() {
				if t.Failed() {
					t.Logf("to repeat it: go test -run '%s'", exactPattern(t.Name()))
				}
			})
			test(t, Boot(t, draft(seed)))
		})
	}
}

// exactPattern returns the -run pattern that chooses one subtest and no other.
func exactPattern(name string) string {
	return "^" + strings.ReplaceAll(regexp.QuoteMeta(name), "/", "$/^") + "$"
}
