package engine

import (
	"cmp"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"example.com/applecrate/applesoft"
	"example.com/applecrate/fserver"
	"example.com/applecrate/fserver/internal/debug/basic"
	"example.com/applecrate/fserver/internal/debug/symbols"
	"example.com/applecrate/fserver/internal/station"
)

// Source is a text in which a machine can stand: a file, or else one that the debugger supplies.
type Source struct {
	Name, Path string
	// Reference is its number from 1, if it has no Path.
	Reference int
	Text      string

	basic *basic.Source // nil for C, assembly and disassembly
	// A disassembly is of one machine, and has an address for each row.
	machine   *machine
	addresses []uint16
}

// Place is a position in a source, from 1.
type Place struct {
	Source      *Source
	Row, Column int
}

func (d *Debugger) readSources() error {
	for _, source := range d.library.Sources {
		d.basicSource(source)
	}
	entries := map[string]uint16{} // by path
	for _, m := range d.machines {
		path := d.config.Programs[m.ID]
		if path == "" {
			continue
		}
		contents, err := fserver.ReadProgram(path)
		if err != nil {
			return err
		}
		if station.IsCode(contents) {
			if entries[path] == 0 {
				code, _ := station.Code(contents) // ReadProgram has checked it
				entries[path] = cmp.Or(d.readDebugFileOf(path), code.Address)
			}
			m.entry = entries[path]
		} else if source, err := d.File(path); err == nil && source.basic != nil {
			d.library.Give(m.Machine, source.basic)
		}
	}
	for _, path := range d.config.DebugFiles {
		if err := d.readDebugFile(path, ""); err != nil {
			return err
		}
	}
	d.readFolder()
	return nil
}

// readDebugFileOf looks for hello.dbg beside hello, hello.bin or hello#060803. It returns the address of main, or 0.
func (d *Debugger) readDebugFileOf(program string) (main uint16) {
	folder, name := filepath.Split(program)
	name, _, _ = strings.Cut(name, "#")
	path := folder + name + ".dbg"
	if _, err := os.Stat(path); err != nil {
		path = folder + strings.TrimSuffix(name, filepath.Ext(name)) + ".dbg"
	}
	if err := d.readDebugFile(path, program); err == nil {
		main, _ = d.programs[len(d.programs)-1].Address("main")
	} else if len(d.config.DebugFiles) == 0 {
		d.config.Note(fmt.Sprintf("%s shows as disassembly (%v). For its source, build with: cl65 -g -Wl --dbgfile,%s", name, err, filepath.Base(path)))
	}
	return main
}

func (d *Debugger) readDebugFile(path, linked string) error {
	program, err := symbols.Read(path, linked)
	if err != nil {
		return err
	}
	d.programs = append(d.programs, program)
	for _, warning := range program.Warnings {
		d.config.Note(warning)
	}
	for _, line := range program.Lines {
		if d.findFile(line.Path) == nil {
			d.sources = append(d.sources, &Source{Name: filepath.Base(line.Path), Path: line.Path})
		}
	}
	return nil
}

// readFolder learns the served folder's programs, so that one that is RUN shows in its own file.
func (d *Debugger) readFolder() {
	if d.config.Folder == "" {
		return
	}
	_ = filepath.WalkDir(d.config.Folder, func(path string, entry fs.DirEntry, _ error) error {
		if entry != nil && entry.Type().IsRegular() && strings.EqualFold(filepath.Ext(path), ".bas") {
			_, _ = d.File(path) // one that cannot be read cannot be run
		}
		return nil
	})
}

func (d *Debugger) findFile(path string) *Source {
	if at := slices.IndexFunc(d.sources, func(s *Source) bool { return s.Path == path }); at >= 0 {
		return d.sources[at]
	}
	info, err := os.Stat(path)
	for _, source := range d.sources {
		if other, otherErr := os.Stat(source.Path); err == nil && otherErr == nil && os.SameFile(info, other) {
			return source
		}
	}
	return nil
}

// File returns the source with a path. One that is new must be Applesoft.
func (d *Debugger) File(path string) (*Source, error) {
	path, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	if known := d.findFile(path); known != nil {
		return known, nil
	}
	if slices.Contains([]string{".c", ".h", ".s", ".asm", ".inc"}, strings.ToLower(filepath.Ext(path))) {
		return nil, fmt.Errorf("no debug file has code from %s: build with cl65 -g -Wl --dbgfile,PROG.dbg", filepath.Base(path))
	}
	contents, err := applesoft.ReadSource(path)
	if err != nil {
		return nil, err
	}
	source, err := basic.NewSource(filepath.Base(path), path, contents)
	if err != nil {
		return nil, err
	}
	// A tokenised file has no path to be found by.
	if at := slices.IndexFunc(d.sources, func(s *Source) bool { return source.Path == "" && s.Text == source.Text }); at >= 0 {
		return d.sources[at], nil
	}
	d.library.Add(source)
	return d.basicSource(source), nil
}

func (d *Debugger) basicSource(source *basic.Source) *Source {
	if at := slices.IndexFunc(d.sources, func(s *Source) bool { return s.basic == source }); at >= 0 {
		return d.sources[at]
	}
	return d.addSource(&Source{Name: source.Name, Path: source.Path, Text: source.Text, basic: source})
}

func (d *Debugger) addSource(source *Source) *Source {
	if d.sources = append(d.sources, source); source.Path == "" {
		source.Reference = len(d.sources)
	}
	return source
}

// Sources returns those that are known so far.
func (d *Debugger) Sources() []*Source { return slices.Clone(d.sources) }

// Supplied returns a source that has no file. An editor that has kept it from an earlier session
// has its name right, but perhaps not its number.
func (d *Debugger) Supplied(reference int, name string) (*Source, error) {
	for _, source := range d.sources {
		if source.Path == "" && (source.Name == name || name == "" && source.Reference == reference) {
			return source, nil
		}
	}
	return nil, fmt.Errorf("there is no source %s", cmp.Or(name, fmt.Sprint(reference)))
}

// Places returns where a breakpoint can stand in some rows of a source.
func (d *Debugger) Places(source *Source, firstRow, lastRow int) (places []Place) {
	if source.basic == nil {
		for row := firstRow; row <= lastRow; row++ {
			if found, _ := d.codeAtRow(source, row); found == 0 {
				break
			} else if found == row {
				places = append(places, Place{source, row, 1})
			}
		}
		return places
	}
	for _, line := range source.basic.Lines {
		for _, statement := range line.Statements {
			if firstRow <= line.Row && line.Row <= lastRow {
				places = append(places, Place{source, line.Row, statement.Column})
			}
		}
	}
	return places
}
