package fserver

import (
	"cmp"
	"fmt"

	"example.com/applecrate/fserver/internal/inspect"
	"example.com/applecrate/nadanet/analyser"
)

// noBinary is what FSERVER in Applesoft answers to a request of the binary protocol.
const noBinary = 16

// binaryResultNames are for the MLI's errors, which that protocol passes on.
var binaryResultNames = map[int]string{
	0x27: "I/O ERROR", 0x2B: "WRITE PROTECTED", 0x40: "BAD PATH", 0x44: "PATH NOT FOUND", 0x45: "VOLUME NOT FOUND", 0x46: "FILE NOT FOUND",
	0x47: "DUPLICATE FILE NAME", 0x48: "DISK FULL", 0x49: "DIRECTORY FULL", 0x4B: "WRONG KIND OF FILE", 0x4D: "POSITION OUT OF RANGE",
	0x4E: "FILE LOCKED", 0x53: "LENGTH OUT OF RANGE", 0x56: "BAD BUFFER",
}

// Failure names the error that is the request's Result, or returns "" if that is none.
func (r Request) Failure() string {
	switch {
	case r.Result >= ResultPending || r.Result == 0:
		return ""
	case r.Binary:
		return cmp.Or(binaryResultNames[r.Result], resultNames[r.Result], "ERROR")
	}
	return cmp.Or(resultNames[r.Result], "ERROR")
}

// describeFailedRequest words the failure of the request in RQ$, which may be of either protocol.
func (c *Crate) describeFailedRequest(b *Board, result int, memory inspect.Memory) (cause, hint string) {
	kind, request, name := "request", inspect.Text(memory, "RQ$"), resultNames[result]
	hint = c.whyRequestFailed(b, result, memory)
	if text, _, isBinary := analyser.FileRequest(append([]byte{byte(b.ID)}, request...)); isBinary {
		kind, request, name = "binary request", text, cmp.Or(binaryResultNames[result], name)
		if result == noBinary && c.config.Server == ServerApplesoft {
			hint = "only the assembly server takes binary requests: try --server assembly"
		}
	}
	return fmt.Sprintf("%s (%d) for the %s %q", cmp.Or(name, "ERROR"), result, kind, request), hint
}
