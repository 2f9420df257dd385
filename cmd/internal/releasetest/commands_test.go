package releasetest

import (
	"regexp"
	"strings"
	"testing"
)

// flagInHelp matches the short name, the long name and the value's name of a flag.
var flagInHelp = regexp.MustCompile(`(?m)^ +(?:(-\w), )?(--[\w-]+)( \S+)?  `)

// commandFacts lists a command, its flags, the values that the shell offers for them, and the
// same for each command or fixed operand below it.
func commandFacts(t *testing.T, crate program, command string) []string {
	lead := strings.TrimSpace("crate " + command)
	facts := []string{lead}
	help := crate.run(t, command+" --help")
	for _, flag := range flagsIn(help) {
		facts = append(facts, lead+" "+flag)
		if name, takesValue := strings.CutSuffix(flag, anyValue); takesValue {
			for _, value := range completions(t, crate, command+" "+name) {
				facts = append(facts, lead+" "+name+" "+value)
			}
		}
	}
	for _, word := range completions(t, crate, command) {
		switch {
		case !strings.Contains(help, "Available Commands:"), word == "help":
			facts = append(facts, lead+" "+word)
		default:
			facts = append(facts, commandFacts(t, crate, command+" "+word)...)
		}
	}
	for i := range facts {
		facts[i] = strings.Join(strings.Fields(facts[i]), " ")
	}
	return facts
}

const anyValue = " VALUE"

func flagsIn(help string) []string {
	var flags []string
	for _, match := range flagInHelp.FindAllStringSubmatch(help, -1) {
		for _, name := range match[1:3] {
			if name != "" && match[3] != "" {
				flags = append(flags, name+anyValue)
			} else if name != "" {
				flags = append(flags, name)
			}
		}
	}
	return flags
}

// completions returns the words that the shell offers after a line.
func completions(t *testing.T, crate program, line string) []string {
	output, err := crate.command(crate.binary, append(strings.Fields("__completeNoDesc "+line), "")...).Output()
	if err != nil {
		t.Fatalf("completing %q: %v", line, err)
	}
	words := strings.Fields(string(output))
	return words[:len(words)-1] // the last is an instruction to the shell
}

// windowFlagFacts lists the window's flags. Its help is partly written by hand, so each is tried too.
func windowFlagFacts(t *testing.T, window program) []string {
	var facts []string
	for _, flag := range flagsIn(window.run(t, "--help")) {
		if _, complaint, _ := window.try("--help " + flag); !strings.Contains(complaint, "unknown") {
			facts = append(facts, "crate-window "+flag)
		}
	}
	return facts
}
