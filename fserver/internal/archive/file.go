package archive

import (
	"bytes"
	"compress/flate"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
)

// Version is that of the format. A release that drops a field or changes its meaning raises it, and goes on reading the earlier ones.
const Version = 1

// The header. The line ends in the magic show a transfer that has treated the file as text.
const (
	magic      = "AppleCrate state\r\n\x1A\n"
	versionAt  = len(magic)
	packedAt   = versionAt + 4
	unpackedAt = packedAt + 4
	headerSize = unpackedAt + 4

	// Largest is the most that a state may hold, and so the most that a file can make its reader allocate.
	Largest = 256 << 20
)

// ErrDamaged is the error for bytes that no release has written.
var ErrDamaged = errors.New("the state is damaged")

// Pack returns the contents of a file.
func Pack(body []byte) ([]byte, error) {
	if len(body) > Largest {
		return nil, fmt.Errorf("the state has %d MB, and the most is %d", len(body)>>20, Largest>>20)
	}
	file := bytes.NewBuffer(append([]byte(magic), make([]byte, headerSize-len(magic))...))
	packer, _ := flate.NewWriter(file, flate.BestSpeed) // the level is valid
	_, _ = packer.Write(body)                           // and a buffer takes anything
	_ = packer.Close()
	data := file.Bytes()
	binary.LittleEndian.PutUint32(data[versionAt:], Version)
	binary.LittleEndian.PutUint32(data[packedAt:], uint32(len(data)-headerSize))
	binary.LittleEndian.PutUint32(data[unpackedAt:], uint32(len(body)))
	sum := sha256.Sum256(data)
	return append(data, sum[:]...), nil
}

// Unpack checks a file, and returns what Pack was given.
func Unpack(file io.Reader) ([]byte, error) {
	data, err := readChecked(file)
	if err != nil {
		return nil, err
	}
	if version := binary.LittleEndian.Uint32(data[versionAt:]); version > Version {
		return nil, fmt.Errorf("the state is of format %d, and this release reads up to %d: use a later one", version, Version)
	}
	size := int64(binary.LittleEndian.Uint32(data[unpackedAt:]))
	if size > Largest {
		return nil, fmt.Errorf("%w: it claims %d MB, and the most is %d", ErrDamaged, size>>20, Largest>>20)
	}
	body, err := io.ReadAll(io.LimitReader(flate.NewReader(bytes.NewReader(data[headerSize:])), size+1))
	if err != nil || int64(len(body)) != size {
		return nil, fmt.Errorf("%w: it does not unpack to the size that it claims", ErrDamaged)
	}
	return body, nil
}

// readChecked returns a file without its checksum. Every version has this much in common.
func readChecked(file io.Reader) ([]byte, error) {
	const packingSlack = Largest / 100
	header, err := io.ReadAll(io.LimitReader(file, int64(headerSize)))
	switch known := min(len(header), len(magic)); {
	case err != nil:
		return nil, err
	case known == 0 || string(header[:known]) != magic[:known]:
		return nil, errors.New("not a state of AppleCrate's")
	case len(header) < headerSize:
		return nil, fmt.Errorf("%w: it is cut short in its header", ErrDamaged)
	}
	size := int64(headerSize) + int64(binary.LittleEndian.Uint32(header[packedAt:])) + sha256.Size
	data, err := io.ReadAll(io.LimitReader(io.MultiReader(bytes.NewReader(header), file), min(size, Largest+packingSlack)+1))
	switch {
	case err != nil:
		return nil, err
	case int64(len(data)) < size:
		return nil, fmt.Errorf("%w: it is cut short, at %d of %d bytes", ErrDamaged, len(data), size)
	case int64(len(data)) > size:
		return nil, fmt.Errorf("%w: it goes on after its end", ErrDamaged)
	}
	data, stored := data[:size-sha256.Size], data[size-sha256.Size:]
	if sum := sha256.Sum256(data); !bytes.Equal(sum[:], stored) {
		return nil, fmt.Errorf("%w: its checksum is wrong", ErrDamaged)
	}
	return data, nil
}
