package prodos_test

import (
	"fmt"
	"log"

	"example.com/applecrate/prodos"
)

func Example() {
	v, err := prodos.New("WORK", prodos.MaxBlocks)
	if err != nil {
		log.Fatal(err)
	}
	if err := v.WriteFile("picture", make([]byte, 8192), prodos.Attributes{Type: prodos.BIN, Aux: 0x2000}); err != nil {
		log.Fatal(err)
	}
	entry, err := v.Stat("/WORK/PICTURE")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(entry.Name, entry.Type, entry.Size, entry.Blocks)
	// Output: PICTURE BIN 8192 17
}

func ExampleVolume_Device() {
	v, err := prodos.New("WORK", 280)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(v.Device().(*prodos.Image).Bytes()))
	// Output: 143360
}
