package pagetest

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/cmd/crate-window/internal/browser"
	"example.com/applecrate/cmd/crate-window/internal/web/site"
	"example.com/applecrate/fserver"
	"example.com/applecrate/prodos"
)

func link(tb testing.TB, setup browser.Setup) string {
	setup.FlatOut = true
	fragment, err := setup.Link()
	require.NoError(tb, err)
	return fragment
}

func oneProgram(text string) []browser.Program {
	return []browser.Program{{Name: "try.bas", Text: text}}
}

func TestEditRunDownloadAndShare(t *testing.T) {
	v := newVisitor(t)
	v.open("example=hello")
	v.see("output", "MACHINE 3 GOT 42 BACK")

	edited := strings.Replace(v.text("program"), "768,42", "768,60 + ID", 1)
	edited = strings.ReplaceAll(edited, `ANSWER,`, `ANSWER" + IS$ + ",`)
	edited = strings.ReplaceAll(edited, `ANSWER":`, `ANSWER" + IS$:`)
	v.fill("#program", edited)
	v.fill("[name=clients]", "2")
	v.click("#options summary")
	v.click("[name=flat_out]")
	v.click("#run")
	v.see("output", "04| MACHINE 4 GOT 64 BACK")
	v.see("status", "Ended")
	assert.NotContains(t, v.text("output"), "42")
	wire := v.text("sha256")
	require.Len(t, wire, 64)

	image := v.download("SCRATCH.po")
	crate(t, "disk", "check", image)
	assert.Equal(t, "\x3F", crate(t, "disk", "get", image, "ANSWER3", "-"))

	v.click("#share")
	v.see("message", "link")
	v.photograph("desktop")
	_, fragment, _ := strings.Cut(v.text("link"), "#")

	friend := newVisitor(t)
	friend.open(fragment)
	friend.see("status", "Ended")
	assert.Equal(t, edited, friend.text("program"))
	assert.Contains(t, friend.text("output"), "04| MACHINE 4 GOT 64 BACK")
	assert.Equal(t, wire, friend.text("sha256"))
}

func TestDemoEndsWithTheHeadlessWire(t *testing.T) {
	v := newVisitor(t)
	var headless fserver.Report
	require.NoError(t, json.Unmarshal([]byte(crate(t, "demo", "--json")), &headless))
	v.open("")
	v.until(`document.getElementById("window").dataset.seconds > 1`)
	v.do(chromedp.Focus(chromedp.CSS("#window")), chromedp.KeyEvent(kb.F8, chromedp.KeyModifiers(kb.ModifierShift)))
	v.until(`document.getElementById("window").dataset.seconds > 80`)
	v.photograph("demo")
	v.see("status", "Ended")
	assert.Equal(t, headless.Wire.SHA256, v.text("sha256"))
	assert.Equal(t, 7, strings.Count(v.text("output"), "PASSED"))
}

func TestSiteIsUnder5MB(t *testing.T) {
	needSite(t)
	size, err := site.Size(siteDir())
	require.NoError(t, err)
	t.Log(size, "bytes")
	assert.Less(t, size, int64(5_000_000))
}

func TestGalleryAndBack(t *testing.T) {
	v := newVisitor(t)
	v.open(link(t, browser.Setup{Programs: oneProgram("10 PRINT 1")}))
	v.see("status", "Ended")
	v.fill("#program", `10 PRINT "MY OWN"`)
	v.click("#show-gallery")
	v.until(`[...document.querySelectorAll("#cards img")].every(picture => picture.naturalWidth > 0)`)
	v.photograph("gallery")
	v.click(`a[href="#example=boss"]`)
	v.see("output", "03| 5 ANSWERS")
	v.click("#tabs .chip:last-child button")
	assert.Contains(t, v.text("program"), "REM WORKER")
	v.photograph("boss")

	evaluate[bool](v, "(history.back(), true)")
	v.see("output", "MY OWN")
}

func TestDroppedFiles(t *testing.T) {
	disk, err := prodos.New("MINE", 280)
	require.NoError(t, err)
	require.NoError(t, disk.WriteFile("BYTE", []byte{77}, prodos.Attributes{Type: prodos.BIN, Aux: 768}))
	image, err := prodos.EncodeImage("mine.dsk", disk.Device())
	require.NoError(t, err)

	v := newVisitor(t)
	v.open(link(t, browser.Setup{}))
	v.drop(map[string][]byte{
		"mine.dsk": image, "my notes.txt": []byte("One\r\nTwo\r\n"),
		"Load.BAS": []byte("\uFEFF10 gosub 50000: rq$ = “BLOAD BYTE”: gosub 51000\r\n20 print peek(768)\r\n"),
	})
	v.see("output", "77")
	assert.Equal(t, "Load.BAS", v.text("tabs"))
	assert.Equal(t, "One\nTwo\n", crate(t, "disk", "get", "--text", v.download("MINE.po"), "MY.NOTES", "-"))
	v.click("#share")
	v.see("message", "leaves out the disk mine.dsk")

	v.drop(map[string][]byte{"cut.po": image[:700]})
	v.see("message", "cut.po: ")
	assert.Contains(t, v.text("files"), "mine.dsk")
}

