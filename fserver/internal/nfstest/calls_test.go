package nfstest

import (
	"io"
	"math/rand/v2"
	"os"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	nfs "github.com/willscott/go-nfs"
)

func TestACallThatIsSentAgainIsNotDoneTwice(t *testing.T) {
	t.Parallel()
	r := serve(t, newVolume(280, "A"))
	sendTwice := func(meanwhile func(), procedure nfs.NFSProcedure, arguments ...any) {
		message, again := r.message(nfsProgram, 3, uint32(procedure), arguments...), r.dial(t)
		again.xid = r.xid
		_, first := r.send(message)
		meanwhile()
		_, second := again.send(message)
		require.Equal(t, ok, next[nfs.NFSStatus](first))
		assert.Equal(t, ok, next[nfs.NFSStatus](second))
		assert.Equal(t, must(io.ReadAll(first)), must(io.ReadAll(second)))
	}
	var a []byte
	sendTwice(func() { a = r.create(r.top, "A", nothing) }, nfs.NFSProcedureRemove, r.top, "A")
	sendTwice(func() { r.write(a, 0, []byte("NEW")) }, nfs.NFSProcedureWrite, a, uint64(0), uint32(3), fileSync, "OLD")
	assert.Equal(t, "NEW", string(r.readAll(a)))
	sendTwice(func() {}, nfs.NFSProcedureCreate, r.top, "B", exclusive, uint64(7))
	sendTwice(func() {}, nfs.NFSProcedureRename, r.top, "B", r.top, "C")

	r.xid-- // the same number, but another call
	assert.Equal(t, ok, r.rename(r.top, "C", r.top, "D"))
	assert.Equal(t, []string{"A", "D"}, r.names(r.top))
}

func (c *client) isDropped() bool {
	_, err := c.Read(make([]byte, 1))
	return err != nil && !os.IsTimeout(err)
}

// It is not parallel, since it counts the memory of the whole process.
func TestBadCallsAreRefusedInLittleMemory(t *testing.T) {
	r := serve(t, newVolume(280))
	const huge = uint32(1<<31 - 1)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	for name, stream := range map[string]raw{
		"oversized":       encode(1<<31 | huge),
		"fragments":       encode(uint32(60000), raw(make([]byte, 60000)), uint32(60000)),
		"short":           encode(uint32(1<<31|8), uint64(0)),
		"huge credential": encode(uint32(1<<31|40), [10]uint32{1, 0, 2, nfsProgram, 3, 0, 1, huge}),
		"a reply":         encode(uint32(1<<31|40), [10]uint32{1, 1}),
		"HTTP":            raw("GET / HTTP/1.1\r\n\r\n"),
	} {
		c := r.dial(t)
		must(c.Write(stream))
		assert.True(t, c.isDropped(), name)
	}
	const noProgram, wrongVersion, noProcedure, garbage = 1, 2, 3, 4
	for i, bad := range []struct {
		want, program, version, procedure uint32
		arguments                         raw
	}{
		{noProgram, 100227, 3, 0, nil}, {noProgram, 0x20000000, 0, 0, nil}, {wrongVersion, nfsProgram, 4, 1, nil}, {noProcedure, nfsProgram, 3, 22, nil},
		{garbage, nfsProgram, 3, 1, encode(huge)}, {garbage, mountProgram, 3, 1, encode(huge)}, {garbage, nfsProgram, 3, 3, encode(r.top, huge)},
		{garbage, nfsProgram, 3, 7, encode(r.top, [4]uint32{}, huge)}, {garbage, nfsProgram, 3, 6, encode(r.top)},
	} {
		got, _ := r.send(r.message(bad.program, bad.version, bad.procedure, bad.arguments))
		assert.Equal(t, bad.want, got, i)
	}
	runtime.ReadMemStats(&after)
	assert.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(4<<20))
	assert.Zero(t, r.now(), "none of them woke the crate")
}

func TestACallMayComeInFragments(t *testing.T) {
	t.Parallel()
	r := serve(t, newVolume(280))
	message := r.message(nfsProgram, 3, uint32(nfs.NFSProcedureGetAttr), r.top)
	must(r.Write(encode(uint32(12), message[:12], 1<<31|uint32(len(message)-12), message[12:])))
	_, got := r.receive()
	assert.Equal(t, ok, next[nfs.NFSStatus](got))
}

func TestThe65thConnectionIsDropped(t *testing.T) {
	t.Parallel()
	r := serve(t, newVolume(280))
	for range 63 {
		r.dial(t).attributes(r.top)
	}
	assert.True(t, r.dial(t).isDropped())

	must(r.Write(encode(uint32(1 << 31)))) // the server frees its place before it hangs up
	require.True(t, r.isDropped())
	r.dial(t).attributes(r.top)
}

func TestDamagedCallsAllGetAnAnswer(t *testing.T) {
	t.Parallel()
	volume := newVolume(280, "A", "D/")
	r, random := serve(t, volume), rand.New(rand.NewPCG(1, 2))
	parts := []raw{
		encode(r.top), encode(r.find("A")), encode(r.find("D")), encode("A"), encode("D"), encode(".."), encode("new"), encode("."), nothing, size(9), mode(0o400),
		encode(uint32(0)), encode(uint32(1)), encode(uint32(2)), encode(uint32(8192)), encode(uint64(0)), encode(^uint64(0)),
	}
	rounds := 300
	if os.Getenv("CRATE_LONG") != "" {
		rounds = 30000
	}
	for range rounds {
		arguments := slices.Clone(parts[random.IntN(3)])
		for range random.IntN(9) {
			arguments = append(arguments, parts[random.IntN(len(parts))]...)
		}
		accepted, _ := r.send(r.message(nfsProgram, 3, random.Uint32N(22), arguments))
		require.Contains(t, []uint32{0, 4}, accepted, "done, or refused as garbage")
	}
	assert.True(t, must(volume.Check()).Clean())
}
