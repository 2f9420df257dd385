package adapter

import (
	"cmp"
	"encoding/base64"
	"fmt"
	"strconv"
	"strings"

	"github.com/google/go-dap"

	"example.com/applecrate/fserver/internal/debug/value"
)

const memorySize = 1 << 16

// reference puts a machine's ID above the 16 bits of an address, since editors take it for a number.
func reference(id, address int) string { return fmt.Sprintf("0x%06X", id*memorySize+address) }

// parseReference also takes a plain address, for the machine that stopped.
func (s *session) parseReference(text string) (id, address int, err error) {
	n, err := strconv.ParseUint(strings.Replace(text, "$", "0x", 1), 0, 24)
	if err != nil {
		return 0, 0, fmt.Errorf("%q is not an address, such as 0x040300 for $300 on machine 4", text)
	}
	return cmp.Or(int(n/memorySize), s.lastStop.Machine, s.debugger.FirstClient()), int(n % memorySize), nil
}

func (s *session) readMemory(a dap.ReadMemoryArguments) (any, error) {
	id, address, err := s.parseReference(a.MemoryReference)
	if err != nil {
		return nil, err
	}
	var data []byte
	if address += a.Offset; address >= 0 && address < memorySize {
		data, err = s.debugger.Read(id, uint16(address), a.Count)
	}
	return dap.ReadMemoryResponseBody{
		Address: reference(id, address), Data: base64.StdEncoding.EncodeToString(data), UnreadableBytes: max(0, a.Count-len(data)),
	}, err
}

func (s *session) writeMemory(a dap.WriteMemoryArguments) (any, error) {
	id, address, err := s.parseReference(a.MemoryReference)
	if err != nil {
		return nil, err
	}
	data, err := base64.StdEncoding.DecodeString(a.Data)
	if err != nil {
		return nil, fmt.Errorf("the data: %w", err)
	}
	if address += a.Offset; address < 0 || address >= memorySize {
		return nil, fmt.Errorf("a machine has no address %d", address)
	}
	if err := s.debugger.Write(id, []value.Write{{Address: uint16(address), Data: data}}); err != nil {
		return nil, err
	}
	s.refresh()
	return dap.WriteMemoryResponseBody{BytesWritten: len(data)}, nil
}

func (s *session) disassemble(a dap.DisassembleArguments) (any, error) {
	id, address, err := s.parseReference(a.MemoryReference)
	if err != nil {
		return nil, err
	}
	list, err := s.debugger.Disassemble(id, address+a.Offset, a.InstructionOffset, a.InstructionCount)
	instructions := make([]dap.DisassembledInstruction, len(list))
	for i, in := range list {
		instructions[i] = dap.DisassembledInstruction{Address: reference(id, in.Address), InstructionBytes: in.Bytes, Instruction: in.Text, Symbol: in.Label}
		instructions[i].Location, instructions[i].Line, _ = s.describePlace(in.Place)
	}
	return dap.DisassembleResponseBody{Instructions: instructions}, err
}
