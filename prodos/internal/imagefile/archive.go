package imagefile

import (
	"fmt"
	"path"
	"strconv"
	"strings"

	"example.com/applecrate/prodos/internal/nufx"
	"example.com/applecrate/prodos/internal/volume"
)

// archiveVolume unpacks a ShrinkIt archive onto a new volume in memory, and
// says which names it had to change.
func archiveVolume(name string, records []nufx.Record) (*volume.Volume, []string, error) {
	volumeName := "ARCHIVE"
	if name != "" {
		volumeName = volume.NearestName(strings.TrimSuffix(name, path.Ext(name)))
	}
	v, err := volume.NewRoomy(volumeName, len(records))
	if err != nil {
		return nil, nil, err
	}
	u := &unpacker{volume: v, folders: map[[2]string]string{}, taken: map[string]bool{}, original: map[string]bool{}}
	for _, r := range records {
		u.original[strings.ToUpper(r.Path[len(r.Path)-1])] = true
	}
	for _, r := range records {
		if err := u.add(r); err != nil {
			return nil, nil, fmt.Errorf("ShrinkIt archive: %w", err)
		}
	}
	return v, u.notes, nil
}

type unpacker struct {
	volume   *volume.Volume
	folders  map[[2]string]string // from a parent's path and a name in the archive to a path
	taken    map[string]bool
	original map[string]bool // file names in the archive, which a changed name must leave free
	notes    []string
}

func (u *unpacker) add(r nufx.Record) error {
	folders, name := r.Path[:len(r.Path)-1], r.Path[len(r.Path)-1]
	isFolder := r.Type == uint32(volume.DIR) && !r.IsDisk && len(r.Data) == 0
	if isFolder {
		folders = r.Path
	}
	dir, err := u.makeFolders(folders)
	if err != nil || isFolder {
		return err
	}
	file, err := u.place(dir, name)
	if err != nil {
		return err
	}

	attributes := volume.Attributes{Locked: r.Access&volume.MayWrite == 0, Modified: r.Modified}
	// Other values are Macintosh types, or a disk's size.
	if r.Type <= 0xFF && r.Type != uint32(volume.DIR) && r.Aux <= 0xFFFF && !r.IsDisk {
		attributes.Type, attributes.Aux = volume.FileType(r.Type), uint16(r.Aux)
	}
	if r.Forked && !r.IsDisk {
		return u.volume.WriteForkedFile(file, r.Data, r.Resource, attributes)
	}
	return u.volume.WriteFile(file, r.Data, attributes)
}

func (u *unpacker) makeFolders(names []string) (string, error) {
	dir := ""
	for _, name := range names {
		if name == "" {
			continue
		}
		key := [2]string{dir, strings.ToUpper(name)}
		if _, made := u.folders[key]; !made {
			child, err := u.place(dir, name)
			if err == nil {
				err = u.volume.Mkdir(child)
			}
			if err != nil {
				return "", err
			}
			u.folders[key] = child
		}
		dir = u.folders[key]
	}
	return dir, nil
}

// place returns an unused path in dir that is as near to name as ProDOS allows.
func (u *unpacker) place(dir, name string) (string, error) {
	if len(u.taken) >= volume.MaxEntries {
		return "", volume.ErrTooManyEntries
	}
	base := volume.NearestName(name)
	chosen := base
	for n := 2; u.taken[volume.JoinPath(dir, chosen)] || u.original[chosen] && !strings.EqualFold(chosen, name); n++ {
		suffix := "." + strconv.Itoa(n)
		chosen = base[:min(len(base), volume.MaxNameLength-len(suffix))] + suffix
	}
	file := volume.JoinPath(dir, chosen)
	u.taken[file] = true
	if !strings.EqualFold(chosen, name) {
		u.notes = append(u.notes, fmt.Sprintf("%.60q is named %s", name, file))
	}
	return file, nil
}
