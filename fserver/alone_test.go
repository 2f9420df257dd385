package fserver_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/emulator"
	"example.com/applecrate/fserver"
	"example.com/applecrate/fserver/internal/firmwaretest"
	"example.com/applecrate/prodos"
)

func scratch(t *testing.T) emulator.BlockDevice {
	volume, err := prodos.New("WORK", 1600)
	require.NoError(t, err)
	return volume.Device()
}

func TestOutputIsWhatTheProgramPrints(t *testing.T) {
	cases := map[string]struct{ program, keys, output, failure string }{
		"nothing":        {"10 END", "", "", ""},
		"no last CR":     {`10 PRINT "A": PRINT "b";`, "", "A\nb", ""},
		"no wrapping":    {`10 FOR I = 1 TO 9: PRINT "0123456789";: NEXT`, "", strings.Repeat("0123456789", 9), ""},
		"columns":        {`10 PRINT 1,2;: HTAB 20: PRINT 3; TAB(23);4`, "", "1               2  3  4\n", ""},
		"flash":          {`10 FLASH: PRINT "A1!": INVERSE: PRINT "B2": NORMAL`, "", "A1!\nB2\n", ""},
		"escapes":        {`10 PRINT CHR$(27)"[2J"CHR$(155)CHR$(1)"X"`, "", "[2JX\n", ""},
		"input":          {`10 INPUT "N? ";N: GET A$: PRINT N * 2;A$`, "21\r\nz", "N? 21\n42z\n", ""},
		"input runs dry": {"10 INPUT A$: PRINT A$: GOTO 10", "X\n", "?X\nX\n?", ""},
		"polling":        {"10 K = PEEK(49152): IF K < 128 GOTO 10\n20 POKE 49168,0: PRINT K: GOTO 10", "AB", "193\n194\n", ""},
		"busy polling":   {"10 FOR I = 1 TO 600: K = PEEK(49152): NEXT: PRINT I", "", "601\n", ""},
		"wait":           {`10 PRINT "GO": WAIT 49152,128: PRINT "NEVER"`, "", "GO\n", ""},
		"handled error":  {"10 ONERR GOTO 30\n20 X = 1 / 0\n30 PRINT PEEK(222)", "", "133\n", ""},
		"false alarm":    {`10 PRINT: PRINT "?SYNTAX ERROR IN 10";`, "", "\n?SYNTAX ERROR IN 10", ""},
		"error":          {"10 PRINT 1\n20 PRINT 2;: NEXT", "", "1\n2", "machine 1: NEXT WITHOUT FOR ERROR in line 20"},
		"slow error":     {`10 SPEED= 0: PRINT "A";: NEXT`, "", "A", "machine 1: NEXT WITHOUT FOR ERROR in line 10"},
		"stop":           {"10 PRINT 1\n25 STOP", "", "1\n", "machine 1: STOP in line 25"},
	}
	firmwaretest.Each(t, func(t *testing.T, firmware string) {
		for name, test := range cases {
			for _, config := range []fserver.Config{{}, {Model: emulator.Unenhanced}, {Volume: scratch(t)}} {
				var output strings.Builder
				config.Firmware, config.Program = firmware, []byte(test.program)
				config.Keyboard, config.Output = strings.NewReader(test.keys), &output
				err := must(t)(fserver.NewAlone(config)).Finish(t.Context(), time.Minute)
				if test.failure == "" {
					assert.NoError(t, err, name)
				} else {
					assert.EqualError(t, err, test.failure, name)
				}
				assert.Equal(t, test.output, output.String(), "%s, model %d, disk %t", name, config.Model, config.Volume != nil)
			}
		}
	})
}

func TestADiskErrorIsNamed(t *testing.T) {
	firmwaretest.Each(t, func(t *testing.T, firmware string) {
		program := "10 D$ = CHR$(4): PRINT D$\"BSAVE A,A768,L3\": PRINT \"SAVED\"\n20 PRINT D$\"BLOAD B\""
		crate := must(t)(fserver.NewAlone(fserver.Config{Firmware: firmware, Program: []byte(program), Volume: scratch(t)}))
		assert.EqualError(t, crate.Finish(t.Context(), time.Minute), "machine 1: PATH NOT FOUND in line 20")
		assert.Equal(t, "SAVED\n", crate.Board(1).Output())
		volume, err := crate.Volume()
		require.NoError(t, err)
		entry, err := volume.Stat("A")
		require.NoError(t, err)
		assert.Equal(t, 3, entry.Size)
	})
}

func TestAFailureIsSeenWhileOutputGoesToAFile(t *testing.T) {
	firmwaretest.Each(t, func(t *testing.T, firmware string) {
		for statement, cause := range map[string]string{"NEXT": "NEXT WITHOUT FOR ERROR", "STOP": "STOP"} {
			program := "10 D$ = CHR$(4): PRINT D$\"OPEN F\": PRINT D$\"WRITE F\": PRINT 1\n20 " + statement
			crate := must(t)(fserver.NewAlone(fserver.Config{Firmware: firmware, Program: []byte(program), Volume: scratch(t)}))
			assert.EqualError(t, crate.Finish(t.Context(), time.Minute), "machine 1: "+cause+" in line 20")
		}
	})
}

func TestAProgramIsFollowedInto80Columns(t *testing.T) {
	firmwaretest.Each(t, func(t *testing.T, firmware string) {
		program := `10 PR# 3: PRINT "A",1;: HTAB 20: INPUT A$: PRINT A$: STOP`
		crate := must(t)(fserver.NewAlone(fserver.Config{Firmware: firmware, Program: []byte(program), Keyboard: strings.NewReader("b\n")}))
		assert.EqualError(t, crate.Finish(t.Context(), time.Minute), "machine 1: STOP in line 10")
		assert.Equal(t, "A               1  ?b\nb\n", crate.Board(1).Output())
	})
}

func TestACrashIntoTheMonitorIsAFailure(t *testing.T) {
	firmwaretest.Each(t, func(t *testing.T, firmware string) {
		crate := must(t)(fserver.NewAlone(fserver.Config{Firmware: firmware, Program: []byte("7 POKE 768,0: CALL 768")}))
		assert.EqualError(t, crate.Finish(t.Context(), time.Minute), "machine 1: fell into the monitor in line 7")
	})
}

func TestLongOutputIsStreamedWholeButNotKept(t *testing.T) {
	t.Parallel()
	var output strings.Builder
	program := `10 FOR I = 1 TO 3000: PRINT "0123456789": NEXT`
	crate := must(t)(fserver.NewAlone(fserver.Config{Program: []byte(program), Output: &output}))
	require.NoError(t, crate.Finish(t.Context(), time.Hour))
	assert.Equal(t, strings.Repeat("0123456789\n", 3000), output.String())
	assert.Less(t, len(crate.Board(1).Output()), 10_000)
}
