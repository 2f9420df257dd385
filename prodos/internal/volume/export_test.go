package volume

func StoredBlocks(v *Volume) int { return len(v.dev.(*Image).stored) }
