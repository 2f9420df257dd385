package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/roms"
)

func TestEndingsUnderBoot(t *testing.T) {
	const boot = "run --boot @/boot.po"
	playAll(t, map[string]scenario{
		"crash": {line: boot, startup: "10 POKE 768,0: CALL 768", status: 1, says: []string{"fell into the monitor in line 10", "BRK instruction at $0300"}},
		"error": {line: boot, startup: "10 PRINT 1/0", status: 1, says: []string{"DIVISION BY ZERO ERROR in line 10"}},
		"typing goes on after an error": {
			line: boot, startup: `10 PRINT CHR$(4)"BLOAD NONE"`, stdin: "PRINT 6*7\n",
			status: 1, prints: "42", says: []string{"PATH NOT FOUND in line 10"},
		},
		"typed slips and the monitor": {line: boot, startup: "10 END", stdin: "FROB\nCALL -151\n300\n3D0G\nCATALOG\nPRINT 6*7\n", prints: "\n42\n"},
		"typed Control-C":             {line: boot, startup: "10 INPUT A$", stdin: "\x03\nPRINT 6*7\n", prints: "\n42\n"},
		"STOP":                        {line: boot, startup: "10 IF 1 THEN STOP: END", status: 1},
		"typed crash":                 {line: boot, startup: "10 END", stdin: "POKE 768,0: CALL 768\n", status: 1, says: []string{"monitor\n"}},
		"machine code at the limit": {
			line: boot + " --limit 8s", startup: "10 " + pokes(768, 0xE6, 0x75, 0x4C, 0, 3) + ": POKE 118,113: CALL 768", // INC into the line number
			status: 3, says: []string{"machine 1 (server) is in machine code at $030"},
		},
		"no room":               {program: remarks(9), line: "basic @/p.bas --boot @/boot.po", startup: "10 HIMEM: 3072", status: 2, says: []string{"too large"}},
		"crash before the RUN":  {program: "10 END", line: "basic @/p.bas --boot @/boot.po", startup: "10 POKE 768,0: CALL 768", status: 1},
		"a wait before the RUN": {program: "10 END", line: "basic @/p.bas --boot @/boot.po", startup: "10 GET A$", status: 3, says: []string{"waits for a key"}},
	})
}

func TestAFloppyWithNoBootBlockIsBadInput(t *testing.T) {
	w := newWorkplace(t, nil)
	require.Zero(t, w.crate("disk new @/blank.po --size 140K", "").status)
	for _, firmware := range []string{roms.Builtin, roms.Apple} {
		got := w.crate("run --boot @/blank.po --firmware "+firmware, "")
		assert.Equal(t, 2, got.status)
		assert.Contains(t, got.stderr, "boot block")
	}
}

func TestEndingsUnderTheDiskSystem(t *testing.T) {
	leaves := func(program string) scenario {
		return scenario{
			program: program, line: "basic @/p.bas --files @/d", stdin: "DELETE NOTES\n", files: map[string]string{"d/notes.txt": "KEEP\n"},
			then: func(w workplace, got ending) {
				assert.Empty(w, got.stdout)
				assert.Equal(w, "KEEP\n", w.read("d/notes.txt"))
			},
		}
	}
	playAll(t, map[string]scenario{
		"warm start":      leaves("10 CALL 976"),
		"BASIC's restart": leaves("10 CALL -8189"),
		"BYE":             leaves(`10 PRINT CHR$(4)"BYE"`),
		"half a hook": {
			program: "10 POKE 768,96: POKE 54,0: POKE 55,3: PRINT 1/0", line: "basic @/p.bas --files @/d",
			status: 1, says: []string{"POKE 54 broke the disk system's output hook in line 10", "PR#A768"},
		},
		"no hook, no disk": {program: "10 POKE 768,96: POKE 54,0: POKE 55,3: PRINT 1/0", line: "basic @/p.bas", status: 1, says: []string{"DIVISION BY ZERO"}},
		"a chained program fails": {
			program: `10 PRINT CHR$(4)"RUN NEXT"`, files: map[string]string{"d/next.bas": "10 PRINT 5: X = 1 / 0"}, line: "basic @/p.bas --files @/d",
			status: 1, prints: "5", says: []string{"10  PRINT 5:X = 1 / 0"},
		},
	})
}

func TestEndingsOfDamagedAndSentPrograms(t *testing.T) {
	playAll(t, map[string]scenario{
		"HGR erases the rest": {
			program: remarks(30) + "100 HGR\n110 PRINT \"DRAWN\"", line: "basic @/p.bas",
			status: 1, says: []string{"ran into an erased part of itself in line 100", "use HGR2"},
		},
		"HGR erases what is done with": {program: "0 GOSUB 100: HGR: END\n" + remarks(30)[len(remarks(1)):] + "100 RETURN", line: "basic @/p.bas"},
		"a program that is sent fails": {
			program: "10 IF PEEK(972) = 3 THEN END\n20 " + pokes(768, 7, 8, 99, 0, 0xB3, 0, 0, 0) + "\n30 & RUN(3,2049,8,768): & SERVE(50)", // 99 STOP
			line:    "run @/p.bas --clients 2", status: 1, says: []string{"machine 3: STOP in line 99"},
		},
	})
}

