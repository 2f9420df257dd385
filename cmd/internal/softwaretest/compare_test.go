package softwaretest

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"image/png"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"example.com/applecrate/roms"
)

var pictures = flag.String("pictures", "", "a folder for the screens that are compared: the reference on the left")

const (
	// slack is how much earlier or later than the reference a screen may appear.
	slack = 3 * time.Second
	frame = time.Second / 60
	// A screen is blank with fewer dots than about twenty letters have.
	fewestDots = 500
	// A cursor and flashing text make a still screen look in up to four ways.
	mostStillLooks = 4
	// leastLikeness is for a moving screen. A still one must be the same, dot for dot.
	leastLikeness = 0.9
)

// failure is what the ROMs and the disk systems print when a program cannot go on.
var failure = regexp.MustCompile(`(?im)^\??[A-Z'/ ]* ERROR( IN \d+)?$|BREAK IN \d|(FILE|PATH) NOT FOUND|UNABLE TO|NOT AVAILABLE|` +
	`NO DEVICE CONNECTED|INSERT SYSTEM DISK|A=.. X=.. Y=.. P=.. S=..`)

// refusal is how programs ask for a card, a processor or a disk that they have not been given.
var refusal = regexp.MustCompile(`(?i)REQUIRE[SD]|NOT FOUND|NO .{0,20}FOUND|CAN'T (FIND|OPEN)|NO (DOS|FILE|MOUSE)|INSERT|FLIP DISK|PUT IN DISK`)

// applesDiskSystem is what Apple's shows once a program has left: its selector, or BASIC's banner.
var applesDiskSystem = regexp.MustCompile(`(?i)Bitsy +Bye|PRODOS BASIC 1`)

// A sight is what the reference showed after a step.
type sight struct {
	// frames follow one another. One alone may be torn by a change of page, in a way that never recurs.
	frames [3]screen
	moving bool
	// titled means that the top row still has the ROM's name, which is meant to differ.
	titled bool
	// useless says why the screen proves nothing, if it does not.
	useless string
}

func (s *sight) trim(shown screen) screen {
	if s.titled {
		clear(shown[:linesPerRow])
	}
	return shown
}

// alike reports whether a likeness is enough for this sight.
func (s *sight) alike(likeness float64) bool {
	return likeness == 1 || s.moving && likeness >= leastLikeness
}

// begin types a step's keys and runs to the start of its slack. It returns the middle of the slack.
func (r *run) begin(s step) (moment time.Duration) {
	r.Type(s.keys)
	moment = r.Now() + s.wait
	r.WatchBeam(false)
	r.Run(moment - slack)
	r.WatchBeam(true)
	return moment
}

// watchReference runs a program to the end of a step, and returns what it showed in the middle of the slack.
func (p program) watchReference(r *run, s step) sight {
	moment, camera := r.begin(s), newCamera()
	r.Run(moment)
	text := r.Text()
	seen := sight{titled: strings.HasPrefix(strings.TrimLeft(text, " "), "Apple //e\n")}
	for i := range seen.frames {
		seen.frames[i] = seen.trim(camera.look(r.Machine))
		r.Run(r.Now() + frame)
	}
	looks := map[screen]bool{}
	for r.Now() < moment+slack && len(looks) <= mostStillLooks {
		r.Run(min(r.Now()+7*frame, moment+slack))
		looks[camera.look(r.Machine)] = true
	}
	r.Run(moment + slack)
	seen.moving = len(looks) > mostStillLooks
	switch {
	case r.crashed:
		seen.useless = "crashed"
	case slices.ContainsFunc(seen.frames[:], func(s screen) bool { return s.lit() < fewestDots }):
		seen.useless = "blank"
	case failure.MatchString(text):
		seen.useless = "an error message"
	case refusal.MatchString(text):
		seen.useless = "lacks a card or a disk"
	case r.quit || p.onDiskSystem && applesDiskSystem.MatchString(text):
		seen.useless, r.quit = "back in the disk system", true
	}
	return seen
}

// seek runs a program to the end of a step, and returns the screen most like the wanted one.
func (r *run) seek(s step, want *sight) (best screen, bestLikeness float64) {
	moment, camera := r.begin(s), newCamera()
	for bestLikeness = -1; want.useless == "" && r.Now() < moment+slack && !want.alike(bestLikeness); {
		r.Run(min(r.Now()+frame, moment+slack))
		got := want.trim(camera.look(r.Machine))
		for i := range want.frames {
			if l := likeness(&got, &want.frames[i]); l > bestLikeness {
				best, bestLikeness = got, l
			}
		}
	}
	r.Run(moment + slack)
	return best, bestLikeness
}

// A verdict with neither unfit nor difference means that the program works, and looks the same.
type verdict struct {
	// unfit says why the program does not work on the reference.
	unfit string
	// difference is the first one.
	difference string
	// looks is the same for programs that show the same screens on the reference.
	looks  [sha256.Size]byte
	strays []string
}

// compare runs a program on two firmware sets.
func (p program) compare(t *testing.T, reference, other *roms.Set) (v verdict) {
	left, err := p.boot(t, reference)
	if err != nil {
		return verdict{unfit: "not bootable"}
	}
	var sights []sight
	var shown []byte
	for _, s := range p.steps {
		seen := p.watchReference(left, s)
		if sights, v.unfit = append(sights, seen), seen.useless; seen.useless == "" {
			shown = fmt.Append(shown, seen.frames[0])
		}
	}
	if shown == nil {
		return v
	}
	right, err := p.boot(t, other)
	require.NoError(t, err)
	difference := p.firstDifference(t, right, sights)
	return verdict{difference: difference, looks: sha256.Sum256(shown), strays: right.strays}
}

func (p program) firstDifference(t *testing.T, r *run, sights []sight) string {
	for i, want := range sights {
		got, likeness := r.seek(p.steps[i], &want)
		if want.useless != "" {
			continue
		}
		p.savePicture(t, i, &want.frames[0], &got)
		if r.crashed {
			return fmt.Sprintf("step %d: crashed", i+1)
		}
		if !want.alike(likeness) {
			return fmt.Sprintf("step %d: %.1f%% alike", i+1, 100*likeness)
		}
	}
	return ""
}

// requireSame is for a program that has to work, and to look the same on both sets.
func (p program) requireSame(t *testing.T) {
	t.Helper()
	v := p.compare(t, loadFirmware(t, roms.Apple), loadFirmware(t, roms.Builtin))
	require.Empty(t, v.unfit+v.difference, p.name)
}

func (p program) savePicture(t *testing.T, step int, left, right *screen) {
	if *pictures == "" {
		return
	}
	file, err := os.Create(filepath.Join(*pictures, fmt.Sprintf("%s.%d.png", strings.ReplaceAll(p.name, "/", "+"), step+1)))
	require.NoError(t, err)
	require.NoError(t, png.Encode(file, sideBySide(left, right)))
	require.NoError(t, file.Close())
}
