package volume

import "example.com/applecrate/prodos/internal/container"

// A Report is what [Volume.Check] found.
type Report struct {
	Files, Directories int

	// Damage is what cannot be repaired: loops, blocks out of range or in two files.
	Damage []string
	// Mistakes are wrong counts and links, and blocks in use that are marked as free.
	Mistakes []string
	// Leaked blocks are marked as used, but belong to nothing. They only waste room.
	Leaked []int
	// Reserved counts the blocks that would be leaked, were there not a DOS 3.3
	// disk among them, as on hybrid and DOS.MASTER disks. They are never freed.
	Reserved int
}

// Clean reports whether nothing was found.
func (r Report) Clean() bool { return len(r.Damage)+len(r.Mistakes)+len(r.Leaked) == 0 }

// Check follows every directory and file, and compares them with the bitmap.
// The error is for a device that cannot be read.
func (v *Volume) Check() (Report, error) {
	s, err := v.inspect()
	if err != nil {
		return Report{}, err
	}
	return s.Report, nil
}

// Repair corrects the mistakes and frees the leaked blocks that [Volume.Check]
// reports, and returns that report. It refuses a volume with damage, where
// blocks that look leaked may be all that is left of a file.
func (v *Volume) Repair() (Report, error) {
	s, err := v.inspect()
	if err != nil {
		return Report{}, err
	}
	if err := s.Err(); err != nil || s.Clean() {
		return s.Report, err
	}
	return s.Report, v.change(func(t *transaction) error {
		t.free = s.free
		t.release(s.Leaked)
		return s.Correct(t.dev)
	})
}

// inspect is a survey that also looks at what the leaked blocks hold.
func (v *Volume) inspect() (*Survey, error) {
	s, err := v.Survey()
	if err != nil {
		return nil, err
	}
	for _, n := range s.Leaked {
		var b Block
		if err := v.dev.ReadBlock(n, b[:]); err != nil {
			return nil, err
		}
		if container.IsDOSContents(b[:]) {
			s.Reserved, s.Leaked = len(s.Leaked), nil
			break
		}
	}
	return s, nil
}
