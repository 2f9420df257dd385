//go:build !linux

package clipboard

import "github.com/atotto/clipboard"

// Text returns the text on the clipboard.
func Text() (string, error) { return clipboard.ReadAll() }

// SetText puts text on the clipboard.
func SetText(text string) error { return clipboard.WriteAll(text) }
