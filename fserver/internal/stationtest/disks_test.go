package stationtest

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/emulator"
	"example.com/applecrate/fserver"
	"example.com/applecrate/prodos"
	"example.com/applecrate/roms"
)

// attempt prints the error of each statement in turn, or 0.
const attempt = `
	90 END
	98 PRINT "0 ";: RETURN
	99 PRINT PEEK(222)" ";: CALL -3288: RETURN
	1 ONERR GOTO 99`

func TestAPrivateDiskIsFormattedAndLastsAcrossRuns(t *testing.T) {
	eachFirmware(t, func(t *testing.T, firmware string) {
		config := fserver.Config{
			Firmware: firmware, Volume: newVolume(t, 280).Device(), NetDisks: []fserver.NetDisk{{ID: 3, Name: "work"}},
			Program: basic(`10 {APPEND /WORK/LOG}: PRINT "RUN": {CLOSE}: {VERIFY LOG,S5,D1}`),
		}
		run(t, config)
		c := run(t, config)
		disk := openDisk(t, c, "WORK")
		log, err := disk.ReadFile("LOG")
		require.NoError(t, err)
		assert.Equal(t, "RUN\rRUN\r", string(log))
		assert.Equal(t, "WORK", disk.Name())
		assert.Equal(t, 32767, disk.Blocks())
		assert.Len(t, c.File("DISKS/WORK"), 16*prodos.BlockSize, "a disk of 16 MB takes only what is written")
		requireClean(t, disk)
	})
}

func TestAGuestManagesDisksAndASecondWriterIsRefused(t *testing.T) {
	eachFirmware(t, func(t *testing.T, firmware string) {
		const turns = `
			80 & PUTMSG(2,7 - PEEK(972),1,0)
			81 & GETMSG#(2,PEEK(972),L,768): IF PEEK(1) THEN & SERVE(10): GOTO 81
			82 RETURN`
		c := run(t, fserver.Config{Firmware: firmware, Clients: 2, Programs: map[int][]byte{
			3: basic(`
				10 & ATTACH("A"): {BSAVE /A/X,A768,L1}: GOSUB 80
				20 & RELEASE("A"): & ATTACH("A",1): GOSUB 80
				30 & RELEASE("A"): & PUTMSG(2,4,1,0): END` + turns),
			4: basic(attempt + turns + `
				10 GOSUB 81: GOSUB 50: GOSUB 51: GOSUB 52: GOSUB 53: GOSUB 80
				20 GOSUB 50: GOSUB 51: GOSUB 54: GOSUB 55: GOSUB 53: GOSUB 54: GOSUB 80
				30 GOSUB 56: GOSUB 52: GOSUB 57: END
				50 & ATTACH("A"): GOTO 98
				51 & ATTACH("a",1): GOTO 98
				52 {DELETE DISKS/A}: GOTO 98
				53 & RELEASE("A"): GOTO 98
				54 {BLOAD /A/X}: GOTO 98
				55 {DELETE /A/X}: GOTO 98
				56 {VERIFY DISKS/A}: GOTO 98
				57 & ATTACH("A/B"): GOTO 98`),
		}})
		const whileWritten, whileRead, afterwards = "20 20 20 6 ", "20 0 0 4 0 6 ", "0 0 16 "
		assert.Equal(t, whileWritten+whileRead+afterwards, c.Board(4).Output())
	})
}

func TestTheCacheOutlastsAReleaseUnlessTheDiskChanges(t *testing.T) {
	t.Parallel()
	c := boot(t, fserver.Config{Clients: 2, Programs: map[int][]byte{
		3: basic(`
			10 & ATTACH("A"): POKE 768,1: {BSAVE /A/X,A768,L1}: & RELEASE("A"): PRINT "WRITTEN"
			20 GOSUB 50: PRINT "KEPT": & PUTMSG(2,4,1,0)
			30 & GETMSG#(2,3,L,769): IF PEEK(1) THEN & SERVE(10): GOTO 30
			40 GOSUB 50: END
			50 & ATTACH("A"): POKE 768,0: {BLOAD /A/X}: & RELEASE("A"): PRINT PEEK(768): RETURN`),
		4: basic(`
			10 & GETMSG#(2,4,L,769): IF PEEK(1) THEN & SERVE(10): GOTO 10
			20 & ATTACH("A"): POKE 768,2: {BSAVE /A/X,A768,L1}: & RELEASE("A"): & PUTMSG(2,3,1,0)`),
	}})
	c.WaitFor(3, "KEPT", limit)
	assert.Zero(t, moved(c, "READ DISKS/A"))
	c.WaitForEnd(limit)
	assert.Equal(t, "WRITTEN\n1\nKEPT\n2\n", c.Board(3).Output())
}

func TestWritesWaitUntilASync(t *testing.T) {
	t.Parallel()
	c := boot(t, fserver.Config{NetDisks: []fserver.NetDisk{{ID: 3, Name: "W"}}, Program: basic(`
		10 {OPEN /W/T}: {WRITE /W/T}: FOR I = 1 TO 60: PRINT "A LINE OF TWENTY ..": NEXT: PRINT CHR$(4)
		20 PRINT "HELD": GET A$: & SYNC: PRINT "SENT": GET A$`)})
	c.WaitFor(3, "HELD", limit)
	held := moved(c, "WRITE")
	c.Type(3, " ")
	c.WaitFor(3, "SENT", limit)
	assert.Greater(t, moved(c, "WRITE"), held)
}

