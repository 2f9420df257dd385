// Command builder writes the static site for "make web", or serves it on loopback to try it.
// It runs in the checkout's root.
package main

import (
	"context"
	"flag"
	"fmt"
	"net"
	"net/http"
	"os"

	"example.com/applecrate/cmd/crate-window/internal/web/site"
)

const out = "build/web"

func main() {
	port := flag.String("serve", "", "then serve it on this `port` of loopback")
	flag.Parse()
	if err := run(*port); err != nil {
		fmt.Fprintln(os.Stderr, "web:", err)
		os.Exit(1)
	}
}

func run(port string) error {
	if err := os.RemoveAll(out); err != nil {
		return err
	}
	if err := site.Build(context.Background(), ".", out); err != nil {
		return err
	}
	size, err := site.Size(out)
	if err != nil {
		return err
	}
	fmt.Printf("The site is in %s, and has %.1f MB.\n", out, float64(size)/1e6)
	if port == "" {
		fmt.Println(`Copy it to any web server, or try it with "make web PORT=8000".`)
		return nil
	}
	listener, err := net.Listen("tcp", net.JoinHostPort("127.0.0.1", port))
	if err != nil {
		return err
	}
	fmt.Printf("Open http://%s/ in a browser. Control-C stops the server.\n", listener.Addr())
	return http.Serve(listener, http.FileServer(http.Dir(out)))
}
