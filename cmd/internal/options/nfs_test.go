package options

import (
	"net"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestAnAddressWithNoHostIsOnLoopback(t *testing.T) {
	for given, want := range map[string]string{
		"2049": "127.0.0.1:2049", ":2049": "127.0.0.1:2049", "localhost": "localhost:12049", "::1": "[::1]:12049", "[::1]:7": "[::1]:7",
		"192.0.2.1": "192.0.2.1:12049", "0.0.0.0:7": "0.0.0.0:7", "": "", "-1": "", "65536": "", "host:nfs": "", "./data": "",
	} {
		got, err := listenAddress(given)
		assert.Equal(t, want, got, given)
		assert.Equal(t, want == "", err != nil, given)
	}
}

func TestOnlyLoopbackGoesWithoutAWarning(t *testing.T) {
	describe := func(ip string, readOnly bool) string {
		return describeExport(&net.TCPAddr{IP: net.ParseIP(ip), Port: 7}, readOnly)
	}
	assert.NotContains(t, describe("127.0.0.1", false)+describe("::1", false), "warning")
	assert.Contains(t, describe("::1", false), " [::1]:/crate mnt")
	assert.Contains(t, describe("192.0.2.1", false), "no authentication: anyone who can reach 192.0.2.1:7 can read and change every file")
	assert.Contains(t, describe("::", true), "no authentication: anyone who can reach [::]:7 can read every file")
}
