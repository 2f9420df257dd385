package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"example.com/applecrate/roms"
)

// A folderRun is a workplace whose folder d is served, on one firmware set.
type folderRun struct {
	workplace
	firmware string
}

func onBothFirmwares(t *testing.T, files map[string]string, test func(folderRun)) {
	t.Parallel()
	for _, firmware := range []string{roms.Builtin, roms.Apple} {
		t.Run(firmware, func(t *testing.T) {
			loadForKillTest(t, firmware)
			w := newWorkplace(t, files)
			require.NoError(t, os.MkdirAll(w.path("d"), 0o777))
			test(folderRun{w, firmware})
		})
	}
}

func (r folderRun) start(mode, program, flags string) ending {
	require.NoError(r, os.WriteFile(r.path("p.bas"), []byte(program), 0o666))
	return r.crate(mode+" @/p.bas --files @/d --firmware "+r.firmware+" "+flags, "")
}

// local runs a program in which @ stands for PRINT CHR$(4).
func (r folderRun) local(program, flags string) ending {
	return r.start("basic", strings.ReplaceAll(program, "@", "PRINT CHR$(4)"), flags)
}

// request prints the result of each request.
func (r folderRun) request(requests ...string) ending {
	program := "1 GOSUB 50000: EH = 1\n"
	for i, request := range requests {
		program += fmt.Sprintf("%d RQ$ = %q: GOSUB 51000: PRINT RC\n", 10+i, request)
	}
	return r.start("run", program, "")
}

func (w workplace) names(dir string) []string {
	entries, err := os.ReadDir(w.path(dir))
	require.NoError(w, err)
	var names []string
	for _, e := range entries {
		names = append(names, e.Name())
	}
	return names
}

func TestAReadOnlyFolderIsWriteProtected(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("a folder cannot be made read-only here")
	}
	onBothFirmwares(t, map[string]string{"d/old": "old", "d/sub/old": "old"}, func(r folderRun) {
		protect := func(dir string) {
			require.NoError(r, os.Chmod(r.path(dir), 0o555))
			r.Cleanup(func() { _ = os.Chmod(r.path(dir), 0o777) })
		}
		protect("d/sub")
		got := r.request("BSAVE SUB/NEW,A8192,L9", "BSAVE SUB/OLD,A8192,L9", "DELETE SUB/OLD", "BLOAD SUB/OLD")
		assert.Equal(r, ending{0, "4\n4\n4\n128\n", got.stderr}, got)
		assert.Contains(r, got.stderr, "cannot write in sub/: permission denied")

		protect("d")
		got = r.request("BSAVE NEW,A8192,L9", "BSAVE OLD,A8192,L9", "DELETE OLD", "BLOAD OLD")
		assert.Equal(r, ending{0, "4\n4\n4\n128\n", got.stderr}, got)
		assert.Contains(r, got.stderr, "write-protected: the folder is read-only")
		assert.Contains(r, r.local(`10 @"BSAVE NEW,A8192,L9"`, "").stderr, "WRITE PROTECTED in line 10")
		assert.Equal(r, []string{"old", "sub"}, r.names("d"))
		assert.Equal(r, "oldold", r.read("d/old")+r.read("d/sub/old"))
	})
}

func TestTheGuestGetsTheHostsRefusal(t *testing.T) {
	// The old contents cannot be kept, so they must not be replaced.
	onBothFirmwares(t, map[string]string{"d/old": "old", "d/.deleted": ""}, func(r folderRun) {
		got := r.request("BSAVE OLD,A8192,L9", "BSAVE NEW,A8192,L9")
		assert.Equal(r, ending{2, "8\n128\n", got.stderr}, got)
		assert.Contains(r, got.stderr, "cannot write back OLD")

		got = r.local("10 ONERR GOTO 30\n20 @\"BSAVE OLD,A8192,L9\": END\n30 PRINT PEEK(222): POKE 216,0: @\"BSAVE NEXT,A8192,L9\"", "")
		assert.Equal(r, ending{2, "8\n", got.stderr}, got)
		assert.Equal(r, "old", r.read("d/old"))
		assert.Equal(r, []string{".deleted", "NEW#062000", "NEXT#062000", "old"}, r.names("d"))
	})
}

