// Package site builds the static site: the files of ../page, the crate as WebAssembly, and the gallery.
package site

import (
	"bytes"
	"compress/gzip"
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// web is this part of the project, from the checkout's root.
const web = "cmd/crate-window/internal/web"

// manifest is site.json, which the page reads first.
type manifest struct {
	Module   module    `json:"module"`
	Examples []Example `json:"examples"`
}

type module struct {
	Path string `json:"path"`
	// Bytes is the unpacked size, for the loading bar.
	Bytes int `json:"bytes"`
}

// Build writes the site to a folder that does not hold one yet.
func Build(ctx context.Context, checkout, out string) error {
	if err := os.CopyFS(out, os.DirFS(filepath.Join(checkout, web, "page"))); err != nil {
		return err
	}
	if err := copyGoRuntime(ctx, checkout, out); err != nil {
		return err
	}
	crate, err := buildModule(ctx, checkout, out)
	if err != nil {
		return err
	}
	examples, err := buildGallery(os.DirFS(checkout), out)
	if err != nil {
		return err
	}
	text, err := json.Marshal(manifest{crate, examples})
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(out, "site.json"), text, 0o666)
}

// copyGoRuntime takes the JavaScript half of Go's runtime, which must be that of the compiler.
func copyGoRuntime(ctx context.Context, checkout, out string) error {
	const name = "wasm_exec.js"
	root, err := goForWasm(ctx, checkout, "env", "GOROOT")
	if err != nil {
		return err
	}
	script, err := os.ReadFile(filepath.Join(strings.TrimSpace(root), "lib", "wasm", name))
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(out, name), script, 0o666)
}

// buildModule names the file for its contents, so that no cache pairs an old module with a new page.
func buildModule(ctx context.Context, checkout, out string) (module, error) {
	plain, err := filepath.Abs(filepath.Join(out, "crate.wasm"))
	if err != nil {
		return module{}, err
	}
	if _, err := goForWasm(ctx, checkout, "build", "-trimpath", "-ldflags=-s -w", "-o", plain, "./"+web+"/wasm"); err != nil {
		return module{}, err
	}
	code, err := os.ReadFile(plain)
	if err != nil {
		return module{}, err
	}
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	_, err = packer.Write(code)
	if err := errors.Join(err, packer.Close(), os.Remove(plain)); err != nil {
		return module{}, err
	}
	digest := sha256.Sum256(code)
	built := module{fmt.Sprintf("crate-%x.wasm.gz", digest[:4]), len(code)}
	return built, os.WriteFile(filepath.Join(out, built.Path), packed.Bytes(), 0o666)
}

func goForWasm(ctx context.Context, checkout string, args ...string) (string, error) {
	cmd := exec.CommandContext(ctx, "go", args...)
	cmd.Dir, cmd.Env, cmd.Stderr = checkout, append(os.Environ(), "GOOS=js", "GOARCH=wasm", "CGO_ENABLED=0"), os.Stderr
	output, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w", args[0], err)
	}
	return string(output), nil
}

// Size returns the bytes of all files in a built site.
func Size(dir string) (total int64, err error) {
	err = filepath.WalkDir(dir, func(_ string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		info, err := entry.Info()
		if err == nil {
			total += info.Size()
		}
		return err
	})
	return total, err
}
