package options

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// preciousExtensions mark programs, disks and archives, which no trace is meant to replace.
var preciousExtensions = strings.Fields(".bas .po .hdv .do .dsk .2mg .nib .nb2 .woz .moof .app .iie .img .image .dc42 .shk .sdk .bxy .bny .bqy .rom")

// checkOutputs refuses an output that would destroy a file of the user's, or another output.
func (o *Options) checkOutputs(inputs []string) error {
	outputs := []struct{ flag, path string }{{"trace", o.trace}, {"vcd", o.vcd}, {"wav", o.wav}, {"save-state", o.saveState}}
	for i, output := range outputs {
		for _, other := range outputs[i+1:] {
			if output.path != "" && samePath(output.path, other.path) {
				return fmt.Errorf("--%s and --%s both name %s", output.flag, other.flag, output.path)
			}
		}
		if info, err := os.Stat(output.path); err != nil || !info.Mode().IsRegular() {
			continue
		}
		isOutput := func(input string) bool { return samePath(input, output.path) }
		if slices.ContainsFunc(inputs, isOutput) || output.flag != "save-state" && isOutput(o.loadState) {
			return fmt.Errorf("--%s would overwrite %s, which this run reads", output.flag, output.path)
		}
		if slices.Contains(preciousExtensions, strings.ToLower(filepath.Ext(output.path))) {
			return fmt.Errorf("--%s would overwrite %s, which looks like a program or a disk", output.flag, output.path)
		}
	}
	return nil
}

// samePath reports whether two paths lead to one regular file, or would once it is made.
func samePath(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	if errA != nil || errB != nil {
		return filepath.Clean(a) == filepath.Clean(b)
	}
	return infoA.Mode().IsRegular() && os.SameFile(infoA, infoB)
}
