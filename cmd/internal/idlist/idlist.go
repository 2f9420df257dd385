// Package idlist reads the lists of machines that the command line and the browser take.
package idlist

import (
	"strconv"
	"strings"
)

// Parse reads a list such as 3,5-9. It returns nil for anything else.
func Parse(list string) (ids []int) {
	for item := range strings.SplitSeq(list, ",") {
		from, to, isRange := strings.Cut(item, "-")
		if !isRange {
			to = from
		}
		first, badFirst := strconv.ParseInt(from, 10, 8)
		last, badLast := strconv.ParseInt(to, 10, 8)
		if badFirst != nil || badLast != nil || first > last {
			return nil
		}
		for id := first; id <= last; id++ {
			ids = append(ids, int(id))
		}
	}
	return ids
}
