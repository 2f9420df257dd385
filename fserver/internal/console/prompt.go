package console

import (
	"bytes"
	"regexp"
)

const prompt = "\n]"

// wordsAtPrompt is lastWords, with nothing after them but the prompt and a half-typed line.
var wordsAtPrompt = regexp.MustCompile(`(?:\n\a\n?([A-Z][A-Z /()'-]*)\n)?\n\??([A-Z][A-Z' ]*)\a IN (\d+)\n+\][^\n]*$`)

// ShowsPrompt reports whether the last line printed is BASIC's prompt, with whatever has been typed at it.
func (c *Console) ShowsPrompt() bool {
	return bytes.HasPrefix(c.shown[max(0, bytes.LastIndexByte(c.shown, '\n')):], []byte(prompt))
}

var typedLine = regexp.MustCompile(`\n[\]*][^\n]+\n`)

// MovedOn reports whether a line has been entered since the Failure, or much has been printed.
func (c *Console) MovedOn() bool {
	const lastWordsAtMost = 80
	if c.Failure == nil {
		return false
	}
	since := int(c.Events - c.Failure.Events)
	return since > lastWordsAtMost || typedLine.Match(c.shown[max(0, len(c.shown)-since):])
}

// ErrorAtPrompt returns how the last program that the user ran has failed, until the next line is entered.
func (c *Console) ErrorAtPrompt() (cause, line string) {
	words := wordsAtPrompt.FindSubmatch(c.shown)
	switch {
	case words == nil:
		return "", ""
	case len(words[1]) > 0:
		return string(words[1]), string(words[3])
	}
	return string(words[2]), string(words[3])
}
