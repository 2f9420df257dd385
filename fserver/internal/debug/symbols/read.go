package symbols

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"example.com/applecrate/fserver/internal/debug/csource"
	"example.com/applecrate/fserver/internal/debug/disasm"
	"example.com/applecrate/fserver/internal/inspect"
)

// The types of line that count. The others are inside macros.
const assemblyLine, cLine = 0, 1

type reader struct {
	*Program
	records
	folder string
	paths  map[string]string // by file ID; "" for one that is missing
	// inC has the declarations of each module that cc65 wrote.
	inC map[string]*csource.Declarations
}

// Read reads a debug file and the linked program, which is found by the name in it if that path is "".
func Read(path, linked string) (*Program, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	r := reader{
		Program: &Program{labels: map[uint16]string{}, numbers: map[string]uint16{}},
		folder:  filepath.Dir(path), paths: map[string]string{}, inC: map[string]*csource.Declarations{},
	}
	if r.records, err = readRecords(string(text)); err == nil {
		err = r.readSegments(linked)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	r.readDeclarations()
	r.readLines()
	r.readLabels()
	r.readImports()
	r.readFunctions()
	r.findStackPointer()
	if len(r.records["span"]) == 0 {
		r.Warnings = append(r.Warnings, path+" has no lines: compile and assemble with -g")
	}
	return r.Program, nil
}

// find looks for a file that is named from wherever the tools ran: in and above the debug file's folder, or here.
func (r *reader) find(name string) string {
	places := []string{name}
	if !filepath.IsAbs(name) {
		places = []string{
			filepath.Join(r.folder, name), filepath.Join(r.folder, "..", name), filepath.Join(r.folder, "../..", name), name,
		}
	}
	for _, place := range append(places, filepath.Join(r.folder, filepath.Base(name))) {
		if info, err := os.Stat(place); err == nil && info.Mode().IsRegular() {
			absolute, _ := filepath.Abs(place)
			return absolute
		}
	}
	return ""
}

func (r *reader) readSegments(linked string) error {
	for _, s := range r.records["seg"] {
		if !s.has("oname") || s.number("size") == 0 {
			continue
		}
		path := cmp.Or(linked, r.find(s["oname"]))
		if path == "" {
			return fmt.Errorf("its program, %s, is not beside it", s["oname"])
		}
		file, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		from, to := s.number("ooffs"), s.number("ooffs")+s.number("size")
		if from < 0 || to < from || to > len(file) {
			return errors.New("it is from another build of " + filepath.Base(path))
		}
		r.segments = append(r.segments, segment{uint16(s.number("start")), file[from:to]})
	}
	return nil
}

// source returns the path of a file, and warns once if that is not the file that was compiled.
func (r *reader) source(id string) string {
	path, known := r.paths[id]
	if known {
		return path
	}
	file := r.one("file", id)
	path = r.find(file["name"])
	r.paths[id] = path
	if info, err := os.Stat(path); err != nil {
		r.Warnings = append(r.Warnings, fmt.Sprintf("the source %s is not in or above %s", file["name"], r.folder))
	} else if int(info.Size()) != file.number("size") {
		r.Warnings = append(r.Warnings, path+" has changed since it was built, so lines may be wrong")
	}
	return path
}

func (r *reader) readDeclarations() {
	headers, files := map[string][]string{}, map[string]string{}
	for _, file := range r.records["file"] {
		for _, module := range r.each("mod", file["mod"]) {
			id, extension := module["id"], strings.ToLower(filepath.Ext(file["name"]))
			if module.has("lib") && !r.hasScope(id) || extension != ".c" && extension != ".h" {
				continue
			}
			text, _ := os.ReadFile(r.find(file["name"])) // without it, variables show as bytes
			if extension == ".h" {
				headers[id] = append(headers[id], string(text))
			} else {
				files[id] += string(text) + "\n"
			}
		}
	}
	for id, text := range files {
		r.inC[id] = csource.Read(headers[id], text)
	}
}

// hasScope tells a module that has debug information.
func (r *reader) hasScope(module string) bool {
	return slices.ContainsFunc(r.records["scope"], func(s record) bool { return s["mod"] == module })
}

func (r *reader) span(s record) inspect.Span {
	start := uint16(r.one("seg", s["seg"]).number("start") + s.number("start"))
	return inspect.Span{Start: start, End: start + uint16(s.number("size"))}
}

// holdsData tells a span of a data directive, or in a segment that has no code.
func (r *reader) holdsData(s record) bool {
	segment := r.one("seg", s["seg"])
	return s.has("type") || !segment.has("oname") || strings.HasSuffix(segment["name"], "DATA")
}

func (r *reader) readLines() {
	var lines []Line
	for _, l := range r.records["line"] {
		wanted := assemblyLine
		if r.inC[r.one("mod", r.one("file", l["file"])["mod"])["id"]] != nil {
			wanted = cLine
		}
		for _, s := range r.each("span", l["span"]) {
			if l.number("type") == wanted && !r.holdsData(s) && r.source(l["file"]) != "" {
				lines = append(lines, Line{r.span(s), r.source(l["file"]), l.number("line")})
			}
		}
	}
	slices.SortStableFunc(lines, func(a, b Line) int { return int(a.Start) - int(b.Start) })
	for _, line := range lines {
		if last := len(r.Lines) - 1; last >= 0 && r.Lines[last].End == line.Start && r.Lines[last].Row == line.Row && r.Lines[last].Path == line.Path {
			r.Lines[last].End = line.End
		} else {
			r.Lines = append(r.Lines, line)
		}
	}
}

// readImports names the library's routines, whose addresses only the calls to them tell.
func (r *reader) readImports() {
	for _, symbol := range r.records["sym"] {
		for _, line := range r.each("line", symbol["ref"]) {
			code := r.code(r.span(r.one("span", line["span"])))
			if symbol["type"] == "imp" && line.number("type") == assemblyLine && len(code) == 3 && (code[0] == disasm.JSR || code[0] == disasm.JMP) {
				r.name(binary.LittleEndian.Uint16(code[1:]), strings.TrimPrefix(symbol["name"], "_"))
			}
		}
	}
}

func (r *reader) name(address uint16, name string) {
	r.labels[address], r.numbers[name] = cmp.Or(r.labels[address], name), address
}

// code returns the bytes that the program's file has for a span.
func (r *reader) code(span inspect.Span) []byte {
	for _, s := range r.segments {
		if span.Start >= s.start && span.Start <= span.End && int(span.End-s.start) <= len(s.data) {
			return s.data[span.Start-s.start : span.End-s.start]
		}
	}
	return nil
}
