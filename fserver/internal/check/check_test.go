package check

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/applesoft"
)

func warningsOf(t testing.TB, source []byte) (said []string) {
	lines, err := applesoft.Lines(source)
	require.NoError(t, err)
	program, err := applesoft.Tokenize(source)
	require.NoError(t, err)
	warnings, err := Program(lines, program)
	require.NoError(t, err)
	for _, w := range warnings {
		said = append(said, w.Message)
	}
	return said
}

func TestKeywordsInNamesAreFound(t *testing.T) {
	for statement, want := range map[string]string{
		"TOTAL=1":                  "TOTAL holds the keyword TO",
		"total = 1":                "TOTAL holds the keyword TO",
		"SCORE = SCORE + 1":        "SCORE holds the keyword OR",
		"PRINT SCORE":              "SCORE holds the keyword OR",
		"IFSCORE>5THENEND":         "SCORE holds the keyword OR",
		"? FLOOR":                  "FLOOR holds the keyword OR",
		"X = NOTE":                 "NOTE holds the keyword NOT",
		"X = RATE * 2":             "RATE holds the keyword AT",
		"FOR I = 1 TO TOP":         "TOP holds the keyword TO",
		"FOR POINT = 1 TO 5":       "POINT holds the keyword INT",
		"X = LENGTH":               "LENGTH holds the keyword LEN",
		"X = FRIEND":               "FRIEND holds the keyword END",
		"INPUT \"WHO\";PERSON$":    "PERSON$ holds the keyword ON",
		"DIM BOARD(8),WORDS$(9)":   "WORDS$ holds the keyword OR",
		"VLIN 1,ELEVATION AT 3":    "ELEVATION holds the keyword AT",
		"GRADE = 1":                "GRADE holds the keyword GR",
		"GRID(1,2) = 1":            "GRID holds the keyword GR",
		"REMAINDER = 1":            "REMAINDER holds the keyword REM",
		"PRINTER = 1":              "PRINTER holds the keyword PRINT",
		"FORM$ = \"A\"":            "FORM$ holds the keyword FOR",
		"MYCOLOR=3":                "MYCOLOR holds the keyword COLOR=",
		"IF X THEN DONE = 1":       "DONE holds the keyword ON",
		"& GETMSG#(2,7,LENG,768)":  "LENG holds the keyword LEN",
		"AT = 1":                   "AT is a keyword, so it cannot be a name",
		"ON = 1":                   "ON is a keyword, so it cannot be a name",
		"IF A THEN PRINT":          "A THEN holds the keyword AT, since spaces do not count",
		"FOR I = S TO P":           "S TO P holds the keyword STOP, since spaces do not count",
		"PRINT \"TOTAL: \"; TOTAL": "TOTAL holds the keyword TO",
	} {
		assert.Equal(t, []string{want}, warningsOf(t, []byte("10 "+statement)), statement)
	}
}

func TestATokenisedProgramIsCheckedToo(t *testing.T) {
	program, err := applesoft.Tokenize([]byte("10 TOTAL = 1: SCORE = 2: GOTO 5"))
	require.NoError(t, err)
	assert.Equal(t, []string{"TOTAL holds the keyword TO", "SCORE holds the keyword OR", "there is no line 5"}, warningsOf(t, program))
}

func TestSoundProgramsGetNoWarning(t *testing.T) {
	for _, statements := range []string{
		"A=1:B=2:FORI=ATOBSTEP2:IFAORBANDNOTBTHENPRINTA;TAB(3)SIN(B)FNF(1):NEXTI",
		"ONERRGOTO10", "ONXGOSUB10,10", "IFXGOTO10", "GO TO 10", "HPLOTTO1,2TO3,4", "HLIN1,2AT3", "HCOLOR = 3: SPEED= 9", "DEFFNF(X)=X*1E3",
		`PRINT "TOTAL: GOTO 5": REM TOTAL=1: GOTO 7`, "DATA TOTAL,SCORE,\"A:GOTO 9\"", "REM=====", "PRINT A=B", "LETX=1", "POKE(A),B=1",
		"& GETMSG#(2,7,L,768): & PEEKPOKE(1,2,3,V): & RUN(3,2049,5,768): & TIMEOUT",
		"NAME = 1: NAME$ = \"\": NAME% = 2: NAB(1) = 3: DEF FN NAP(X) = X", "FSIZE = 1", "HGR: HGR2",
	} {
		assert.Empty(t, warningsOf(t, []byte("10 "+statements)), statements)
	}
}

