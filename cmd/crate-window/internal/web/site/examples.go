package site

import (
	"errors"
	"io/fs"
	"path"
	"time"

	"example.com/applecrate/cmd/crate-window/internal/browser"
	"example.com/applecrate/fserver"
)

const examplesFolder = "fserver/examples"

// Example is a card of the gallery.
type Example struct {
	// Name is in the example's address, which people may have kept.
	Name    string        `json:"name"`
	Title   string        `json:"title"`
	About   string        `json:"about"`
	Picture string        `json:"picture"`
	Setup   browser.Setup `json:"setup"`

	// The picture is the fullest screen of a client at this moment, or else when the programs
	// have ended and it has done this command.
	moment  time.Duration
	command string
}

// Examples reads the gallery's programs from a checkout. The page opens with the first.
func Examples(checkout fs.FS) ([]Example, error) {
	type programs = []browser.Program
	type files = []browser.File
	s := shelf{checkout: checkout}
	examples := []Example{{
		Name: "demo", Title: "The demo", About: "Seven clients try every command of the file server, and compare all data.",
		Setup:  browser.Setup{Clients: 7, Programs: programs{s.program("../guest/"+browser.DemoProgram, "")}, Files: files{s.secondHalfOfDemo()}},
		moment: 80 * time.Second,
	}, {
		Name: "hello", Title: "Hello", About: "Four lines that save a byte on the server and load it back. Start here.",
		Setup:   browser.Setup{Programs: programs{s.program("tutorial/hello.bas", "")}},
		command: "LIST 10,40",
	}, {
		Name: "prompts", Title: "Just a prompt", About: "Two ProDOS workstations that share one volume. Click one, and type CAT.",
		Setup:   browser.Setup{Clients: 2, Workstations: true, Files: files{s.file("tutorial/numbers.txt", "numbers.txt"), s.file("tutorial/hello.bas", "hello.bas")}},
		command: "CAT",
	}, {
		Name: "boss", Title: "A boss with workers", About: "One machine reads numbers from a text file, and three factor them.",
		Setup: browser.Setup{Clients: 4, Workstations: true,
			Programs: programs{s.program("tutorial/boss.bas", "3"), s.program("tutorial/worker.bas", "")}, Files: files{s.file("tutorial/numbers.txt", "numbers.txt")}},
		command: "LIST 10,30",
	}, {
		Name: "mandelbrot", Title: "Mandelbrot", About: "Seven boards at 8 MHz take rows from a queue, and gather one picture in a file.",
		Setup: browser.Setup{Clients: 7, ClientMHz: 8, Server: fserver.ServerAssembly, Programs: programs{s.program("mandelbrot.bas", "")}},
	}, {
		Name: "synth", Title: "Four voices", About: "Four boards each fetch a voice of Pachelbel's Canon. After half a minute, a broadcast starts them.",
		Setup:  browser.Setup{Clients: 5, Programs: programs{s.program("synth.bas", "")}, Files: s.folder("synth")},
		moment: 40 * time.Second,
	}, {
		Name: "wordcount", Title: "Word count", About: "An ordinary ProDOS program on four workstations. Each appends to one file.",
		Setup:   browser.Setup{Clients: 4, Workstations: true, Programs: programs{s.program("wordcount.bas", "")}, Files: files{s.file("../../LICENSE", "text.txt")}},
		command: "LIST 20,40",
	}, {
		Name: "append", Title: "A shared log", About: "Plain boards add lines to one file, through outages, resets and noise.",
		Setup: browser.Setup{Clients: 4, Server: fserver.ServerAssembly, Chaos: true, Programs: programs{s.program("append.bas", "")}},
	}, {
		Name: "two-servers", Title: "Two servers", About: "Each has its own queue and volume. The clients copy a file across.",
		Setup: browser.Setup{Clients: 3, SecondServer: true, Programs: programs{s.program("two-servers.bas", "")}, Files: files{s.file("../../LICENSE", "original")}},
	}, {
		Name: "lock", Title: "No message server", About: "Machine 2 is a client too, and requests go under a lock.",
		Setup: browser.Setup{Programs: programs{s.program("lock.bas", "2-3")}},
	}}
	return examples, s.err
}

// shelf reads files by their paths from the folder of examples, and gathers the errors.
type shelf struct {
	checkout fs.FS
	err      error
}

func (s *shelf) file(from, name string) browser.File {
	data, err := fs.ReadFile(s.checkout, path.Join(examplesFolder, from))
	s.err = errors.Join(s.err, err)
	return browser.File{Name: name, Data: data}
}

func (s *shelf) folder(from string) (files []browser.File) {
	entries, err := fs.ReadDir(s.checkout, path.Join(examplesFolder, from))
	s.err = errors.Join(s.err, err)
	for _, entry := range entries {
		files = append(files, s.file(path.Join(from, entry.Name()), entry.Name()))
	}
	return files
}

func (s *shelf) program(from, on string) browser.Program {
	return browser.Program{Name: path.Base(from), Text: string(s.file(from, "").Data), On: on}
}

// secondHalfOfDemo takes the very bytes that crate demo serves, so that the wire is the same.
func (s *shelf) secondHalfOfDemo() browser.File {
	const name = "TEST.FSERVER2"
	data, err := servedByDemo(name)
	s.err = errors.Join(s.err, err)
	return browser.File{Name: name + "#fc0801", Data: data}
}

func servedByDemo(name string) ([]byte, error) {
	demo, err := fserver.NewDemo(fserver.Config{Clients: 1})
	if err != nil {
		return nil, err
	}
	volume, err := demo.Volume()
	if err != nil {
		return nil, err
	}
	return volume.ReadFile(name)
}
