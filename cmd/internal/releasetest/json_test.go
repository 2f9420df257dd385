package releasetest

import (
	"encoding/json"
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/applecrate/fserver/bench"
)

// failingClient makes a request and then fails, so that a report has every optional key.
const failingClient = `10 GOSUB 50000: RQ$ = "BSAVE F,A768,L1": GOSUB 51000: PRINT 1/0`

// binaryClient asks for the free space, and lasts long enough for chaos to come.
const binaryClient = `10 GOSUB 50000: RQ$ = CHR$(1) + CHR$(12) + CHR$(0) + CHR$(96) + CHR$(2)
20 FOR I = 1 TO 16: RQ$ = RQ$ + CHR$(0): NEXT: GOSUB 51000: & SERVE(1000)`

func jsonFacts(t *testing.T, crate program) []string {
	crate.write(t, "client.bas", []byte(failingClient))
	crate.write(t, "binary.bas", []byte(binaryClient))
	crate.write(t, "alone.bas", []byte("10 PRINT 1/0"))
	// The only experiment that has a timeline takes too long to run here.
	timeline, err := json.Marshal(bench.Results{Timeline: make([]bench.Span, 1)})
	require.NoError(t, err)
	return slices.Concat(
		reportFacts(t, crate, "run", "run client.bas --json --profile --compare"),
		reportFacts(t, crate, "run", "run binary.bas --json --server assembly --chaos"),
		reportFacts(t, crate, "seeds", "run client.bas --json --seeds 1-2"),
		reportFacts(t, crate, "basic", "basic alone.bas --json --profile"),
		reportFacts(t, crate, "demo", "demo --json --clients 1 --limit 20s"),
		reportFacts(t, crate, "bench", "bench storage --json"),
		documentFacts(t, "bench", timeline),
	)
}

func windowJSONFacts(t *testing.T, window program) []string {
	window.write(t, "client.bas", []byte(failingClient))
	return reportFacts(t, window, "window", "client.bas --json --profile --exit --speed max")
}

func reportFacts(t *testing.T, p program, name, line string) []string {
	output, complaint, _ := p.try(line) // a failed run has its report too
	require.NotEmpty(t, output, "%s %s\n%s", p.name, line, complaint)
	return documentFacts(t, name, []byte(output))
}

func documentFacts(t *testing.T, name string, document []byte) []string {
	var value any
	require.NoError(t, json.Unmarshal(document, &value), name)
	return valueFacts(name, value)
}

// valueFacts gives the path and the kind of every value but null.
func valueFacts(path string, value any) (facts []string) {
	switch value := value.(type) {
	case nil:
	case map[string]any:
		for key, member := range value {
			facts = append(facts, valueFacts(path+"."+key, member)...)
		}
	case []any:
		for _, element := range value {
			facts = append(facts, valueFacts(path+"[]", element)...)
		}
	case float64:
		facts = []string{path + " is a number"}
	default:
		facts = []string{fmt.Sprintf("%s is a %T", path, value)}
	}
	return facts
}
