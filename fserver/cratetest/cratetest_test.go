package cratetest_test

import (
	"fmt"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"example.com/applecrate/fserver"
	"example.com/applecrate/fserver/cratetest"
)

// docs/testing.md shows this test.
func TestSaving(t *testing.T) {
	c := cratetest.Boot(t, fserver.Config{Program: []byte(`
		10 GOSUB 50000: INPUT "NUMBER? "; N: POKE 768, N
		20 RQ$ = "BSAVE ANSWER,A768,L1": GOSUB 51000`)})
	c.WaitFor(3, "NUMBER?", 10*time.Second)
	c.Type(3, "42\n")
	c.WaitForEnd(5 * time.Second)
	assert.Equal(t, []byte{42}, c.Memory(3, 768, 1))
	assert.Equal(t, []byte{42}, c.File("ANSWER"))
	assert.Less(t, c.Requests(0)[0].Seconds, 1.5)
}

func TestRequestsCanBeTypedAtThePrompt(t *testing.T) {
	c := cratetest.Boot(t, fserver.Config{})
	c.PutFile("DATA", 0x2000, []byte{7})
	c.WaitForEnd(10 * time.Second)
	c.Type(3, "RQ$ = \"BLOAD DATA\": GOSUB 51000: PRINT \"GOT \"; PEEK(8192)\n")
	c.WaitFor(3, "GOT 7", 5*time.Second)
}

// failing catches a test's failure.
type failing struct {
	testing.TB
	message string
}

func (f *failing) Fatalf(format string, args ...any) {
	f.message = fmt.Sprintf(format, args...)
	runtime.Goexit()
}

func TestAFailureShowsScreensAndPackets(t *testing.T) {
	caught, done := &failing{TB: t}, make(chan struct{})
	go func() {
		defer close(done)
		cratetest.Boot(caught, fserver.Config{Program: []byte(`10 PRINT "HELLO"`)}).WaitFor(3, "GOODBYE", 10*time.Second)
	}()
	<-done
	for _, part := range []string{`machine 3 did not show "GOODBYE" within 10s`, "--- machine 3 (client, ended)", "HELLO", "--- last packets", "GETMSG"} {
		assert.Contains(t, caught.message, part)
	}
	assert.Equal(t, 1, strings.Count(caught.message, "REFUSE"), "idle polling is shown once")
}

func TestTextAndProgramsCanBePut(t *testing.T) {
	c := cratetest.Boot(t, fserver.Config{Program: []byte(`
		10 GOSUB 50000: RQ$ = "BLOAD NOTES,TTXT,A768": GOSUB 51000
		20 RQ$ = "RUN NEXT": GOSUB 51000`)})
	c.PutText("NOTES", "é\n")
	c.PutProgram("NEXT", `10 print "read "; chr$(peek(768)); peek(769)`)
	c.WaitFor(3, "read e13", 15*time.Second)
}
