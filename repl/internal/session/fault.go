package session

import (
	"context"
	"strings"

	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store/parallel"
)

// place is a statement that is running, with its macros expanded.
type place struct {
	text, file string
	line       int
}

// Guard runs a function at the top of a session, under a context that Ctrl-C cancels. A fault of mish becomes an
// error, and the session lives on. Nothing below recovers, so that neither capture nor errorok can hide a fault.
func (s *Session) Guard(ctx context.Context, run func() error) (err error) {
	s.ctx = parallel.WithCores(ctx, func() int { return s.Settings.Processors })
	defer func() {
		if cause := recover(); cause != nil {
			err = s.internalError(parallel.NewFault(cause))
		}
		s.running = place{}
		s.screen.endLine()
	}()
	return run()
}

func (s *Session) internalError(fault *parallel.Fault) error {
	err := rc.New(rc.Internal, "internal error in mish: %v", fault.Cause).
		Advise("The fault is ours, not yours. No change to the data was left half made.").
		Advise("Please send these lines to the maintainers of mish, with commands that bring it about:").
		Advise("mish %s", s.config.Version)
	if s.running.text != "" {
		err.Advise(". %s", s.running.text)
	}
	for line := range strings.Lines(fault.Stack) {
		err.Advise("%s", strings.TrimSuffix(line, "\n"))
	}
	err.File, err.Line = s.running.file, s.running.line
	return err
}

// Undoable is for a command that changes the data in place, in several steps. If it fails or panics, the data, and
// with them e(sample), are put back.
func Undoable(run func(c *Call) error) func(c *Call) error {
	return func(c *Call) error {
		data, backup, estimates, isDone := c.Data, c.Data.Clone(), c.E, false
		defer func() {
			if !isDone {
				*data, c.Data, c.E = *backup, data, estimates
			}
		}()
		err := run(c)
		isDone = err == nil
		return err
	}
}
