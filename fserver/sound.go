package fserver

import (
	"fmt"

	"example.com/applecrate/fserver/internal/mixer"
)

// SoundRate is the samples in an emulated second of Config.Sound.
const SoundRate = mixer.Rate

func (c *Crate) connectSpeakers() {
	if c.config.Sound == nil {
		return
	}
	c.sound = mixer.New(c.config.Sound)
	for _, board := range c.boards {
		board.Machine.WatchSpeaker(c.sound.AddSpeaker())
	}
}

func (c *Crate) advanceSound() {
	if c.sound != nil {
		c.sound.Advance(c.Now())
	}
}

func (c *Crate) closeSound() error {
	if c.advanceSound(); c.sound != nil && c.sound.Err() != nil {
		return fmt.Errorf("recording the sound: %w", c.sound.Err())
	}
	return nil
}
