package imagefile

import (
	"bytes"
	"fmt"
	"path"
	"strconv"
	"strings"

	"example.com/applecrate/prodos/internal/applesingle"
	"example.com/applecrate/prodos/internal/container"
	"example.com/applecrate/prodos/internal/nufx"
	"example.com/applecrate/prodos/internal/volume"
)

// Decode is [Open] for a file that is in memory.
func Decode(name string, data []byte) (*File, error) {
	m, err := container.Member{Name: name, Data: data}.Unwrap()
	if err != nil {
		return nil, err
	}
	var records []nufx.Record
	if _, shrunk := nufx.Locate(m.Data); shrunk {
		if records, err = nufx.Read(m.Data); len(records) == 1 && records[0].IsDisk {
			return decodeImage(container.Member{Name: "disk.po", Data: records[0].Data, Notes: m.Notes})
		}
	} else if nufx.IsBinaryII(m.Data) {
		// Binary II has no record for a disk, but was the wrapper in which an image file was sent.
		if records, err = nufx.ReadBinaryII(m.Data, volume.DecodeTime); len(records) == 1 && container.HasFileSystem(records[0].Data) {
			return decodeImage(container.Member{Data: records[0].Data, Notes: m.Notes})
		}
	} else {
		if single, err := applesingle.ParseSingle(m.Data); err == nil && container.HasFileSystem(single.Data()) {
			m.Data = single.Data()
		}
		return decodeImage(m)
	}
	if err != nil {
		return nil, err
	}
	v, notes, err := archiveVolume(m.Name, records)
	if err != nil {
		return nil, err
	}
	return &File{Device: v.Device(), Archive: true, Notes: append(m.Notes, notes...)}, nil
}

func decodeImage(m container.Member) (*File, error) {
	raw := &fileDevice{reader: bytes.NewReader(m.Data)}
	var err error
	if raw.layout, err = container.Inspect(m.Name, raw.reader, int64(len(m.Data))); err != nil {
		return nil, err
	}
	f := &File{Device: raw, raw: raw, Archive: true, Protection: raw.layout.Protection, Notes: append(m.Notes, raw.layout.Notes...)}
	if f.Protection == "" {
		f.Device = volume.NewOverlay(raw)
	}
	return f, nil
}

// archiveVolume unpacks an archive onto a new volume in memory, and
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
			return nil, nil, fmt.Errorf("unpacking the archive: %w", err)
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
