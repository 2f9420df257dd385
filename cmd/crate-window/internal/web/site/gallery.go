package site

import (
	"bytes"
	"cmp"
	"fmt"
	"image"
	"image/png"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"

	"example.com/applecrate/cmd/crate-window/internal/browser"
	"example.com/applecrate/emulator"
	"example.com/applecrate/fserver"
)

// buildGallery runs each example for its picture.
func buildGallery(checkout fs.FS, out string) ([]Example, error) {
	examples, err := Examples(checkout)
	if err != nil {
		return nil, err
	}
	var runs errgroup.Group
	for i := range examples {
		example := &examples[i]
		example.Picture = "example-" + example.Name + ".png"
		runs.Go(func() error {
			picture, err := example.photograph()
			if err != nil {
				return fmt.Errorf("the example %s: %w", example.Name, err)
			}
			return os.WriteFile(filepath.Join(out, example.Picture), picture, 0o666)
		})
	}
	return examples, runs.Wait()
}

func (e *Example) photograph() ([]byte, error) {
	const longest, forCommand = 5 * time.Minute, 4 * time.Second
	run, err := browser.Start(e.Setup, nil, time.Now)
	if err != nil {
		return nil, err
	}
	crate := run.Crate()
	crate.Run(cmp.Or(e.moment, longest))
	if err := crate.Err(); err != nil {
		return nil, err
	}
	if e.moment == 0 && !crate.Done() {
		return nil, fmt.Errorf("it has not ended after %v", longest)
	}
	client := slices.MaxFunc(crate.Boards(), func(a, b *fserver.Board) int { return interest(a) - interest(b) })
	if e.command != "" {
		client.Machine.Type(e.command + "\n")
		crate.Run(crate.Now() + forCommand)
	}
	var picture bytes.Buffer
	err = png.Encode(&picture, screenOf(client))
	return picture.Bytes(), err
}

// interest grows with the light on a client's screen.
func interest(board *fserver.Board) int {
	if board.Role != fserver.RoleClient {
		return 0
	}
	pixels := screenOf(board).Pix
	return len(pixels) - bytes.Count(pixels, []byte{0})
}

func screenOf(board *fserver.Board) *image.RGBA {
	var display emulator.Display
	board.Machine.Display(&display)
	return display.Image(emulator.Colour)
}
