package csource

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"
)

// ramp has each address's low byte.
type ramp struct{}

func (ramp) Peek(addr uint16) byte { return byte(addr) }

const header = `
#define ROWS 2
#define MAX(a, b) \
    ((a) > (b) ? a : b)
typedef uint8 cell;
struct node { struct node *next; cell cells[ROWS][3]; union { long all; signed char low; } u; };
struct flags { unsigned a : 1; };
int __fastcall__ declared(const char *, ...);
`

const file = `
/* int hidden; */ // int gone;
static const char *const names[] = {"a;", "}"}, letter = '}';
enum colour { RED, BLUE = ROWS << 2, GREEN } colour;
struct node list[GREEN];
struct flags flags;
void (*handlers[2])(int);
unsigned long work(register cell c, int table[], struct node *n) { static int calls = 1, *p; if (c) { int inner; } return 0; }
mystery x;
short last;
`

func declarations() *Declarations {
	return Read([]string{header, "typedef unsigned char uint8;"}, file)
}

func describe(types map[string]*Type) map[string]string {
	described := map[string]string{}
	for name, t := range types {
		described[name] = fmt.Sprint(t, " ", t.Size)
	}
	return described
}

func TestDeclarationsGiveCC65sTypes(t *testing.T) {
	d := declarations()
	require.Equal(t, map[string]string{
		"declared": "function 0", "names": "char *[0] 0", "letter": "char 1", "colour": "enum colour 2", "list": "struct node[9] 108",
		"flags": "struct flags 0", "handlers": "function *[2] 4", "last": "short 2",
	}, describe(d.Globals))
	require.Equal(t, "[{c 0 unsigned char} {table 0 int *} {n 0 struct node *} {calls 0 int} {p 0 int *}]", fmt.Sprint(d.Locals["work"]))
	require.Equal(t, "char *[2]", d.Globals["names"].Within(4).String())
	require.Equal(t, "word", d.Globals["flags"].Within(2).String())
}

func scope() Scope {
	d := declarations()
	return Scope{Memory: ramp{}, Declarations: d, Variables: []Variable{{"list", 0x1080, d.Globals["list"]}}}
}

func TestExpressions(t *testing.T) {
	for expression, want := range map[string]string{
		"1 + 2 * 3 << 1 | 1": "15", "1 & 2 == 2": "1", "-7 / 2 + 7 % 4 ^ ~0": "-1", "!0 && 2 >= 2 && 1 < 2 && 1 != 2": "1", "2 <= 1 || 1 > 1": "0",
		"$10 + 0x10 + 010 + 'A' + 1UL": "106", "GREEN * ROWS": "18", "*$341": "$41", "0 && 1 / 0": "0",
		"list[1].cells[1][2]": "147", "list->u.low": "-120", "&list[2] - list": "2", "list[0].next->next": "$8180", "&list->u": "$1088",
	} {
		v, err := scope().Evaluate(expression)
		require.NoError(t, err, expression)
		require.Equal(t, want, v.Text, expression)
	}
	for expression, want := range map[string]string{
		"1 / 0": "division by zero", "list->size": "no member size", "nobody + 1": "no nobody", "&1": "only a variable", "list[0] + 1": "no struct",
		"nobody = 1": "syntax error at =", "(1": "syntax error at the end",
	} {
		_, err := scope().Evaluate(expression)
		require.ErrorContains(t, err, want, expression)
	}
	require.NoError(t, Check("a->b[i] == *c"))
	require.ErrorContains(t, Check("i = 3"), "syntax error")
}

func FuzzNothingPanics(f *testing.F) {
	f.Add(header + file)
	f.Add("''")
	f.Add("list[1].next->u.all + *&list")
	f.Fuzz(func(t *testing.T, text string) {
		for name, declared := range Read(nil, text).Globals {
			require.NotEmpty(t, Scope{Memory: ramp{}}.Show(Variable{name, 0xFFF0, declared.Within(3)}).Type)
		}
		if _, err := scope().Evaluate(text); err == nil && len(declarations().macros.expand(text)) == len(macros{}.expand(text)) {
			require.NoError(t, Check(text))
		}
	})
}
