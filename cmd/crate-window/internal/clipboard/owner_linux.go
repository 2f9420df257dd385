package clipboard

import (
	"errors"
	"slices"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"
)

// SetText puts text on the clipboard. X keeps none: the program that owns the clipboard hands
// the text to each that asks, until it ends or another takes over.
func SetText(text string) error {
	const longest = 200 << 10 // one request of the protocol holds 256 KB
	if len(text) > longest {
		return errors.New("the text is too long for the clipboard")
	}
	c, err := connect()
	if err != nil {
		return err
	}
	if err := xproto.SetSelectionOwnerChecked(c.Conn, c.window, c.selection, xproto.TimeCurrentTime).Check(); err != nil {
		c.Close()
		return err
	}
	go c.own(text)
	return nil
}

func (c *connection) own(text string) {
	defer c.Close()
	for {
		event, err := c.WaitForEvent()
		switch event := event.(type) {
		case xproto.SelectionRequestEvent:
			c.answer(event, text)
		case xproto.SelectionClearEvent:
			return
		case nil:
			if err == nil { // the server has gone; an error only means that an asker has
				return
			}
		}
	}
}

func (c *connection) answer(ask xproto.SelectionRequestEvent, text string) {
	forms := []xproto.Atom{c.utf8, xproto.AtomString}
	done := xproto.SelectionNotifyEvent{Time: ask.Time, Requestor: ask.Requestor, Selection: ask.Selection, Target: ask.Target, Property: ask.Property}
	switch {
	case ask.Target == c.targets:
		list := make([]byte, 4*len(forms))
		for i, form := range forms {
			xgb.Put32(list[4*i:], uint32(form))
		}
		xproto.ChangeProperty(c.Conn, xproto.PropModeReplace, ask.Requestor, ask.Property, xproto.AtomAtom, 32, uint32(len(forms)), list)
	case slices.Contains(forms, ask.Target):
		xproto.ChangeProperty(c.Conn, xproto.PropModeReplace, ask.Requestor, ask.Property, ask.Target, 8, uint32(len(text)), []byte(text))
	default:
		done.Property = xproto.AtomNone
	}
	xproto.SendEvent(c.Conn, false, ask.Requestor, 0, string(done.Bytes()))
}
