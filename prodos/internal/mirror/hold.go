package mirror

// Hold keeps every change from the host until Commit.
func (f *Folder) Hold() {
	if f.calls.hold == noChange {
		f.calls.hold = f.calls.newChange()
	}
}

// Commit ends a hold. The error is the host's answer to its changes.
func (f *Folder) Commit() error {
	if hold := f.calls.hold; hold != noChange {
		f.tree.finish(func(n *node) bool { return n.change == hold })
	}
	f.calls.hold = noChange
	return f.told(f.publishFinished())
}

// Abandon ends a hold whose changes may be incomplete, so they never reach the host.
func (f *Folder) Abandon() {
	if f.calls.hold == noChange {
		return
	}
	never := f.calls.newChange()
	for _, n := range f.tree.pending {
		if n.change >= f.calls.hold || n.change == noChange && !n.refused {
			n.change, n.abandoned = never, true
		}
	}
	f.calls.hold = noChange
}
