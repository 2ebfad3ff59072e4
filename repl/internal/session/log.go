package session

import (
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
)

// Log is a file that gets a copy of all that is shown.
type Log struct {
	Name   string // "" for the unnamed one
	Path   string // absolute
	Type   string // text or smcl
	Paused bool
	File   io.WriteCloser // nil if the output goes to that file anyway

	failure error // the first, of writing
}

// Logs returns the open logs, oldest first.
func (o *output) Logs() []*Log { return slices.Clone(o.screen.logs) }

// OpenLog starts to copy the output to a log.
func (o *output) OpenLog(log *Log) { o.screen.logs = append(o.screen.logs, log) }

// CloseLog closes a log, and reports any failure there has been to write it.
func (o *output) CloseLog(log *Log) error {
	o.screen.logs = slices.DeleteFunc(o.screen.logs, func(open *Log) bool { return open == log })
	if log.File == nil {
		return nil
	}
	if err := log.File.Close(); log.failure == nil {
		log.failure = err
	}
	if log.failure != nil {
		return rc.New(rc.CannotWrite, "file %s could not be written", log.Path).Advise("The log is incomplete. The system says: %v.", log.failure)
	}
	return nil
}

// IsOutput reports whether a file is where the output goes, as in batch mode.
func (o *output) IsOutput(file fs.FileInfo) bool {
	destination, isFile := o.screen.w.(interface{ Stat() (fs.FileInfo, error) })
	if !isFile {
		return false
	}
	info, err := destination.Stat()
	return err == nil && os.SameFile(info, file)
}

func (s *screen) writeLogs(p []byte) {
	for _, log := range s.logs {
		if !log.Paused && log.File != nil && log.failure == nil {
			_, log.failure = log.File.Write(p)
		}
	}
}

// logTyped copies to the logs a statement that is not echoed, as at the prompt.
func (s *Session) logTyped(statement *lang.Statement) {
	s.screen.endLine()
	s.screen.writeLogs([]byte("\n"))
	EachTypedLine(statement, func(line string) { s.screen.writeLogs([]byte(line + "\n")) })
}

func (s *Session) closeLogs() {
	for _, log := range s.Logs() {
		if err := s.CloseLog(log); err != nil {
			fmt.Fprintln(s.screen, err)
		}
	}
}
