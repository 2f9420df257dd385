// Package sysvol lays out the master's system volume: STARTUP, NadaNet,
// FSERVER and the clients' programs.
package sysvol

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	netguest "example.com/applecrate/nadanet/guest"
	"example.com/applecrate/prodos"
)

// Name is a name for the system volume that no served volume is likely to have.
const Name = "CRATE.MASTER"

// Where FSERVER's helper and the assembly server are linked to run.
const helperAddress, serverAddress = 0x2800, 0x3100

// The client routines for a RUN, and where in its image the assembly server has their path.
const routinesFile, routinesPathAt = "FSERVER.CLIENT", 16

// Fill adds the crate's software to a bootable volume, for drive 1 of slot 7.
// The master that boots it serves the volume in drive 2.
func Fill(v *prodos.Volume, c Config) error {
	boards := c.Clients
	messages := netguest.MessageServer()
	if c.Board2 != nil {
		boards = append([]Client{{ID: messageServerID, Program: c.Board2}}, boards...)
		messages = netguest.Image{}
	}
	return fill(v, c, boot{boards: 1 + len(c.Clients), messages: messages, clients: boards})
}

// FillPeer is [Fill] for a further file server, which boots no boards.
func FillPeer(v *prodos.Volume, id, queue int, assembly bool) error {
	return fill(v, Config{ServerID: id, Queue: queue, Assembly: assembly}, boot{})
}

// RebootKeys returns what to type at FSERVER, after a board's power has been
// cycled, for it to get its ID and its program again. FSERVER starts afresh.
func RebootKeys(id int) string { return fmt.Sprintf("B%d\n", id) }

// A boot is what STARTUP does for the other machines.
type boot struct {
	boards   int
	messages netguest.Image // empty if no board is to be the message server
	clients  []Client
}

func fill(v *prodos.Volume, c Config, b boot) error {
	c = c.withDefaults()
	if err := c.check(); err != nil {
		return err
	}
	root := "/" + v.Name() + "/"
	programs, clientSettings := sharePrograms(b.clients)
	ownName, own := "FSERVER", server(root, c)
	if c.Master != nil {
		ownName, own = "PROGRAM", c.Master
	}

	board := netguest.Board()
	settings := []any{root, c.ServerID}
	for _, id := range c.Peers {
		settings = append(settings, id)
	}
	settings = append(settings, 0, b.boards, board.Address, len(board.Data), b.messages.Address, len(b.messages.Data))
	settings = append(append(settings, clientSettings...), 0, ownName)

	// What the boot reads comes first, where a search of the directory is short.
	errs := []error{v.WriteFile("STARTUP", configured(settings, "startup.bas"), basicFile)}
	for _, image := range []netguest.Image{netguest.Master(), board, netguest.MessageServer()} {
		errs = append(errs, writeImage(v, image))
	}
	code := netguest.Image{Name: "FSERVER.HELPER", Address: helperAddress, Data: embedded("helper/helper.bin")}
	if c.Assembly {
		code = netguest.Image{Name: "FSERVER.SERVER", Address: serverAddress, Data: embedded("server/server.bin")}
		path := root + routinesFile
		copy(code.Data[routinesPathAt:], append([]byte{byte(len(path))}, path...))
	}
	errs = append(errs, v.WriteFile(ownName, own, basicFile), writeImage(v, code))
	for i, program := range programs {
		errs = append(errs, v.WriteFile(programName(i), program, basicFile))
	}
	return errors.Join(append(errs,
		v.WriteFile(routinesFile, looseRoutines(), prodos.Attributes{Type: prodos.BIN}),
		v.WriteFile("FSERVER.EXEC", execFile(), prodos.Attributes{Type: prodos.TXT}),
		v.WriteFile("TEST.FSERVER", Demo(), basicFile),
		FillDemo(v),
	)...)
}

func writeImage(v *prodos.Volume, image netguest.Image) error {
	return v.WriteFile(image.Name, image.Data, prodos.Attributes{Type: prodos.BIN, Aux: image.Address})
}

// sharePrograms returns the clients' different programs, and STARTUP's
// settings that say who gets which.
func sharePrograms(clients []Client) (programs [][]byte, settings []any) {
	for _, c := range clients {
		program := c.Program
		if program == nil {
			program = client(nil)
		}
		i := slices.IndexFunc(programs, func(p []byte) bool { return bytes.Equal(p, program) })
		if i < 0 {
			i, programs = len(programs), append(programs, program)
		}
		settings = append(settings, c.ID, programName(i), len(program))
	}
	return programs, settings
}

func programName(i int) string { return fmt.Sprintf("PROGRAM.%d", i+1) }

// server returns FSERVER, with its settings.
func server(root string, c Config) []byte {
	settings := []any{root, c.Queue, c.Chunk, len(looseRoutines())}
	switch {
	case c.Assembly && c.Board2 != nil:
		return configured(append(settings, 0), "assembly.bas")
	case c.Assembly:
		return configured(append(settings, messageServerID), "assembly.bas")
	case c.Board2 != nil:
		return configured(settings, "fserver.bas", "fserver.lock.bas")
	}
	return configured(settings, "fserver.bas")
}
