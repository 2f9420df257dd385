package pagetest

import (
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/cmd/crate-window/internal/browser"
)

// swipeUp moves a finger by 100 points, and lets two frames pass at each step.
func (v *visitor) swipeUp(x, y float64) {
	const clock = `document.getElementById("window").dataset.seconds`
	touch := func(kind input.DispatchTouchEventType, points ...*input.TouchPoint) {
		_, err := chromedp.Call(v.tab, input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: kind, TouchPoints: append([]*input.TouchPoint{}, points...)})
		require.NoError(v, err)
		for range 2 {
			v.until(clock+" !== %s", evaluate[string](v, clock))
		}
	}
	touch("touchStart", &input.TouchPoint{X: x, Y: y})
	for step := 1.0; step <= 4; step++ {
		touch("touchMove", &input.TouchPoint{X: x, Y: y - 25*step})
	}
	touch("touchEnd")
}

func TestPhone(t *testing.T) {
	const width, height = 360, 740
	// With nine machines, these are on machine 4's screen and in the list of requests.
	const left, onScreen, onList = 60, 290, 570
	v := newVisitor(t)
	v.do(chromedp.EmulateViewport(width, height, chromedp.EmulateScale(2), chromedp.EmulateMobile, chromedp.EmulateTouch))
	v.open(link(t, browser.Setup{Clients: 7, Programs: []browser.Program{{
		Name: strings.Repeat("long", 30), Text: `10 GOSUB 50000: FOR I = 1 TO 2: RQ$ = "STATS": GOSUB 51000: NEXT`,
	}}}))
	v.see("status", "Ended")
	v.photograph("phone")
	assert.Empty(t, evaluate[[]string](v, `[...document.querySelectorAll("body *")]
		.filter(e => e.checkVisibility() && e.getBoundingClientRect().right > %s).map(e => e.outerHTML)`, width))
	assert.Less(t, evaluate[float64](v, `document.getElementById("typing").getBoundingClientRect().bottom`), float64(height))

	v.swipeUp(left, onList)
	assert.Zero(t, evaluate[float64](v, "scrollY"), "the list scrolls, and not the page")
	v.photograph("phone-scrolled")
	v.swipeUp(left, onScreen)
	v.until("scrollY > 0")

	v.fill("#program", `10 INPUT N: PRINT "TWICE IS ";2 * N`)
	v.photograph("phone-editor")
	v.do(chromedp.Tap(chromedp.CSS("#run")))
	v.see("status", "Running")
	v.until("scrollY < 10")
	v.until(`document.getElementById("window").dataset.seconds > 6`)
	v.do(chromedp.TapXY(left, onScreen))
	v.fill("#line", "21")
	v.do(chromedp.Tap(chromedp.CSS("#typing button")))
	v.see("output", "04| TWICE IS 42")
	v.photograph("phone-enlarged")
}
