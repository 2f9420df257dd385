package cpu

// Archive names the state to field, which saves or loads each value. The page tables are the machine's to rebuild.
func (c *CPU) Archive(field func(name string, value any)) {
	p := c.P()
	field("clock", &c.Now)
	field("pc", &c.PC)
	field("a", &c.A)
	field("x", &c.X)
	field("y", &c.Y)
	field("s", &c.S)
	field("p", &p)
	field("bus-free", &c.Cache.BusFree)
	field("cache-lines", &c.Cache.lines)
	c.SetP(p)
}
