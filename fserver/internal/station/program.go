package station

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"

	"example.com/applecrate/prodos"
)

const (
	systemStart = 0x2000
	basicHimem  = 0x9600
)

var appleSingleMagic = []byte{0x00, 0x05, 0x16, 0x00}

// Program is a file that a board can run.
type Program struct {
	Type    prodos.FileType // BAS, BIN or SYS
	Address uint16          // of machine code
	Data    []byte
}

// IsCode reports whether a program's source is machine code, which comes as AppleSingle.
func IsCode(source []byte) bool { return bytes.HasPrefix(source, appleSingleMagic) }

// Unpack returns the file that a host's stands for in a served folder.
func Unpack(hostPath string, contents []byte) (Program, error) {
	const name = "PROGRAM"
	v, err := prodos.New("UNPACKED", prodos.MaxBlocks)
	if err != nil {
		return Program{}, err
	}
	if _, err := v.Put(name, hostPath, contents, prodos.PutOptions{}); err != nil {
		return Program{}, err
	}
	entry, err := v.Stat(name)
	if err != nil {
		return Program{}, err
	}
	p := Program{Type: entry.Type, Address: entry.Aux}
	if p.Type == prodos.SYS {
		p.Address = systemStart
	}
	p.Data, err = v.ReadFile(name)
	return p, err
}

// Code returns the machine code in an AppleSingle file, if a board can run it.
func Code(source []byte) (Program, error) {
	p, err := Unpack("-", source)
	if err != nil {
		return p, errors.New("it starts like an AppleSingle file, but is damaged or cut short")
	}
	return p, p.check()
}

func (p Program) check() error {
	const pageThree, pageThreeEnd, screenEnd = 0x300, 0x3D0, 0x800
	start := int(p.Address)
	end := start + len(p.Data)
	switch {
	case p.Type != prodos.BIN && p.Type != prodos.SYS:
		return fmt.Errorf("it is a %v file, and machine code is BIN or SYS", p.Type)
	case len(p.Data) == 0:
		return errors.New("the file is empty")
	case p.Type == prodos.SYS && end > basicHimem:
		return fmt.Errorf("the program is too large: it takes %d bytes, and the disk system can load %d", len(p.Data), basicHimem-systemStart)
	case start >= pageThree && end <= pageThreeEnd, start >= screenEnd && end <= basicHimem:
		return nil
	}
	return fmt.Errorf("the program lies at $%04X-$%04X, but the disk system leaves only $%04X-$%04X and $%04X-$%04X free",
		start, end-1, pageThree, pageThreeEnd-1, screenEnd, basicHimem-1)
}

// AppleSingle returns the program in the form that [Code] reads.
func (p Program) AppleSingle() []byte {
	const version, dataFork, prodosInfo, infoAt, infoSize, fullAccess = 0x00020000, 1, 11, 50, 8, 0xC3
	file := bytes.NewBuffer(bytes.Clone(appleSingleMagic))
	for _, field := range []any{
		uint32(version), [16]byte{}, uint16(2),
		[]uint32{prodosInfo, infoAt, infoSize, dataFork, infoAt + infoSize, uint32(len(p.Data))},
		[]uint16{fullAccess, uint16(p.Type)}, uint32(p.Address), p.Data,
	} {
		_ = binary.Write(file, binary.BigEndian, field) // a buffer takes anything
	}
	return file.Bytes()
}
