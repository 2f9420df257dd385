package mirror

import "fmt"

// A topic is a kind of note about a folder.
type topic int

const (
	leftOut topic = iota
	doubtful
	renamed
	aboutText

	topics
)

// notes are what the user should be told about a folder as it is read.
type notes [topics][]string

func (n *notes) add(t topic, format string, args ...any) {
	n[t] = append(n[t], fmt.Sprintf(format, args...))
}

// abridged keeps a large folder from burying a run's output.
func (n *notes) abridged() []string {
	const most = 12
	var lines []string
	for _, all := range n {
		if len(all) > most+1 {
			all = append(all[:most:most], fmt.Sprintf(`and %d more like that, which "crate disk ls -r" shows`, len(all)-most))
		}
		lines = append(lines, all...)
	}
	return lines
}

// noteOnce is for what could otherwise be said at every command.
func (f *Folder) noteOnce(topic, format string, args ...any) {
	if !f.noted[topic] {
		f.noted[topic] = true
		f.notef(format, args...)
	}
}
