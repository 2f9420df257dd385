package volume

// An Overlay collects writes without passing them to the device beneath, and
// reads them back.
type Overlay struct {
	Device
	changed map[int]*Block
	Order   []int // the changed blocks, by first write
}

// NewOverlay returns an overlay on base with no writes yet.
func NewOverlay(base Device) *Overlay {
	return &Overlay{Device: base, changed: map[int]*Block{}}
}

// ReadOnly is always false.
func (o *Overlay) ReadOnly() bool { return false }

// ReadBlock copies the latest contents of block n into p.
func (o *Overlay) ReadBlock(n int, p []byte) error {
	b := o.changed[n]
	if b == nil {
		return o.Device.ReadBlock(n, p)
	}
	if err := CheckTransfer(o, n, p); err != nil {
		return err
	}
	copy(p, b[:])
	return nil
}

// WriteBlock keeps a copy of p as block n.
func (o *Overlay) WriteBlock(n int, p []byte) error {
	if err := CheckTransfer(o, n, p); err != nil {
		return err
	}
	if o.changed[n] == nil {
		o.changed[n] = new(Block)
		o.Order = append(o.Order, n)
	}
	copy(o.changed[n][:], p)
	return nil
}

// Flush passes the writes down in the order in which they came.
func (o *Overlay) Flush() error {
	for _, n := range o.Order {
		if err := o.Device.WriteBlock(n, o.changed[n][:]); err != nil {
			return err
		}
	}
	return nil
}

// Protected is a device that refuses writes.
type Protected struct{ Device }

// ReadOnly is always true.
func (Protected) ReadOnly() bool { return true }

// WriteBlock always fails.
func (Protected) WriteBlock(int, []byte) error { return ErrReadOnly }
