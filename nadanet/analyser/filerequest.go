package analyser

import (
	"encoding/binary"
	"fmt"
	"strings"
)

// The binary file protocol, as fserver/guest/protocol.inc has it. Offsets count from the client's ID.
const (
	binaryMark = 1
	maxPath    = 64

	atMark, atOperation, atFlags, atReply = 1, 2, 3, 4
	atPosition, atLength, atType, atPaths = 6, 9, 14, 21
)

// fileOperations has each operation's name, and the letters of the fields that it uses.
var fileOperations = [...]struct{ name, fields string }{
	{}, {"READ", "BL"}, {"WRITE", "BL"}, {"APPEND", "L"}, {"SIZE", ""}, {"TRUNCATE", "B"}, {"CREATE", "TN"}, {"DELETE", ""},
	{"RENAME", "P"}, {"GET-ATTRIBUTES", ""}, {"SET-ATTRIBUTES", ""}, {"LIST", "BL"}, {"SPACE", ""}, {"CACHE", ""},
	{"HOLD", ""}, {"WRITE", "SL"},
}

// FileRequest decodes a message of the assembly server's binary protocol. Its text is in the manner
// of the paper's requests, as in "READ NOTES,B512,L1024", and replyAt is where the reply will be poked.
func FileRequest(message []byte) (text string, replyAt int, ok bool) {
	if len(message) <= atPaths || message[0] > idMask || message[atMark] != binaryMark ||
		message[atOperation] == 0 || int(message[atOperation]) >= len(fileOperations) {
		return "", 0, false
	}
	path, rest, ok := cutPath(message[atPaths:])
	operation := fileOperations[message[atOperation]]
	text = strings.TrimSpace(operation.name + " " + path)
	for _, field := range operation.fields {
		switch field {
		case 'B':
			text += fmt.Sprint(",B", binary.LittleEndian.Uint32(message[atPosition:])&0xFFFFFF)
		case 'L':
			text += fmt.Sprint(",L", binary.LittleEndian.Uint16(message[atLength:]))
		case 'S':
			text += ",BLOCKS"
		case 'T':
			text += fmt.Sprintf(",T$%02X", message[atType])
		case 'N':
			text += strings.Repeat(",NEW", int(message[atFlags]&1))
		case 'P':
			path, _, _ = cutPath(rest)
			text += "," + path
		}
	}
	return text, int(binary.LittleEndian.Uint16(message[atReply:])), ok
}

// cutPath takes a length and its characters. It fails on any that cannot be printed.
func cutPath(bytes []byte) (path string, rest []byte, ok bool) {
	if len(bytes) == 0 || bytes[0] > maxPath || int(bytes[0]) >= len(bytes) {
		return "", nil, false
	}
	text := make([]byte, bytes[0])
	for i := range text {
		if text[i] = bytes[1+i] & 0x7F; text[i] < ' ' || text[i] > '~' {
			return "", nil, false
		}
	}
	return string(text), bytes[1+len(text):], true
}
