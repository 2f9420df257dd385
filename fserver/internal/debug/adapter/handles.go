package adapter

import (
	"errors"

	"example.com/applecrate/fserver/internal/debug/engine"
	"example.com/applecrate/fserver/internal/debug/value"
)

var errStale = errors.New("that frame or variable is gone, since the crate has moved")

// handles numbers the frames and values of one stop. No number is used again, so a stale one is noticed.
type handles struct {
	forgotten int
	held      []any
}

// heldValue is one with parts, and the frame from which it was seen.
type heldValue struct {
	value.Value
	frame engine.Frame
}

func (h *handles) add(item any) int {
	h.held = append(h.held, item)
	return h.forgotten + len(h.held)
}

func (h *handles) forget() { h.forgotten, h.held = h.forgotten+len(h.held), nil }

func (h *handles) frame(id int) (engine.Frame, error) { return find[engine.Frame](h, id) }
func (h *handles) value(id int) (heldValue, error)    { return find[heldValue](h, id) }

func find[T any](h *handles, id int) (item T, err error) {
	if at := id - h.forgotten - 1; at >= 0 && at < len(h.held) {
		if item, ok := h.held[at].(T); ok {
			return item, nil
		}
	}
	return item, errStale
}
