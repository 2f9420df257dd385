package cpu

// A watched instruction is fetched from the Bus. The others in its page lose little speed,
// since the quick loop runs within the stretch between two watched addresses.

// watchedPage gives, for each place in a page, the stretch around it in which nothing is watched.
type watchedPage [256]stretch

// stretch is empty, with first above last, at a watched address.
type stretch struct{ first, last byte }

// MapRead enters a page in ReadPages; nil leaves it to the Bus.
func (c *CPU) MapRead(number byte, page *Page) {
	c.ReadPages[number], c.unwatched[number] = page, page
	if c.watched[number] != nil {
		c.unwatched[number] = nil
	}
}

// IsWatched reports whether an instruction at addr is fetched from the Bus, whatever its page.
func (c *CPU) IsWatched(addr uint16) bool {
	page := c.watched[addr>>8]
	return page != nil && page[byte(addr)].first > page[byte(addr)].last
}

// watchesAny is IsWatched for some addresses in one page.
func (c *CPU) watchesAny(addr uint16, count byte) bool {
	page, at := c.watched[addr>>8], byte(addr)
	return page != nil && (page[at].first > page[at].last || page[at].last < at+count-1)
}

// SetWatched starts or stops watching an address.
func (c *CPU) SetWatched(addr uint16, watched bool) {
	if watched == c.IsWatched(addr) {
		return
	}
	page, start := new(watchedPage), 0
	for end := range len(page) + 1 {
		other := addr&0xFF00 | uint16(end)
		if end < len(page) && c.IsWatched(other) == (other == addr) {
			continue
		}
		for at := start; at < end; at++ {
			page[at] = stretch{byte(start), byte(end - 1)}
		}
		if start = end + 1; end < len(page) {
			page[end] = stretch{first: 1}
		}
	}
	if page[0] == (stretch{0, 0xFF}) {
		page = nil
	}
	c.watched[addr>>8] = page
	c.MapRead(byte(addr>>8), c.ReadPages[addr>>8])
}