func TestSharedBlocksCrossTheWireOnce(t *testing.T) {
	eachFirmware(t, func(t *testing.T, firmware string) {
		library, err := prodos.New("LIB", 280)
		require.NoError(t, err)
		data := make([]byte, 20<<10)
		for i := range data {
			data[i] = byte(i + i>>8)
		}
		require.NoError(t, library.WriteFile("F", data, prodos.Attributes{Type: prodos.BIN, Aux: 0x2000}))
		image, err := prodos.EncodeImage(".po", library.Device())
		require.NoError(t, err)
		served := newVolume(t, 1600)
		require.NoError(t, served.Mkdir("DISKS"))
		require.NoError(t, served.WriteFile("DISKS/LIB", image, prodos.Attributes{Type: prodos.BIN}))

		clients := pick(3, 15)
		c := run(t, fserver.Config{Firmware: firmware, Clients: clients, Volume: served.Device(), NetDisks: []fserver.NetDisk{{Name: "LIB"}}, Program: basic(`10 {BLOAD /LIB/F}`)})
		for id := 3; id < 3+clients; id++ {
			assert.Equal(t, data, c.Memory(id, 0x2000, len(data)))
		}
		t.Logf("%d clients: %d bytes of the disk, and %d of the boot disk", clients, moved(c, "READ DISKS/LIB"), moved(c, "READ /CRATE"))
		assert.Greater(t, moved(c, "READ DISKS/LIB"), len(data))
		assert.Less(t, moved(c, "READ DISKS/LIB"), 2*len(data))
	})
}

func TestWritesToABootDiskArePrivateAndDropped(t *testing.T) {
	t.Parallel()
	firmware, err := roms.Load(roms.Builtin, emulator.Enhanced)
	require.NoError(t, err)
	disk, err := firmware.NewVolume("MINE", 280)
	require.NoError(t, err)
	startup, err := prodos.FromText(prodos.BAS, basic(`
		10 {APPEND T}: PRINT PEEK(972): {CLOSE}: {OPEN T}: {READ T}: INPUT A: {CLOSE}: PRINT "READ "A
		20 {BSAVE /SCRATCH/OUT}A",A768,L1"`))
	require.NoError(t, err)
	require.NoError(t, disk.WriteFile("STARTUP", startup, prodos.Attributes{Type: prodos.BAS, Aux: 0x801}))
	c := run(t, fserver.Config{Clients: 2, NetBoot: disk.Device(), Unattended: true})
	assert.Contains(t, c.Board(3).Output(), "READ 3\n")
	assert.Contains(t, c.Board(4).Output(), "READ 4\n")
	assert.Len(t, c.File("OUT4"), 1, "the served volume is on line")
	_, err = disk.Stat("T")
	assert.ErrorIs(t, err, os.ErrNotExist)
}

func TestProDOSReachesBitsyByeOnSevenBoards(t *testing.T) {
	eachFirmware(t, func(t *testing.T, firmware string) {
		image, err := os.ReadFile(filepath.Join(os.Getenv("CRATE_REFERENCES"), "izapple2/resources/ProDOS_2_4_3.po"))
		if err != nil {
			t.Skip("ProDOS 2.4.3's disk is not in $CRATE_REFERENCES/izapple2")
		}
		c := run(t, fserver.Config{Firmware: firmware, Clients: 7, NetBoot: prodos.ImageOf(image), Unattended: true})
		for id := 3; id < 10; id++ {
			assert.Contains(t, c.Board(id).Machine.Text(), "BITSY  BYE")
			assert.Contains(t, c.Board(id).Machine.Text(), "BASIC.SYSTEM")
		}
		t.Logf("after %v", c.Now())
	})
}

func TestADiskThatCannotBeMadeIsExplained(t *testing.T) {
	t.Parallel()
	c := boot(t, fserver.Config{Volume: newVolume(t, 16).Device(), NetDisks: []fserver.NetDisk{{ID: 3, Name: "W"}}})
	assert.ErrorContains(t, c.Finish(t.Context(), limit), "machine 3: its remote disks could not be started: the served volume is full")
}

func TestBadConfigurationsAreRefused(t *testing.T) {
	disks := func(list ...fserver.NetDisk) fserver.Config { return fserver.Config{Clients: 2, NetDisks: list} }
	type d = fserver.NetDisk
	for want, config := range map[string]fserver.Config{
		"is for machine 3 and for machine 4":      disks(d{ID: 3, Name: "A"}, d{ID: 4, Name: "a"}),
		"is for all and for machine 3":            disks(d{Name: "A"}, d{ID: 3, Name: "A"}),
		"is named twice":                          disks(d{Name: "A"}, d{Name: "A"}),
		"the clients are [3 4]":                   disks(d{ID: 5, Name: "A"}),
		`"my disk" does not`:                      disks(d{ID: 3, Name: "my disk"}),
		"drives for 4 remote disks":               disks(d{Name: "A"}, d{Name: "B"}, d{Name: "C"}, d{Name: "D"}, d{ID: 4, Name: "E"}),
		"need the assembly server":                {Workstations: true, Server: fserver.ServerApplesoft},
		"need the message server":                 {Workstations: true, Programs: map[int][]byte{2: []byte("10 END")}},
		"has no boot block":                       {NetBoot: newVolume(t, 280).Device()},
		"cannot be given programs":                {NetBoot: newVolume(t, 280).Device(), Program: []byte("10 END")},
		"lies at $9500-$9600":                     {Program: fserver.Binary(0x9500, make([]byte, 257))},
		"lies at $0400-$0400":                     {Program: fserver.Binary(0x400, []byte{0x60})},
		"AppleSingle file, but is damaged or cut": {Program: fserver.Binary(0x2000, []byte{0x60})[:30]},
	} {
		_, err := fserver.New(config)
		assert.ErrorContains(t, err, want)
	}
}
