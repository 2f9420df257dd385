package station

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"

	"example.com/applecrate/applesoft"
	"example.com/applecrate/prodos"
	"example.com/applecrate/roms"
)

const (
	// volumeName is also in guest/station/launch.s.
	volumeName = "CRATE.STATION"
	bootBlocks = 280
	lineSize   = 2048

	basicStart = 0x801

	// launch.s runs here, and has its settings at these offsets.
	launchAddress               = 0x220
	launchHasCard, launchTarget = 3, 6
)

// BootVolume returns a volume that starts the disk system, makes the volume in slot 7, drive 2 the
// prefix, and runs the program. hasCard says that slot 7 is a workstation's card.
func BootVolume(firmware *roms.Set, p Program, hasCard bool) (*prodos.Volume, error) {
	v, err := firmware.NewVolume(volumeName, bootBlocks)
	if err != nil {
		return nil, err
	}
	startup, err := startupFor(p, hasCard)
	if err != nil {
		return nil, err
	}
	return v, errors.Join(startup.write(v, "STARTUP"), p.write(v, "PROGRAM"))
}

func (p Program) write(v *prodos.Volume, name string) error {
	if p.Type == prodos.BAS {
		p.Address = basicStart
	}
	return v.WriteFile(name, p.Data, prodos.Attributes{Type: p.Type, Aux: p.Address})
}

func startupFor(p Program, hasCard bool) (Program, error) {
	if p.Type == prodos.BIN {
		code := embedded("launch.bin")
		if hasCard {
			code[launchHasCard] = 1
		}
		binary.LittleEndian.PutUint16(code[launchTarget:], p.Address)
		binary.LittleEndian.PutUint16(code[launchTarget+2:], uint16(len(p.Data)))
		return Program{prodos.BIN, launchAddress, code}, nil
	}
	text := fmt.Sprintf(`20 PRINT CHR$(4)"PREFIX,S7,D2": HOME: PRINT CHR$(4)"-/%s/PROGRAM"`, volumeName)
	if hasCard {
		text = fmt.Sprintf("10 CALL %d\n%s", install, text)
	}
	tokens, err := applesoft.Tokenize([]byte(text))
	return Program{Type: prodos.BAS, Data: tokens}, err
}

// Image returns a disk as a file, without the zeros at its end, which the card supplies.
func Image(disk prodos.Device) ([]byte, error) {
	image := make([]byte, disk.Blocks()*prodos.BlockSize)
	for n := range disk.Blocks() {
		if err := disk.ReadBlock(n, image[n*prodos.BlockSize:][:prodos.BlockSize]); err != nil {
			return nil, err
		}
	}
	used := len(bytes.TrimRight(image, "\x00"))
	used = min(len(image), (used+lineSize-1)/lineSize*lineSize)
	if used > prodos.MaxFileSize {
		return nil, fmt.Errorf("it has data up to block %d, and a remote disk has at most %d blocks", used/prodos.BlockSize-1, prodos.MaxFileSize/prodos.BlockSize)
	}
	return bytes.Clone(image[:used]), nil
}
