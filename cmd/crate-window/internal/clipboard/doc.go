// Package clipboard reads and sets the desktop's clipboard, which Ebitengine does not.
package clipboard
