package applesoft

import (
	"regexp"
	"strings"
)

// A row is one line of a text file. A program's line may take several.
type row struct {
	position int // in the file, from 1
	text     string
}

var (
	rowEnd = regexp.MustCompile("\r\r\n|\r\n|[\r\n\u0085\u2028\u2029]")
	// Commands that surround a program in a capture of the screen or an EXEC file.
	promptedCommand = regexp.MustCompile(`(?i)^ *\] *(NEW|LIST[-, 0-9]*|RUN|)? *$`)
	bareCommand     = regexp.MustCompile(`(?i)^ *(NEW|LIST|RUN) *$`)
)

// splitRows returns the rows of a text, in ASCII, with the commands that
// surround the program blanked.
func splitRows(text string) ([]row, error) {
	var rows []row
	for i, text := range rowEnd.Split(text, -1) {
		if len(text) > maxLineText {
			return nil, errorAt(i+1, "the line is longer than %d characters", maxLineText)
		}
		plain, err := toASCII(text)
		if err != nil {
			return nil, &Error{Line: i + 1, Cause: err}
		}
		rows = append(rows, row{position: i + 1, text: plain})
	}
	isFraming := func(r row) bool {
		return r.blank() || promptedCommand.MatchString(r.text) || bareCommand.MatchString(r.text)
	}
	for len(rows) > 0 && isFraming(rows[0]) {
		rows = rows[1:]
	}
	for len(rows) > 0 && isFraming(rows[len(rows)-1]) {
		rows = rows[:len(rows)-1]
	}
	return rows, nil
}

func (r row) blank() bool { return skipSpaces(r.text) == "" }

func (r row) indent() int { return len(r.text) - len(skipSpaces(r.text)) }

// afterPrompt is the row without its indent and the prompt, if it has one.
func (r row) afterPrompt() string {
	return skipSpaces(strings.TrimPrefix(skipSpaces(r.text), "]"))
}

func (r row) numbered() bool {
	text := r.afterPrompt()
	return text != "" && isDigit(text[0])
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// A sourceLine is a program's line and its text in the file.
type sourceLine struct {
	line
	row row
}

// parse tokenises a row that holds a whole line.
func (r row) parse() (sourceLine, error) {
	text := r.afterPrompt()
	if !r.numbered() {
		return sourceLine{}, errorAt(r.position, "%.24q has no line number: number it, or join it to the line before", text)
	}
	number := 0
	for text != "" && isDigit(text[0]) {
		number = number*10 + int(text[0]-'0')
		if number > maxLineNumber {
			return sourceLine{}, errorAt(r.position, "the line number is above %d, Applesoft's highest", maxLineNumber)
		}
		text = skipSpaces(text[1:])
	}
	return sourceLine{line{number, crunch(text)}, r}, nil
}
