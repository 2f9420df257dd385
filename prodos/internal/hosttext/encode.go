package hosttext

import (
	"slices"
	"strings"
)

// A hostLine is a line of the original file.
type hostLine struct {
	ascii    string
	raw, end []byte
}

// Encode returns the guest's text in the encoding and with the line ends of
// original, whose own bytes it keeps for the lines that the guest left alone.
// Without an original that is ASCII with line feeds.
func Encode(data, original []byte) []byte {
	d := open(original)
	decoder, encoder := d.encoding.NewDecoder(), d.encoding.NewEncoder()
	// take cuts from original the bytes that decode to text.
	take := func(text string) []byte {
		_, n, _ := decoder.Transform(make([]byte, len(text)), original, true)
		raw := original[:n]
		original = original[n:]
		return raw
	}
	encode := func(text string) []byte {
		raw, _ := encoder.Bytes([]byte(text)) // what cannot be encoded will not read back
		return raw
	}

	out := slices.Clone(take(d.mark))
	var old []hostLine
	for line, end := range lines(d.body) {
		old = append(old, hostLine{ASCII(line), take(line), take(end)})
	}
	usualEnd := commonestEnd(old, encode("\n"))

	texts := strings.Split(string(data), "\r")
	for i, match := range align(old, texts) {
		var line hostLine
		if match >= 0 {
			line = old[match]
		} else {
			line.raw = encode(texts[i])
		}
		if i == len(texts)-1 {
			line.end = nil
		} else if len(line.end) == 0 {
			line.end = usualEnd
		}
		out = append(append(out, line.raw...), line.end...)
	}
	return append(out, original...) // the padding
}

func commonestEnd(old []hostLine, otherwise []byte) []byte {
	counts, best := map[string]int{}, otherwise
	for _, line := range old {
		if counts[string(line.end)]++; len(line.end) > 0 && counts[string(line.end)] > counts[string(best)] {
			best = line.end
		}
	}
	return best
}

// align returns, for each of the guest's lines, the old one that it still is, or -1.
// Old lines may differ and yet read the same, so their neighbours decide.
func align(old []hostLine, texts []string) []int {
	matches, used := slices.Repeat([]int{-1}, len(texts)), make([]bool, len(old))
	pair := func(i, j int) bool {
		if i < 0 || i >= len(texts) || j < 0 || j >= len(old) || matches[i] >= 0 || used[j] || texts[i] != old[j].ascii {
			return false
		}
		matches[i], used[j] = j, true
		return true
	}
	spread := func(i, j, step int) {
		for pair(i+step, j+step) {
			i, j = i+step, j+step
		}
	}
	places, count := map[string][]int{}, map[string]int{}
	for j, line := range old {
		places[line.ascii] = append(places[line.ascii], j)
	}
	for _, text := range texts {
		count[text]++
	}

	spread(-1, -1, 1)
	for i, text := range texts {
		if count[text] == 1 && len(places[text]) == 1 && pair(i, places[text][0]) {
			spread(i, places[text][0], -1)
			spread(i, places[text][0], 1)
		}
	}
	for i, text := range texts {
		for matches[i] < 0 && len(places[text]) > 0 {
			pair(i, places[text][0])
			places[text] = places[text][1:]
		}
	}
	return matches
}
