package files

import (
	"io"
	"os"

	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store/memory"
)

// Name returns the file that a command names after using, or else as its main list.
func Name(c *session.Call) (string, error) {
	if c.Using != "" {
		return c.Using, nil
	}
	return fileName(c)
}

// Content calls read with the bytes of a file or an address, and its name for messages. The bytes
// must not be changed, nor used after read returns. A path without an extension gets the one given.
func Content(c *session.Call, name, extension string, read func(content []byte, name string) error) error {
	if isAddress(name) {
		address, err := parseAddress(name)
		if err != nil {
			return err
		}
		return newDownloader().withFile(c.Context(), address, func(file *os.File) error {
			return withContent(file, func(content []byte) error { return read(content, address.Redacted()) })
		})
	}
	path, err := filePath(name, extension)
	if err != nil {
		return err
	}
	file, err := OpenRegular(path)
	if err != nil {
		return err
	}
	defer file.Close()
	return withContent(file, func(content []byte) error { return read(content, path) })
}

// withCopy is withContent by way of a copy in memory.
func withCopy(file *os.File, read func(content []byte) error) error {
	info, err := file.Stat()
	if err != nil {
		return session.FileError(file.Name(), err)
	}
	if err := memory.Check(float64(info.Size()), float64(info.Size())); err != nil {
		return rc.From(err).Advise("That is the size of the file, which is read whole.")
	}
	content := make([]byte, info.Size())
	if _, err := io.ReadFull(io.NewSectionReader(file, 0, info.Size()), content); err != nil {
		return session.FileError(file.Name(), err)
	}
	return read(content)
}

// OutputPath returns the path at which a command may write a file that is not a dataset.
func OutputPath(name, extension string, replace bool) (path string, exists bool, err error) {
	if isAddress(name) {
		return "", false, rc.New(rc.CannotOpen, "file %s could not be opened", name).Advise("mish writes only to this computer. Give a path.")
	}
	if path, err = filePath(name, extension); err != nil {
		return "", false, err
	}
	exists, err = checkReplace(path, replace)
	return path, exists, err
}
