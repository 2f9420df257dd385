// Package browser is all of the window's web form that is plain Go: what a visitor has set up,
// the link that carries it, dropped files, and a run. Package web/wasm joins it to the page.
package browser

import (
	"errors"
	"fmt"
	"strings"

	"example.com/applecrate/applesoft"
	"example.com/applecrate/cmd/internal/idlist"
	"example.com/applecrate/fserver"
)

const (
	firstClient = 3
	// secondServerID is above the clients of an AppleCrate II.
	secondServerID = 20
	// keptRequests bounds the memory of a page that is left open.
	keptRequests = 1000
)

// Setup is what the page's form holds. Links store its JSON, so a key may be added but never changed.
type Setup struct {
	Programs []Program `json:"programs"`
	// Files are put on the served volume, as those of a folder are.
	Files []File `json:"files,omitempty"`

	Clients      int    `json:"clients,omitempty"`
	Server       string `json:"server,omitempty"`
	Workstations bool   `json:"workstations,omitempty"`
	SecondServer bool   `json:"second_server,omitempty"`
	ServerMHz    int    `json:"server_mhz,omitempty"`
	ClientMHz    int    `json:"client_mhz,omitempty"`
	Chaos        bool   `json:"chaos,omitempty"`
	// Seed has 32 bits, since JavaScript would round one of 64.
	Seed uint32 `json:"seed,omitempty"`
	// FlatOut runs at the top speed until the programs end.
	FlatOut bool `json:"flat_out,omitempty"`
}

// Program is one tab of the editor.
type Program struct {
	Name string `json:"name"`
	// Text may be blank, which leaves the machines at their prompts.
	Text string `json:"text"`
	// On lists machines as --on does. If it is empty, the program is for all other clients.
	On string `json:"on,omitempty"`
}

// File is a host's file, under the host's name for it.
type File struct {
	Name string `json:"name"`
	Data []byte `json:"data"`
}

func (p Program) blank() bool { return strings.TrimSpace(p.Text) == "" }

// cast says which program runs where.
type cast struct {
	own  map[int]Program
	rest *Program
}

func (s Setup) cast() (cast, error) {
	c := cast{own: map[int]Program{}}
	for _, program := range s.Programs {
		if program.blank() {
			continue
		}
		list := strings.ReplaceAll(program.On, " ", "")
		if list == "" {
			if c.rest != nil {
				return c, fmt.Errorf(`%s and %s are both for all clients: give one of them its machines under "Runs on"`, c.rest.Name, program.Name)
			}
			c.rest = &program
			continue
		}
		ids := idlist.Parse(list)
		if ids == nil {
			return c, fmt.Errorf(`%s: "Runs on" takes machines such as 3, 4-9 or 3,5, not %q`, program.Name, program.On)
		}
		for _, id := range ids {
			if other, taken := c.own[id]; taken {
				return c, fmt.Errorf("machine %d cannot run both %s and %s", id, other.Name, program.Name)
			}
			c.own[id] = program
		}
	}
	return c, nil
}

// nameOf returns the name of a machine's program, or "" if it has its usual one.
func (c cast) nameOf(id int) string {
	if program, has := c.own[id]; has {
		return program.Name
	} else if c.rest != nil && id >= firstClient {
		return c.rest.Name
	}
	return ""
}

// config has everything but the volume.
func (s Setup) config(c cast) fserver.Config {
	config := fserver.Config{
		Clients: s.Clients, Server: s.Server, Workstations: s.Workstations, ServerMHz: s.ServerMHz, ClientMHz: s.ClientMHz,
		Chaos: s.Chaos, Seed: uint64(s.Seed), Explain: true, KeptRequests: keptRequests, Programs: map[int][]byte{},
	}
	if s.SecondServer {
		config.Servers = []fserver.Server{{ID: secondServerID}}
	}
	if c.rest != nil {
		config.Program = []byte(c.rest.Text)
	}
	for id, program := range c.own {
		config.Programs[id] = []byte(program.Text)
	}
	return config
}

// check returns what crate check would say of the programs.
func (s Setup) check() (warnings []string, err error) {
	for _, program := range s.Programs {
		if program.blank() {
			continue
		}
		found, err := fserver.Check([]byte(program.Text))
		if located, ok := errors.AsType[*applesoft.Error](err); ok {
			located.File = program.Name
			return nil, located
		} else if err != nil {
			return nil, fmt.Errorf("%s: %w", program.Name, err)
		}
		for _, warning := range found {
			warnings = append(warnings, fmt.Sprintf("%s: line %d: %s", program.Name, warning.Line.Number, warning.Message))
		}
	}
	return warnings, nil
}
