package inspect

import "example.com/applecrate/fserver/internal/archive"

func (s *Snapshot) archive(a *archive.Archive) {
	r := &s.registers
	a.Field("pc", &r.PC)
	a.Field("a", &r.A)
	a.Field("x", &r.X)
	a.Field("y", &r.Y)
	a.Field("s", &r.S)
	a.Field("p", &r.P)
	a.Field("memory", &s.memory)
}

// ArchiveSnapshot saves or loads a snapshot, which may be nil.
func ArchiveSnapshot(a *archive.Archive, name string, s **Snapshot) {
	archive.Optional(a, name, s, func(s *Snapshot) { s.archive(a) })
}

// Archive saves or loads the span.
func (s *Span) Archive(a *archive.Archive, name string) {
	a.Group(name, func() {
		a.Field("start", &s.Start)
		a.Field("end", &s.End)
	})
}
