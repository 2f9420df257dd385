package floppy

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestADriveThatOnlySpinsIsNotBusyForLong(t *testing.T) {
	disk, _ := sectorDisk(t)
	h := spinning(disk)
	assert.True(t, h.Busy(h.cycle+idleCycles-1))
	h.touch(motorOff, idleCycles)
	h.touch(motorOn, 100)
	assert.False(t, h.Busy(h.cycle), "a program that waits for a disk may switch the motor again and again")

	h.touch(0x3, 4) // a magnet
	h.touch(shift, 2*inertiaCycles)
	assert.True(t, h.Busy(h.cycle), "the head has moved")

	h.touch(load, idleCycles)
	assert.False(t, h.Busy(h.cycle))
	h.Write(writeMode, 0xFF, h.cycle+4)
	assert.True(t, h.Busy(h.cycle+4), "it has written")
	h.touch(motorOff, 8)
	assert.False(t, h.Busy(h.cycle+runOnCycles))
}
