package pagetest

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"log"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	cdpbrowser "github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/cmd/crate-window/internal/web/site"
)

const (
	checkout = "../../../../.."
	// patience only ends a test that has failed.
	patience = 2 * time.Minute
)

var (
	scratch   string
	builtSite = sync.OnceValue(func() error {
		if os.Getenv("CRATE_SITE") != "" {
			return nil
		}
		return site.Build(context.Background(), checkout, siteDir())
	})
	builtCrate = sync.OnceValue(func() error {
		return exec.Command("go", "build", "-o", filepath.Join(scratch, "crate"), checkout+"/cmd/crate").Run()
	})
)

func siteDir() string { return cmp.Or(os.Getenv("CRATE_SITE"), filepath.Join(scratch, "site")) }

func TestMain(m *testing.M) {
	var err error
	if scratch, err = os.MkdirTemp("", "pagetest"); err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(scratch)
	m.Run()
}

func needSite(tb testing.TB) {
	if os.Getenv("CRATE_BROWSER_TEST") == "" {
		tb.Skip("set CRATE_BROWSER_TEST=1 to build the site and use it in headless Chromium")
	}
	require.NoError(tb, builtSite())
}

func crate(tb testing.TB, args ...string) string {
	require.NoError(tb, builtCrate())
	output, err := exec.Command(filepath.Join(scratch, "crate"), args...).Output()
	require.NoError(tb, err, "crate %v: %s", args, output)
	return string(output)
}

// visitor has a browser of its own, and fails if the page throws an error or asks for anything outside the site.
type visitor struct {
	testing.TB
	tab             context.Context
	home, downloads string
}

// newVisitor serves the site from a subfolder on loopback, through any middleware.
func newVisitor(tb testing.TB, middleware ...func(http.Handler) http.Handler) *visitor {
	needSite(tb)
	handler := http.StripPrefix("/some/folder", http.FileServer(http.Dir(siteDir())))
	for _, wrap := range middleware {
		handler = wrap(handler)
	}
	server := httptest.NewServer(handler)
	tb.Cleanup(server.Close)

	ctx, stop := chromedp.NewExecAllocator(tb.Context(), append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.DisableGPU, chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"))...)
	tb.Cleanup(stop)
	ctx, closeTab := chromedp.NewContext(ctx)
	tb.Cleanup(closeTab)
	v := &visitor{TB: tb, tab: ctx, home: server.URL + "/some/folder/", downloads: tb.TempDir()}

	var mu sync.Mutex
	var faults []string
	require.NoError(tb, chromedp.Listen(ctx, func(event any) {
		mu.Lock()
		defer mu.Unlock()
		switch event := event.(type) {
		case *runtime.EventExceptionThrown:
			faults = append(faults, fmt.Sprint(event.ExceptionDetails.Text, " ", event.ExceptionDetails.Exception))
		case *network.EventRequestWillBeSent:
			if !strings.HasPrefix(event.Request.URL, v.home) {
				faults = append(faults, "a request for "+event.Request.URL)
			}
		}
	}))
	tb.Cleanup(func() {
		mu.Lock()
		defer mu.Unlock()
		assert.Empty(tb, faults)
	})
	_, err := chromedp.CallBrowser(ctx, cdpbrowser.SetDownloadBehavior,
		cdpbrowser.SetDownloadBehaviorParams{Behavior: cdpbrowser.SetDownloadBehaviorBehaviorAllow, DownloadPath: v.downloads})
	require.NoError(tb, err)
	v.do(chromedp.EmulateViewport(1440, 900))
	return v
}

func (v *visitor) do(steps ...chromedp.Action[chromedp.Void]) {
	v.Helper()
	ctx, cancel := context.WithTimeout(v.tab, patience)
	defer cancel()
	require.NoError(v, chromedp.Do(ctx, steps...))
}

// open loads the page afresh, as following a link from elsewhere does.
func (v *visitor) open(fragment string) {
	v.do(chromedp.Navigate("about:blank"), chromedp.Navigate(v.home+"#"+fragment))
	v.until(`!document.querySelector("nav").inert`)
}

func evaluate[T any](v *visitor, format string, args ...any) T {
	v.Helper()
	value, err := chromedp.Run(v.tab, chromedp.Evaluate[T](script(format, args...), chromedp.EvalAwaitPromise))
	require.NoError(v, err)
	return value
}

// script puts the arguments into JavaScript as literals.
func script(format string, args ...any) string {
	literals := make([]any, len(args))
	for i, arg := range args {
		literals[i], _ = json.Marshal(arg)
	}
	return fmt.Sprintf(format, literals...)
}

func (v *visitor) text(id string) string {
	return evaluate[string](v, `(e => e.value ?? e.innerText)(document.getElementById(%s))`, id)
}

func (v *visitor) until(format string, args ...any) {
	v.Helper()
	for end := time.Now().Add(patience); !evaluate[bool](v, format, args...); time.Sleep(100 * time.Millisecond) {
		if time.Now().After(end) {
			v.Fatalf("waiting for %s; the page says:\n%s", script(format, args...), evaluate[string](v, "document.body.innerText"))
		}
	}
}

func (v *visitor) see(id, text string) {
	v.Helper()
	v.until(`(e => e.checkVisibility() && e.innerText.includes(%s))(document.getElementById(%s))`, text, id)
}

func (v *visitor) click(selector string) { v.do(chromedp.Click(chromedp.CSS(selector))) }

// fill types over the contents of a field.
func (v *visitor) fill(selector, text string) {
	evaluate[bool](v, `(e => (e.focus(), e.select(), true))(document.querySelector(%s))`, selector)
	_, err := chromedp.Call(v.tab, input.InsertText, input.InsertTextParams{Text: text})
	require.NoError(v, err)
}

// drop drags files from the desktop to the page.
func (v *visitor) drop(files map[string][]byte) {
	dir, data := v.TempDir(), &input.DragData{Items: []*input.DragDataItem{}, DragOperationsMask: 1}
	for name, contents := range files {
		data.Files = append(data.Files, filepath.Join(dir, name))
		require.NoError(v, os.WriteFile(filepath.Join(dir, name), contents, 0o666))
	}
	for _, step := range []input.DispatchDragEventType{"dragEnter", "dragOver", "drop"} {
		_, err := chromedp.Call(v.tab, input.DispatchDragEvent, input.DispatchDragEventParams{Type: step, X: 300, Y: 300, Data: data})
		require.NoError(v, err)
	}
}

// download returns the path of the volume's image.
func (v *visitor) download(name string) string {
	v.click("#download")
	path := filepath.Join(v.downloads, name)
	require.Eventually(v, func() bool { info, err := os.Stat(path); return err == nil && info.Size() > 0 }, patience, 100*time.Millisecond)
	return path
}

// photograph leaves a screenshot where "go test -artifacts" keeps it.
func (v *visitor) photograph(name string) {
	picture, err := chromedp.Run(v.tab, chromedp.CaptureScreenshot())
	require.NoError(v, err)
	require.NoError(v, os.WriteFile(filepath.Join(v.ArtifactDir(), name+".png"), picture, 0o666))
}
