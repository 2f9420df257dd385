package archive

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"slices"
)

// Firmware that is not ours to pass on gets copied: from ROM to the language card, from disk to
// memory, and over the wire. So it is taken out of the finished bytes wherever it has got to.

// shortestRun is the least that is worth calling a copy.
const shortestRun = 16

// A Source is a file that a state refers to, and does not contain.
type Source struct {
	Name string
	Data []byte
}

type place struct{ source, offset int }

// Borrow returns data with a reference in place of each run of it that lies in a source.
func Borrow(data []byte, sources []Source) []byte {
	own, runs := data, []byte(nil)
	if len(sources) > 0 {
		own, runs = findRuns(data, sources)
	}
	var a Archive
	a.List("sources", &sources, func(i int) {
		sum := sha256.Sum256(sources[i].Data)
		a.Field("name", &sources[i].Name)
		a.Field("sha256", sum[:])
	})
	a.Field("runs", &runs)
	a.Field("own", &own)
	return a.out
}

// findRuns gives four numbers for each run: the own bytes before it, its source, its offset there and its length.
func findRuns(data []byte, sources []Source) (own, runs []byte) {
	places, done := indexOf(sources), 0
	for at := 0; at+shortestRun <= len(data); at++ {
		window := [shortestRun]byte(data[at:])
		if isFiller(window) {
			continue
		}
		p, found := places[window]
		if !found {
			continue
		}
		source, start, end := sources[p.source].Data, at, at
		for start > done && p.offset > 0 && data[start-1] == source[p.offset-1] {
			start, p.offset = start-1, p.offset-1
		}
		for end < len(data) && p.offset+end-start < len(source) && data[end] == source[p.offset+end-start] {
			end++
		}
		for _, n := range []int{start - done, p.source, p.offset, end - start} {
			runs = binary.AppendUvarint(runs, uint64(n))
		}
		own, done, at = append(own, data[done:start]...), end, end-1
	}
	return append(own, data[done:]...), runs
}

func indexOf(sources []Source) map[[shortestRun]byte]place {
	places := map[[shortestRun]byte]place{}
	for i, source := range sources {
		for offset := len(source.Data) - shortestRun; offset >= 0; offset-- {
			places[[shortestRun]byte(source.Data[offset:])] = place{i, offset}
		}
	}
	return places
}

// isFiller is true of blank memory and of the stripes that RAM has at power-on, which are most of a state.
func isFiller(window [shortestRun]byte) bool { return [12]byte(window[:12]) == [12]byte(window[4:]) }

// Return undoes Borrow. The candidates are asked for only if they are needed, and missing words the lack of one.
func Return(body []byte, candidates func() []Source, missing func(name string, sum []byte) error) (data []byte, sources []Source, err error) {
	var a Archive
	var atHand []Source
	var own, runs []byte
	err = a.Load(body, func() {
		a.List("sources", &sources, func(i int) {
			var sum [sha256.Size]byte
			a.Field("name", &sources[i].Name)
			a.Field("sha256", sum[:])
			if a.Require(len(sources) <= 16, "there are too many sources"); i == 0 {
				atHand = candidates()
			}
			if at := slices.IndexFunc(atHand, func(s Source) bool { return sha256.Sum256(s.Data) == sum }); at >= 0 {
				sources[i].Data = atHand[at].Data
			} else {
				a.Fail(missing(sources[i].Name, sum[:]))
			}
		})
		a.Field("runs", &runs)
		a.Field("own", &own)
	})
	if err != nil || len(runs) == 0 {
		return own, sources, err
	}
	data, err = fillRuns(own, bytes.NewReader(runs), sources)
	return data, sources, err
}

func fillRuns(own []byte, runs *bytes.Reader, sources []Source) ([]byte, error) {
	var data []byte
	for runs.Len() > 0 {
		var n [4]uint64
		var err error
		for i := 0; i < len(n) && err == nil; i++ {
			n[i], err = binary.ReadUvarint(runs)
		}
		before, source, offset, length := n[0], n[1], n[2], n[3]
		if err != nil || slices.Max(n[:]) > Largest || before > uint64(len(own)) || source >= uint64(len(sources)) ||
			offset+length > uint64(len(sources[source].Data)) || uint64(len(data)+len(own))+length > Largest {
			return nil, fmt.Errorf("%w: a reference to firmware leads nowhere", ErrDamaged)
		}
		data, own = append(append(data, own[:before]...), sources[source].Data[offset:][:length]...), own[before:]
	}
	return append(data, own...), nil
}
