package session

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// UnusedName returns a temporary name that nothing has yet.
func (s *Session) UnusedName() string {
	for {
		name := fmt.Sprintf("__%06s", strings.ToUpper(strconv.FormatInt(s.serial, 36)))
		if s.serial++; !s.Data.Has(name) {
			return name
		}
	}
}

// TempName is UnusedName for an object that goes when the running script or program ends.
func (s *Session) TempName() string {
	name := s.UnusedName()
	s.frame.names = append(s.frame.names, name)
	return name
}

// TempFile is TempName for a file, in a folder that only its owner can read.
func (s *Session) TempFile() (string, error) {
	path, err := s.scratch.newPath()
	if err != nil {
		return "", rc.New(rc.CannotOpen, "no temporary file could be made").Advise("The system says: %v. Set TMPDIR to a folder that you can write to.", err)
	}
	s.serial++
	s.frame.tempFiles = append(s.frame.tempFiles, path)
	return path, nil
}

// Close closes the session's logs, and removes its temporary files.
func (s *Session) Close() {
	defer s.scratch.close()
	s.closeLogs()
}

// Remover returns the part of Close that another goroutine may call at any time: it removes the temporary files.
func (s *Session) Remover() func() { return s.scratch.close }

// Preservation is what preserve keeps. It is restored, at the latest, when its script or program ends.
type Preservation struct {
	Data        *store.Dataset
	OnlyChanged bool // only whether the data need saving is to be restored
}

// Preserved returns what the running script or program has preserved, or nil.
func (s *Session) Preserved() *Preservation { return s.frame.preserved }

// Preserve sets that; nil gives it up.
func (s *Session) Preserve(p *Preservation) { s.frame.preserved = p }

// Restore brings back what is preserved, if anything.
func (s *Session) Restore() {
	switch p := s.frame.preserved; {
	case p == nil:
	case p.OnlyChanged:
		s.Data.Changed = p.Data.Changed
	default:
		s.Data = p.Data.Clone()
	}
	s.frame.preserved = nil
}