func TestMistakesAreExplained(t *testing.T) {
	v := newVisitor(t)
	v.open(link(t, browser.Setup{Programs: oneProgram("10 PRINT 1\n20 TOTAL = 5")}))
	v.see("status", "Failed")
	v.see("failures", "machine 3: SYNTAX ERROR in line 20")
	v.see("notes", "try.bas: line 20: TOTAL holds the keyword TO")
	v.photograph("failure")

	v.fill("#program", "10 PRINT 1\nPRINT 2")
	v.do(chromedp.KeyEvent("\r", chromedp.KeyModifiers(kb.ModifierCtrl)))
	v.see("message", "try.bas:2: ")
}

func TestNamesAndOutputStayText(t *testing.T) {
	const markup = "<img src=x id=made>"
	v := newVisitor(t)
	v.open(link(t, browser.Setup{
		Programs: []browser.Program{{Name: markup, Text: `10 PRINT "` + markup + `": TOTAL = 1`}},
		Files:    []browser.File{{Name: markup, Data: []byte{1}}},
	}))
	for _, place := range []string{"tabs", "files", "output", "notes", "failures"} {
		v.see(place, markup)
	}
	v.drop(map[string][]byte{markup + ".po": []byte("no disk")})
	v.see("message", markup)
	assert.True(t, evaluate[bool](v, `document.getElementById("made") === null`))
}

func TestBadLinksGetAMessage(t *testing.T) {
	good := link(t, browser.Setup{Programs: oneProgram(`10 PRINT "WHOLE"`)})
	v := newVisitor(t)
	v.open(good[:len(good)-9])
	v.see("message", "This link is damaged or cut short")
	v.photograph("broken-link")
	for fragment, message := range map[string]string{
		good + strings.Repeat("A", 100_000): "This link is too long",
		"example=none":                      "not in the gallery",
		link(t, browser.Setup{Clients: 99}): "1 to 29 clients, not 99",
	} {
		evaluate[string](v, "location.hash = %s", fragment)
		v.see("message", message)
	}
	evaluate[string](v, "location.hash = %s", good)
	v.see("output", "WHOLE")
}

func TestGoingBack(t *testing.T) {
	v := newVisitor(t)
	v.open(link(t, browser.Setup{Programs: oneProgram(`10 PRINT "ONCE"`)}))
	v.see("status", "Ended")
	wire := v.text("sha256")
	v.do(chromedp.Focus(chromedp.CSS("#window")))
	seconds := evaluate[int](v, `Math.ceil(document.getElementById("window").dataset.seconds)`)
	v.do(chromedp.KeyEvent(strings.Repeat(kb.PageUp, seconds), chromedp.KeyModifiers(kb.ModifierShift)))
	v.see("status", "Running")
	v.do(chromedp.KeyEvent(kb.End, chromedp.KeyModifiers(kb.ModifierShift)))
	v.see("status", "Ended")
	assert.Equal(t, wire, v.text("sha256"))
	assert.Equal(t, "ONCE\n", v.text("output"))
}

func TestJoystickAndCopy(t *testing.T) {
	v := newVisitor(t)
	v.open(link(t, browser.Setup{Programs: oneProgram(`10 IF PDL(0) > 0 OR PEEK(49249) < 128 GOTO 10` + "\n" + `20 PRINT "LEFT AND FIRE"`)}))
	v.until(`document.getElementById("window").dataset.seconds > 6`)
	assert.Empty(t, v.text("output"))
	evaluate[bool](v, `(navigator.getGamepads = () => [null, {axes: [-1, 0], buttons: [{pressed: true}]}], true)`)
	v.see("output", "LEFT AND FIRE")

	evaluate[bool](v, `(navigator.clipboard.writeText = async text => window.copied = text, true)`)
	v.do(chromedp.Focus(chromedp.CSS("#window")), chromedp.KeyEvent("C", chromedp.KeyModifiers(kb.ModifierCtrl, kb.ModifierShift)))
	v.until(`window.copied?.includes("LEFT AND FIRE") === true`)
}

func TestKeysAndSound(t *testing.T) {
	v := newVisitor(t)
	fragment, err := browser.Setup{Programs: oneProgram(`10 INPUT "WORD? ";A$: PRINT LEN(A$);" LETTERS";CHR$(7): GOTO 10`)}.Link()
	require.NoError(t, err)
	v.open(fragment)
	evaluate[bool](v, `(start => (AudioBufferSourceNode.prototype.start = function (when) {
		window.heard ||= this.buffer.getChannelData(0).some(sample => Math.abs(sample) > 0.01)
		start.call(this, when)
	}, true))(AudioBufferSourceNode.prototype.start)`)
	v.until(`document.getElementById("window").dataset.seconds > 0`)
	v.click("#status")
	v.do(chromedp.Focus(chromedp.CSS("#window")), chromedp.KeyEvent("Apples"+kb.Backspace+kb.Enter))
	v.see("output", "5 LETTERS")
	v.until("window.heard === true")
	v.do(chromedp.KeyEvent("c", chromedp.KeyModifiers(kb.ModifierCtrl)), chromedp.KeyEvent(kb.Enter))
	v.until(`document.getElementById("status").dataset.state !== "running"`)
}