// textForms returns the text in each common encoding and style of line end.
func textForms(t *testing.T, text string) []string {
	var forms []string
	for _, e := range []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM, charmap.Windows1252, utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		unicode.UTF16(unicode.BigEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	} {
		for _, end := range []string{"\n", "\r\n", "\r"} {
			form, err := e.NewEncoder().String(strings.ReplaceAll(text, "\n", end))
			require.NoError(t, err)
			forms = append(forms, form)
		}
	}
	return forms
}

func TestTextReadsTheSameAndComesBackInEveryForm(t *testing.T) {
	const text, ascii = "Bob’s café is open\nnaïve – œuvre…\n", "Bob's cafe is open\nnaive - oeuvre...\n"
	forms, longer, files := textForms(t, text), textForms(t, "NEW\n"+text), map[string]string{}
	for i, form := range forms {
		files[fmt.Sprintf("d/f%d.txt", i)] = form
	}
	rewrite := func(first string) string {
		return fmt.Sprintf(`10 FOR I = 0 TO %d: F$ = "F" + STR$(I)
			20 @"OPEN"F$: @"READ"F$: INPUT A$: INPUT B$: @"CLOSE": PRINT A$: PRINT B$
			30 @"DELETE"F$: @"OPEN"F$: @"WRITE"F$: %s PRINT A$: PRINT B$: @"CLOSE": NEXT`, len(forms)-1, first)
	}
	onBothFirmwares(t, files, func(r folderRun) {
		for _, step := range []struct {
			first string
			want  []string
		}{{"", forms}, {`PRINT "NEW":`, longer}} {
			got := r.local(rewrite(step.first), "")
			assert.Equal(r, ending{0, strings.Repeat(ascii, len(forms)), got.stderr}, got)
			assert.Contains(r, got.stderr, `f0.txt:1: an Apple II has no ’ (U+2019), so the guest reads "'"`)
			assert.Len(r, r.names("d"), len(forms)+1)
			for i, form := range step.want {
				assert.Equal(r, form, r.read(fmt.Sprintf("d/f%d.txt", i)), i)
			}
		}
	})
}

func TestOrdinaryNamesAreServed(t *testing.T) {
	names := map[string]string{
		"my notes.txt": "MY.NOTES", "high_scores.txt": "HIGH.SCORES", "word-list.txt": "WORD.LIST", "café.txt": "CAFE", "2024.txt": "X2024",
	}
	files, program := map[string]string{}, ""
	for hostName, name := range names {
		files["d/"+hostName] = "old\n"
		program += fmt.Sprintf("%d @\"APPEND %s\": PRINT %[2]q: @\"CLOSE\"\n", len(files), name)
	}
	onBothFirmwares(t, files, func(r folderRun) {
		got, listing := r.local(program, ""), r.crate("disk ls @/d", "").stdout
		assert.Zero(r, got.status, got.stderr)
		assert.Len(r, r.names("d"), len(names)+1)
		for hostName, name := range names {
			assert.Contains(r, got.stderr, hostName+" is named "+name)
			assert.Regexp(r, "\n"+name+" +TXT .* "+hostName+"\n", listing)
			assert.Equal(r, "old\n"+name+"\n", r.read("d/"+hostName))
			assert.Equal(r, "old\n", r.read("d/.deleted/"+hostName))
		}
	})
}

