package softwaretest

import (
	"crypto/sha256"
	"maps"
	"os"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/roms"
)

const (
	leastWorking = 150
	leastPercent = 95
	manual       = "../../../docs/software.md"
)

// A tally counts programs that work on Apple's firmware. Those with the same screens there count
// as one, which differs if any of them does.
type tally map[[sha256.Size]byte]bool

func (t tally) add(v verdict) { t[v.looks] = t[v.looks] || v.difference != "" }

func (t tally) same() (count int) {
	for _, differs := range t {
		if !differs {
			count++
		}
	}
	return count
}

func TestCollections(t *testing.T) {
	if os.Getenv("CRATE_LONG") == "" {
		t.Skip("only with CRATE_LONG=1")
	}
	apple, builtin := loadFirmware(t, roms.Apple), loadFirmware(t, roms.Builtin)
	programs := append(collectedPrograms(t), installedSamples(t)...)
	explained, err := os.ReadFile(manual)
	require.NoError(t, err)

	verdicts := make([]*verdict, len(programs))
	t.Run("each", func(t *testing.T) {
		for i, p := range programs {
			t.Run(strings.ReplaceAll(p.name, "/", "+"), func(t *testing.T) {
				t.Parallel()
				v := p.compare(t, apple, builtin)
				verdicts[i] = &v
				t.Logf("%s\t%s\t%s\t%v", p.name, v.unfit, v.difference, v.strays[:min(len(v.strays), 3)])
				if listed := strings.Contains(string(explained), "`"+path.Base(p.name)+"`"); v.difference != "" && !listed {
					t.Errorf("%s, and %s does not give the cause", v.difference, path.Base(manual))
				}
			})
		}
	})
	if !slices.Contains(verdicts, nil) { // -run may have picked a few
		judge(t, programs, verdicts)
	}
}

func judge(t *testing.T, programs []program, verdicts []*verdict) {
	all, byCollection, unfit, differing := tally{}, map[string]tally{}, map[string]int{}, 0
	for i, v := range verdicts {
		if v.unfit != "" {
			unfit[v.unfit]++
			continue
		}
		folder, _, _ := strings.Cut(programs[i].name, "/")
		if byCollection[folder] == nil {
			byCollection[folder] = tally{}
		}
		byCollection[folder].add(*v)
		if all.add(*v); v.difference != "" {
			differing++
		}
	}
	for _, folder := range slices.Sorted(maps.Keys(byCollection)) {
		t.Logf("%s: %d of %d", folder, byCollection[folder].same(), len(byCollection[folder]))
	}
	t.Logf("%d tried, of which %d differ; not working on Apple's: %v", len(programs), differing, unfit)
	t.Logf("counting look-alikes once, %d of %d are the same: %.1f%%", all.same(), len(all), 100*float64(all.same())/float64(len(all)))
	assert.GreaterOrEqual(t, len(all), leastWorking)
	assert.GreaterOrEqual(t, 100*all.same(), leastPercent*len(all))
}
