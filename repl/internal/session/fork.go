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
	fork.E, fork.R, fork.held = nil, nil, slices.Clone(s.held)
	fork.Graphs.Named = maps.Clone(s.Graphs.Named)
	fork.output = output{screen: &screen{w: io.Discard}, quiet: true, muted: true}
	return &fork
}
