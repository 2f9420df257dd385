// Package prodos reads and writes ProDOS volumes from the host.
//
// A [Device] is a run of 512-byte blocks, and is what an emulated disk card
// takes. A [Volume] is the file system on a device, which [Open] finds.
// There are two kinds of device:
//
//   - An [Image] is in memory. [New] makes a volume on one.
//   - A [Disk] stands for something on the host, and writes back to it:
//     see [MountImage], [Folder.Mount] and [OpenDisk].
//
// [ViewImage], [EditImage] and [CreateImage] work on an image file without a
// machine. docs/images.md lists the formats, docs/folders.md the rules for
// folders, and docs/disks.md the limits.
//
// Paths are ProDOS names joined by slashes, in either case. They start at the
// volume directory, and may begin with /VOLUME/.
//
// No volume depends on the clock, so the same calls always give the same bytes.
package prodos
