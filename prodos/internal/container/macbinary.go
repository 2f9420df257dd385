package container

import (
	"encoding/binary"
	"io"
)

// The MacBinary header. The data fork follows it, and then the resource fork, each padded to its length.
const (
	macBinaryLength  = 128
	atMacName        = 0x01
	atMacZero        = 0x52
	atDataFork       = 0x53
	atResourceFork   = 0x57
	atLeastVersion   = 0x7B
	macBinaryVersion = 0x81
)

// skipMacBinary returns the data fork and its name, if the file has such a header. The first
// version has no signature, so its lengths must account for the file.
func skipMacBinary(file io.ReaderAt, l Layout, name string) (Layout, string) {
	head := l.head(file, macBinaryLength)
	if head[0] != 0 || head[atMacName] == 0 || head[atMacName] > maxMacName || head[atMacZero] != 0 {
		return l, name
	}
	data, resources := int64(binary.BigEndian.Uint32(head[atDataFork:])), int64(binary.BigEndian.Uint32(head[atResourceFork:]))
	padding := l.Length - macBinaryLength - data - resources
	signed := head[atLeastVersion] == macBinaryVersion && head[atLeastVersion-1] >= macBinaryVersion && head[atLeastVersion-1] <= macBinaryVersion+1
	if !signed && (data == 0 || padding < 0 || padding >= 2*macBinaryLength) {
		return l, name
	}
	if inner := string(head[atMacName+1:][:head[atMacName]]); isImageExtension(extension(inner)) {
		name = inner
	}
	if data == 0 {
		data = l.Length
	}
	l.enclosed = true
	return l.within(macBinaryLength, data), name
}
