// Package font gives the character shapes that both firmware sets use. They
// stand in for the video ROM, so they live with the emulator.
package font

import "example.com/applecrate/emulator/font"

// Glyphs is [font.Glyphs].
func Glyphs() [128][8]byte { return font.Glyphs() }
