//go:build !unix

package mirror

// canChange cannot tell here: a folder's read-only mark means nothing on Windows. A write shows it.
func (h *host) canChange(string) bool { return true }
