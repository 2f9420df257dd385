package fserver

import (
	"fmt"
	"time"

	"example.com/applecrate/fserver/internal/mixer"
)

// SoundRate is the samples in an emulated second of Config.Sound.
const SoundRate = mixer.Rate

func (c *Crate) connectSpeakers() {
	if c.config.Sound == nil {
		return
	}
	c.sound = mixer.New(c.config.Sound)
	c.sound.Skip(c.Now())
	for _, board := range c.boards {
		click := c.sound.AddSpeaker()
		board.Machine.WatchSpeaker(func(at time.Duration) {
			if !c.replaying() {
				click(at)
			}
		})
	}
}

func (c *Crate) advanceSound() {
	if c.sound != nil && !c.replaying() {
		c.sound.Advance(c.Now())
	}
}

func (c *Crate) closeSound() error {
	if c.advanceSound(); c.sound != nil && c.sound.Err() != nil {
		return fmt.Errorf("recording the sound: %w", c.sound.Err())
	}
	return nil
}
