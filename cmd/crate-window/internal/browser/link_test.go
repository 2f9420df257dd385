package browser

import (
	"bytes"
	"compress/gzip"
	"encoding/base64"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var everyOption = Setup{
	Programs: []Program{{Name: "boss.bas", Text: "10 PRINT \"É <&>\"\n", On: "3"}, {Name: "worker.bas", Text: "10 END"}},
	Files:    []File{{Name: "bytes#060300", Data: []byte{0, 1, 255}}},
	Clients:  4, Server: "assembly", Workstations: true, SecondServer: true, ServerMHz: 8, ClientMHz: 8, Chaos: true, Seed: 1<<32 - 1, FlatOut: true,
}

func linkOf(t *testing.T, json string) string {
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	_, err := packer.Write([]byte(json))
	require.NoError(t, err)
	require.NoError(t, packer.Close())
	return "crate1=" + base64.RawURLEncoding.EncodeToString(packed.Bytes())
}

func TestLinkCarriesEverything(t *testing.T) {
	link, err := everyOption.Link()
	require.NoError(t, err)
	for _, copied := range []string{link, link + ")."} {
		read, err := ReadLink(copied)
		require.NoError(t, err)
		assert.Equal(t, everyOption, read)
	}
}

// People keep links, so this one must never change.
func TestVersion1LinkIsRead(t *testing.T) {
	read, err := ReadLink("crate1=H4sIAAAAAAACA2WOX0vDUAzFv0qJsKeid3-caxmDwQb6MkR8c6OkbdzK2nvlJlXn6Hc3Veo2fMs5-Z2cHOHNu63HiiF-OYLFiiCG1DF" +
		"fp8gQgtCnqNM3wePTw-o5WMO6NiaLgmlvprNVxFkFhtCEf_kP5_fk_11YrhbQbEJ4LUq67DsI8ZUZm6ExmshRUN35_P7mh8_KgqxoYhQCk38nr" +
		"1tkpiotD8q3dSwohbMKia-p5TJn86TDO7NVSbX7gnjS3T3JHbqzPOVaOIhG0fhuEN3q1yVK4mr5JZpvjs5brjoBAAA")
	require.NoError(t, err)
	assert.Equal(t, everyOption, read)
}

func TestDamagedLinkIsNeverMisread(t *testing.T) {
	link, err := everyOption.Link()
	require.NoError(t, err)
	for at := range link {
		_, err := ReadLink(link[:at])
		assert.ErrorIs(t, err, errBrokenLink, "cut at %d", at)
		if read, err := ReadLink(link[:at] + "Q" + link[at+1:]); err == nil {
			assert.Equal(t, everyOption, read, "changed at %d", at)
		}
	}
}

func TestRefusedLinks(t *testing.T) {
	for link, message := range map[string]string{
		"crate2=AAAA": "format 2, from a later AppleCrate",
		"crate1=" + strings.Repeat("A", longestLink):                       "too long",
		linkOf(t, strings.Repeat(" ", 20<<20)):                             "unpacks to more than 512 KB",
		linkOf(t, `{"programs":[`+strings.Repeat("{},", mostItems)+`{}]}`): "more than 100 programs",
		linkOf(t, `{"clients":"many"}`):                                    "damaged",
		"top":                                                              "damaged",
	} {
		_, err := ReadLink(link)
		assert.ErrorContains(t, err, message)
	}
}

func TestNoLinkIsMadeThatCouldNotBeRead(t *testing.T) {
	noise := make([]byte, 30_000)
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise)
	for _, files := range [][]File{{{Data: noise}}, {{Data: make([]byte, largestSetup)}}, make([]File, mostItems+1)} {
		_, err := Setup{Files: files}.Link()
		assert.ErrorContains(t, err, "remove a file, or shorten a program")
	}
}
