package system

import (
	"bufio"
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/commands/files"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store/atomicfile"
)

var fileCommands = []session.Command{
	{Name: "erase", Aliases: []string{"rm"}, Syntax: fileList, File: "*", Page: "system", Run: erase},
	{Name: "copy", Syntax: fileList + " [, PUBlic Text replace]", File: "*", Page: "system", Run: copyFile},
}

func erase(c *session.Call) error {
	names, err := paths(c, 1)
	if err != nil {
		return err
	}
	path := names[0]
	info, err := os.Lstat(path)
	switch {
	case err != nil && (strings.ContainsAny(path, "*?") || filepath.Ext(path) == ""):
		return session.FileError(path, err).Advise("%s takes one whole name, with its extension and without wildcards.", c.Name)
	case err != nil:
		return session.FileError(path, err)
	case info.IsDir():
		err = errors.New("it is a folder; rmdir removes an empty one")
	default:
		err = os.Remove(path)
	}
	if err != nil {
		return rc.New(rc.CannotWrite, "could not erase file %s", path).Advise("The cause: %v.", cause(err))
	}
	return nil
}

func copyFile(c *session.Call) error {
	names, err := paths(c, 2)
	if err != nil {
		return err
	}
	from, to := names[0], names[1]
	source, err := openSource(c.Context(), from)
	if err != nil {
		return err
	}
	defer source.Close()
	if info, err := os.Stat(to); err == nil && info.IsDir() {
		to = filepath.Join(to, filepath.Base(from))
	}
	if _, err := os.Stat(to); err == nil && !c.Has("replace") {
		return rc.New(rc.FileExists, "file %s already exists", to).Advise("To overwrite it, add the option replace.")
	}
	err = atomicfile.Write(to, func(w io.Writer) error {
		if !c.Has("text") {
			_, err := io.Copy(w, source)
			return err
		}
		return eachLine(source, func(line []byte, ended bool) error {
			if _, err := w.Write(line); err != nil || !ended {
				return err
			}
			_, err := io.WriteString(w, lineEnd())
			return err
		})
	})
	if err != nil {
		return err
	}
	return publish(c, to, 0o444)
}

func lineEnd() string {
	if runtime.GOOS == "windows" {
		return "\r\n"
	}
	return "\n"
}

// publish adds permissions to a file or folder under the option public.
func publish(c *session.Call, path string, permissions fs.FileMode) error {
	if !c.Has("public") {
		return nil
	}
	info, err := os.Stat(path)
	if err == nil {
		err = os.Chmod(path, info.Mode()|permissions)
	}
	if err != nil {
		return rc.New(rc.CannotWrite, "%s could not be made public", path).Advise("It was made, but the system says: %v.", cause(err))
	}
	return nil
}

// source reads a file until Ctrl-C. It stops at the size that the file had, for an open log grows as it is typed.
type source struct {
	ctx  context.Context
	file *os.File
	rest io.Reader
}

func openSource(ctx context.Context, path string) (*source, error) {
	file, err := files.OpenRegular(path)
	if err != nil {
		return nil, err
	}
	info, err := file.Stat()
	if err != nil {
		return nil, errors.Join(session.FileError(path, err), file.Close())
	}
	return &source{ctx, file, io.LimitReader(file, info.Size())}, nil
}

func (s *source) Read(p []byte) (int, error) {
	if err := s.ctx.Err(); err != nil {
		return 0, err
	}
	n, err := s.rest.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		return n, session.FileError(s.file.Name(), err)
	}
	return n, err
}

func (s *source) Close() error { return s.file.Close() }

// eachLine visits the lines that LF, CRLF or CR end. A visit that returns io.EOF is the last.
func eachLine(r io.Reader, visit func(line []byte, ended bool) error) error {
	input := bufio.NewReader(r)
	var line []byte
	for afterReturn := false; ; {
		c, err := input.ReadByte()
		switch {
		case errors.Is(err, io.EOF) && len(line) > 0:
			err = visit(line, false)
			line = nil
		case err != nil, c == '\n' && afterReturn:
		case c == '\n' || c == '\r':
			err = visit(line, true)
			line = line[:0]
		case len(line) == 4*lang.MaxMacro:
			err = rc.New(rc.MacroLimit, "line too long").Advise("A line of text has at most %d bytes.", len(line))
		default:
			line = append(line, c)
		}
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		afterReturn = c == '\r'
	}
}
