package guard

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/applecrate/prodos/internal/volume"
)

func FuzzJournal(f *testing.F) {
	f.Add(encodeJournal([]change{{n: 2, after: volume.Block{1}}}))
	f.Fuzz(func(t *testing.T, data []byte) {
		if changes := decodeJournal(data); changes != nil && bytes.HasPrefix(data, []byte(journalMagic)) {
			require.Equal(t, data, encodeJournal(changes))
		}
	})
}
