package options

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/spf13/pflag"

	"example.com/applecrate/cmd/internal/idlist"
	"example.com/applecrate/fserver"
	"example.com/applecrate/prodos"
)

// workstationFlags give the clients a disk system.
type workstationFlags struct {
	workstations bool
	netDisks     []string
	netBoot      string
}

func (o *workstationFlags) addWorkstationFlags(flags *pflag.FlagSet) {
	flags.BoolVar(&o.workstations, "workstations", false, "clients boot the disk system over the wire, with the served volume as their prefix")
	flags.StringArrayVar(&o.netDisks, "net-disk", nil, "attach the remote disk DISKS/NAME, as `ID=NAME` for one client to write, or all=NAME for all to read; repeatable")
	flags.StringVar(&o.netBoot, "net-boot", "", "every client boots the ProDOS disk in `IMG` over the wire; its writes are dropped at the end")
}

func (o *Options) configureWorkstations(config *fserver.Config) error {
	config.Workstations = o.workstations
	if !o.flags.Changed("server") {
		config.Server = "" // workstations have another default
	}
	for _, value := range o.netDisks {
		users, name, _ := strings.Cut(value, "=")
		ids := idlist.Parse(users)
		switch {
		case name != "" && strings.EqualFold(users, "all"):
			ids = []int{0}
		case name == "" || ids == nil || ids[0] == 0:
			return fmt.Errorf("--net-disk takes ID=NAME or all=NAME, as in 3=WORK, not %q", value)
		}
		for _, id := range ids {
			config.NetDisks = append(config.NetDisks, fserver.NetDisk{ID: id, Name: name})
		}
	}
	if o.netBoot == "" {
		return nil
	}
	config.Clients = cmp.Or(config.Clients, 1) // a crate with a gateway would have none
	return prodos.ViewImage(o.netBoot, func(v *prodos.Volume) error {
		image, err := prodos.EncodeImage(".po", v.Device())
		config.NetBoot = prodos.ImageOf(image)
		return err
	})
}
