package console

import "example.com/applecrate/fserver/internal/inspect"

const (
	controlD  = 4
	bell      = '\a'
	backspace = '\b'
)

// onCharacter takes a character that is about to appear in the given column.
func (c *Console) onCharacter(column byte) { c.onASCII(c.character(), column) }

func (c *Console) onASCII(char, column byte) {
	c.shown.add(char)
	if c.Events++; c.State != Running {
		return
	}
	c.noteDiskCommand(char)
	switch {
	case char == '\n':
		c.column = 0
	case char >= ' ' && char <= '~':
		// HTAB, and on some ROMs a comma, move the cursor without printing.
		for ; c.column < column; c.column++ {
			c.print(' ')
		}
		c.column = column + 1
	case char != bell && char != backspace && char != '\t':
		return // the screen ignores it, and a terminal might not
	}
	c.print(char)
}

func (c *Console) print(char byte) {
	if c.sighted() {
		c.lookout.hold(char)
		return
	}
	c.add(char, c.machine)
	if c.lookout != nil {
		c.lookout.onCharacter(char, c.machine)
	}
}

// noteDiskCommand looks for a Control-D that has reached the screen, which a disk system would have taken.
func (c *Console) noteDiskCommand(char byte) {
	const longest = 40
	switch {
	case char == controlD:
		c.inDiskCommand = c.DiskCommand == "" && inspect.DiskSystem(c.machine) == inspect.Span{}
	case char < ' ' || len(c.DiskCommand) == longest:
		c.inDiskCommand = false
	case c.inDiskCommand:
		c.DiskCommand += string(rune(char))
	}
}

// character returns what the machine is about to print, in ASCII.
func (c *Console) character() byte {
	char := c.machine.Registers().A & 0x7F
	if char >= '`' && c.State == Running && c.machine.Peek(flashMask) == 0x40 {
		return char - 0x40 // FLASH has set bit 6 of a digit or sign
	}
	return withNewline(char)
}

func withNewline(char byte) byte {
	if char == '\r' {
		return '\n'
	}
	return char
}