func TestNamesThatAreOneVariableAreFound(t *testing.T) {
	const reason = ", since only two characters of a name count"
	assert.Equal(t, []string{"COUNT2 is the same as COUNT1" + reason, "NAB$() is the same as NAME$()" + reason},
		warningsOf(t, []byte("10 COUNT1 = 1: COUNT2 = 2: PRINT COUNT2\n20 NAME$(1) = NAB$(2)")))
	assert.Subset(t, warningsOf(t, []byte("10 GOSUB 50000: FSRV = 17: FSIZE = 100: IDX$ = RQ$")),
		[]string{"FSIZE is the same as the client routines' FSRV" + reason, "IDX$ is the same as the client routines' ID$" + reason})
}

func TestMissingLinesAreFound(t *testing.T) {
	assert.Equal(t, []string{"there is no line 1", "there is no line 2", "there is no line 3", "there is no line 4", "there is no line 5", "there is no line 6"},
		warningsOf(t, []byte("10 GOTO 1: GOSUB 2: ON X GOTO 10,3: ONERR GOTO 4\n20 RUN 5: RUN: IF X THEN 6")))
}

func TestGraphicsOverTheProgramAreFound(t *testing.T) {
	sized := func(statement string, size int) []byte {
		text := "1 " + statement + "\n"
		for number := 2; ; number++ {
			program, err := applesoft.Tokenize([]byte(text))
			require.NoError(t, err)
			if left := size - len(program) - 6; left <= 240 {
				return fmt.Appendf(nil, "%s%d REM%s", text, number, strings.Repeat("X", left))
			}
			text += fmt.Sprintf("%d REM%s\n", number, strings.Repeat("X", 200))
		}
	}
	assert.Empty(t, warningsOf(t, sized("HGR", 6143)))
	assert.Empty(t, warningsOf(t, sized("HGR2", 6153)))
	assert.Empty(t, warningsOf(t, sized("POKE 104,64: HGR", 6153)))
	assert.Equal(t, []string{"HGR clears memory from $2000, and so erases the end of the program: use HGR2, or make the program 10 bytes shorter"},
		warningsOf(t, sized("HGR", 6153)))
	assert.Equal(t, []string{"HGR2 clears memory from $4000, and so erases the end of the program: make the program 5 bytes shorter"},
		warningsOf(t, sized("HGR2", 14340)))
}

// These were written for other BASICs, often without spaces. What is found does fail in Applesoft.
func TestPublishedProgramsGetNoFalseAlarm(t *testing.T) {
	names, _ := filepath.Glob(filepath.Join(os.Getenv("CRATE_REFERENCES"), "basic-computer-games/*/*.bas"))
	if names == nil {
		t.Skip("$CRATE_REFERENCES does not hold coding-horror/basic-computer-games")
	}
	found := map[string]bool{}
	for _, name := range names {
		source, err := os.ReadFile(name)
		require.NoError(t, err)
		if _, err := applesoft.Tokenize(source); err == nil {
			for _, message := range warningsOf(t, source) {
				found[message] = true
			}
		}
	}
	assert.Equal(t, map[string]bool{
		"A THEN holds the keyword AT, since spaces do not count": true, "DELAY holds the keyword DEL": true, "there is no line 540": true,
	}, found)
}

func FuzzProgram(f *testing.F) {
	f.Add([]byte("10 ?\"A\";TOTAL:IF A THEN 20\n20 DATA \"X\",Y: & GETMSG#(2): REM :"))
	f.Add([]byte("\x0A\x08\x0A\x00\xC1\xFF1\x22\xBA\x00\x00\x00"))
	f.Fuzz(func(t *testing.T, source []byte) {
		if _, err := applesoft.Tokenize(source); err == nil {
			assert.NotContains(t, warningsOf(t, source), "")
		}
	})
}
