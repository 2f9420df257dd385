package site

import (
	"os"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/cmd/crate-window/internal/browser"
)

const checkout = "../../../../.."

// Building the site runs the examples too.
func TestExamplesStartAndFitInLinks(t *testing.T) {
	examples, err := Examples(os.DirFS(checkout))
	require.NoError(t, err)
	for _, example := range examples {
		run, err := browser.Start(example.Setup, nil, time.Now)
		require.NoError(t, err, example.Name)
		assert.Empty(t, run.Warnings, example.Name)
		_, err = example.Setup.Link()
		assert.NoError(t, err, example.Name)
	}
}

func TestModuleLeavesOutWhatAPageCannotUse(t *testing.T) {
	imports, err := goForWasm(t.Context(), checkout, "list", "-deps", "./"+web+"/wasm")
	require.NoError(t, err)
	require.Contains(t, imports, "applecrate/fserver\n")
	for _, heavy := range []string{"go-nfs", "go-dap", "ebiten", "spf13", "net/http"} {
		assert.NotContains(t, imports, heavy)
	}
}
