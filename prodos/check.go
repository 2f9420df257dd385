package prodos

import "example.com/applecrate/prodos/internal/volume"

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
func (r Report) Clean() bool { return volume.Report(r).Clean() }

// Check follows every directory and file, and compares them with the bitmap.
// The error is for a device that cannot be read.
func (v *Volume) Check() (Report, error) {
	report, err := v.inner().Check()
	return Report(report), err
}

// Repair corrects the mistakes and frees the leaked blocks that [Volume.Check]
// reports, and returns that report. It refuses a volume with damage, where
// blocks that look leaked may be all that is left of a file.
func (v *Volume) Repair() (Report, error) {
	report, err := v.inner().Repair()
	return Report(report), err
}
