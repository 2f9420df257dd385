package pagetest

import (
	"net/http"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
)

func TestLoading(t *testing.T) {
	forModule := func(change func(http.ResponseWriter, *http.Request, http.Handler)) func(http.Handler) http.Handler {
		return func(next http.Handler) http.Handler {
			return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
				if strings.HasSuffix(r.URL.Path, ".wasm.gz") {
					change(w, r, next)
				} else {
					next.ServeHTTP(w, r)
				}
			})
		}
	}
	t.Run("a slow server that has the browser unpack the module", func(t *testing.T) {
		resume := make(chan struct{})
		v := newVisitor(t, forModule(func(w http.ResponseWriter, r *http.Request, next http.Handler) {
			w.Header().Set("Content-Encoding", "gzip")
			next.ServeHTTP(&stalling{w, 1 << 20, resume, r.Context().Done()}, r)
		}))
		v.do(chromedp.Navigate(v.home + "#example=hello"))
		v.until(`(bar => bar.checkVisibility() && bar.value > 0.1 && bar.value < 0.9)(document.getElementById("progress"))`)
		v.photograph("loading")
		close(resume)
		v.see("output", "GOT 42")
	})
	t.Run("a missing module", func(t *testing.T) {
		v := newVisitor(t, forModule(func(w http.ResponseWriter, r *http.Request, _ http.Handler) { http.NotFound(w, r) }))
		v.do(chromedp.Navigate(v.home))
		v.see("message", ".wasm.gz could not be loaded (404)")
	})
}

// stalling waits after so many bytes, until it may resume or the browser has gone.
type stalling struct {
	http.ResponseWriter
	left         int
	resume, gone <-chan struct{}
}

func (s *stalling) Write(p []byte) (int, error) {
	if s.left -= len(p); s.left < 0 {
		select {
		case <-s.resume:
		case <-s.gone:
		}
	}
	return s.ResponseWriter.Write(p)
}
