package altgr

import (
	"sync"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"
)

var server = sync.OnceValues(xgb.NewConn)

// IsAlt reports whether the right Alt key, which is down, acts as Alt. It asks the X server which
// modifiers are in force, so it follows a change of layout.
func IsAlt(bool) bool {
	const alt, level3 = xproto.ModMask1, xproto.ModMask5
	x, err := server()
	if err != nil {
		return false
	}
	state, err := xproto.QueryPointer(x, xproto.Setup(x).DefaultScreen(x).Root).Reply()
	return err == nil && state.Mask&(alt|level3) == alt
}
