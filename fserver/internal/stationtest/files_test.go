package stationtest

import (
	"bytes"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/fserver"
	"example.com/applecrate/nadanet"
	"example.com/applecrate/prodos"
)

func countWords(t *testing.T, config fserver.Config) {
	c := boot(t, config)
	c.PutText("TEXT", strings.Repeat("one two\nthree\n\n  four five six\n", pick(2, 100)))
	c.WaitForEnd(limit)
	want := fmt.Sprintf("%d LINES, %d WORDS", 4*pick(2, 100), 6*pick(2, 100))
	assert.Equal(t, slices.Repeat([]string{want}, config.Clients), lines(c.File("COUNTS")))
}

func TestAWordCountForOneMachineRunsOnFifteen(t *testing.T) {
	eachFirmware(t, func(t *testing.T, firmware string) {
		program, err := os.ReadFile("../../examples/wordcount.bas")
		require.NoError(t, err)
		countWords(t, fserver.Config{Firmware: firmware, Clients: pick(4, 15), Program: program})
	})
}

func TestAWordCountInC(t *testing.T) {
	eachFirmware(t, func(t *testing.T, firmware string) {
		countWords(t, fserver.Config{Firmware: firmware, Clients: pick(2, 15), Program: compile(t, "../../examples/wordcount", "wordcount")})
	})
}

// Each board writes more than its card holds back, in lines that do not divide that.
func TestAppendsLoseNoLineAndSplitNone(t *testing.T) {
	eachFirmware(t, func(t *testing.T, firmware string) {
		clients, count := pick(2, 29), 50
		c := run(t, fserver.Config{Firmware: firmware, Clients: clients, Program: basic(`
			10 FOR I = 1 TO 93: A$ = A$ + "-": NEXT
			20 {APPEND LOG}: FOR I = 1 TO 50: PRINT PEEK(972)" "I" "A$: NEXT: {CLOSE}`)})
		got := map[int]int{}
		for _, line := range lines(c.File("LOG")) {
			var id int
			_, err := fmt.Sscan(line, &id)
			require.NoError(t, err, line)
			got[id]++
			require.Equal(t, fmt.Sprint(id, got[id], " ", strings.Repeat("-", 93)), line)
		}
		require.Len(t, got, clients)
		for id := range got {
			assert.Equal(t, count, got[id])
		}
	})
}

func TestWritesToDifferentPartsAllArrive(t *testing.T) {
	eachFirmware(t, func(t *testing.T, firmware string) {
		clients := pick(3, 15)
		c := boot(t, fserver.Config{Firmware: firmware, Clients: clients, Program: basic(fmt.Sprintf(`
			10 N = PEEK(972) - 3: C = %d: {OPEN TABLE,L8}
			20 FOR R = N TO N + 2 * C STEP C: {WRITE TABLE,R}R: PRINT 1000000 + R: NEXT: {CLOSE}
			30 FOR I = 0 TO 99: POKE 8192 + I,N: NEXT: {BSAVE PICTURE,A8192,L100,B}N * 100`, clients))})
		c.PutFile("PICTURE", 0x2000, nil)
		c.WaitForEnd(limit)
		var table, picture []byte
		for record := range 3 * clients {
			table = fmt.Appendf(table, "%d\r", 1000000+record)
		}
		for n := range clients {
			picture = append(picture, bytes.Repeat([]byte{byte(n)}, 100)...)
		}
		assert.Equal(t, string(table), string(c.File("TABLE")))
		assert.Equal(t, picture, c.File("PICTURE"))
	})
}

// The second version has the size of the first, and no file has a date.
func TestWhatOneHasClosedTheNextToOpenItSees(t *testing.T) {
	eachFirmware(t, func(t *testing.T, firmware string) {
		c := boot(t, fserver.Config{Firmware: firmware, Clients: 2, Programs: map[int][]byte{
			3: basic(`
				10 GOSUB 50: GOSUB 50: & PUTMSG(2,1,1,0)
				20 & GETMSG#(2,2,L,768): IF PEEK(1) GOTO 20
				30 GOSUB 50: END
				50 {OPEN NEWS}: {READ NEWS}: INPUT A$: {CLOSE}: PRINT A$: RETURN`),
			4: basic(`
				10 & GETMSG#(2,1,L,768): IF PEEK(1) THEN & SERVE(10): GOTO 10
				20 {OPEN NEWS}: {WRITE NEWS}: PRINT "NEW": {CLOSE}: & PUTMSG(2,2,1,0)`),
		}})
		c.PutText("NEWS", "OLD\n")
		c.WaitForEnd(limit)
		assert.Equal(t, "OLD\nOLD\nNEW\n", c.Board(3).Output())
		assert.Equal(t, 8, moved(c, "READ NEWS"), "the second reading is from the card")
	})
}

func TestALargeFileGoesThroughTheCacheAndBack(t *testing.T) {
	t.Parallel()
	data := make([]byte, pick(40, 300)<<10+123)
	for i := range data {
		data[i] = byte(i*i>>5 + i>>9)
	}
	c := boot(t, fserver.Config{Program: basic(fmt.Sprintf(`
		10 S = %d: {CREATE COPY,TBIN}
		20 FOR B = 0 TO S STEP 20001: L = S - B: IF L > 20001 THEN L = 20001
		30 {BLOAD BIG,A8193,B}B",L"L: {BSAVE COPY,A8193,B}B",L"L: NEXT`, len(data)))})
	c.PutFile("BIG", 0, data)
	c.WaitForEnd(limit)
	assert.True(t, bytes.Equal(data, c.File("COPY")))
}

