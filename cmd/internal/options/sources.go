package options

import "example.com/applecrate/fserver"

// Sources returns the file of each machine that runs one of the user's, by ID, and the served folder or "".
func (s *Session) Sources() (programs map[int]string, folder string) {
	programs = map[int]string{}
	for _, board := range s.Crate.Boards() {
		if board.Role == fserver.RoleClient || board.Role == fserver.RoleAlone {
			programs[board.ID] = s.paths.program
		}
	}
	for _, a := range s.paths.programs {
		programs[a.id] = a.path
	}
	return programs, s.options.files
}
