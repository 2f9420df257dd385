package monitortest

import (
	"fmt"
	"strings"
)

const (
	store80IsOn   = 0xC018
	store80Off    = 0xC000
	columns80IsOn = 0xC01F
	cardMode      = 0x4FB
	page1         = 0xC054
)

// The cells and switches that a script's record follows.
var (
	cells = []struct {
		name string
		addr uint16
		size int
	}{
		{"WINDOW", wndLft, 4}, {"CH", ch, 1}, {"CV", cv, 1}, {"BASL", basL, 2}, {"INVFLG", invFlg, 1}, {"CSW", csw, 2}, {"KSW", ksw, 2},
		{"OLDCH", 0x47B, 1}, {"MODE", cardMode, 1}, {"OURCH", 0x57B, 1}, {"OURCV", 0x5FB, 1},
	}
	switches = []struct {
		name   string
		status uint16
	}{
		{"80COL", columns80IsOn}, {"80STORE", store80IsOn}, {"ALTCHAR", 0xC01E}, {"PAGE2", page2IsOn}, {"TEXT", textIsOn}, {"SLOTC3", 0xC017},
	}
)

// state is what a program can see of the display.
type state struct {
	values []string
	// rows have auxiliary and main memory in turn, as 80 columns show them.
	rows [24][80]byte
	wide bool
}

// eachTextPage calls visit with auxiliary memory (0) and then main memory (1) at $400.
func (p *player) eachTextPage(visit func(column int)) {
	p.aside(func() {
		restore := []uint16{store80Off, page1}
		for i, status := range []uint16{store80IsOn, page2IsOn} {
			if p.isOn(status) {
				restore[i]++
			}
		}
		p.touch(store80Off+1, page1+1)
		visit(0)
		p.touch(page1)
		visit(1)
		p.touch(restore...)
	})
}

func (p *player) fill() {
	p.eachTextPage(func(page int) {
		for row := range 24 {
			for i := range 40 {
				p.Poke(rowAddress(row)+uint16(i), byte(0xE1-0x20*page+(row+i)%26))
			}
		}
	})
}

func (p *player) state() (s state) {
	p.eachTextPage(func(page int) {
		for row := range s.rows {
			for i, c := range p.Bytes(rowAddress(row), 40) {
				s.rows[row][2*i+page] = c
			}
		}
		if page == 1 {
			off := p.Peek(cardMode) >= 0xF0
			for _, c := range cells {
				value := fmt.Sprintf("%X", p.Bytes(c.addr, c.size))
				if off && c.addr > 0xFF || !off && p.waiting && c.addr == ch {
					value = "-" // nobody reads it then
				}
				s.values = append(s.values, c.name+"="+value)
			}
		}
	})
	p.aside(func() {
		for _, sw := range switches {
			s.values = append(s.values, sw.name+map[bool]string{true: "=on", false: "=off"}[p.isOn(sw.status)])
		}
		s.wide = p.isOn(columns80IsOn)
	})
	s.values = append(s.values, fmt.Sprint("waiting=", p.waiting))
	return s
}

// row returns a row as it is shown. Normal text stands for itself, any other byte is like ~01,
// and a long run of one byte is like ~20{80}.
func (s *state) row(n int) string {
	var shown []byte
	for i, c := range s.rows[n] {
		if i%2 == 1 || s.wide {
			shown = append(shown, c)
		}
	}
	var text strings.Builder
	for len(shown) > 0 {
		c, run := shown[0], 1
		for run < len(shown) && shown[run] == c {
			run++
		}
		cell := fmt.Sprintf("~%02X", c)
		if c >= 0xA0 && c < 0xFE {
			cell = string(rune(c & 0x7F))
		}
		if shown = shown[run:]; run > 8 && cell != " " {
			fmt.Fprintf(&text, "%s{%d}", cell, run)
		} else {
			text.WriteString(strings.Repeat(cell, run))
		}
	}
	return strings.TrimRight(text.String(), " ")
}

// changes lists the values and rows that differ from those before. A run of like rows is one line.
func (s *state) changes(before *state) string {
	var text strings.Builder
	var values []string
	for i, value := range s.values {
		if value != before.values[i] {
			values = append(values, value)
		}
	}
	if len(values) > 0 {
		fmt.Fprintln(&text, strings.Join(values, " "))
	}
	for n := 0; n < len(s.rows); n++ {
		if s.row(n) == before.row(n) {
			continue
		}
		first := n
		for n+1 < len(s.rows) && s.row(n+1) == s.row(n) && s.row(n+1) != before.row(n+1) {
			n++
		}
		label := fmt.Sprint(n)
		if n > first {
			label = fmt.Sprint(first, "-", n)
		}
		fmt.Fprintf(&text, "%5s|%s\n", label, s.row(n))
	}
	return text.String()
}
