package cratetest

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"example.com/applecrate/nadanet/analyser"
)

const packetsShown = 12

// recentPackets is the end of the wire's traffic.
type recentPackets []packetLine

type packetLine struct {
	start time.Duration
	text  string
}

// add keeps only the latest of a pair of packets that repeats, since a server's polling of an
// empty queue would soon push out everything else.
func (r *recentPackets) add(packet *analyser.Packet) {
	lines := append(*r, packetLine{packet.Start, fmt.Sprint(packet)})
	if n := len(lines); n >= 2 && packet.Type == analyser.Request && lines[n-2].text == lines[n-1].text {
		lines = slices.Delete(lines, n-2, n-1) // a poll that was missed
	}
	if n := len(lines); n >= 4 && lines[n-4].text == lines[n-2].text && lines[n-3].text == lines[n-1].text {
		lines = slices.Delete(lines, n-4, n-2)
	}
	*r = lines[max(0, len(lines)-packetsShown):]
}

func (r recentPackets) String() string {
	var text strings.Builder
	for _, line := range r {
		fmt.Fprintf(&text, "%.6f s  %s\n", line.start.Seconds(), line.text)
	}
	return text.String()
}
