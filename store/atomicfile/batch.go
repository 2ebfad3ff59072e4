package atomicfile

import (
	"bufio"
	"io"
	"os"
	"path/filepath"
)

// Batch replaces several files together. Nothing shows until Commit, which only renames.
type Batch struct{ staged []stagedFile }

type stagedFile struct{ path, target, temporary string }

// Write is the package's Write, but for the last step.
func (b *Batch) Write(path string, fill func(io.Writer) error) error {
	existing, err := inspect(path)
	if err != nil {
		return cannotOpen(path, err)
	}
	target, err := followLinks(path)
	if err != nil {
		return cannotOpen(path, err)
	}
	folder, _ := filepath.Split(target)
	temporary, err := createTemporary(folder, existing)
	if err != nil {
		return cannotOpen(path, err)
	}
	defer temporary.Close()
	b.staged = append(b.staged, stagedFile{path, target, temporary.Name()})
	buffered := bufio.NewWriterSize(reportingWriter{temporary, path}, 64<<10)
	if err := fill(buffered); err != nil {
		return err
	}
	if err := buffered.Flush(); err != nil {
		return err
	}
	if err := moveIntoPlace(temporary, temporary.Name()); err != nil { // syncs and closes it
		return cannotWrite(path, err)
	}
	return nil
}

// Commit puts the files in place, in the order written. Every Write must have succeeded.
func (b *Batch) Commit() error {
	folders := map[string]bool{}
	for ; len(b.staged) > 0; b.staged = b.staged[1:] {
		file := b.staged[0]
		if err := os.Rename(file.temporary, file.target); err != nil {
			return cannotWrite(file.path, err)
		}
		folder, _ := filepath.Split(file.target)
		folders[folder] = true
	}
	for folder := range folders {
		syncFolder(folder)
	}
	return nil
}

// Discard removes whatever has not been committed. Defer it.
func (b *Batch) Discard() {
	for _, file := range b.staged {
		os.Remove(file.temporary)
	}
	b.staged = nil
}
