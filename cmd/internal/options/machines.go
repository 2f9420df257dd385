package options

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"example.com/applecrate/emulator"
	"example.com/applecrate/fserver"
	"example.com/applecrate/roms"
)

// Machines holds the flags that say what kind of machines to build, which crate bench has too.
type Machines struct {
	Firmware string
	Seed     uint64

	model string
	flags *pflag.FlagSet
}

// AddMachines defines those flags.
func AddMachines(flags *pflag.FlagSet) *Machines {
	m := &Machines{flags: flags}
	flags.StringVar(&m.model, "model", "2e-enhanced", "the `model`: 2e (6502) or 2e-enhanced (65C02)")
	flags.StringVar(&m.Firmware, "firmware", roms.Builtin, "the firmware `set`: builtin, or apple once imported")
	flags.Uint64Var(&m.Seed, "seed", 0, "seed `N` for phases, crystals, noise and the bytes that seed RND")
	return m
}

// Model returns the chosen model, having checked the flags.
func (m *Machines) Model() (emulator.Model, error) {
	model := emulator.Enhanced
	if m.model == "2e" {
		model = emulator.Unenhanced
	}
	return model, checkChoices(m.flags, "model", "firmware")
}

// Choices lists the values of the flags that have a fixed set, for shell completion.
func Choices() map[string][]string {
	return map[string][]string{
		"model":      {"2e", "2e-enhanced"},
		"firmware":   {roms.Builtin, roms.Apple},
		"scheduler":  {"fast", "lockstep"},
		"server":     {fserver.ServerApplesoft, fserver.ServerAssembly},
		"server-mhz": {"1", "8"},
		"client-mhz": {"1", "8"},
	}
}

func describeChoices(name string) string { return strings.Join(Choices()[name], " or ") }

func checkChoices(flags *pflag.FlagSet, names ...string) error {
	for _, name := range names {
		if value := flags.Lookup(name).Value.String(); !slices.Contains(Choices()[name], value) {
			return fmt.Errorf("--%s is %s, not %q", name, describeChoices(name), value)
		}
	}
	return nil
}
