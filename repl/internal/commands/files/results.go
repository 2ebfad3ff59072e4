package files

import (
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

var savingSyntax = lang.MustParseSyntax("using [, replace DOUBle]")

// Saving is the file that a prefix's option saving(FILE [, replace double]) names.
type Saving struct {
	call *session.Call
	path string
}

// ReadSaving reads the argument of the option, and finds the faults of the destination before any work is done.
func ReadSaving(s *session.Session, argument string) (*Saving, error) {
	c := &session.Call{Session: s}
	if err := c.Bind(savingSyntax, "using "+argument); err != nil {
		return nil, session.Advise(err, "The fault is in option saving().")
	}
	path, err := postingPath(c)
	return &Saving{c, path}, err
}

// IsDouble reports whether results are to be stored as doubles.
func (s *Saving) IsDouble() bool { return s.call.Has("double") }

// Write saves the data, which then count as that file's.
func (s *Saving) Write(data *store.Dataset) error {
	if _, err := checkReplace(s.path, s.call.Has("replace")); err != nil {
		return err
	}
	if err := WriteDataset(s.call, s.path, data); err != nil {
		return err
	}
	data.File, data.Changed = s.path, false
	return nil
}
