package checkpoint

import "encoding/binary"

// A patch is a row of changes: how many bytes stay, how many are new, and those.

// worthSkipping is how many equal bytes it takes to pay for the start of another change.
const worthSkipping = 3

// appendPatch gives up once the patch is longer than the limit.
func appendPatch(patch []byte, old string, data []byte, limit int) (_ []byte, ok bool) {
	const stride = 32
	for at, done := 0, 0; len(patch) <= limit; done = at {
		for at+stride <= len(data) && string(data[at:at+stride]) == old[at:at+stride] {
			at += stride
		}
		for at < len(data) && data[at] == old[at] {
			at++
		}
		if at == len(data) {
			return patch, true
		}
		start := at
		for next := at; next < len(data) && next-at < worthSkipping; next++ {
			if data[next] != old[next] {
				at = next + 1
			}
		}
		patch = append(binary.AppendUvarint(binary.AppendUvarint(patch, uint64(start-done)), uint64(at-start)), data[start:at]...)
	}
	return patch, false
}

func applyPatch(data, patch []byte) {
	for len(patch) > 0 {
		kept, size := binary.Uvarint(patch)
		changed, more := binary.Uvarint(patch[size:])
		patch, data = patch[size+more:], data[kept:]
		copy(data, patch[:changed])
		patch, data = patch[changed:], data[changed:]
	}
}
