package main

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func example(t *testing.T, name string) string {
	text, err := os.ReadFile("../../fserver/examples/" + name)
	require.NoError(t, err)
	return string(text)
}

func TestTheAssemblyServer(t *testing.T) {
	playAll(t, map[string]scenario{
		"at 8 MHz": {line: "demo --server assembly --server-mhz 8 --clients 2 --model 2e", prints: "04| PASSED"},
		"a second one": {
			program: example(t, "two-servers.bas"), files: map[string]string{"d/ORIGINAL": "data", "e/.keep": ""},
			line: "run @/p.bas --server assembly --files @/d --add-server 20=@/e --json",
			then: func(w workplace, got ending) {
				report := reportOf(w, got)
				assert.Equal(w, "assembly", report.Server)
				assert.Contains(w, report.Machines[3].Screen[1], "ASSEMBLY FSERVER: MACHINE 20, QUEUE 17")
				assert.Equal(w, "data", w.read("e/COPY3#062000"))
			},
		},
		"under the lock": {program: example(t, "lock.bas"), line: "run @/p.bas --on 2=@/p.bas --server assembly", prints: "LOG2 OK"},
		"a binary request from BASIC": {
			program: example(t, "append.bas"), line: "run @/p.bas --server assembly --clients 3 --files @/d",
			then: func(w workplace, _ ending) { assert.Len(w, w.read("d/LOG.txt"), 3*3*len("MACHINE 3 LINE 1\n")) },
		},
		"side by side": {
			program: saver, line: "run @/p.bas --server assembly --compare=servers",
			says: []string{"applesoft  queue", "assembly  queue", `"BSAVE NEW3,A768,L1"`, "with the applesoft server"},
		},
		"a wrong name":       {program: saver, line: "run @/p.bas --server asm", status: 2, says: []string{"applesoft or assembly"}},
		"a wrong comparison": {program: saver, line: "run @/p.bas --server assembly --compare=both", status: 2, says: []string{"--compare=servers"}},
		"with --boot":        {startup: "10 END", line: "run --boot @/boot.po --server assembly", status: 2, says: []string{"that disk's software"}},
	})
}
