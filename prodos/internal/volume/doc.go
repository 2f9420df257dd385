// Package volume is the ProDOS file system, on any device of blocks. It knows
// nothing of the host. Package prodos passes on the part of it that is public.
package volume
