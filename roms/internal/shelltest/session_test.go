package shelltest

import (
	"encoding/hex"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/stretchr/testify/require"

	"example.com/applecrate/prodos"
	"example.com/applecrate/roms/internal/rig"
)

// Besides typed lines, these transcripts have actions, each followed by its output:
//
//	@ put NAME TYPE AUX "text"   make a file; the text is a Go string, or a count of zeros
//	@ date NAME TIME             make an empty file, dated as in 1984-01-02T03:04
//	@ file NAME                  show a file's type, auxiliary type, length and first bytes
//	@ poke ADDRESS BYTES         in hex
//	@ peek ADDRESS COUNT         in hex
//	@ key TEXT                   type without Return
//	@ interrupt LINE             type the line, and press Ctrl-C while it runs
//	@ reset
const (
	actionMark = "@ "

	shownBytes = 100
)

// replay performs the session and returns its text as it went. It calls after at each step.
func replay(s rig.Session, m *machine, after func(step string)) string {
	var text strings.Builder
	for line := range strings.Lines(s.Text) {
		step := strings.TrimSuffix(line, "\n")
		var output string
		if typed, ok := strings.CutPrefix(step, rig.TypedMark); ok {
			output = strings.TrimPrefix(m.Enter(typed), typed+"\n")
		} else if action, ok := strings.CutPrefix(step, actionMark); ok {
			output = m.act(action)
		} else {
			continue
		}
		text.WriteString(line + rig.Visible(withoutPrompt(output)))
		if after != nil {
			after(step)
		}
	}
	return text.String()
}

func withoutPrompt(output string) string {
	for _, prompt := range []string{"\b\n]", "\n]", "]"} {
		if rest, ok := strings.CutSuffix(output, prompt); ok {
			return rest
		}
	}
	return output
}

func (m *machine) act(action string) string {
	verb, rest, _ := strings.Cut(action, " ")
	first, second, _ := strings.Cut(rest, " ")
	switch verb {
	case "put":
		m.offline(func() { m.put(first, second) })
	case "date":
		modified, err := time.Parse("2006-01-02T15:04", second)
		require.NoError(m.t, err)
		m.offline(func() {
			require.NoError(m.t, m.data.WriteFile(first, nil, prodos.Attributes{Type: prodos.TXT, Modified: modified}))
		})
	case "file":
		return m.describe(first)
	case "poke":
		data, err := hex.DecodeString(strings.ReplaceAll(second, " ", ""))
		require.NoError(m.t, err)
		m.Store(m.hexNumber(first), data...)
	case "peek":
		return fmt.Sprintf("% X\n", m.Bytes(m.hexNumber(first), int(m.hexNumber(second))))
	case "key":
		m.Type(rest)
		return m.Wait()
	case "interrupt":
		const ctrlC = 0x03
		m.Type(rest + "\n")
		m.Run(m.Now() + 400*time.Millisecond)
		m.PressKey(ctrlC)
		return strings.TrimPrefix(m.Wait(), rest+"\n")
	case "reset":
		m.Reset()
		return m.Wait()
	default:
		m.t.Fatalf("unknown action %q", action)
	}
	return ""
}

func (m *machine) hexNumber(text string) uint16 {
	value, err := strconv.ParseUint(text, 16, 16)
	require.NoError(m.t, err)
	return uint16(value)
}

func (m *machine) put(name, description string) {
	fields := strings.SplitN(description, " ", 3)
	require.Len(m.t, fields, 3)
	fileType, err := prodos.ParseFileType(fields[0])
	require.NoError(m.t, err)
	var data []byte
	if zeros, err := strconv.Atoi(fields[2]); err == nil {
		data = make([]byte, zeros)
	} else {
		text, err := strconv.Unquote(fields[2])
		require.NoError(m.t, err)
		data = []byte(text)
	}
	attributes := prodos.Attributes{Type: fileType, Aux: m.hexNumber(fields[1])}
	require.NoError(m.t, m.data.WriteSparseFile(name, data, attributes))
}

func (m *machine) describe(name string) string {
	entry, err := m.data.Stat(name)
	if err != nil {
		return "missing\n"
	}
	var data []byte
	if !entry.IsDir {
		data, err = m.data.ReadFile(name)
		require.NoError(m.t, err)
	}
	lock := ""
	if entry.Locked {
		lock = "locked "
	}
	return fmt.Sprintf("%s%v $%04X %d %+q\n", lock, entry.Type, entry.Aux, len(data), data[:min(len(data), shownBytes)])
}
