package options

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"math"
	"net"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"example.com/applecrate/fserver"
)

// DefaultNFSAddress leaves NFS's own port, 2049, to the host's server.
const DefaultNFSAddress = loopback + ":" + defaultNFSPort

const loopback, defaultNFSPort = "127.0.0.1", "12049"

// NFS holds the flags of the gateway.
type NFS struct {
	Address  string
	ReadOnly bool
}

// AddNFS defines those flags.
func AddNFS(flags *pflag.FlagSet, defaultAddress string) *NFS {
	n := &NFS{}
	flags.StringVar(&n.Address, "nfs", defaultAddress, "export the served volume by NFS at `ADDR`: a port on loopback, or HOST:PORT")
	flags.BoolVar(&n.ReadOnly, "read-only", false, "refuse changes over NFS; the boards can still make theirs")
	return n
}

// OpenWithNFS is Open for a crate with a gateway. It adds to the notes how to mount the volume.
func (o *Options) OpenWithNFS(n *NFS, programPath string, notes io.Writer, adjust func(*fserver.Config)) (*Session, error) {
	address, err := listenAddress(n.Address)
	if err != nil {
		return nil, err
	}
	listener, err := net.Listen("tcp", address)
	if refused, ok := errors.AsType[*net.OpError](err); ok {
		return nil, fmt.Errorf("--nfs: cannot listen on %s: %w", address, refused.Err)
	} else if err != nil {
		return nil, err
	}
	mode := Prompts
	if programPath != "" || len(o.on) > 0 {
		mode = Run
	}
	export := &fserver.NFS{Listener: listener, ReadOnly: n.ReadOnly}
	if export.HandleFile, err = handleFile(o.disk + o.files); err != nil {
		fmt.Fprintf(notes, "crate: NFS handles will not outlive this run: %v\n", err)
	}
	s, err := o.open(mode, programPath, notes, export, func(config *fserver.Config) {
		if !o.flags.Changed("server") {
			config.Server = fserver.ServerAssembly
		}
		adjust(config)
	})
	if err != nil {
		listener.Close()
		return nil, err
	}
	if o.disk+o.files == "" {
		fmt.Fprintln(notes, "crate: the volume is in memory, and is lost at the end; --files DIR or --disk IMG keeps it")
	}
	fmt.Fprint(notes, describeExport(listener.Addr().(*net.TCPAddr), n.ReadOnly))
	return s, nil
}

// LimitOfService is Limit if the user has given one. A crate that serves has none otherwise.
func (o *Options) LimitOfService() time.Duration {
	if o.flags.Changed("limit") {
		return o.Limit
	}
	return math.MaxInt64
}

// FlatOut is the speed "max".
const FlatOut = math.MaxFloat64

// ParseSpeed reads the value of --speed, in emulated seconds to a real one.
func ParseSpeed(text string) (float64, error) {
	if text == "max" {
		return FlatOut, nil
	}
	if speed, err := strconv.ParseFloat(text, 64); err == nil && speed >= 0.001 && speed <= 1000 {
		return speed, nil
	}
	return 0, fmt.Errorf("--speed is from 0.001 to 1000, or max, not %q", text)
}

// listenAddress takes a port, a host, or both. With no host it is loopback, not every interface.
func listenAddress(given string) (string, error) {
	host, port, err := net.SplitHostPort(given)
	switch {
	case err == nil:
	case strings.Trim(given, "-0123456789") == "":
		host, port = "", given
	default:
		host, port = strings.Trim(given, "[]"), defaultNFSPort
	}
	if _, err := strconv.ParseUint(port, 10, 16); err != nil || strings.ContainsAny(host, "/ ") {
		return "", fmt.Errorf("--nfs takes a port up to 65535 or HOST:PORT, as in --nfs %s, not %q", defaultNFSPort, given)
	}
	if host == "" {
		host = loopback
	}
	return net.JoinHostPort(host, port), nil
}

// handleFile is outside the served folder, which may be read-only or under version control.
func handleFile(served string) (string, error) {
	if served == "" {
		return "", nil
	}
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", err
	}
	dir := filepath.Join(cache, "applecrate", "handles")
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return "", err
	}
	if served, err = filepath.Abs(served); err != nil {
		return "", err
	}
	if resolved, err := filepath.EvalSymlinks(served); err == nil {
		served = resolved
	}
	digest := sha256.Sum256([]byte(served))
	return filepath.Join(dir, fmt.Sprintf("%x", digest[:12])), nil
}

func describeExport(at *net.TCPAddr, readOnly bool) string {
	var text strings.Builder
	may, common := "read and change", fmt.Sprintf("vers=3,tcp,port=%d,mountport=%[1]d,actimeo=1", at.Port)
	if readOnly {
		may, common = "read", common+",ro"
	}
	if !at.IP.IsLoopback() {
		fmt.Fprintf(&text, "crate: warning: there is no authentication: anyone who can reach %s can %s every file\n", at, may)
	}
	host := at.IP.String()
	if at.IP.IsUnspecified() {
		host = loopback
	} else if at.IP.To4() == nil {
		host = "[" + host + "]"
	}
	fmt.Fprintf(&text, `crate: serving /crate by NFS on %s. To mount it on an empty folder mnt:
  Linux:   sudo mount -t nfs -o %s,mountproto=tcp,nolock,timeo=3000 %s:/crate mnt
  macOS:   sudo mount -t nfs -o %[2]s,locallocks %[3]s:/crate mnt
Or, with libnfs and no mount: nfs-ls 'nfs://%[3]s/crate?nfsport=%[4]d&mountport=%[4]d'
`, at, common, host, at.Port)
	return text.String()
}
