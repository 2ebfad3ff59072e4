package session

import (
	"context"
	"io"
	"maps"
	"slices"

	"github.com/mish-stats/mish/store"
)

// Fork returns a silent session with other data, no results and a copy of the random stream. Forks may run at the
// same time while this session waits. They share its macros, scalars and matrices, and so are only for built-in
// commands that change none of those.
func (s *Session) Fork(ctx context.Context, data *store.Dataset) *Session {
	fork, frame, stream := *s, *s.frame, *s.stream
	frame.names, frame.tempFiles = slices.Clip(frame.names), slices.Clip(frame.tempFiles)
	fork.ctx, fork.Data, fork.frame, fork.stream = ctx, data, &frame, &stream
	fork.config.AbandonFrom = 0
	fork.E, fork.R, fork.held = nil, nil, slices.Clone(s.held)
	fork.Graphs.Named = maps.Clone(s.Graphs.Named)
	fork.output = output{screen: &screen{w: io.Discard}, quiet: true, muted: true}
	return &fork
}

// copy returns a session that shares with s only its output and what no command changes in place.
func (s *Session) copy() *Session {
	c, frame, stream := *s, *s.frame, *s.stream
	frame.locals, frame.names, frame.tempFiles = maps.Clone(frame.locals), slices.Clip(frame.names), slices.Clip(frame.tempFiles)
	if frame.by != nil {
		frame.by = new(*frame.by)
	}
	c.Data, c.frame, c.stream = s.Data.Clone(), &frame, &stream
	c.R, c.E, c.S, c.Estimates, c.held = slices.Clone(s.R), slices.Clone(s.E), slices.Clone(s.S), slices.Clone(s.Estimates), slices.Clone(s.held)
	c.Scalars, c.Matrices, c.Mata, c.Globals = maps.Clone(s.Scalars), maps.Clone(s.Matrices), maps.Clone(s.Mata), maps.Clone(s.Globals)
	c.programs, c.Constraints, c.Postings = maps.Clone(s.programs), maps.Clone(s.Constraints), maps.Clone(s.Postings)
	c.HeldE, c.HeldR, c.Timers = maps.Clone(s.HeldE), maps.Clone(s.HeldR), maps.Clone(s.Timers)
	c.Settings.AdoPath, c.Graphs.Named = slices.Clone(s.Settings.AdoPath), maps.Clone(s.Graphs.Named)
	return &c
}

// adopt takes the state of a copy, in the places to which running commands hold pointers.
func (s *Session) adopt(c *Session, hasSameData bool) {
	if hasSameData {
		*s.Data = *c.Data
		c.Data = s.Data
	}
	c.frame.by = s.frame.by
	*s.frame, *s.stream = *c.frame, *c.stream
	c.frame, c.stream, c.output = s.frame, s.stream, s.output
	*s = *c
}