func TestLocalAndRemoteFilesShareTheReferenceNumbers(t *testing.T) {
	eachFirmware(t, func(t *testing.T, firmware string) {
		c := run(t, fserver.Config{Firmware: firmware, Program: basic(`
			10 FOR I = 1 TO 8: F$(I) = "F" + STR$(I): IF I > 2 AND I < 7 THEN F$(I) = "/CRATE.STATION/" + F$(I)
			20 {OPEN }F$(I): NEXT: {CLOSE F1}: {CLOSE }F$(4): {OPEN }F$(4): {OPEN F1}
			30 FOR I = 1 TO 8: {WRITE }F$(I): PRINT I: NEXT: {CLOSE}
			40 FOR I = 1 TO 8: {OPEN }F$(I): {READ }F$(I): INPUT A: S = 10 * S + A: NEXT: {CLOSE}: PRINT S`)})
		assert.Equal(t, "12345678\n", c.Board(3).Output())
		assert.Equal(t, "7\r", string(c.File("F7")))
	})
}

// Control-D makes BASIC.SYSTEM pass on what it holds.
func TestTheEndOfAProgramSavesItsOpenFiles(t *testing.T) {
	eachFirmware(t, func(t *testing.T, firmware string) {
		c := run(t, fserver.Config{Firmware: firmware, Program: basic(`
			10 {OPEN T}: {WRITE T}: PRINT "KEPT": PRINT CHR$(4)`)})
		assert.Equal(t, "KEPT\r", string(c.File("T")))
	})
}

func TestALastWriteThatFailsIsAFailure(t *testing.T) {
	t.Parallel()
	volume := newVolume(t, 16)
	c := boot(t, fserver.Config{Volume: volume.Device(), Program: basic(`
		10 {OPEN T}: {WRITE T}: FOR I = 1 TO 200: PRINT "MORE THAN THE VOLUME HOLDS, BY FAR": NEXT: PRINT CHR$(4)`)})
	assert.ErrorContains(t, c.Finish(t.Context(), limit), "machine 3: what the program wrote last could not be saved: the served volume is full")
	requireClean(t, volume)
}

func TestAnOutageIsRiddenOutAndAServerThatIsGoneIsAnIOError(t *testing.T) {
	t.Parallel()
	c := boot(t, fserver.Config{Program: basic(`
		10 PRINT "READY": {APPEND T}: PRINT "ONCE": {CLOSE}
		20 PRINT "AGAIN": {VERIFY T}`)})
	c.WaitFor(3, "READY", limit)
	c.Board(1).Card.SetPlugged(false)
	c.Run(c.Now() + 25*time.Second)
	c.Board(1).Card.SetPlugged(true)
	c.WaitFor(3, "AGAIN", limit)
	c.Board(1).Card.SetPlugged(false)
	assert.ErrorContains(t, c.Finish(t.Context(), c.Now()+time.Minute), "machine 3: I/O ERROR in line 20")
	assert.Equal(t, "ONCE\r", string(c.File("T")))
}

func TestTheSchedulersAgree(t *testing.T) {
	t.Parallel()
	if !long() {
		t.Skip("only with CRATE_LONG=1")
	}
	var wires []string
	for _, scheduler := range []nadanet.Scheduler{nadanet.Fast, nadanet.Lockstep} {
		c := run(t, fserver.Config{Scheduler: scheduler, Clients: 2, ClientMHz: 8, Program: basic(`10 {APPEND T}: PRINT 1: {CLOSE}`)})
		assert.Equal(t, "1\r1\r", string(c.File("T")))
		wires = append(wires, c.Report().Wire.SHA256)
	}
	assert.Equal(t, wires[0], wires[1])
}

func TestWithoutTheCacheTheFilesAreTheSame(t *testing.T) {
	t.Parallel()
	c := run(t, fserver.Config{NoCardCache: true, NetDisks: []fserver.NetDisk{{ID: 3, Name: "W"}}, Program: basic(`
		10 FOR I = 1 TO 2: F$ = MID$("/W/T",1 + 3 * (I = 2)): {OPEN }F$: {WRITE }F$: PRINT I: PRINT "B": {CLOSE}
		20 {OPEN }F$: {READ }F$: INPUT A$: INPUT B$: {CLOSE}: PRINT A$B$: NEXT`)})
	assert.Equal(t, "1B\n2B\n", c.Board(3).Output())
	entry, err := openDisk(t, c, "W").Stat("T")
	require.NoError(t, err)
	assert.Equal(t, prodos.TXT, entry.Type)
	assert.Equal(t, 4+2, moved(c, "READ T"), "each INPUT asks for the rest of the file")
}

func TestACatalogOfAServedFolderStopsAfterItsFiles(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	for n := range 60 {
		require.NoError(t, os.WriteFile(fmt.Sprintf("%s/f%02d", dir, n), nil, 0o666))
	}
	folder, err := prodos.Folder{Path: dir}.Mount()
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, folder.Close()) })
	c := run(t, fserver.Config{Volume: folder, Program: basic(`10 {CAT}`)})
	assert.Equal(t, 60, strings.Count(c.Board(3).Output(), " BIN "))
	assert.LessOrEqual(t, moved(c, "READ,"), 6<<10, "the directory has 20 KB")
}