func TestAWrongNameOrTypeGetsAHint(t *testing.T) {
	onBothFirmwares(t, map[string]string{"d/input.txt": "in\n", "d/data.csv": "é;1\r\n", "d/raw#040000": "\xE9\n"}, func(r folderRun) {
		const hint = "asked for INPUT.TXT, but input.txt is served as INPUT, a TXT file"
		got := r.request("BLOAD INPUT.TXT", "BLOAD INPUT,TTXT,A8192")
		assert.Equal(r, "6\n128\n", got.stdout)
		assert.Contains(r, got.stderr, hint)
		assert.Contains(r, r.local(`10 @"BLOAD INPUT.TXT"`, "").stderr, hint)
		assert.Empty(r, r.local(`10 @"BSAVE INPUT.TXT,A0,L1": @"OPEN DATA.CSV,TBIN": @"CLOSE"`, "").stderr, "no mistake, no hint")

		const copier = `10 @"OPEN DATA.CSV": @"READ DATA.CSV": INPUT A$: @"CLOSE": PRINT A$
			20 @"APPEND DATA.CSV": PRINT "X;2": @"OPEN OUT.CSV": @"WRITE OUT.CSV": PRINT A$: @"CLOSE"
			30 @"BLOAD RAW,TTXT,A768": PRINT PEEK(768)" "PEEK(769)`
		got = r.local(copier, "")
		assert.Contains(r, got.stderr, "FILE TYPE MISMATCH")
		assert.Contains(r, got.stderr, "data.csv is served as a BIN file: add --text '*.csv'")
		got = r.local(copier, "--text *.CSV --text raw* --text *.tsv")
		assert.Equal(r, ending{0, "e;1\n233 10\n", got.stderr}, got)
		assert.Contains(r, got.stderr, "no file matches the text pattern *.tsv")
		assert.Equal(r, "é;1\r\nX;2\r\n", r.read("d/data.csv"))
		assert.Equal(r, "e;1\n", r.read("d/OUT.CSV"))

		assert.Contains(r, r.local(copier, "--text [").stderr, `"[" is not a pattern`)
		assert.Contains(r, r.crate("basic @/p.bas --text *.csv", "").stderr, "add --files DIR")
	})
}

func TestAnEmptyFolderHasRoom(t *testing.T) {
	files := 60 // the guest's searches make more slow; prodos's own tests always go to 500
	if os.Getenv("CRATE_LONG") != "" {
		files = 500
	}
	onBothFirmwares(t, nil, func(r folderRun) {
		got := r.local(fmt.Sprintf(`10 FOR I = 1 TO %d: @"BSAVE F"I",A0,L1": NEXT`, files), "")
		assert.Zero(r, got.status, got.stderr)
		assert.Len(r, r.names("d"), files)
	})
}

// appleSingle wraps code for $0803 as cl65 does.
func appleSingle(code string) string {
	return "\x00\x05\x16\x00\x00\x02\x00\x00" + strings.Repeat("\x00", 16) + "\x00\x02" +
		"\x00\x00\x00\x01\x00\x00\x00\x3A\x00\x00\x00" + string(rune(len(code))) + "\x00\x00\x00\x0B\x00\x00\x00\x32\x00\x00\x00\x08" +
		"\x00\xC3\x00\x06\x00\x00\x08\x03" + code
}

func TestAppleSingleGivesItsTypeAndData(t *testing.T) {
	const printA = "\xA9\xC1\x4C\xED\xFD"
	onBothFirmwares(t, map[string]string{"d/hello": appleSingle(printA)}, func(r folderRun) {
		r.crate("disk new @/a.po", "")
		assert.Zero(r, r.crate("disk put @/a.po @/d/hello HELLO", "").status)
		assert.Equal(r, printA, r.crate("disk get @/a.po HELLO", "").stdout)
		for _, volume := range []string{"a.po", "d"} {
			assert.Contains(r, r.crate("disk ls @/"+volume, "").stdout, "HELLO            BIN   $0803         5")
		}
		got := r.local(`10 @"BRUN HELLO,A768": POKE 2051,96: @"BSAVE HELLO,A2051,L1": END`, "")
		assert.Equal(r, "A", got.stdout)
		assert.Equal(r, appleSingle("\x60"), r.read("d/hello"))
	})
}

func TestCC65OutputRuns(t *testing.T) {
	if _, err := exec.LookPath("cl65"); err != nil {
		t.Skip("cc65 is not installed")
	}
	const source = `#include <stdio.h>
		int main(void) { FILE *f = fopen("OUT", "w"); fputs("FROM C", f); fclose(f); puts("HELLO"); return 0; }`
	onBothFirmwares(t, map[string]string{"hello.c": source}, func(r folderRun) {
		out, err := exec.Command("cl65", "-t", "apple2", r.path("hello.c"), "-o", r.path("d/hello")).CombinedOutput()
		require.NoError(r, err, "%s", out)
		assert.Contains(r, r.local(`10 @"BRUN HELLO"`, "").stdout, "HELLO\n")
		assert.Equal(r, "FROM C", r.read("d/OUT#060000"))
	})
}

