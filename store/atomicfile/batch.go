package atomicfile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"hash/crc32"
	"io"
	"io/fs"
	"os"
)

// Batch replaces several files together. Nothing shows until Commit, which only renames.
type Batch struct {
	// Journal, if set, names a file that records the batch while it lasts, so that Recover can undo what a kill cuts
	// short. It and the files must be in the working folder.
	Journal string

	journal *os.File
	staged  []*replacement
	rename  func(from, to string) error // os.Rename, but in tests
}

// Write is the package's Write, but for the last step.
func (b *Batch) Write(path string, fill func(io.Writer) error) error {
	r, err := b.stage(path)
	if err != nil {
		return err
	}
	sum := crc32.NewIEEE()
	var w io.Writer = reportingWriter{r.file, path}
	if b.Journal != "" {
		w = io.MultiWriter(w, sum)
	}
	buffered := bufio.NewWriterSize(w, 64<<10)
	if err := fill(buffered); err != nil {
		return err
	}
	// A bufio.Writer remembers a failure, so one that fill overlooked surfaces here.
	if err := buffered.Flush(); err != nil {
		return err
	}
	r.Sum = sum.Sum32()
	if err = syncFile(r.file); err == nil && !r.isUnnamed {
		err = r.close()
	}
	if err != nil {
		return cannotWrite(path, err)
	}
	return nil
}

// stage opens the file that is to replace the one at path.
func (b *Batch) stage(path string) (*replacement, error) {
	existing, err := inspect(path)
	if err != nil {
		return nil, cannotOpen(path, err)
	}
	r := &replacement{Path: path, Token: rand.Text(), IsNew: existing == nil}
	if r.target, err = followLinks(path); err != nil {
		return nil, cannotOpen(path, err)
	}
	b.staged = append(b.staged, r)
	if err := b.openJournal(); err != nil {
		return nil, cannotOpen(path, err)
	}
	if err := b.record(entry{Staged: r}); err != nil {
		return nil, cannotWrite(path, err)
	}
	// A file without a name must stay open, which the many of a journal cannot.
	if err = r.create(existing, b.Journal == ""); errors.Is(err, fs.ErrNotExist) {
		err = errors.New("its folder does not exist")
	}
	if err != nil {
		return nil, cannotOpen(path, err)
	}
	return r, nil
}

// Commit puts the files in place in the order written, all or none. Every Write must have succeeded. If it is killed,
// the batch counts as done once the last file is in place.
func (b *Batch) Commit() error {
	defer b.Discard()
	if len(b.staged) == 0 {
		return nil
	}
	for _, r := range b.staged {
		if err := r.close(); err != nil {
			return cannotWrite(r.Path, err)
		}
	}
	if err := b.record(entry{Committing: b.staged}); err != nil {
		return cannotWrite(b.staged[0].Path, err)
	}
	for i, r := range b.staged {
		if err := b.put(r, i == len(b.staged)-1); err != nil {
			return b.undo(b.staged[:i+1], cannotWrite(r.Path, err))
		}
	}
	syncFolders(b.staged)
	return nil
}

// put keeps the old file under another name for as long as a later step may fail.
func (b *Batch) put(r *replacement, isLast bool) error {
	rename := b.rename
	if rename == nil {
		rename = os.Rename
	}
	if !r.IsNew && !isLast && os.Link(r.target, r.backup()) != nil { // some file systems have no links
		if err := rename(r.target, r.backup()); err != nil {
			return err
		}
	}
	err := rename(r.temporary(), r.target)
	r.isInPlace = err == nil
	return err
}

// undo takes back a Commit that has failed. If that fails too, the old files and the journal must outlast Discard.
func (b *Batch) undo(begun []*replacement, failure error) error {
	err := putBack(begun)
	if err == nil {
		return failure
	}
	if b.staged = nil; b.journal != nil {
		b.journal.Close()
		b.journal = nil
	}
	return err
}

// Discard removes whatever has not been committed. Defer it.
func (b *Batch) Discard() {
	for _, r := range b.staged {
		r.removeRemains()
	}
	if b.staged = nil; b.journal != nil {
		b.journal.Close()
		os.Remove(b.Journal)
		b.journal = nil
	}
}
