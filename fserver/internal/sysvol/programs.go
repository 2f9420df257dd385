package sysvol

import (
	"bytes"
	"fmt"
	"strings"

	"example.com/applecrate/applesoft"
	netguest "example.com/applecrate/nadanet/guest"
	"example.com/applecrate/prodos"
)

const (
	programStart = 0x801
	// variableRoom is the least that a program needs for the variables and
	// strings of one request.
	variableRoom = 256
)

var basicFile = prodos.Attributes{Type: prodos.BAS, Aux: programStart}

// Prepare makes a tokenised program ready for a client: it merges the client
// routines in, unless the program has a line 50000, and checks that it fits.
func Prepare(program []byte) ([]byte, error) {
	return prepare(program, "a board", netguest.BoardHimem())
}

// PrepareMaster is [Prepare] for a program that the master runs instead of FSERVER.
func PrepareMaster(program []byte) ([]byte, error) {
	return prepare(program, "the master", netguest.MasterHimem())
}

// PrepareWorkstation tokenises a program for a workstation. It gets the client routines only if it
// calls them, since a program for one machine may have lines of its own in their place.
func PrepareWorkstation(source []byte) ([]byte, error) {
	if source == nil {
		return client(nil), nil
	}
	program, err := applesoft.Tokenize(source)
	if err != nil {
		return nil, err
	}
	const gosub = "\xB0"
	if !bytes.Contains(program, []byte(gosub+"50000")) && !bytes.Contains(program, []byte(gosub+"51000")) {
		return program, nil
	}
	return applesoft.Merge(program, tokenize(string(embedded("client.bas"))))
}

func prepare(program []byte, machine string, himem int) ([]byte, error) {
	merged, err := applesoft.Merge(program, tokenize(string(embedded("client.bas"))))
	if err != nil {
		return nil, err
	}
	room := himem - programStart - variableRoom
	if len(merged) > room {
		return nil, fmt.Errorf("the program is too large: with the client routines it takes %d bytes, and %s has room for %d", len(merged), machine, room)
	}
	return merged, nil
}

// client returns one of our own programs, ready for a client.
func client(text []byte) []byte {
	program, err := Prepare(tokenize(string(text)))
	if err != nil {
		panic(err)
	}
	return program
}

// Demo returns TEST.FSERVER, ready for a client. It needs [FillDemo].
func Demo() []byte { return client(embedded("test.fserver.bas")) }

// FillDemo puts TEST.FSERVER2, which TEST.FSERVER runs, on a volume.
func FillDemo(served *prodos.Volume) error {
	return served.WriteFile("TEST.FSERVER2", client(embedded("test.fserver2.bas")), basicFile)
}

// looseRoutines is the client routines as lines for FSERVER to put into a program that is RUN
// without them. The first has room to become a GOTO.
func looseRoutines() []byte {
	const closingLink = 2
	program := tokenize("49999 END:::::\n" + string(embedded("client.bas")))
	return program[:len(program)-closingLink]
}

// execFile is the client routines as a ProDOS text file.
func execFile() []byte {
	return []byte(strings.ReplaceAll(string(embedded("client.bas")), "\n", "\r"))
}
