package guard_test

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"example.com/applecrate/applesoft"
	"example.com/applecrate/emulator"
	"example.com/applecrate/prodos"
	"example.com/applecrate/prodos/internal/guard"
	"example.com/applecrate/prodos/internal/guard/guardtest"
	"example.com/applecrate/prodos/internal/volume"
	"example.com/applecrate/roms"
)

// A command is one disk command of the guest's, with the paths that it may change.
type command struct {
	text    string
	touches []string
}

// openFileCommands finish other changes while a tree file is open and has unflushed blocks.
func openFileCommands() []command {
	var commands []command
	for _, text := range []string{
		"OPEN R,L1000", `WRITE R,R200":PRINT "A":PRINT CHR$(4)"WRITE R,R400":PRINT "B":PRINT CHR$(4)"FLUSH R`,
		`WRITE R,R201":PRINT "C":PRINT CHR$(4)"WRITE R,R401":PRINT "D":PRINT CHR$(4)"WRITE R,R202":PRINT "E":PRINT CHR$(4)"`,
	} {
		commands = append(commands, command{text, []string{"R"}})
	}
	return append(commands, command{"RENAME LAST,LATER", []string{"LAST", "LATER"}}, command{"CLOSE", []string{"R"}})
}

// writeHeavyCommands grow a directory, and take files through every storage type and back.
func writeHeavyCommands() []command {
	commands := []command{{"CREATE D", []string{"D"}}}
	on := func(path, format string) {
		commands = append(commands, command{fmt.Sprintf(format, path), []string{path}})
	}
	for i := range 14 {
		on(fmt.Sprint("D/F", i), fmt.Sprintf("BSAVE %%s,A%d,L%d", 0xD000+i, 1+i*150))
	}
	on("D/F1", "BSAVE %s,A$E000,L5000")
	on("D/F13", "BSAVE %s,A$E100,L10")
	on("D/F12", "BSAVE %s,A$E200,L2000,B140000")
	on("D/F11", "DELETE %s")
	on("D/F12", "DELETE %s")
	on("D/SUB", "CREATE %s")
	commands = append(commands, command{"RENAME D/SUB,D/BUS", []string{"D/SUB", "D/BUS"}})
	commands = append(commands, command{"RENAME D/F1,D/G1", []string{"D/F1", "D/G1"}})
	on("D/BUS", "DELETE %s")
	on("D/G1", "LOCK %s")
	on("PROGRAM", "SAVE %s")
	on("D/F0", "DELETE %s")
	on("LAST", "BSAVE %s,A$D000,L4000")
	return commands
}

// runCommands boots a disk system with dev in drive 2. It calls finished after each command.
func runCommands(t *testing.T, firmware string, dev prodos.Device, commands []command, finished func()) {
	set, err := roms.Load(firmware, emulator.Enhanced)
	var system *prodos.Volume
	if err == nil {
		system, err = set.NewVolume("SYSTEM", 280)
	}
	if errors.Is(err, roms.ErrNotImported) {
		t.Skipf("needs Apple's ROM and ProDOS: %v", err)
	}
	require.NoError(t, err)

	const mark = 0x380 // an RTS, called after each command
	source := []string{fmt.Sprintf(`1 POKE %d,96: PRINT CHR$(4)"PREFIX /WORK"`, mark)}
	for i, c := range commands {
		source = append(source, fmt.Sprintf(`%d PRINT CHR$(4)"%s": CALL %d`, 10+i, c.text, mark))
	}
	program, err := applesoft.Tokenize([]byte(strings.Join(source, "\n")))
	require.NoError(t, err)
	require.NoError(t, system.WriteFile("STARTUP", program, prodos.Attributes{Type: prodos.BAS, Aux: 0x801}))

	m, err := emulator.New(emulator.Config{ROM: set.ROM})
	require.NoError(t, err)
	require.NoError(t, m.Insert(7, emulator.NewBlockCard(system.Device(), dev)))
	done := 0
	m.Watch(mark, func() { done++; finished() })
	for done < len(commands) && m.Now() < time.Minute {
		m.Run(m.Now() + time.Second)
	}
	require.Equal(t, len(commands), done, "%v", m.Text())
}

func contentsOf(t *testing.T, v *volume.Volume, except []string) map[string]string {
	entries, err := v.ListAll("")
	require.NoError(t, err)
	files := map[string]string{}
	for _, e := range entries {
		var data []byte
		if !e.IsDir {
			data, err = v.ReadFile(e.Path)
			require.NoError(t, err)
		}
		files[e.Path] = string(data)
	}
	for _, path := range except {
		delete(files, path)
	}
	return files
}

// A recorder keeps a guest's writes, a list for each command.
type recorder struct {
	prodos.Device
	commands [][]recordedWrite
	current  []recordedWrite
}

type recordedWrite struct {
	n    int
	data []byte
}

func (r *recorder) WriteBlock(n int, p []byte) error {
	r.current = append(r.current, recordedWrite{n, bytes.Clone(p)})
	return r.Device.WriteBlock(n, p)
}

func TestEveryPrefixOfAGuestsWrites(t *testing.T) {
	t.Parallel()
	for _, firmware := range []string{roms.Builtin, roms.Apple} {
		// On 32 MB every pointer is in range, so garbage is harder to tell.
		for _, blocks := range []int{280, prodos.MaxBlocks} {
			t.Run(fmt.Sprint(firmware, "/", blocks), func(t *testing.T) {
				t.Parallel()
				testEveryPrefix(t, firmware, blocks)
			})
		}
	}
}

func testEveryPrefix(t *testing.T, firmware string, blocks int) {
	plain, err := volume.New("WORK", blocks)
	require.NoError(t, err)
	commands := append(writeHeavyCommands(), openFileCommands()...)
	r := &recorder{Device: plain.Device()}
	var results []map[string]string
	runCommands(t, firmware, r, commands, func() {
		r.commands, r.current = append(r.commands, r.current), nil
		results = append(results, contentsOf(t, plain, nil))
	})

	guarded, err := volume.New("WORK", blocks)
	require.NoError(t, err)
	step, moments, writes := 0, 0, 0
	dev := guardtest.Mortal(t, guarded, guard.Journal(filepath.Join(t.TempDir(), "journal")), func(survivor *volume.Volume) {
		moments++
		if path, ok := strings.CutPrefix(commands[step].text, "DELETE "); ok {
			if data, there := contentsOf(t, survivor, nil)[path]; there {
				require.True(t, data == results[step-1][path], "%s is neither whole nor gone", path)
			}
		}
		want := maps.Clone(results[step])
		for _, path := range commands[step].touches {
			delete(want, path)
		}
		require.True(t, maps.Equal(want, contentsOf(t, survivor, commands[step].touches)), "during %s", commands[step].text)
	})
	for step = range commands {
		require.NotEmpty(t, r.commands[step], commands[step].text)
		for _, w := range r.commands[step] {
			require.NoError(t, dev.WriteBlock(w.n, w.data))
			writes++
		}
		require.True(t, maps.Equal(results[step], contentsOf(t, guarded, nil)), "after %s", commands[step].text)
	}
	require.True(t, reflect.DeepEqual(plain.Device(), guarded.Device()), "the guard leaves no trace")
	t.Logf("%d writes by the guest, %d moments checked", writes, moments)
}
