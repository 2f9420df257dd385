package basic

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"example.com/applecrate/applesoft"
	"example.com/applecrate/fserver/internal/inspect"
)

type memory [1 << 16]byte

func (m *memory) Peek(addr uint16) byte { return m[addr] }

func holding(t *testing.T, text string) *memory {
	tokens, err := applesoft.Tokenize([]byte(text))
	require.NoError(t, err)
	m := &memory{inspect.ProgramStart: 1, inspect.ProgramStart + 1: 8}
	end := 0x801 + copy(m[0x801:], tokens)
	m[inspect.ProgramEnd], m[inspect.ProgramEnd+1] = byte(end), byte(end>>8)
	return m
}

func TestStatementsAreFoundInTheirRow(t *testing.T) {
	for row, want := range map[string][]int{
		`10 A=1:B=2`:                   {4, 8},
		`] 10 ?"X: Y" :: g o t o 10`:   {6, 17},
		`10 IF X THEN 20`:              {4},
		`10 IF X GOTO 20`:              {4},
		`10 IF X THEN ON B GOTO 1`:     {4, 14},
		`10 DATA A B,":": REM A:B`:     {4, 18},
		`10 HIMEM: 9: IF X THEN : C=1`: {4, 14, 26},
	} {
		source, err := NewSource("a.bas", "", []byte(row))
		require.NoError(t, err)
		var columns []int
		for _, statement := range source.Lines[0].Statements {
			columns = append(columns, statement.Column)
		}
		require.Equal(t, want, columns, row)
	}
}

func TestAProgramIsKnownByAllItsLines(t *testing.T) {
	library := NewLibrary()
	add := func(name, text string) *Source {
		source, err := NewSource(name, name, []byte(text))
		require.NoError(t, err)
		library.Add(source)
		return source
	}
	const bossText, workerText = "10 GOSUB 50000\n20 A = 1\n", "10 GOSUB 50000\n20 B = 1\n"
	boss, worker, twin := add("boss", bossText), add("worker", workerText), add("twin", workerText)
	plain, given := holding(t, workerText+"30 END\n"), holding(t, workerText)
	library.Give(given, twin)

	require.True(t, library.Identify(plain).Runs(10, worker))
	require.False(t, library.Identify(plain).Runs(10, boss), "it has the same line")
	require.True(t, library.Identify(given).Runs(10, twin))
	require.False(t, library.Identify(given).Runs(10, worker))
	listing, line := library.Identify(plain).Line(30)
	require.Equal(t, []any{"listing-1.bas", 3}, []any{listing.Name, line.Row})
}

func TestNumbersSurvivePacking(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		x := math.Ldexp(rapid.Float64Range(0.5, 1).Draw(t, "fraction"), rapid.IntRange(-126, 126).Draw(t, "exponent"))
		x *= rapid.SampledFrom([]float64{1, -1}).Draw(t, "sign")
		packed, err := pack(x)
		require.NoError(t, err)
		var m memory
		copy(m[:], packed)
		require.InEpsilon(t, x, inspect.Float(&m, 0), math.Ldexp(1, -32))
	})
}

// A machine can be stopped with anything in its memory.
func FuzzAnyMemoryAndExpression(f *testing.F) {
	f.Add([]byte("\x01\x08\x70\x00\x77\x00\x90\x00\x00A\x00\x81\x00\x00\x00\x00B\x00\x11\x00\x01\x00\x02"), `MID$(STR$(A + B(1)),1,2) >= "1"`)
	f.Add([]byte{}, "0\x00\x80\x00") // reads as a tokenised program
	f.Fuzz(func(t *testing.T, cells []byte, text string) {
		var m memory
		copy(m[inspect.ProgramStart:], cells)
		scope := Scope{Memory: &m}
		for all, n := scope.Variables(), 0; n < min(all.Parts, 20); n++ {
			v := all.Part(n)
			if require.NotEmpty(t, v.Text); v.Parts > 0 {
				require.NotEmpty(t, v.Part(v.Parts-1).Text)
			}
		}
		if e, err := Parse(text); err == nil {
			v, err := scope.Evaluate(e)
			require.True(t, err != nil || v.Text != "")
		}
	})
}
