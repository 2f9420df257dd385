package browser

import (
	"bytes"
	"compress/gzip"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
)

// A link's fragment is "crate", the format's version, "=", and a Setup's JSON in gzip and then in
// unpadded base64url. Being a fragment, it never reaches the web server. zlib would be shorter, but its
// checksum misses some changes of one character.
const (
	linkName    = "crate"
	linkVersion = 1

	// longestLink is well within what browsers take.
	longestLink = 32_000
	// largestSetup bounds what a short link can unpack to.
	largestSetup = 512 << 10
	// mostItems bounds the tabs and the files that a link can put on the page.
	mostItems = 100
)

var errBrokenLink = errors.New("this link is damaged or cut short: ask for it again, and copy all of it")

// Link returns the fragment, without its "#", that carries the setup.
func (s Setup) Link() (string, error) {
	plain, err := json.Marshal(s)
	if err != nil {
		return "", err
	}
	const advice = "remove a file, or shorten a program"
	if len(plain) > largestSetup || s.crowded() {
		return "", fmt.Errorf("this is too much for a link, which holds %d KB in at most %d programs and files: %s", largestSetup>>10, mostItems, advice)
	}
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	if _, err := packer.Write(plain); err != nil {
		return "", err
	}
	if err := packer.Close(); err != nil {
		return "", err
	}
	link := fmt.Sprintf("%s%d=%s", linkName, linkVersion, base64.RawURLEncoding.EncodeToString(packed.Bytes()))
	if len(link) > longestLink {
		return "", fmt.Errorf("the link would have %d characters, and the most is %d: %s", len(link), longestLink, advice)
	}
	return link, nil
}

func (s Setup) crowded() bool { return len(s.Programs)+len(s.Files) > mostItems }

// ReadLink is the reverse of [Setup.Link].
func ReadLink(fragment string) (Setup, error) {
	if len(fragment) > longestLink {
		return Setup{}, fmt.Errorf("this link is too long: it has %d characters, and the most is %d", len(fragment), longestLink)
	}
	head, body, _ := strings.Cut(fragment, "=")
	digits, ours := strings.CutPrefix(head, linkName)
	switch version, err := strconv.Atoi(digits); {
	case !ours || err != nil || version < 1:
		return Setup{}, errBrokenLink
	case version > linkVersion:
		return Setup{}, fmt.Errorf("this link is in format %d, from a later AppleCrate; this one reads format %d", version, linkVersion)
	}
	// A link that ends a sentence is often copied with the punctuation.
	packed, err := base64.RawURLEncoding.DecodeString(strings.TrimRight(body, ".,;:!?)]"))
	if err != nil {
		return Setup{}, errBrokenLink
	}
	unpacker, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		return Setup{}, errBrokenLink
	}
	var setup Setup
	switch plain, err := io.ReadAll(io.LimitReader(unpacker, largestSetup+1)); {
	case len(plain) > largestSetup:
		return Setup{}, fmt.Errorf("this link is too large: it unpacks to more than %d KB", largestSetup>>10)
	case err != nil || json.Unmarshal(plain, &setup) != nil:
		return Setup{}, errBrokenLink
	case setup.crowded():
		return Setup{}, fmt.Errorf("this link is too large: it has more than %d programs and files", mostItems)
	}
	return setup, nil
}
