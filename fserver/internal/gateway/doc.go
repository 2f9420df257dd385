// Package gateway is the board through which the host reaches the served volume: its byte-pipe card,
// its guest software, and the host's end of the pipe. It also watches the wire for other boards' changes.
package gateway
