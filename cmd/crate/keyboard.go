package main

import (
	"context"
	"errors"
	"io"
	"strings"

	"golang.org/x/term"
)

const controlC, controlD = "\x03", "\x04"

// appleKeys turns a terminal's Delete and arrows into the //e's arrows. Down is left out, since
// its code, a line feed, would be typed as Return.
var appleKeys = strings.NewReplacer("\x7F", "\x08", "\x1B[D", "\x08", "\x1B[C", "\x15", "\x1B[A", "\x0B", "\x1B[B", "")

// keyboard is standard input as a machine's keys. A read ends with the context, so that
// Control-C gets through to a program that is waiting.
type keyboard struct {
	ctx       context.Context
	interrupt func() // ends the context
	input     io.Reader
	failure   error // the host's, so the program only sees its input end

	// With repeats, what has come through a pipe is kept, and each run reads it from the start.
	repeats       bool
	piped, unread []byte
	// arrived gets the read that is under way, which may outlast a run.
	arrived chan keysRead
}

type keysRead struct {
	keys []byte
	err  error
}

// start hands the keyboard to a run.
func (k *keyboard) start(ctx context.Context, interrupt func(), input io.Reader) *keyboard {
	k.ctx, k.interrupt, k.input, k.failure, k.unread = ctx, interrupt, input, nil, k.piped
	return k
}

func (k *keyboard) Read(p []byte) (int, error) {
	// A terminal has to hand over each key at once, and leave the echo to the machine.
	fd, ok := terminal(k.input)
	if !ok {
		return k.readPipe(p)
	}
	saved, err := term.MakeRaw(fd)
	if err != nil {
		return k.wait(p)
	}
	defer func() { _ = term.Restore(fd, saved) }()
	n, err := k.wait(p)
	return k.translate(p, n, err)
}

func (k *keyboard) readPipe(p []byte) (int, error) {
	if n := copy(p, k.unread); n > 0 {
		k.unread = k.unread[n:]
		return n, nil
	}
	n, err := k.wait(p)
	if k.repeats {
		k.piped = append(k.piped, p[:n]...)
	}
	return n, err
}

// translate rewrites the n bytes in p, which a raw terminal sent.
func (k *keyboard) translate(p []byte, n int, err error) (int, error) {
	keys := appleKeys.Replace(string(p[:n]))
	if strings.Contains(keys, controlC) { // a raw terminal sends no signal
		k.interrupt()
		return 0, io.EOF
	}
	if before, _, ends := strings.Cut(keys, controlD); ends {
		return copy(p, before), io.EOF
	}
	return copy(p, keys), err
}

func (k *keyboard) wait(p []byte) (int, error) {
	if k.arrived == nil {
		k.arrived = make(chan keysRead, 1)
		go func(input io.Reader, arrived chan<- keysRead, keys []byte) {
			n, err := input.Read(keys)
			arrived <- keysRead{keys[:n], err}
		}(k.input, k.arrived, make([]byte, len(p)))
	}
	select {
	case <-k.ctx.Done():
		return 0, io.EOF
	case r := <-k.arrived:
		k.arrived = nil
		if r.err != nil && !errors.Is(r.err, io.EOF) {
			k.failure, r.err = r.err, io.EOF
		}
		return copy(p, r.keys), r.err
	}
}
