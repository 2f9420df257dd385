package options

import (
	"cmp"
	"path/filepath"

	"example.com/applecrate/fserver"
)

// ProgramName returns the name of the file that a machine's program comes from, or "".
func (s *Session) ProgramName(id int) string {
	given := paths{programs: s.paths.programs}
	switch board := s.Crate.Board(id); {
	case board == s.Crate.Boards()[0]:
		given.program = s.options.boot
	case board != nil && board.Role == fserver.RoleClient:
		given.program = cmp.Or(s.paths.program, s.options.netBoot)
	}
	if path := given.programOf(id); path != "" {
		return filepath.Base(path)
	}
	return ""
}

// PrintNotes passes on what the disks have had to say since they were opened, without waiting for Close.
func (s *Session) PrintNotes() {
	for _, disk := range s.disks {
		s.printNotes(disk)
	}
}

// PrintHints adds what the folders can only tell once a program has ended: what it probably meant.
func (s *Session) PrintHints() {
	for _, disk := range s.served {
		_ = disk.Sync() // Close tries again, and reports it
	}
	s.PrintNotes()
}
