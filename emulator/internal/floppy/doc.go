// Package floppy models the Disk II: its controller, its drives, and 5.25" disks as rings of bits.
//
// A [Controller] does nothing between accesses. At each one it first catches up with the
// time that has passed. A [Disk] comes from sectors, or from a .nib or .woz recording, and
// writes each change back there as soon as the head stops writing. [RecordedBlocks] reads
// a recording without a drive.
package floppy
