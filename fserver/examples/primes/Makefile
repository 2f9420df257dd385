# make, then: crate run build/primes --clients 8

BUILD ?= build

$(BUILD)/primes:

include ../../cc65/library.mk
