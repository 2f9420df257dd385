// Package emulator is one Apple //e, exact to the bus cycle: CPU, language card, auxiliary
// memory, soft switches, keyboard, game port, slots, and an optional Zip Chip.
//
// A Machine has no wall clock and shares nothing with other machines. It runs when Run is
// called, up to an emulated time, and the same calls always give the same result. A Machine
// is for one goroutine at a time.
//
// The video hardware costs nothing while the machine runs: the floating bus and the vertical
// blank are worked out from the clock, and a picture is drawn only on request. WatchBeam adds a
// log of recent changes, from which Scanned tells what the beam has shown.
package emulator