func TestAProgramInCEnds(t *testing.T) {
	source := filepath.Join(t.TempDir(), "hello.c")
	require.NoError(t, os.WriteFile(source, []byte("#include <stdio.h>\nint main(void) { puts(\"HELLO\"); return 0; }\n"), 0o666))
	// This is how any of them ends.
	programs := map[string]string{"a jump to $3D0": "\x4C\xD0\x03"}
	if out, err := exec.Command("cl65", "-t", "apple2", "--start-addr", "0x4000", "-o", source+".bin", source).CombinedOutput(); err != nil {
		t.Logf("skipping cc65's own code: %v %s", err, out)
	} else {
		const appleSingleHeader = 58
		compiled, err := os.ReadFile(source + ".bin")
		require.NoError(t, err)
		programs["cc65"] = string(compiled[appleSingleHeader:])
	}
	scenarios := map[string]scenario{}
	for name, code := range programs {
		files := map[string]string{"d/C#064000": code}
		scenarios[name+" on a board"] = scenario{program: `10 RQ$ = "BRUN C": GOSUB 51000`, files: files, line: "run @/p.bas --files @/d"}
		scenarios[name+" alone"] = scenario{program: `10 PRINT CHR$(4)"BRUN C"`, files: files, line: "basic @/p.bas --files @/d", stdin: "10 STOP\nRUN\n"}
	}
	playAll(t, scenarios)
}

func TestMachineCodeGetsStandardInputWhereverItLies(t *testing.T) {
	// It puts keys at the top of the screen, for ever, and counts its looks in the last cell of the screen if it is busy.
	reader := func(busy bool) []int {
		count := 0x2C // BIT
		if busy {
			count = 0xEE // INC
		}
		return []int{count, 0xF7, 0x07, 0xAD, 0, 0xC0, 0x10, 0xF8, 0x8D, 0x10, 0xC0, 0x99, 0, 4, 0xC8, 0xD0, 0xEF}
	}
	// This switches the language card in, and jumps there.
	start := func(addr int) string {
		return pokes(768, 0xAD, 0x83, 0xC0, 0xAD, 0x83, 0xC0, 0xA0, 0, 0x4C, addr&0xFF, addr>>8) + ": CALL 768"
	}
	at := func(addr int, busy bool, flags string) scenario {
		return scenario{
			program: "10 X = PEEK(49281) + PEEK(49281): " + pokes(addr, reader(busy)...) + "\n20 " + start(addr),
			line:    "basic @/p.bas --json" + flags, stdin: "TYPED",
			then: func(w workplace, got ending) { assert.Regexp(w, "^TYPED", reportOf(w, got).Machines[0].Screen[0]) },
		}
	}
	playAll(t, map[string]scenario{
		"low": at(0x4000, false, ""), "$9600": at(0x9600, true, " --files @/d"), "$BF00": at(0xBF00, false, ""),
		"language card": at(0xE000, false, ""), "language card, at work": at(0xE000, true, ""),
		"one look a CALL": {
			program: "10 " + pokes(0xA000, 0xAD, 0, 0xC0, 0x85, 6, 0x60) + "\n20 CALL 40960: PRINT PEEK(6)", line: "basic @/p.bas", stdin: "A", prints: "193",
		},
		"the firmware's glances take nothing": {
			program: `10 FOR I = 1 TO 200: PRINT: NEXT: PRINT CHR$(4)"CATALOG": POKE 49168,0: INPUT A$: PRINT A$;A$`, line: "basic @/p.bas --files @/d", stdin: "AB\n", prints: "ABAB",
		},
		"a wait for a key or the next frame": {
			program: "10 " + pokes(768, 0xAD, 0, 0xC0, 0xAD, 0x19, 0xC0, 0x29, 0x80, 0xD0, 0xF6, 0x60) + "\n20 FOR I = 1 TO 50: CALL 768: NEXT: PRINT I", line: "basic @/p.bas", prints: "51",
		},
	})
}

func TestOtherOperatingSystemsGetStandardInput(t *testing.T) {
	scenarios := map[string]scenario{}
	for image, session := range map[string][2]string{
		"Apple II Pascal 1.3 APPLE1_ 680-0283-A.dsk": {"FL#4\n", "SYSTEM.EDITOR"},
		"cpm65.po": {"DIR\nSTAT\n", "A: R/W"},
	} {
		data, err := os.ReadFile(filepath.Join(os.Getenv("CRATE_REFERENCES"), "izapple2/resources", image))
		if _, noROM := roms.DiskIIROM(); err != nil || noROM != nil {
			t.Skip("this needs the Disk II ROM, and izapple2 in $CRATE_REFERENCES")
		}
		name := "os" + filepath.Ext(image)
		scenarios[name] = scenario{files: map[string]string{name: string(data)}, line: "run --json --boot @/" + name, stdin: session[0], prints: session[1]}
	}
	playAll(t, scenarios)
}
