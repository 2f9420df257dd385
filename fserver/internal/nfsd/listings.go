package nfsd

import (
	"hash/fnv"
	"io/fs"
	"slices"
)

const keptListings = 16

// listing is a directory that a client is reading in pieces. Its entries keep their places whatever
// is removed meanwhile, as by rm -r, since a client's cookie is a place.
type listing struct {
	verifier uint64
	files    []fs.FileInfo
	changes  int // the table's count when the attributes were read
}

// VerifierFor implements nfs.CachingHandler.
func (h *handler) VerifierFor(path string, files []fs.FileInfo) uint64 {
	digest := fnv.New64()
	digest.Write([]byte(path))
	for _, f := range files {
		digest.Write([]byte("/" + f.Name()))
	}
	l := &listing{digest.Sum64(), files, h.changesAtStart}
	h.listings = append(slices.DeleteFunc(h.listings, func(old *listing) bool { return old.verifier == l.verifier }), l)
	h.listings = slices.Delete(h.listings, 0, max(0, len(h.listings)-keptListings))
	return l.verifier
}

// DataForVerifier implements nfs.CachingHandler.
func (h *handler) DataForVerifier(path string, verifier uint64) []fs.FileInfo {
	at := slices.IndexFunc(h.listings, func(l *listing) bool { return l.verifier == verifier })
	if at < 0 || h.call.cookie == 0 {
		return nil
	}
	l := h.listings[at]
	if l.changes == h.changesAtStart {
		return l.files
	}
	files, err := h.list(path)
	if err != nil {
		return nil
	}
	fresh := map[string]fs.FileInfo{}
	for _, f := range files {
		fresh[f.Name()] = f
	}
	for i, f := range l.files {
		if now := fresh[f.Name()]; now != nil {
			l.files[i] = now
		}
	}
	l.changes = h.changesAtStart
	return l.files
}
