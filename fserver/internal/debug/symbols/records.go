package symbols

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// record is a line of a debug file, such as: span id=3,seg=0,start=5,size=1
type record map[string]string

// records has those of each kind, by their IDs.
type records map[string][]record

var attribute = regexp.MustCompile(`(\w+)=(?:"([^"]*)"|([^,\s]*))`)

func readRecords(text string) (records, error) {
	all := records{}
	for line := range strings.Lines(text) {
		kind, attributes, _ := strings.Cut(line, "\t")
		r := record{}
		for _, match := range attribute.FindAllStringSubmatch(attributes, -1) {
			r[match[1]] = match[2] + match[3]
		}
		all[kind] = append(all[kind], r)
	}
	if len(all["version"]) == 0 || len(all["info"]) == 0 {
		return nil, errors.New("it is not a debug file of ld65's, as -Wl --dbgfile,NAME.dbg makes")
	}
	if major := all["version"][0]["major"]; major != "2" {
		return nil, fmt.Errorf("it has version %s of ld65's format, not 2", major)
	}
	for _, kind := range []string{"seg", "span", "scope", "sym"} {
		if len(all[kind]) < all["info"][0].number(kind) {
			return nil, errors.New("it is cut short")
		}
	}
	return all, nil
}

func (r record) has(key string) bool { return r[key] != "" }

func (r record) number(key string) int {
	n, _ := strconv.ParseInt(r[key], 0, 32) // one that is left out is 0
	return int(n)
}

// each returns the records of a kind whose IDs are in a list such as 3+17.
func (all records) each(kind, ids string) (found []record) {
	for id := range strings.SplitSeq(ids, "+") {
		if n, err := strconv.Atoi(id); err == nil && n >= 0 && n < len(all[kind]) {
			found = append(found, all[kind][n])
		}
	}
	return found
}

// one returns the first of them, or an empty record.
func (all records) one(kind, ids string) record {
	if found := all.each(kind, ids); len(found) > 0 {
		return found[0]
	}
	return nil
}
