package roms

import "example.com/applecrate/prodos/system"

// builtinSet puts together the images that are embedded beside their sources.
// Its ROM runs on both models, and says that it is the unenhanced one.
func builtinSet() *Set {
	set := &Set{Name: Builtin, ROM: make([]byte, romSize)}
	installBASIC(set.ROM)
	installMonitor(set.ROM) // second, since $C800-$CFFF lies within BASIC's image
	set.Boot, set.Kernel, set.Shell = system.BootBlock(), system.Kernel(), system.Shell()
	return set
}
