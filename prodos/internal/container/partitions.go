package container

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
)

// A partition is a run of blocks.
type partition struct{ start, count uint32 }

// firstPartition returns the first ProDOS volume of a partitioned disk. It leaves any other disk alone.
func firstPartition(file io.ReaderAt, whole Layout) Layout {
	if whole.Encoding != ProDOSOrder {
		return whole
	}
	var volumes []Layout
	for _, p := range whole.disk(file).partitions() {
		if l := whole.within(int64(p.start)*blockSize, int64(p.count)*blockSize); l.disk(file).isProDOS() {
			volumes = append(volumes, l)
		}
	}
	if len(volumes) == 0 {
		return whole
	}
	first := volumes[0]
	first.enclosed, first.header = true, nil
	if len(volumes) > 1 {
		return first.noting(fmt.Sprintf("it has %d ProDOS partitions, and this is the first", len(volumes)))
	}
	return first
}

// partitions returns nothing for a disk that has no map of them.
func (d disk) partitions() []partition {
	switch first := d.block(0); {
	case d.isProDOS():
		return d.cffaPartitions()
	case bytes.HasPrefix(d.block(1), []byte("PM")):
		return d.applePartitions()
	case bytes.HasPrefix(d.block(1), []byte("TS")):
		return oldMacPartitions(d.block(1))
	case bytes.HasPrefix(first, []byte("\xCA\xCC")):
		return microDrivePartitions(first)
	case bytes.HasPrefix(first, []byte("Parsons Engin.")):
		return focusDrivePartitions(first)
	}
	return nil
}

// A CFFA card has no map, but a volume every 32 MB.
func (d disk) cffaPartitions() (all []partition) {
	const size, most = 1 << 16, 16
	if d.Blocks() <= size {
		return nil
	}
	for i := range uint32(most) {
		all = append(all, partition{i * size, size})
	}
	return all
}

// Apple's map has a block for each partition.
func (d disk) applePartitions() (all []partition) {
	const atStart, atCount, most = 8, 12, 256
	for n := 1; n <= most && bytes.HasPrefix(d.block(n), []byte("PM")); n++ {
		entry := d.block(n)
		all = append(all, partition{binary.BigEndian.Uint32(entry[atStart:]), binary.BigEndian.Uint32(entry[atCount:])})
	}
	return all
}

// The map before Apple's lists a start, a count and a type for each, and then zeros.
func oldMacPartitions(block []byte) (all []partition) {
	const entryLength = 12
	for entry := block[2:]; len(entry) >= entryLength && binary.BigEndian.Uint32(entry) != 0; entry = entry[entryLength:] {
		all = append(all, partition{binary.BigEndian.Uint32(entry), binary.BigEndian.Uint32(entry[4:])})
	}
	return all
}

// A MicroDrive has two tables, each of eight starts and then eight counts, whose top byte is a drive number.
func microDrivePartitions(block []byte) (all []partition) {
	const atUsed, perTable, countMask = 0x0C, 8, 1<<24 - 1
	for table, at := range []int{0x20, 0x80} {
		for i := range min(int(block[atUsed+table]), perTable) {
			start, count := block[at+4*i:], block[at+4*(perTable+i):]
			all = append(all, partition{binary.LittleEndian.Uint32(start), binary.LittleEndian.Uint32(count) & countMask})
		}
	}
	return all
}

func focusDrivePartitions(block []byte) (all []partition) {
	const atUsed, atEntries, entryLength, most = 0x0F, 0x20, 16, 30
	for i := range min(int(block[atUsed]), most) {
		entry := block[atEntries+i*entryLength:]
		all = append(all, partition{binary.LittleEndian.Uint32(entry), binary.LittleEndian.Uint32(entry[4:])})
	}
	return all
}
