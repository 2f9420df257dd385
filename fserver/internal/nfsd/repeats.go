package nfsd

import "crypto/sha256"

// repeats has the replies to the latest calls that change something. A client that has heard nothing
// sends its call again with the same number, perhaps from another port.
type repeats struct {
	replies map[callKey][]byte
	order   [4096]callKey
	next    int
}

type callKey struct {
	host           string
	xid, procedure uint32
	arguments      [sha256.Size]byte
}

func keyOf(host string, c *call) callKey {
	return callKey{host, c.XID, c.Proc, sha256.Sum256(c.arguments)}
}

func (r *repeats) add(key callKey, reply []byte) {
	if r.replies == nil {
		r.replies = map[callKey][]byte{}
	}
	delete(r.replies, r.order[r.next])
	r.replies[key], r.order[r.next] = reply, key
	r.next = (r.next + 1) % len(r.order)
}
