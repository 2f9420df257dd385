//go:build !linux

package altgr

// IsAlt reports whether the right Alt key, which is down, acts as Alt. Windows reports AltGr
// as that key with the left Ctrl.
func IsAlt(leftCtrlDown bool) bool { return !leftCtrlDown }
