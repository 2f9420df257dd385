package servertest

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"example.com/applecrate/fserver"
	"example.com/applecrate/fserver/internal/sysvol"
	"example.com/applecrate/prodos"
)

func TestTheClientRoutinesTakeNoMoreThanInRelease1(t *testing.T) {
	const release1 = 777 // bytes, for an empty program
	assert.LessOrEqual(t, len(must(sysvol.Prepare(tokens("")))), release1)
	each(t, func(t *testing.T, k kit) {
		crate := finish(t, fserver.Config{Firmware: k.firmware, Server: k.server, Program: []byte(`
			10 POKE 957,7: POKE 634,8: GOSUB 50000: RQ$ = "STATS": GOSUB 51000
			20 PRINT (PEEK(107) + 256 * PEEK(108) - PEEK(105) - 256 * PEEK(106)) / 7;" ";PEEK(115) + 256 * PEEK(116);" ";PEEK(957);PEEK(634)`)})
		assert.Equal(t, "8 45312 78\n", crate.Board(firstClient).Output(), "variables, HIMEM, and two bytes beside ours")
	})
}

func TestUSRTakesAnyString(t *testing.T) {
	each(t, func(t *testing.T, k kit) {
		crate := finish(t, fserver.Config{Firmware: k.firmware, Server: k.server, Program: []byte(`
			10 GOSUB 50000: A$ = "HE": B$ = "LLO": C$(2) = "HELLO": FOR I = 1 TO 5: P$ = "WRONG"
			20 & PUTMSG(2,1,5,USR("HELLO")): & PUTMSG(2,1,5,USR(A$ + B$)): & PUTMSG(2,1,5,USR(C$(2))): & PUTMSG(2,1,5,USR(MID$("OHELLO",2)))
			30 FOR J = 1 TO 4: & GETMSG(2,1,L,768): FOR K = 768 TO 772: PRINT CHR$(PEEK(K));: NEXT K,J,I: PRINT USR(A$ + B$) < 0`)})
		assert.Equal(t, strings.Repeat("HELLO", 20)+"1\n", crate.Board(firstClient).Output())
	})
}

// padding is lines from 100 that take the given number of bytes.
func padding(size int) string {
	var text strings.Builder
	for line := 100; size > 0; line++ {
		length := min(size, 200)
		if size-length < 6 {
			length = size
		}
		fmt.Fprintf(&text, "%d REM%s\n", line, strings.Repeat("X", length-6))
		size -= length
	}
	return text.String()
}

func TestRunAddsTheClientRoutinesToAProgramThatCallsThem(t *testing.T) {
	const call = `5000 RQ$ = "VERIFY P": GOSUB 51000: PRINT RC;` + "\n"
	programs := map[string]string{
		"10 GOSUB 50000: PRINT ID":                        "3\n",
		call + "60000 PRINT 7":                            "1287\n",
		"60000 GOSUB 50000: PRINT ID":                     "3\n",
		"10 ON 1 GOSUB 50000: PRINT ID\n49999 PRINT 9":    "3\n9\n",
		call + "5010 END\n51000 RC = 5: RETURN":           "5",
		"10 PRINT 50000;PEEK(175) + 256 * PEEK(176)":      "500002080\n",
		"10 GOSUB 50000: PRINT ID: END\n50000 RETURN":     "0\n",
		padding(40000) + call + "5010 PRINT: REM THE END": "128\n",
	}
	// The call, a line's header and the closing link each straddle two bufferfuls.
	for size := 16384 - 40; size < 16384+2; size += scale(7, 1) {
		programs[padding(size)+call] = "128"
	}
	each(t, func(t *testing.T, k kit) {
		for program, want := range programs {
			volume := newVolume(280)
			put(t, volume, "P", tokens(program), prodos.BAS, 0x801)
			crate := finish(t, fserver.Config{Firmware: k.firmware, Server: k.server, Volume: volume.Device(), Program: []byte(`10 RQ$ = "RUN P": GOSUB 51000: STOP`)})
			assert.Equal(t, want, crate.Board(firstClient).Output(), "%d bytes: %s", len(tokens(program)), program[max(0, len(program)-80):])
		}
	})
}

func TestALoadSparesTheMastersDiskSystem(t *testing.T) {
	each(t, func(t *testing.T, k kit) {
		second := stocked(t)()
		crate := finish(t, fserver.Config{
			Firmware: k.firmware, Server: k.server, Servers: []fserver.Server{{ID: 20, Volume: second.Device()}}, Program: []byte("10 END"),
			Programs: map[int][]byte{server: []byte(`
				10 GOSUB 50000: FSRV = 17: EH = 1: POKE 32768,0
				20 FOR I = 1 TO 5: READ RQ$: GOSUB 51000: PRINT RC;" ";: NEXT: PRINT PEEK(32768)
				30 PRINT CHR$(4);"OPEN LOG": RQ$ = "BLOAD B,A$8700": GOSUB 51000: PRINT CHR$(4);"CLOSE": PRINT RC
				40 DATA "BLOAD B,A$9A00","BLOAD B,A$BE00,L9","BLOAD B,A$8B00,L1","BLOAD BIG,A$8000,L$1000","BLOAD B,A$4000"`)},
		})
		assert.Equal(t, "12 12 12 12 128 0\n12\n", crate.Board(server).Output())
	})
}

// Release 1's programs may make their own messages, for themselves or another machine, or answer ours.
func TestPlainMessagesStillWork(t *testing.T) {
	each(t, func(t *testing.T, k kit) {
		volume := stocked(t)()
		crate := finish(t, fserver.Config{Firmware: k.firmware, Server: k.server, Clients: 3, Volume: volume.Device(), Programs: map[int][]byte{
			3: []byte(`10 GOSUB 50000: M$ = CHR$(4) + "BLOAD B,A768,L1": & PUTMSG(2,16,LEN(M$),USR(M$))
				20 M$ = ID$ + "DELETE T": & PUTMSG(2,16,LEN(M$),USR(M$)): FOR I = 1 TO 5000: NEXT
				30 FSRV = 40: RQ$ = "ANYTHING": EH = 1: GOSUB 51000: PRINT RC`),
			4: []byte("10 POKE 608,127\n20 & SERVE(): IF PEEK(608) = 127 GOTO 20\n30 PRINT PEEK(768)"),
			5: []byte(`10 & GETMSG#(2,40,L,768): IF PEEK(1) THEN & SERVE(5): GOTO 10
				20 FOR I = 1 TO 60: & GETMSG#(2,40): & SERVE(50): NEXT: POKE 769,L: & POKE(PEEK(768),608,1,769)`),
		}})
		assert.Equal(t, "9\n", crate.Board(3).Output())
		assert.Equal(t, fmt.Sprintln(noise(1000)[0]), crate.Board(4).Output())
		assert.NotContains(t, strings.Join(catalog(volume), "\n"), "\nT TXT")
	})
}
