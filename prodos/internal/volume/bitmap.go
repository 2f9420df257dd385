package volume

const bitsPerBlock = 8 * BlockSize

// A bitmap has one bit for each block of a volume, set if the block is free.
type bitmap struct {
	bits  []byte
	total int
	next  int // no block below this one is free
}

func bitmapBlocks(total int) int { return (total + bitsPerBlock - 1) / bitsPerBlock }

// newBitmap returns a bitmap with every block in use.
func newBitmap(total int) *bitmap {
	return &bitmap{bits: make([]byte, bitmapBlocks(total)*BlockSize), total: total}
}

func (m *bitmap) isFree(n int) bool { return m.bits[n/8]&(0x80>>(n%8)) != 0 }

func (m *bitmap) take(n int) { m.bits[n/8] &^= 0x80 >> (n % 8) }

func (m *bitmap) release(n int) {
	m.bits[n/8] |= 0x80 >> (n % 8)
	m.next = min(m.next, n)
}

// allocate takes the lowest free block, as ProDOS does.
func (m *bitmap) allocate() (int, error) {
	for ; m.next < m.total; m.next++ {
		if m.isFree(m.next) {
			m.take(m.next)
			return m.next, nil
		}
	}
	return 0, ErrFull
}

func (m *bitmap) count() int {
	free := 0
	for n := range m.total {
		if m.isFree(n) {
			free++
		}
	}
	return free
}

func (m *bitmap) block(i int) *Block { return (*Block)(m.bits[i*BlockSize:]) }

func (v *Volume) readBitmap() (*bitmap, error) {
	m := newBitmap(v.total)
	for i := range bitmapBlocks(v.total) {
		if err := v.dev.ReadBlock(v.bitmapAt+i, m.block(i)[:]); err != nil {
			return nil, err
		}
	}
	return m, nil
}

// writeBitmap writes the blocks of m that differ from the volume's.
func (v *Volume) writeBitmap(m *bitmap) error {
	old, err := v.readBitmap()
	if err != nil {
		return err
	}
	for i := range bitmapBlocks(v.total) {
		if *m.block(i) == *old.block(i) {
			continue
		}
		if err := v.write(v.bitmapAt+i, m.block(i)); err != nil {
			return err
		}
	}
	return nil
}
