package pagetest

import (
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// BenchmarkDemo runs the demo's nine machines flat out to the busy part, and then at real time for 10 s.
// It is meant for -benchtime 1x.
func BenchmarkDemo(b *testing.B) {
	v := newVisitor(b)
	press := func(key string) {
		v.do(chromedp.Focus(chromedp.CSS("#window")), chromedp.KeyEvent(key, chromedp.KeyModifiers(kb.ModifierShift)))
	}
	type rates struct{ Speed, Frames float64 }
	measure := func(emulatedSeconds int) rates {
		return evaluate[rates](v, `new Promise(resolve => {
			const canvas = document.getElementById("window"), from = Number(canvas.dataset.seconds), start = performance.now()
			let frames = 0
			new MutationObserver(() => {
				const emulated = canvas.dataset.seconds - from, wall = (performance.now() - start) / 1000
				frames++
				if (emulated >= %s) resolve({Speed: emulated / wall, Frames: frames / wall})
			}).observe(canvas, {attributeFilter: ["data-seconds"]})
		})`, emulatedSeconds)
	}
	for b.Loop() {
		v.open("example=demo")
		v.until(`document.getElementById("window").dataset.seconds > 0`)
		press(kb.F8)
		b.ReportMetric(measure(60).Speed, "×real-flat-out")
		press(kb.F5)
		measure(1)
		paced := measure(10)
		b.ReportMetric(paced.Speed, "×real")
		b.ReportMetric(paced.Frames, "frames/s")
	}
}
