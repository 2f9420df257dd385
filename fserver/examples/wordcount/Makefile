# make, then: crate run build/wordcount --clients 15 --files DIR

BUILD ?= build

$(BUILD)/wordcount:

include ../../cc65/library.mk
