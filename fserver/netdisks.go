package fserver

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"example.com/applecrate/fserver/internal/station"
)

// NetDisk is a remote disk that is attached from the start. It is the file DISKS/Name of the
// served volume, and a new one is the empty volume /Name.
type NetDisk struct {
	// ID is the one client that may write it, or 0 for all to read it.
	ID   int
	Name string
}

var diskName = regexp.MustCompile(`^[A-Z][A-Z0-9.]{0,14}$`)

// planNetDisks returns each client's disks, and how many labels the shared ones take.
func planNetDisks(wanted []NetDisk, clients []int) (disks map[int][]station.Disk, labels int, err error) {
	disks, users := map[int][]station.Disk{}, map[string]int{}
	for _, d := range wanted {
		disk, ids := station.Disk{Name: strings.ToUpper(d.Name), ReadOnly: d.ID == 0}, []int{d.ID}
		switch user, taken := users[disk.Name]; {
		case !diskName.MatchString(disk.Name):
			return nil, 0, fmt.Errorf("a remote disk's name has up to 15 letters, digits and dots, and starts with a letter; %q does not", d.Name)
		case d.ID != 0 && !slices.Contains(clients, d.ID):
			return nil, 0, fmt.Errorf("the remote disk %s is for machine %d, but the clients are %v", disk.Name, d.ID, clients)
		case taken && user == d.ID:
			return nil, 0, fmt.Errorf("the remote disk %s is named twice", disk.Name)
		case taken:
			return nil, 0, fmt.Errorf("the remote disk %s is for %s and for %s; one machine may write a disk, or all may read it",
				disk.Name, describeUser(user), describeUser(d.ID))
		case d.ID == 0:
			if ids = clients; len(clients) > 1 {
				labels++
				disk.Label = labels
			}
		}
		users[disk.Name] = d.ID
		for _, id := range ids {
			if disks[id] = append(disks[id], disk); len(disks[id]) > station.Drives {
				return nil, 0, fmt.Errorf("machine %d has drives for %d remote disks, so none for %s", id, station.Drives, disk.Name)
			}
		}
	}
	return disks, labels, nil
}

func describeUser(id int) string {
	if id == 0 {
		return "all"
	}
	return fmt.Sprintf("machine %d", id)
}
