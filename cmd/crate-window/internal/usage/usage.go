// Package usage is the part of crate-window's help that can be shown without a display.
// It imports nothing, since package displaycheck needs it before the flags can be set up.
package usage

// Window describes the command and its own options.
const Window = `Watch a crate of Apple //e boards boot and work. With no program it runs the demo. F1 lists the keys.

Usage:
  crate-window [PROG.bas] [flags]

Examples:
  crate-window --clients 15                  the demo on an AppleCrate II
  crate-window hello.bas --clients 4
  crate-window hello.bas --watch             run it again each time that it is saved
  crate-window --interactive --files data    type at a client's prompt
  crate-window --nfs 12049 --files data      export the folder by NFS, as crate serve does

Flags of the window:
      --interactive           start with the clients at their prompts
      --exit                  close the window when the programs end or the limit runs out
      --speed N               start at N times real time, from 0.001 to 1000, or "max" (default 1)
      --tint kind             the screens' kind: colour, green or white (default colour)
      --size WIDTHxHEIGHT     the window's size (default most of the display)
`
