package station

import "encoding/binary"

// Drives is how many remote disks a card can have attached.
const Drives = 4

// MostLabels is how many disks of a crate can be read from broadcasts.
const MostLabels = 7

// Disk is a remote disk that a card attaches as it boots.
type Disk struct {
	Name     string
	ReadOnly bool
	// Label is the number, from 1, by which other boards know the disk too; or 0.
	Label int
}

// Settings is what the master sends a workstation in place of a program.
type Settings struct {
	Queue    int
	Uncached bool
	LastID   int    // the highest of any workstation
	Volume   string // the served one's name

	BootPath  string
	BootSize  int
	BootLabel int

	Disks []Disk
}

// Bytes lays the settings out as Settings in guest/station/station.inc.
func (s Settings) Bytes() []byte {
	const nameSize, pathSize, holdToWrite, holdToRead = 16, 32, 1, 2
	data := binary.LittleEndian.AppendUint16([]byte{0, 0}, uint16(s.Queue))
	data = appendText(append(data, choose(s.Uncached, 1, 0), byte(s.LastID)), s.Volume, nameSize)
	data = append(data, byte(s.BootLabel), byte(s.BootSize), byte(s.BootSize>>8), byte(s.BootSize>>16))
	data = appendText(data, s.BootPath, pathSize)
	for _, disk := range s.Disks {
		data = appendText(append(data, choose(disk.ReadOnly, holdToRead, holdToWrite), byte(disk.Label)), disk.Name, nameSize)
	}
	return append(data, make([]byte, (Drives-len(s.Disks))*(2+nameSize))...)
}

// appendText adds a length and the text, in a field of the given size.
func appendText(data []byte, text string, size int) []byte {
	data = append(append(data, byte(len(text))), text...)
	return append(data, make([]byte, size-1-len(text))...)
}

func choose(condition bool, yes, no byte) byte {
	if condition {
		return yes
	}
	return no
}
