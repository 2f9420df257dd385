package symbols

import (
	"encoding/binary"
	"slices"
	"strings"

	"example.com/applecrate/fserver/internal/debug/csource"
	"example.com/applecrate/fserver/internal/debug/disasm"
	"example.com/applecrate/fserver/internal/inspect"
)

// parameterSizes has the routines with which a function of C stores its last parameter.
var parameterSizes = map[string]int{"pusha": 1, "pushax": 2, "pusheax": 4}

func (r *reader) readLabels() {
	data := map[uint16]bool{}
	for _, s := range r.records["span"] {
		if r.holdsData(s) {
			data[r.span(s).Start] = true
		}
	}
	for _, symbol := range r.records["sym"] {
		module, address := r.one("scope", symbol["scope"])["mod"], uint16(symbol.number("val"))
		name, declarations := symbol["name"], r.inC[module]
		if symbol["type"] == "equ" && symbol.has("val") {
			r.numbers[name] = address
		}
		// cc65 puts an underscore before the names of C, and makes up the rest.
		if symbol["type"] != "lab" || module == "" || declarations != nil && !strings.HasPrefix(name, "_") {
			continue
		}
		var declared *csource.Type
		if declarations != nil {
			name = name[1:]
			declared = declarations.Globals[name]
		}
		if r.name(address, name); data[address] {
			r.globals = append(r.globals, global{csource.Variable{Name: name, Address: address, Type: declared.Within(r.room(symbol))}, module})
		}
	}
	slices.SortStableFunc(r.globals, func(a, b global) int { return strings.Compare(a.Name, b.Name) })
}

// room returns a label's size, or how far it is to the next label or the end of its module's data.
func (r *reader) room(label record) int {
	if label.has("size") {
		return label.number("size")
	}
	start, end := label.number("val"), label.number("val")+1
	for _, s := range r.records["span"] {
		if span := r.span(s); s["seg"] == label["seg"] && span.Holds(uint16(start)) {
			end = max(end, int(span.End))
		}
	}
	for _, other := range r.records["sym"] {
		if other["seg"] == label["seg"] && other["type"] == "lab" && other.number("val") > start {
			end = min(end, other.number("val"))
		}
	}
	return end - start
}

func (r *reader) readFunctions() {
	for _, scope := range r.records["scope"] {
		if !scope.has("sym") {
			continue
		}
		start := uint16(r.one("sym", scope["sym"]).number("val"))
		f := &Function{
			Span: inspect.Span{Start: start, End: start + uint16(scope.number("size"))},
			Name: scope["name"], Body: start, module: scope["mod"], declarations: r.inC[scope["mod"]],
		}
		if f.declarations != nil {
			f.Name = strings.TrimPrefix(f.Name, "_")
			r.readLocals(f, scope["id"])
		}
		r.Functions = append(r.Functions, f)
	}
}

func (r *reader) readLocals(f *Function, scope string) {
	const callSize = 3
	first := r.code(inspect.Span{Start: f.Start, End: f.Start + callSize})
	if len(first) == callSize && first[0] == disasm.JSR {
		called := r.labels[binary.LittleEndian.Uint16(first[1:])]
		if called == "enter" {
			return // it takes any number of arguments, so their places vary
		}
		if f.pushed = parameterSizes[called]; f.pushed > 0 {
			f.Body += callSize
		}
	}
	for _, symbol := range r.records["csym"] {
		if symbol["scope"] == scope && (symbol["sc"] == "auto" || symbol["sc"] == "reg") {
			f.locals = append(f.locals, local{symbol["name"], symbol.number("offs"), symbol["sc"] == "reg", nil})
		}
	}
	var unlisted []csource.Variable
	for _, declared := range f.declarations.Locals[f.Name] {
		if at := slices.IndexFunc(f.locals, func(l local) bool { return l.name == declared.Name }); at >= 0 {
			f.locals[at].Type = declared.Type
		} else {
			unlisted = append(unlisted, declared)
		}
	}
	for i, l := range f.locals {
		f.locals[i].Type = l.Within(f.room(l))
	}
	r.readStatics(f, scope, unlisted)
}

// readStatics gives addresses to the variables that the debug file leaves out. cc65 has numbered their
// labels in the order of the declarations, and a size that differs shows that this has gone wrong.
func (r *reader) readStatics(f *Function, scope string, declared []csource.Variable) {
	labels := slices.DeleteFunc(slices.Clone(r.records["sym"]), func(symbol record) bool {
		return symbol["scope"] != scope || symbol["type"] != "lab" || f.Holds(uint16(symbol.number("val")))
	})
	slices.SortFunc(labels, func(a, b record) int { return strings.Compare(a["name"], b["name"]) })
	for i, label := range labels[:min(len(labels), len(declared))] {
		v, room := declared[i], r.room(label)
		if v.Address, v.Type = uint16(label.number("val")), v.Type.Within(room); v.Type.Size != room {
			return
		}
		f.statics = append(f.statics, v)
	}
}

// room returns how far it is from a variable to the next. The first parameter is taken for an int.
func (f *Function) room(l local) int {
	end := l.offset + 2
	if l.offset < 0 {
		end = 0
	}
	for _, other := range f.locals {
		if other.inRegister == l.inRegister && other.offset > l.offset {
			end = min(end, other.offset)
		}
	}
	return end - l.offset
}

// findStackPointer takes it for the first of the library's cells, which follow the program's own in the zero page.
func (r *reader) findStackPointer() {
	for _, segment := range r.records["seg"] {
		if segment["name"] == "ZEROPAGE" {
			r.stackPointer = uint16(segment.number("start"))
		}
	}
	for _, s := range r.records["span"] {
		if r.one("seg", s["seg"])["name"] == "ZEROPAGE" {
			r.stackPointer = max(r.stackPointer, r.span(s).End)
		}
	}
	// A library that was built with -g says it, under its old name or its new.
	for _, name := range []string{"sp", "c_sp"} {
		if address, found := r.numbers[name]; found && address < 0x100 {
			r.stackPointer = address
		}
	}
}
