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
