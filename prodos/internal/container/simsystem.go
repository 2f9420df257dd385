package container

import "errors"

// The header of SimSystem IIe's .iie: a signature, a kind, and the physical sector at each position in a track.
const (
	simSystemMagic   = "SIMSYSTEM_IIE"
	atSimSystemKind  = len(simSystemMagic)
	atSimSystemOrder = atSimSystemKind + 1
	simSystemLength  = atSimSystemOrder + sectorsPerTrack
	lastSectorKind   = 2
)

func inspectSimSystem(head []byte, l Layout) (Layout, error) {
	for _, e := range []Encoding{DOSOrder, ProDOSOrder, PhysicalOrder} {
		var order [sectorsPerTrack]byte
		for n := range order {
			order[e.position(n)] = byte(PhysicalOrder.position(n))
		}
		if head[atSimSystemKind] <= lastSectorKind && order == [sectorsPerTrack]byte(head[atSimSystemOrder:]) {
			return l.within(int64(simSystemLength), l.Length).encoded(e), nil
		}
	}
	return Layout{}, errors.New("it is a SimSystem image of nibbles, or in a sector order of its own: convert it to .dsk or .nib")
}
