package gateway

import (
	_ "embed" // for the guest software
	"fmt"
)

// Slot is the one that the card's ROM is assembled for.
const Slot = 2

const (
	dataRegister   = 0
	statusRegister = 1
	byteWaits      = 0x80
)

var (
	//go:embed guest/pipe.bin
	pipeROM []byte
	//go:embed guest/gateway.bas
	program string
)

// Program returns the gateway board's Applesoft, for a server on the given queue.
func Program(queue int) []byte { return fmt.Appendf(nil, "%s9000 DATA %d\n", program, queue) }

// Pipe is a card with a queue of bytes each way between its board and the host.
type Pipe struct {
	toBoard, toHost []byte
	// begun is set once the board has taken a byte of the last load, and broken if it then started afresh.
	begun, broken bool
}

// ROM implements emulator.Card.
func (*Pipe) ROM() []byte {
	page := make([]byte, 256)
	copy(page, pipeROM)
	return page
}

// Read implements emulator.Card.
func (p *Pipe) Read(register byte, _ int64) (value byte, driven bool) {
	switch {
	case len(p.toBoard) == 0:
	case register == statusRegister:
		value = byteWaits
	case register == dataRegister:
		value, p.toBoard, p.begun = p.toBoard[0], p.toBoard[1:], true
	}
	return value, register <= statusRegister
}

// Write implements emulator.Card.
func (p *Pipe) Write(register, value byte, _ int64) {
	switch {
	case register == statusRegister:
		p.Reset()
	case register == dataRegister && p.begun && len(p.toHost) < replySize+MaxTransfer:
		p.toHost = append(p.toHost, value)
	}
}

// Reset drops an exchange that the board has begun.
func (p *Pipe) Reset() {
	if p.begun {
		*p = Pipe{broken: true}
	}
}

func (p *Pipe) load(bytes []byte) { *p = Pipe{toBoard: bytes} }
