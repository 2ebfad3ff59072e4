package system

import (
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/commands/macros"
	"github.com/mish-stats/mish/repl/internal/session"
)

const (
	textLog = "text"
	smclLog = "smcl"
	// smclMark is the first line of a file in SMCL.
	smclMark = "{smcl}"
)

// logPath returns the file and type of a new log. An option decides the type, else the extension, else set logtype.
func logPath(c *session.Call) (path, kind string, err error) {
	path = session.Path(c.Using, "")
	if _, file := filepath.Split(path); strings.TrimSuffix(file, filepath.Ext(file)) == "" {
		return "", "", rc.New(rc.Syntax, "invalid file specification").Advise(`"%s" lacks the name of the file itself. Is a macro empty?`, c.Using)
	}
	switch extension := strings.ToLower(filepath.Ext(path)); {
	case c.Has(smclLog), !c.Has(textLog) && (extension == ".smcl" || extension == "" && c.Settings.LogType == smclLog):
		path, kind = session.Path(path, ".smcl"), smclLog
	default:
		path, kind = session.Path(path, ".log"), textLog
	}
	return path, kind, nil
}

// openLog opens the file of a log. It is written in place, so that it can be read while a long job runs.
func openLog(c *session.Call, name string) (*session.Log, error) {
	path, kind, err := logPath(c)
	if err != nil {
		return nil, err
	}
	log := &session.Log{Name: name, Type: kind}
	if log.Path, err = filepath.Abs(path); err != nil {
		return nil, session.FileError(path, err)
	}
	existing, err := os.Stat(path)
	exists := err == nil
	switch {
	case !exists:
	case !existing.Mode().IsRegular():
		return nil, notOrdinary(path)
	case isOpenLog(c, existing):
		return nil, rc.New(logAlreadyOpen, "log file already open").Advise("Another log is being written to %s.", path)
	case c.IsOutput(existing):
		c.Printf("note: all the output goes to %s already, so it is kept whole.", path)
		return log, nil
	case !c.Has("append") && !c.Has("replace"):
		return nil, rc.New(rc.FileExists, "file %s already exists", path).Advise("Add the option replace or append.")
	}
	flags := os.O_WRONLY | os.O_CREATE | os.O_APPEND
	if c.Has("replace") {
		flags |= os.O_TRUNC
	}
	file, err := os.OpenFile(path, flags, 0o666)
	if err != nil {
		return nil, session.AdviseWhere(rc.New(rc.CannotOpen, "file %s could not be opened", path).Advise("The system says: %v.", cause(err)), path)
	}
	if !exists && (c.Has("replace") || c.Has("append")) {
		c.Printf("(file %s not found)", path)
	}
	if log.File = file; kind == smclLog {
		log.File = &smclFile{WriteCloser: file, pending: smclMark + "\n{txt}{...}\n"}
	}
	return log, nil
}

func isOpenLog(c *session.Call, file os.FileInfo) bool {
	for _, log := range c.Logs() {
		if info, err := os.Stat(log.Path); err == nil && os.SameFile(info, file) {
			return true
		}
	}
	return false
}

// smclFile writes plain text as SMCL.
type smclFile struct {
	io.WriteCloser
	pending string // the heading, until the first write
}

func (f *smclFile) Write(p []byte) (int, error) {
	text := f.pending + macros.EscapeSMCL(string(p))
	f.pending = ""
	if _, err := io.WriteString(f.WriteCloser, text); err != nil {
		return 0, err
	}
	return len(p), nil
}

func notOrdinary(path string) error {
	return rc.New(rc.CannotOpen, "file %s could not be opened", path).Advise("It is a folder, a pipe or a device, and not an ordinary file.")
}
