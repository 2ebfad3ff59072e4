// Package atomicfile replaces a file, or several, all at once or not at all.
package atomicfile

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/mish-stats/mish/lang/rc"
)

// maxLinks is the longest chain of symbolic links that is followed, as on Linux.
const maxLinks = 40

// Write makes path hold what fill writes, by way of a temporary file beside it. If anything fails,
// or fill panics, an existing file is left as it was and the temporary one is removed.
//
// A symbolic link is followed. An existing file keeps its permissions, and its owner and group as far
// as the system allows; a new one gets the permissions that the umask allows. A read-only file, a
// folder or a device is refused. The writer given to fill is buffered. An error of fill's own is
// returned as it is; any other is an *rc.Error.
func Write(path string, fill func(io.Writer) error) error {
	var batch Batch
	defer batch.Discard()
	if err := batch.Write(path, fill); err != nil {
		return err
	}
	return batch.Commit()
}

// Check finds out, before a long run, whether Write could begin. It changes no file.
func Check(path string) error {
	var batch Batch
	defer batch.Discard()
	_, err := batch.stage(path)
	return err
}

// inspect describes the file at path, or gives nil if there is none, and fails if it may not be
// replaced. A rename alone would ask only for permission on the folder.
func inspect(path string) (fs.FileInfo, error) {
	info, err := os.Stat(path)
	switch {
	case path == "":
		return nil, errors.New("the name is empty")
	case errors.Is(err, fs.ErrNotExist):
		return nil, nil
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, errors.New("it is a folder")
	case !info.Mode().IsRegular():
		return nil, errors.New("it is not an ordinary file")
	case info.Mode().Perm()&0o222 == 0:
		return nil, errors.New("it is read-only")
	}
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return nil, err
	}
	return info, file.Close()
}

// followLinks returns the path that a chain of links ends at, which need not exist yet. Paths are
// joined without cleaning, because ".." after a linked folder cannot be resolved from the text.
func followLinks(path string) (string, error) {
	for range maxLinks {
		if !isLink(path) {
			return path, nil
		}
		destination, err := os.Readlink(path)
		if err != nil {
			return "", err
		}
		if !filepath.IsAbs(destination) {
			folder, _ := filepath.Split(path)
			destination = folder + destination
		}
		path = destination
	}
	return "", errors.New("too many levels of symbolic links")
}

func isLink(path string) bool {
	info, err := os.Lstat(path)
	return err == nil && info.Mode()&fs.ModeSymlink != 0
}

// syncFolder makes the rename durable where the system allows that; Windows does not.
func syncFolder(folder string) {
	if file, err := os.Open(folder + "."); err == nil {
		_ = file.Sync()
		file.Close()
	}
}

// reportingWriter words a failed write in terms of the file that the user named.
type reportingWriter struct {
	file io.Writer
	path string
}

func (w reportingWriter) Write(p []byte) (int, error) {
	n, err := w.file.Write(p)
	if err != nil {
		return n, cannotWrite(w.path, err)
	}
	return n, nil
}

func cannotOpen(path string, err error) error {
	return rc.New(rc.CannotOpen, "file %s could not be opened", path).
		Advise("It cannot be written: %v.", cause(err))
}

func cannotWrite(path string, err error) error {
	return rc.New(rc.CannotWrite, "file %s could not be written", path).
		Advise("The system reported: %v.", cause(err)).
		Advise("Any earlier file of that name is unchanged.")
}

// cause strips the operation and the path, which would name the temporary file, from err.
func cause(err error) error {
	if inner := errors.Unwrap(err); inner != nil {
		return inner
	}
	return err
}
