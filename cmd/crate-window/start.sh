#!/bin/sh
# Opens the window, after installing the system libraries that it needs. Where that cannot be
# done, runs the same crate headless and says why. Run it from the top of the checkout.
#
#   start.sh [PROG.bas] [OPTION...]
#   start.sh --install-only [PACKAGE...]    installs the libraries, and any packages named
set -eu

# Each line is a header that Ebitengine includes, and the Debian package that has it.
needs='stdlib.h libc6-dev
GL/gl.h libgl-dev
X11/Xlib.h libx11-dev
X11/Xcursor/Xcursor.h libxcursor-dev
X11/extensions/XInput2.h libxi-dev
X11/extensions/Xinerama.h libxinerama-dev
X11/extensions/Xrandr.h libxrandr-dev
X11/extensions/xf86vmode.h libxxf86vm-dev
alsa/asoundlib.h libasound2-dev'

say() { echo "AppleCrate: $*" >&2; }
have() { command -v "$1" >/dev/null; }

missing_packages() {
	have "${CC:-cc}" || printf ' gcc'
	have pkg-config || printf ' pkg-config'
	echo "$needs" | while read -r header package; do
		echo "#include <$header>" | "${CC:-cc}" -E - >/dev/null 2>&1 || printf ' %s' "$package"
	done
}

as_root() {
	if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# Fails if anything is still missing.
install_packages() {
	[ "$(uname -s)" = Linux ] || return 0
	missing=$(missing_packages)
	for package; do
		dpkg -s "$package" >/dev/null 2>&1 || missing="$missing $package"
	done
	[ -n "$missing" ] || return 0
	if ! have apt-get; then
		say "the window needs your system's equals of these Debian packages:$missing"
		return 1
	fi
	say "installing what the window needs:$missing"
	as_root apt-get update -qq >&2 || say "the package lists could not be updated"
	# shellcheck disable=SC2086 # one word for each package
	as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq $missing >&2
}

# Runs crate with the same arguments, less those that concern only the window.
headless() {
	why=$1
	shift
	mode=demo serves= value_of=
	for argument; do
		shift
		case $value_of:$argument in
		window:*) value_of= && continue ;;
		crate:*) value_of= ;;
		:--interactive) say "$why, and --interactive needs a window" && exit 2 ;;
		:--speed | :--tint | :--size) value_of=window && continue ;;
		:--speed=* | :--tint=* | :--size=* | :--exit) continue ;;
		:--nfs) value_of=crate serves=yes ;;
		:--nfs=*) serves=yes ;;
		:--boot | :--net-boot | :--load-state) value_of=crate mode=run ;;
		:--boot=* | :--net-boot=* | :--load-state=*) mode=run ;;
		:--*=* | :--json | :--profile | :--watch | :--chaos | :--workstations | :--read-only | :--help | :-h) ;;
		:-*) value_of=crate ;;
		*) mode=run ;;
		esac
		set -- "$@" "$argument"
	done
	[ -z "$serves" ] || mode=serve
	say "$why, so the crate runs without a window"
	go build -o bin/crate ./cmd/crate
	exec bin/crate "$mode" "$@"
}

if [ "${1:-}" = --install-only ]; then
	shift
	install_packages "$@"
	exit
fi
if [ "$(uname -s)" = Linux ]; then
	[ -n "${DISPLAY:-}" ] || headless "there is no display (DISPLAY is not set)" "$@"
	go build -o build/probe ./cmd/crate-window/internal/displaycheck/probe
	build/probe 2>/dev/null || headless "the display \"$DISPLAY\" cannot be opened" "$@"
fi
install_packages || headless "those packages are missing" "$@"
go build -o bin/ ./cmd/crate-window
exec bin/crate-window "$@"
