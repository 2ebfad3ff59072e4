package session

import (
	"io"
	"maps"
	"slices"
	"sync"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/store/parallel"
)

// Abandonable is for a command that cannot watch the context often, as while it sorts, and that writes no file.
// At a prompt and on large data it runs on a copy of the session, which Ctrl-C simply leaves behind.
func Abandonable(run func(c *Call) error) func(c *Call) error {
	return func(c *Call) error {
		if !c.mayAbandon() {
			return run(c)
		}
		call, gate := *c, &gate{screen: c.screen}
		call.Session = c.copy()
		call.screen = &screen{w: gate, column: c.screen.column}
		data := call.Data
		isFinished, err := parallel.Await(c.ctx, func() error { return run(&call) })
		if gate.close(); isFinished {
			c.adopt(call.Session, call.Data == data)
		}
		return err
	}
}

func (s *Session) mayAbandon() bool {
	from := s.config.AbandonFrom
	return from > 0 && (s.Data.Len() >= from ||
		slices.ContainsFunc(slices.Collect(maps.Values(s.Matrices)), func(m *matrix.Matrix) bool { return len(m.Cells) >= from })) &&
		s.Data.CheckCopy(s.Data.Len()) == nil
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
	c.Settings.AdoPath = slices.Clone(s.Settings.AdoPath)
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

// gate is a Display that passes text on to a screen until it is closed.
type gate struct {
	mutex  sync.Mutex
	screen *screen
}

func (g *gate) close() {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	g.screen = &screen{w: io.Discard}
}

func (g *gate) Write(text []byte) (int, error) { return len(text), g.Paint(Results, text) }

func (g *gate) Paint(ink Ink, text []byte) error {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	_, err := g.screen.paint(ink, text)
	return err
}

func (g *gate) Size() (columns, rows int) {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	return (&output{screen: g.screen}).ScreenSize()
}
