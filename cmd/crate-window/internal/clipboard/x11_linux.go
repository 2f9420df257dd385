package clipboard

import (
	"errors"
	"math"
	"time"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"
)

// patience is how long the program that owns the clipboard has to answer.
const patience = time.Second

// connection talks to the X server itself, so that no helper program has to be installed.
type connection struct {
	*xgb.Conn
	// window is an unseen one, since only windows can own a selection or get its text.
	window                            xproto.Window
	selection, utf8, inParts, targets xproto.Atom
}

func connect() (*connection, error) {
	x, err := xgb.NewConn()
	if err != nil {
		return nil, err
	}
	c := &connection{Conn: x}
	for name, atom := range map[string]*xproto.Atom{"CLIPBOARD": &c.selection, "UTF8_STRING": &c.utf8, "INCR": &c.inParts, "TARGETS": &c.targets} {
		reply, err := xproto.InternAtom(x, false, uint16(len(name)), name).Reply()
		if err != nil {
			x.Close()
			return nil, err
		}
		*atom = reply.Atom
	}
	if c.window, err = xproto.NewWindowId(x); err != nil {
		x.Close()
		return nil, err
	}
	xproto.CreateWindow(x, 0, c.window, xproto.Setup(x).DefaultScreen(x).Root, 0, 0, 1, 1, 0, xproto.WindowClassInputOnly, 0, 0, nil)
	return c, nil
}

// Text returns the text on the clipboard.
func Text() (string, error) {
	c, err := connect()
	if err != nil {
		return "", err
	}
	defer c.Close()
	xproto.ConvertSelection(c.Conn, c.window, c.selection, c.utf8, c.selection, xproto.TimeCurrentTime)
	if err := awaitDelivery(c.Conn); err != nil {
		return "", err
	}
	reply, err := xproto.GetProperty(c.Conn, true, c.window, c.selection, xproto.GetPropertyTypeAny, 0, math.MaxInt32/4).Reply()
	if err != nil {
		return "", err
	}
	if reply.Type == c.inParts {
		return "", errors.New("the text on the clipboard is too long")
	}
	return string(reply.Value), nil
}

func awaitDelivery(x *xgb.Conn) error {
	for deadline := time.Now().Add(patience); time.Now().Before(deadline); time.Sleep(2 * time.Millisecond) {
		event, err := x.PollForEvent()
		if err != nil {
			return err
		}
		if delivery, ok := event.(xproto.SelectionNotifyEvent); ok {
			if delivery.Property == xproto.AtomNone {
				return errors.New("there is no text on the clipboard")
			}
			return nil
		}
	}
	return errors.New("the clipboard's owner does not answer")
}
