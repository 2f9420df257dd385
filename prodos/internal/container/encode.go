package container

import (
	"errors"
	"fmt"
)

// Encode returns the file that name's extension calls for, given a disk in ProDOS order.
func Encode(name string, data []byte) ([]byte, error) {
	switch ext := extension(name); {
	case ext == ".2mg" || ext == ".2img":
		return append(TwoIMGHeader(len(data)/blockSize), data...), nil
	case (ext == ".do" || ext == ".dsk") && len(data) == floppySize:
		return inDOSOrder(data), nil
	case ext == ".do":
		return nil, errors.New("only a 140K disk can be in DOS order: use .po, .hdv or .2mg")
	case isPackedExtension(ext):
		return nil, fmt.Errorf("cannot make a %s file: use .po, .hdv, .2mg, .do or .dsk", ext)
	default:
		return data, nil
	}
}

func inDOSOrder(data []byte) []byte {
	out := make([]byte, len(data))
	for i := range len(data) / sectorSize {
		copy(out[DOSOrder.position(i)*sectorSize:][:sectorSize], data[i*sectorSize:])
	}
	return out
}