func TestAListingWithATypeInItsNameIsTokenised(t *testing.T) {
	onBothFirmwares(t, map[string]string{"d/HELLO#fc0801": "10 print \"HI\"\r\n"}, func(r folderRun) {
		assert.Equal(r, ending{0, "HI\n", ""}, r.local(`10 @"RUN HELLO"`, ""))
		r.local(`10 @"SAVE HELLO"`, "")
		assert.Equal(r, "10  PRINT  CHR$ (4)\"SAVE HELLO\"\r\n", r.read("d/HELLO#fc0801"))
	})
}

func TestANewDiskCanBoot(t *testing.T) {
	onBothFirmwares(t, map[string]string{"s.bas": `10 PRINT "STARTED"`}, func(r folderRun) {
		assert.Equal(r, ending{}, r.crate("disk new @/a.po --bootable --firmware "+r.firmware, ""))
		assert.Equal(r, ending{}, r.crate("disk put @/a.po @/s.bas STARTUP", ""))
		got := r.crate("run --boot @/a.po --firmware "+r.firmware, "")
		assert.Zero(r, got.status, got.stderr)
		assert.Contains(r, got.stdout, "STARTED")
	})
}

func TestAFolderGoesOntoADiskAndBack(t *testing.T) {
	header := "\x00\x05\x16\x07" + appleSingle("fork")[4:29] + "\x02" + appleSingle("fork")[30:]
	w := newWorkplace(t, map[string]string{
		"d/hello.bas": "10 end", "d/my notes.txt": "café\r\n", "d/sub/pic#064000": "\x00\xFF", "d/tool": "data", "d/._tool": header,
		"bad/good": "", "bad/bad.bas": "PRINT", "taken/HELLO.bas": "mine",
	})
	require.NoError(t, errors.Join(os.Mkdir(w.path("d/empty"), 0o777), os.Chmod(w.path("d/hello.bas"), 0o444)))
	w.crate("disk new @/d/a.po", "")
	got := w.crate("disk put @/d/a.po @/d /", "")
	assert.Zero(t, got.status)
	assert.Contains(t, got.stderr, "my notes.txt is named MY.NOTES")
	listing := w.crate("disk ls @/d/a.po -r", "").stdout
	for _, want := range []string{"HELLO  ", "locked", "SUB/PIC          BIN   $4000", "EMPTY  ", "$0803         4       3  resource fork of 4 bytes"} {
		assert.Contains(t, listing, want)
	}
	assert.NotContains(t, listing, "A.PO")

	for range 2 {
		assert.Equal(t, ending{}, w.crate("disk get @/d/a.po / @/out", ""))
	}
	assert.Equal(t, []string{"._TOOL#060803", "EMPTY", "HELLO.bas", "MY.NOTES.txt", "SUB", "TOOL#060803"}, w.names("out"))
	assert.Equal(t, "cafe\n", w.read("out/MY.NOTES.txt"))
	w.crate("disk new @/b.po", "")
	assert.Equal(t, ending{}, w.crate("disk put @/b.po @/out /", ""))
	assert.ElementsMatch(t, strings.Split(listing, "\n"), strings.Split(w.crate("disk ls @/b.po -r", "").stdout, "\n"))

	assert.Equal(t, ending{}, w.crate("disk put @/b.po @/d/sub MORE", ""))
	assert.Equal(t, ending{}, w.crate("disk get @/b.po more @/more", ""))
	assert.Equal(t, "\x00\xFF", w.read("more/PIC#064000"))

	before := w.read("b.po")
	for line, want := range map[string]string{
		"disk put @/b.po @/bad /":          "left out bad.bas: text line 1",
		"disk put @/b.po @/d / --raw":      "are for one file",
		"disk put @/b.po @/d/sub HELLO":    "HELLO: file already exists",
		"disk put @/b.po @/d/._tool X":     "name the file that it belongs to",
		"disk put @/b.po - /":              "standard input has no name",
		"disk get @/b.po /":                "name a folder",
		"disk get @/b.po / @/taken":        "HELLO.bas exists with other contents",
		"disk ls @/b.po --text *.csv":      "--text is for the files of a folder",
		"disk new @/c.po --firmware apple": "add --bootable",
	} {
		got := w.crate(line, "")
		assert.Equal(t, 2, got.status, line)
		assert.Contains(t, got.stderr, want, line)
	}
	assert.True(t, before == w.read("b.po"))
	assert.Equal(t, "mine", w.read("taken/HELLO.bas"))
	assert.Equal(t, "cafe\n", w.read("taken/MY.NOTES.txt"), "the other files are copied")
}
