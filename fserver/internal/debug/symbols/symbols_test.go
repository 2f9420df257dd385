package symbols

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/applecrate/fserver/internal/debug/csource"
	"example.com/applecrate/fserver/internal/inspect"
)

const (
	source = "long total;\nvoid add(char n)\n{\n    total += n;\n}\n"
	// JSR pusha; three NOPs for the statement; JMP incsp1.
	linked    = "HEAD\x20\x00\x30\xEA\xEA\xEA\x4C\x10\x30"
	debugFile = `version	major=2,minor=0
info	csym=1,file=2,line=4,mod=1,scope=2,seg=3,span=4,sym=3
csym	id=0,name="n",scope=1,type=0,sc=auto
file	id=0,name="build/a,b.s",size=1,mod=0
file	id=1,name="add.c",size=49,mod=0
line	id=0,file=1,line=3,type=1,span=0
line	id=1,file=1,line=4,type=1,span=1
line	id=2,file=1,line=5,type=1,span=2
line	id=3,file=0,line=20,span=0
mod	id=0,name="add.o",file=0
seg	id=0,name="CODE",start=0x002000,size=0x0009,type=ro,oname="build/add",ooffs=4
seg	id=1,name="BSS",start=0x004000,size=0x0004,type=rw
seg	id=2,name="ZEROPAGE",start=0x000080,size=0x001A,type=rw
span	id=0,seg=0,start=0,size=3
span	id=1,seg=0,start=3,size=3
span	id=2,seg=0,start=6,size=3
span	id=3,seg=1,start=0,size=4
scope	id=0,name="",mod=0
scope	id=1,name="_add",mod=0,type=scope,size=9,parent=0,sym=0
sym	id=0,name="_add",scope=0,val=0x2000,seg=0,type=lab
sym	id=1,name="_total",scope=0,val=0x4000,seg=1,type=lab
sym	id=2,name="pusha",scope=1,ref=3,type=imp
`
)

// read lays the files out as a Makefile would, with the source above the build.
func read(t *testing.T, source, linked, debugFile string) (*Program, error) {
	folder := t.TempDir()
	require.NoError(t, os.Mkdir(filepath.Join(folder, "build"), 0o777))
	for name, text := range map[string]string{"add.c": source, "build/add": linked, "build/add.dbg": debugFile} {
		require.NoError(t, os.WriteFile(filepath.Join(folder, name), []byte(text), 0o666))
	}
	return Read(filepath.Join(folder, "build/add.dbg"), "")
}

type memory map[uint16]byte

func (m memory) Peek(addr uint16) byte { return m[addr] }

func TestLinesFunctionsAndVariables(t *testing.T) {
	p, err := read(t, source, linked, debugFile)
	require.NoError(t, err)
	require.Empty(t, p.Warnings)
	require.Equal(t, 4, p.LineAt(0x2005).Row)
	require.Nil(t, p.LineAt(0x2009))
	require.Equal(t, inspect.Span{Start: 0x2003, End: 0x2006}, p.Stops()[0].Span, "the parameter is stored first")
	require.Equal(t, "pusha", p.Label(0x3000))

	m := memory{0x80: 0x00, 0x81: 0x90, 0x8FFF: 200, 0x4003: 0x80}
	variables := append(p.Locals(p.FunctionAt(0x2004), p.StackPointer(m), true), p.Globals(nil)...)
	sum, err := csource.Scope{Memory: m, Variables: variables}.Evaluate("total + n")
	require.NoError(t, err)
	require.Equal(t, "-2147483448", sum.Text)

	require.False(t, p.IsIn(m))
	for i, b := range []byte(linked[4:11]) {
		m[0x2000+uint16(i)] = b
	}
	require.True(t, p.IsIn(m), "a few bytes may differ")
}

func TestFilesThatDoNotBelongTogether(t *testing.T) {
	p, err := read(t, "\n"+source, linked, debugFile)
	require.NoError(t, err)
	require.Contains(t, p.Warnings[0], "add.c has changed since it was built")

	_, err = read(t, source, linked[:9], debugFile)
	require.ErrorContains(t, err, "from another build of add")
	withoutSymbols, _, _ := strings.Cut(debugFile, "sym\t")
	_, err = read(t, source, linked, withoutSymbols)
	require.ErrorContains(t, err, "cut short")
	_, err = read(t, source, linked, strings.Replace(debugFile, "major=2", "major=3", 1))
	require.ErrorContains(t, err, "version 3")
}

func FuzzRead(f *testing.F) {
	f.Add(debugFile)
	f.Fuzz(func(t *testing.T, debugFile string) {
		p, err := read(t, source, linked, debugFile)
		if err != nil {
			return
		}
		variables := p.Globals(nil)
		for _, function := range p.Functions {
			variables = append(variables, p.Locals(function, 0, true)...)
		}
		for _, v := range variables {
			require.GreaterOrEqual(t, csource.Scope{Memory: memory{}}.Show(v).Parts, 0)
		}
	})
}
