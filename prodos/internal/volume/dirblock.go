package volume

// RootBlock is the first block of the volume directory.
const RootBlock = volumeKeyBlock

// ParseDirectoryBlock returns the entries in use, without their paths, and the next
// block, or 0. It is not ok if b cannot be block n of a directory, after previous.
func ParseDirectoryBlock(b *Block, n, previous int) (entries []Slot, next int, ok bool) {
	first, kind := 0, directoryHeader
	if n == RootBlock {
		kind = volumeHeader
	}
	if previous == 0 {
		first = 1
	}
	if word(b[atPrevious:]) != previous || previous == 0 && !b.startsDirectory(kind) {
		return nil, 0, false
	}
	for i := first; i < entriesPerBlock; i++ {
		if r := b.record(i); r.storage() != deleted {
			entries = append(entries, Slot{record: *r, Block: n, Index: i})
		}
	}
	return entries, word(b[atNext:]), true
}
