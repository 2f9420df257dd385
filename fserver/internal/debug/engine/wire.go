package engine

import (
	"encoding/binary"
	"fmt"
	"slices"
	"time"

	"example.com/applecrate/fserver"
	"example.com/applecrate/fserver/internal/inspect"
	"example.com/applecrate/nadanet/analyser"
)

// recentRequests is more file requests than can be open at once.
const recentRequests = 64

// Wire remembers the requests on the wire, to say which of them wrote to a machine.
type Wire struct {
	packets   []request // in order of time
	observers []func(*analyser.Operation)
}

// request is the packet that starts an operation.
type request struct {
	end             time.Duration
	kind, from, to  uint8
	address, length uint16
}

// Tap makes a crate with this Config report to the Wire.
func (w *Wire) Tap(config *fserver.Config) {
	config.OnPacket = w.notePacket
	config.OnOperation = func(op *analyser.Operation) {
		for _, observe := range w.observers {
			observe(op)
		}
	}
}

func (w *Wire) notePacket(p *analyser.Packet) {
	const requestSize, mostKept = 8, 1 << 20
	isNew := len(w.packets) == 0 || p.End > w.packets[len(w.packets)-1].end
	if p.Type != analyser.Request || len(p.Data) != requestSize || !isNew {
		return
	}
	if len(w.packets) == mostKept {
		w.packets = slices.Delete(w.packets, 0, mostKept/2)
	}
	w.packets = append(w.packets, request{
		p.End, p.Data[0], uint8(p.From), uint8(p.To), binary.LittleEndian.Uint16(p.Data[4:]), binary.LittleEndian.Uint16(p.Data[6:]),
	})
}

// upTo returns the packets that had ended at a moment.
func (w *Wire) upTo(moment time.Duration) []request {
	after, _ := slices.BinarySearchFunc(w.packets, moment+1, func(r request, t time.Duration) int { return int(min(max(r.end-t, -1), 1)) })
	return w.packets[:after]
}

func (w *Wire) forgetAfter(moment time.Duration) { w.packets = w.upTo(moment) }

// writes reports whether the request stores in its target's memory at an address.
func (r request) writes(address uint16) bool {
	const wordSize = 2
	switch analyser.Kind(r.kind) {
	case analyser.Poke:
		return address-r.address < r.length
	case analyser.PeekInc, analyser.PeekPoke, analyser.BPoke:
		return address-r.address < wordSize
	case analyser.PutMsg, analyser.BCast:
		return true
	}
	return false
}

// writer words who has just written to an address of a machine, by the instruction at pc.
func (d *Debugger) writer(m *machine, address, pc uint16) string {
	own := fmt.Sprintf("the instruction at $%04X", pc)
	if top := d.frames(m)[0]; top.Source != nil {
		own = top.where()
	}
	if !inspect.InNetwork(m.Machine, pc) {
		return own + d.servedRequest(m)
	}
	for _, r := range slices.Backward(d.wire.upTo(d.Now())) {
		switch kind := analyser.Kind(r.kind); {
		case int(r.from) == m.ID && (kind == analyser.Peek || kind == analyser.GetMsg):
			return fmt.Sprintf("%s, in its &%v of machine %d%s", own, kind, r.to, d.openRequest(int(r.to)))
		case int(r.from) != m.ID && int(r.to) != m.ID && r.to != 0:
			continue
		case int(r.from) != m.ID && r.writes(address):
			return fmt.Sprintf("machine %d's &%v%s", r.from, kind, d.openRequest(m.ID))
		}
		break
	}
	return own + ", in the network software" + d.openRequest(m.ID)
}

// servedRequest names the request that a file server is working on: that of the client it last claimed.
func (d *Debugger) servedRequest(m *machine) string {
	if m.Role != fserver.RoleServer {
		return ""
	}
	for _, r := range slices.Backward(d.wire.upTo(d.Now())) {
		if kind := analyser.Kind(r.kind); int(r.from) == m.ID && (kind == analyser.Claim || kind == analyser.GetMsg) {
			return d.openRequest(int(r.to))
		}
	}
	return ""
}

func (d *Debugger) lastRequest(client int) (request fserver.Request, found bool) {
	for _, r := range slices.Backward(d.crate.Requests(recentRequests)) {
		if r.Client == client {
			return r, true
		}
	}
	return request, false
}

func (d *Debugger) openRequest(client int) string {
	if r, found := d.lastRequest(client); found && r.Result == fserver.ResultPending {
		return fmt.Sprintf(", for machine %d's request %q", client, r.Command)
	}
	return ""
}

func (d *Debugger) lastRequestOf(client int) string {
	r, found := d.lastRequest(client)
	switch {
	case !found:
		return "none lately"
	case r.Result == fserver.ResultPending:
		return r.Command + ": waiting"
	case r.Failure() != "":
		return r.Command + ": " + r.Failure()
	}
	return r.Command + ": done"
}
