package hosttext

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTransliteration(t *testing.T) {
	for text, want := range map[string]string{
		"“Bob’s” — café… ½ Œuvre ﬁn\u00A0Łódź\tstraße": `"Bob's" - cafe... 1/2 OEuvre fin Lodz` + "\tstrasse",
		"cafe\u0301 so\u00ADft ǿ":                      "cafe soft o",
		"€5 한 日 😀 й":                                   "?5 ? ? ? ?",
	} {
		assert.Equal(t, want, ASCII(text))
	}
}

func TestNotesNameTheLine(t *testing.T) {
	data, notes := Decode([]byte("plain\r\ncafé\u2028日\r\r\nnaïve\x1A"))
	assert.Equal(t, "plain\rcafe\r?\rnaive", string(data))
	assert.Equal(t, []string{
		`2: an Apple II has no é (U+00E9), so the guest reads "e"; likewise 1 more, up to line 4`,
		`3: an Apple II has no 日 (U+65E5), so the guest reads "?"`,
	}, notes)

	_, notes = Decode([]byte("caf\xE9"))
	assert.Contains(t, notes[0], "taken for Windows-1252")
	_, notes = Decode([]byte("\uFEFFplain\n"))
	assert.Empty(t, notes)
}

func TestLinesThatWereLeftAloneKeepTheirBytes(t *testing.T) {
	for _, c := range []struct{ name, original, guest, want string }{
		{"added", "é\r\nb\r\n", "a\re\rb\rc\r", "a\r\né\r\nb\r\nc\r\n"},
		{"sorted", "ü\né\nà\n", "a\re\ru\r", "à\né\nü\n"},
		{"one of two that read alike", "a\né\nb\nè\nc\n", "x\rb\re\rc\r", "x\nb\nè\nc\n"},
		{"the first of two that read alike", "日\n本\n", "?\r", "日\n"},
		{"mixed ends", "a\nb\r\nc\r\n", "a\rx\rc\r", "a\nx\r\nc\r\n"},
		{"no last end", "a\ré", "a\re\rb", "a\ré\rb"},
		{"padding", "\xE9\r\n\x1A", "e\rb\r", "\xE9\r\nb\r\n\x1A"},
		{"bad bytes", "\uFEFF\xFFa\n", "?a\rb\r", "\uFEFF\xFFa\nb\n"},
		{"a stray byte", "né\né\xA0\n", "e?\rne\r", "é\xA0\nné\n"},
		{"UTF-16", "\xFE\xFF\x00\xE9\x00\n", "b\re\r", "\xFE\xFF\x00b\x00\n\x00\xE9\x00\n"},
		{"UTF-16 with no mark", "\x1C\x20a\x00\n\x00", "\"a\rb\r", "\x1C\x20a\x00\n\x00b\x00\n\x00"},
		{"Apple text", "\xC1\x8D", "A\rB\r", "\xC1\x8D\xC2\x8D"},
		{"no original", "", "a\r\rb", "a\n\nb"},
	} {
		assert.Equal(t, c.want, string(Encode([]byte(c.guest), []byte(c.original))), c.name)
	}
}

func FuzzUnchangedTextComesBack(f *testing.F) {
	for _, seed := range []string{"é\n\n\né", "\xFF\xFEa\x00\x00\xD8\n\x00b", "\xFF\xFE\x00\x00a\x00\x00\x00", "a\r\r\n\u200B"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, original []byte) {
		data, _ := Decode(original)
		require.True(t, isASCII(string(data)))
		require.Equal(t, string(original), string(Encode(data, original)))
	})
}
