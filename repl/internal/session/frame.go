package session

import (
	"cmp"
	"errors"
	"os"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/engine/expr"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
)

// maxFrames bounds the programs and scripts that run one another, as in Stata.
const maxFrames = 64

// Branch is the outcome of the if that came just before, for an else.
type Branch int

// NoBranch means that the last command was not an if.
const (
	NoBranch Branch = iota
	BranchTaken
	BranchSkipped
)

// frame is the state that a script, or one call of a program, has to itself.
type frame struct {
	caller *frame
	depth  int
	file   string
	folder string // of a do-file
	locals map[string]string
	branch Branch

	program      *Program // nil for a script
	returned     stored.Results
	ado          *adoFile // whose subprograms are in sight
	by           *expr.By // of the command that is running
	calledBy     *expr.By // of the program itself
	byPassesOver bool

	preserved        *Preservation
	names, tempFiles []string // to be removed when the frame ends
}

func newFrame(file string, caller *frame) *frame {
	f := &frame{caller: caller, file: file, locals: map[string]string{}}
	if caller != nil {
		f.depth = caller.depth + 1
	}
	return f
}

// inFrame runs a script or program, with its arguments in `0', `1', ...
func (s *Session) inFrame(f *frame, arguments string, run func() error) error {
	if f.depth > maxFrames {
		name := f.file
		if f.program != nil {
			name = f.program.Name
		}
		return rc.New(rc.NestingLimit, "system limit exceeded").Advise("Programs and do-files nest at most %d deep. Does %s run itself without end?", maxFrames, name)
	}
	defer func(version float64) {
		s.release(f)
		s.frame, s.Settings.Version = f.caller, version
	}(s.Settings.Version)
	s.frame = f
	s.SetLocal("0", strings.TrimSpace(arguments))
	for i, word := range lang.Words(arguments) {
		s.SetLocal(strconv.Itoa(i+1), word)
	}
	switch err := run(); {
	case errors.Is(err, LeaveScript):
		return nil
	case errors.Is(err, NextRound) || errors.Is(err, LeaveLoop):
		return rc.New(rc.Syntax, "%v", err)
	default:
		return err
	}
}

// release restores the data that a frame preserved, and removes its temporary objects.
func (s *Session) release(f *frame) {
	s.Restore()
	s.restoreHeldEstimates(f)
	if len(f.names) > 0 {
		s.Data.Drop(f.names...)
	}
	for _, name := range f.names {
		delete(s.Scalars, name)
		delete(s.Matrices, name)
		s.Data.ValueLabels.Drop(name)
		s.DropEstimates(name)
		delete(s.HeldE, name)
		delete(s.HeldR, name)
	}
	f.removeTempFiles()
}

func (f *frame) removeTempFiles() {
	for _, path := range f.tempFiles {
		_ = os.Remove(path) // it need not have been written
	}
}

// InScript reports whether a script or a program is running.
func (s *Session) InScript() bool { return s.frame.caller != nil }

// InProgram reports whether the running command is a line of a program or an ado-file.
func (s *Session) InProgram() bool { return s.frame.program != nil || s.frame.ado != nil }

// SetCallerLocal sets a local macro of whatever called the running program.
func (s *Session) SetCallerLocal(name, value string) {
	setMacro(cmp.Or(s.frame.caller, s.frame).locals, name, value)
}

// Branch returns the outcome of the if that came just before.
func (s *Session) Branch() Branch { return s.frame.branch }

// SetBranch records the outcome of an if.
func (s *Session) SetBranch(b Branch) { s.frame.branch = b }
