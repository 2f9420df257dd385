// Linkmap writes the ld65 configuration of the built-in BASIC, or with the argument "monitor"
// that of the monitor.
//
// It reads the output of "od65 --dump-segsize". A segment's name says where it goes: AT_D412_name
// at that address, and any other in a gap of the areas that layouts.go gives for its prefix.
package main

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"regexp"
	"slices"
	"strconv"
)

func main() {
	program := "basic"
	if len(os.Args) > 1 {
		program = os.Args[1]
	}
	if err := run(program, os.Stdin, os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, "linkmap:", err)
		os.Exit(1)
	}
}

func run(program string, sizes io.Reader, config io.Writer) error {
	l, known := layouts[program]
	if !known {
		return fmt.Errorf("there is no layout for %q", program)
	}
	blocks, err := readBlocks(sizes)
	if err != nil {
		return err
	}
	placed, err := l.pack(blocks)
	if err != nil {
		return err
	}
	return l.writeConfig(config, placed)
}

var sizeLine = regexp.MustCompile(`^\s+(\w+):\s*(\d+)$`)

// readBlocks returns the segments that hold anything.
func readBlocks(r io.Reader) ([]block, error) {
	var blocks []block
	lines := bufio.NewScanner(r)
	for lines.Scan() {
		match := sizeLine.FindStringSubmatch(lines.Text())
		if match == nil {
			continue
		}
		size, err := strconv.Atoi(match[2])
		if err != nil {
			return nil, err
		}
		if size > 0 {
			blocks = append(blocks, block{name: match[1], size: size})
		}
	}
	return blocks, lines.Err()
}

func (l layout) writeConfig(w io.Writer, placed []block) error {
	out := bufio.NewWriter(w)
	for _, a := range l.areas() {
		free := a.size()
		for _, b := range placed {
			if a.holds(b.start) {
				free -= b.size
			}
		}
		fmt.Fprintf(out, "# $%04X-$%04X: %d bytes free\n", a.start, a.end-1, free)
	}
	fmt.Fprintln(out, "MEMORY {")
	for i, part := range l.image {
		fmt.Fprintf(out, "    PART%d: start = $%04X, size = $%04X, fill = yes, file = %%O;\n", i, part.start, part.size())
	}
	fmt.Fprintln(out, "}\nSEGMENTS {")
	for _, b := range placed {
		part := slices.IndexFunc(l.image, func(a area) bool { return a.holds(b.start) })
		fmt.Fprintf(out, "    %s: load = PART%d, type = ro, start = $%04X; # %d bytes\n", b.name, part, b.start, b.size)
	}
	fmt.Fprintln(out, "}")
	return out.Flush()
}
