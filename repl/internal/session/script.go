package session

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store/memory"
)

// Path is lang.FilePath, with a default extension for a name that has none.
func Path(name, extension string) string {
	name = lang.FilePath(name)
	if filepath.Ext(name) == "" {
		name += extension
	}
	return name
}

// FileError explains why a file could not be read.
func FileError(path string, err error) *rc.Error {
	if errors.Is(err, fs.ErrNotExist) {
		return AdviseWhere(rc.New(rc.FileNotFound, "file %s not found", path), path)
	}
	var pathError *fs.PathError
	if errors.As(err, &pathError) {
		err = pathError.Err
	}
	return rc.New(rc.CannotOpen, "file %s could not be opened", path).Advise("The system says: %v.", err)
}

// AdviseWhere adds to an error where a path was looked for.
func AdviseWhere(err *rc.Error, path string) *rc.Error {
	if len(path) > 2 && path[1:3] == ":/" && runtime.GOOS != "windows" {
		err.Advise("%s is a drive of Windows. Give the path on this computer.", path[:2])
	}
	folder, _ := os.Getwd()
	return err.Advise("The working folder is %s.", folder)
}

// DecodeScript returns the text of a script in UTF-8. A byte-order mark may declare UTF-16. A byte that
// is not part of valid UTF-8 is taken as Windows-1252, so a file that mixes the two reads rightly.
func DecodeScript(content []byte) string {
	content, _, _ = transform.Bytes(unicode.BOMOverride(transform.Nop), content) // it replaces what is invalid
	var text strings.Builder
	for len(content) > 0 {
		r, size := utf8.DecodeRune(content)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(content[0])
		}
		text.WriteRune(r)
		content = content[size:]
	}
	return text.String()
}

// readScript returns the path and the statements of a do-file.
func readScript(name string) (string, *lang.Reader, error) {
	path := Path(name, ".do")
	text, err := ScriptText(path)
	return path, lang.NewTextReader(text), err
}

// ScriptText returns the decoded text of a script, which may be a pipe.
func ScriptText(path string) (string, error) {
	const maxScript, step, copies = 128 << 20, 1 << 20, 4 // as it is decoded
	file, err := os.Open(path)
	if err != nil {
		return "", FileError(path, err)
	}
	defer file.Close()
	var content bytes.Buffer
	size := int64(0)
	if info, err := file.Stat(); err == nil {
		size = info.Size()
	}
	for ; size <= maxScript; size = max(size, int64(content.Len())) {
		if err := memory.Check(copies*float64(size), 2*float64(size)); err != nil {
			return "", rc.From(err).Advise("%s is read whole. Is it a do-file?", path)
		}
		if _, err := io.CopyN(&content, file, step); errors.Is(err, io.EOF) {
			return DecodeScript(content.Bytes()), nil
		} else if err != nil {
			return "", FileError(path, err)
		}
	}
	return "", rc.New(rc.CannotOpen, "file %s could not be opened", path).Advise("A do-file has at most %d MiB. Data are read with use or import.", maxScript>>20)
}

// RunFile runs a do-file with its own local macros, echoing each statement. With goOn, an error is
// shown and does not end the file.
func (s *Session) RunFile(name, arguments string, goOn bool) error {
	path, reader, err := readScript(name)
	if err != nil {
		return err
	}
	f := newFrame(path, s.frame)
	if f.folder, err = filepath.Abs(filepath.Dir(path)); err != nil {
		return FileError(path, err)
	}
	if err := s.inFrame(f, arguments, func() error { return s.runReader(reader, goOn) }); err != nil {
		return err
	}
	s.Printf("end of do-file")
	return nil
}

// RunScript is RunFile for statements from any source; errors name it as the file.
func (s *Session) RunScript(file, arguments string, reader *lang.Reader) error {
	return s.inFrame(newFrame(file, s.frame), arguments, func() error { return s.runReader(reader, false) })
}

// Include runs a file as if its lines stood in the running script.
func (s *Session) Include(name string) error {
	path, reader, err := readScript(name)
	if err != nil {
		return err
	}
	defer func(f *frame, file string) { f.file = file }(s.frame, s.frame.file)
	s.frame.file = path
	if err := s.runReader(reader, false); !errors.Is(err, LeaveScript) {
		return err
	}
	return nil
}

func (s *Session) runReader(reader *lang.Reader, goOn bool) error {
	for {
		statement, err := reader.Next()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			failure := rc.From(err)
			failure.File = s.frame.file
			return failure
		}
		s.echo(&statement)
		if err := s.Run(&statement); goOn && IsFailure(err) {
			s.ShowError(err)
		} else if err != nil {
			return err
		}
		if statement.Text != "" && s.Column() == 0 {
			s.Printf("")
		}
	}
}
