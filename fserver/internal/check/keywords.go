package check

import (
	"fmt"
	"slices"
	"strings"
)

// Applesoft finds keywords anywhere, so that both FORI=ATOB and SCORE hold one. What marks a slip
// is a keyword that touches letters and also stands where the grammar has no use for it.

// users lists the statements in which a keyword may follow an operand.
var users = map[string][]string{
	"TO": {"FOR", "HPLOT"}, "STEP": {"FOR"}, "THEN": {"IF"}, "AT": {"HLIN", "VLIN", "DRAW", "XDRAW"},
	"GOTO": {"IF", "ON", "ONERR"}, "GOSUB": {"ON"},
}

// partners lists the keywords of which a statement needs one.
var partners = map[string][]string{"FOR": {"TO"}, "IF": {"THEN", "GOTO"}, "ON": {"GOTO", "GOSUB"}, "DEF": {"FN"}}

func keywordsInNames(statements []statement) (warnings []Warning) {
	standalone := standaloneNames(statements)
	for _, s := range statements {
		for i := s.firstOperand(); i < len(s.pieces); i++ {
			if s.misreadWord(i) || s.splitsName(i, standalone) {
				from, to := s.wordAround(i)
				warnings = note(warnings, KeywordInName, s, s.describe(from, i, to))
				i = to - 1
			}
		}
	}
	return warnings
}

func (s statement) describe(from, keyword, to int) string {
	p, word := s.at(keyword), s.spell(from, to)
	switch {
	case s.spansSpace(keyword):
		written := strings.ToUpper(s.line.Text[s.at(from).start:s.at(to-1).end])
		return fmt.Sprintf("%s holds the keyword %s, since spaces do not count", written, p.text)
	case word == p.text:
		return word + " is a keyword, so it cannot be a name"
	case s.at(to).is("$", "%"):
		word += s.at(to).text
	}
	return fmt.Sprintf("%s holds the keyword %s", strings.TrimRight(word, "=("), p.text)
}

// misreadWord reports whether a piece is a keyword that was meant as a name, or as part of one.
func (s statement) misreadWord(i int) bool {
	if !s.at(i).isWord() {
		return false
	}
	from, to := s.wordAround(i)
	return s.misplaced(i) && (to-from > 1 || s.spansSpace(i) || s.isAssigned(i))
}

func (s statement) misplaced(i int) bool {
	p, afterName := s.at(i), s.at(i-1).isPlain() && s.head() != "PRINT"
	switch {
	case i == 0:
		return !p.isCommand() || s.commandIsAssigned()
	case s.isAssigned(i):
		return true
	case users[p.text] != nil:
		same := func(q piece) bool { return q.is(p.text) }
		repeated := s.head() == "FOR" && slices.ContainsFunc(s.pieces[:i], same) || p.is("AT") && slices.ContainsFunc(s.pieces[i+1:], same)
		return !s.at(0).is(users[p.text]...) || repeated || !s.endsOperand(i-1) && !s.at(i-1).is("HPLOT", "ONERR")
	case p.isCommand():
		return true
	case p.is("AND", "OR"):
		return !s.endsOperand(i-1) || s.at(i+1).is("", "$", "%", ")", ",", ";", "=", "<", ">", "*", "/", "THEN")
	case p.is("NOT", "FN", "TAB(", "SPC(", "SCRN("):
		return afterName
	}
	return afterName || !s.at(i+1).is("(")
}

func (s statement) endsOperand(i int) bool {
	return s.at(i).isPlain() || s.at(i).is("$", "%", ")", `"`, ".")
}

// commandIsAssigned recognises GRADE=1 and REMAINDER=1, which start as GR and REM.
func (s statement) commandIsAssigned() bool {
	if s.head() == "LET" || s.has(partners[s.head()]...) || strings.HasSuffix(s.head(), "=") {
		return false
	}
	end := 1
	for s.joins(end) {
		end++
	}
	if s.at(end).is("$", "%") {
		end++
	}
	isElement := s.at(end).is("(") && s.has("=") && !s.at(0).is("PRINT", "REM", "DATA") && s.depthAt(s.find("=")) == 0
	return isElement || s.at(end).is("=") && (end > 1 || !s.at(0).is("REM", "DATA"))
}

// isAssigned reports whether a piece stands where only the name of a variable can.
func (s statement) isAssigned(i int) bool {
	switch head := s.at(0); {
	case i == 0:
		return s.at(1).is("=") || !head.isCommand() && s.has("=")
	case s.depthAt(i) > 0:
		return false
	case head.is("INPUT", "READ", "GET", "DIM", "NEXT"):
		return !s.at(i).isCommand() || s.joins(i) || s.joins(i+1)
	case head.is("LET", "FOR") || !head.isCommand():
		return i < s.find("=") || i == s.find(s.at(i).text) && !s.has("=") && strings.HasSuffix(s.at(i).text, "=")
	}
	return false
}

func (s statement) find(text string) int {
	return slices.IndexFunc(s.pieces, func(p piece) bool { return p.is(text) })
}

func (s statement) depthAt(i int) int {
	before := s.spell(0, i)
	return strings.Count(before, "(") - strings.Count(before, ")")
}

// joins reports whether a piece goes on with the word before it, with no space between.
func (s statement) joins(i int) bool {
	p, before := s.at(i), s.at(i-1)
	goesOn := before.isPlain() || before.isWord() && !strings.ContainsAny(before.text, "=(:$#") && s.line.Text[before.start:before.end] != "?"
	return goesOn && (p.isPlain() || p.isWord()) && before.end == p.start
}

func (s statement) spansSpace(i int) bool {
	return strings.Contains(strings.TrimRight(s.line.Text[s.at(i).start:s.at(i).end], " =(:"), " ")
}

// wordAround returns the pieces of the word that holds a keyword, as far as it is meant as a name.
func (s statement) wordAround(i int) (from, to int) {
	joins := s.joins
	if !joins(i) && !joins(i+1) && s.isAssigned(i) {
		// LIST puts spaces around every keyword.
		joins = func(i int) bool {
			return s.at(i).isPlain() && i < s.find("=") || s.at(i-1).isPlain() && s.at(i).isWord()
		}
	}
	inName := func(i int) bool { return s.at(i).isPlain() || s.misplaced(i) }
	for from = i; from > 0 && joins(from) && inName(from-1); {
		from--
	}
	for to = i + 1; joins(to) && inName(to); {
		to++
	}
	return from, to
}

// isLogical reports whether a piece is AND, OR or NOT in the middle of a word.
func (s statement) isLogical(i int) bool {
	return s.at(i).is("AND", "OR", "NOT") && (s.joins(i) || s.joins(i+1))
}

// standaloneNames returns the variables that are used somewhere apart from such a keyword.
func standaloneNames(statements []statement) map[string]bool {
	standalone := map[string]bool{}
	for _, s := range statements {
		for _, n := range s.names() {
			if !s.isLogical(n.from-1) && !s.isLogical(n.to) {
				standalone[n.meant] = true
			}
		}
	}
	return standalone
}

// splitsName recognises PRINT SCORE, which is good grammar, by the program's having no SC or no E.
func (s statement) splitsName(i int, standalone map[string]bool) bool {
	if from, _ := s.wordAround(i); !s.isLogical(i) || s.at(from).isDigit() || from == i && !s.at(i).is("NOT") {
		return false
	}
	return slices.ContainsFunc(s.names(), func(n name) bool {
		return (n.to == i && s.joins(i) || n.from == i+1 && s.joins(i+1)) && !standalone[n.meant]
	})
}
