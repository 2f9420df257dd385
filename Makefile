.DEFAULT_GOAL := build

VERSION := $(shell cat VERSION 2>/dev/null || git describe --tags --always --dirty 2>/dev/null)
LDFLAGS := -ldflags '-X main.version=$(VERSION)'
EXE     := $(shell go env GOEXE)
DIST    := applecrate-$(VERSION)

# The tag leaves out the window, the only part that needs cgo and system libraries.
HEADLESS := -tags headless

# Each guest.mk adds its committed images to GUEST_IMAGES and says how to link them.
GUEST_IMAGES :=
include $(wildcard */guest.mk */*/guest.mk)

.PHONY: build run web install test test-long test-race bench lint guest dist record-release clean

build:
	go build $(LDFLAGS) -o bin/ ./cmd/crate

run:
	@sh cmd/crate-window/start.sh $(ARGS)

# The window as a static site, in build/web. With PORT, it is then served on loopback.
web:
	@go run ./cmd/crate-window/internal/web/builder -serve '$(PORT)'

install:
	go install $(LDFLAGS) ./cmd/crate

# Every property test takes its seed and its number of cases from the environment.
test:
	RAPID_SEED=1 go test $(HEADLESS) ./...

test-long:
	CRATE_LONG=1 RAPID_CHECKS=2000 go test $(HEADLESS) -timeout 2h ./...

test-race:
	go test -race -short -cpu 1,2,8 -run 'FastEqualsLockstep|AtOnce' ./nadanet ./fserver ./fserver/internal/schedtest

bench:
	go test -run '^$$' -bench AgainstRelease1 -timeout 1h -v ./cmd/crate/internal/speed
	go test -p 1 -run '^$$' -bench . -count 3 -skip 'Memory|AgainstRelease1' -v ./emulator/internal/cpu ./cmd/crate/internal/speed
	go test -run '^$$' -bench Memory -timeout 1h ./cmd/crate/internal/speed

# The linter's cache holds absolute paths, so one shared with another checkout reports that one's files.
lint:
	@test -z "$$(gofmt -l .)" || { echo "gofmt would change:"; gofmt -l .; exit 1; }
	go vet ./...
	GOOS=js GOARCH=wasm go vet ./cmd/crate-window/internal/web/wasm
	GOLANGCI_LINT_CACHE='$(CURDIR)/build/lint-cache' golangci-lint run

guest: $(GUEST_IMAGES)

# ca65 lists the includes that it read, so a change to one rebuilds its users.
build/%.o: %.s
	@mkdir -p $(@D)
	ca65 -g --create-dep $(@:.o=.d) $(CA65FLAGS) -o $@ $<

-include $(shell find build -name '*.d' 2>/dev/null)

# The committed source, with crate ready built for GOOS and GOARCH.
dist: build
	@mkdir -p dist
	git archive -o dist/$(DIST)-$(shell go env GOOS)-$(shell go env GOARCH).tar.gz \
		--add-virtual-file=$(DIST)/VERSION:$(VERSION) \
		--prefix=$(DIST)/bin/ --add-file=bin/crate$(EXE) --prefix=$(DIST)/ HEAD

# Adds release number RELEASE, which is COMMIT, to those whose promises the tests keep.
record-release:
	xvfb-run -a go test ./cmd/internal/releasetest -run TestRecord \
		-release '$(or $(RELEASE),$(error give its number, as in RELEASE=2))' -commit '$(or $(COMMIT),HEAD)'

clean:
	rm -rf bin build dist
