package container

import (
	"encoding/binary"
	"io"
	"math/bits"
)

// The header of DiskCopy 4.2. The blocks follow it, and then their tags.
const (
	diskCopyLength     = 0x54
	atDiskCopySize     = 0x40
	atDiskCopyChecksum = 0x48
	atDiskCopyMagic    = 0x52
	diskCopyMagic      = 0x0100
	maxMacName         = 63
)

func isDiskCopy(head []byte) bool {
	size := binary.BigEndian.Uint32(head[atDiskCopySize:])
	return head[0] <= maxMacName && binary.BigEndian.Uint16(head[atDiskCopyMagic:]) == diskCopyMagic &&
		size > 0 && size <= MaxSize && size%blockSize == 0
}

// A diskCopy is the offset of the header in its file.
type diskCopy int64

func inspectDiskCopy(file io.ReaderAt, whole Layout) Layout {
	head := whole.head(file, diskCopyLength)
	l := whole.within(diskCopyLength, int64(binary.BigEndian.Uint32(head[atDiskCopySize:]))).encoded(ProDOSOrder)
	l.header, l.enclosed = diskCopy(whole.Offset), true
	if diskCopyChecksum(l.head(file, int(l.Length))) != binary.BigEndian.Uint32(head[atDiskCopyChecksum:]) {
		// A kill leaves it so, as does any emulator that does not keep it.
		l = l.noting("its DiskCopy checksum is wrong; the next change corrects it")
	}
	return l
}

func (h diskCopy) update(file File, l Layout) error {
	data := make([]byte, l.Length)
	if _, err := file.ReadAt(data, l.Offset); err != nil {
		return err
	}
	_, err := file.WriteAt(binary.BigEndian.AppendUint32(nil, diskCopyChecksum(data)), int64(h)+atDiskCopyChecksum)
	return err
}

func diskCopyChecksum(data []byte) (sum uint32) {
	for ; len(data) >= 2; data = data[2:] {
		sum = bits.RotateLeft32(sum+uint32(binary.BigEndian.Uint16(data)), -1)
	}
	return sum
}
