package session

import (
	"errors"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
)

// maxFrames bounds scripts that run one another, as in Stata.
const maxFrames = 64

// Branch is the outcome of the if that came just before, for an else.
type Branch int

// NoBranch means that the last command was not an if.
const (
	NoBranch Branch = iota
	BranchTaken
	BranchSkipped
)

// frame is the state that a script has to itself.
type frame struct {
	caller *frame
	depth  int
	file   string
	locals map[string]string
	branch Branch
}

func newFrame(file string, caller *frame) *frame {
	f := &frame{caller: caller, file: file, locals: map[string]string{}}
	if caller != nil {
		f.depth = caller.depth + 1
	}
	return f
}

// inFrame runs a script, with its arguments in `0', `1', ...
func (s *Session) inFrame(f *frame, arguments string, run func() error) error {
	if f.depth > maxFrames {
		return rc.New(rc.NestingLimit, "system limit exceeded").Advise("Scripts nest at most %d deep. Does %s run itself?", maxFrames, f.file)
	}
	defer func(version float64) { s.frame, s.Settings.Version = f.caller, version }(s.Settings.Version)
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

// InScript reports whether a script is running.
func (s *Session) InScript() bool { return s.frame.caller != nil }

// Branch returns the outcome of the if that came just before.
func (s *Session) Branch() Branch { return s.frame.branch }

// SetBranch records the outcome of an if.
func (s *Session) SetBranch(b Branch) { s.frame.branch = b }
