package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestBlocksGoInTheSmallestGapThatHoldsThem(t *testing.T) {
	const sizes = `a.o:
  Segment sizes:
    CODE:          0
    AT_D010_first: 3
    AT_D01B_next:  3
    ROM_small:     8
    ROM_medium:   12
    ROM_large:   100
    BANK_cold:    50
`
	var config strings.Builder
	require.NoError(t, run("basic", strings.NewReader(sizes), &config))
	assert.Contains(t, config.String(), `SEGMENTS {
    BANK_cold: load = PART0, type = ro, start = $C400; # 50 bytes
    ROM_medium: load = PART0, type = ro, start = $D000; # 12 bytes
    AT_D010_first: load = PART0, type = ro, start = $D010; # 3 bytes
    ROM_small: load = PART0, type = ro, start = $D013; # 8 bytes
    AT_D01B_next: load = PART0, type = ro, start = $D01B; # 3 bytes
    ROM_large: load = PART0, type = ro, start = $D01E; # 100 bytes
}`)
}

func TestImpossibleLayoutsAreRefused(t *testing.T) {
	for sizes, want := range map[string]string{
		" AT_D000_a: 5\n AT_D003_b: 1\n": "AT_D000_a runs 2 bytes into AT_D003_b",
		" AT_F7FF_a: 2\n":                "AT_F7FF_a runs 1 bytes into $F800",
		" AT_C800_a: 1\n":                "AT_C800_a is outside",
		" BANK_a: 1025\n":                "no gap holds BANK_a",
		" CODE: 1\n":                     "CODE was not made by a macro",
	} {
		assert.ErrorContains(t, run("basic", strings.NewReader(sizes), &strings.Builder{}), want)
	}
}

func TestATightLayoutFillsEachGapExactly(t *testing.T) {
	// The gaps hold 9 and 10. The largest block in the smallest gap would leave no room for the last.
	const sizes = " AT_C309_a: 237\n SLOT_b: 7\n SLOT_c: 5\n SLOT_d: 4\n SLOT_e: 3\n"
	var config strings.Builder
	require.NoError(t, run("monitor", strings.NewReader(sizes), &config))
	assert.Contains(t, config.String(), "# $C300-$C3FF: 0 bytes free")
	assert.Contains(t, config.String(), "SLOT_b: load = PART0, type = ro, start = $C3F6;")
}
