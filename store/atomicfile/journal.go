package atomicfile

import (
	"encoding/json"
	"errors"
	"hash/crc32"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store/filelock"
)

// entry is a line of a journal, in JSON. One announces each temporary file, and the last comes before the first rename.
type entry struct {
	Staged     *replacement   `json:",omitempty"`
	Committing []*replacement `json:",omitempty"`
}

func (b *Batch) openJournal() (err error) {
	if b.Journal == "" || b.journal != nil {
		return nil
	}
	b.journal, err = os.OpenFile(b.Journal, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if errors.Is(err, fs.ErrExist) || err == nil && errors.Is(filelock.Try(b.journal), filelock.ErrHeld) {
		return filelock.ErrHeld
	}
	return err
}

// record adds to the journal, if the batch has one.
func (b *Batch) record(e entry) error {
	if b.journal == nil {
		return nil
	}
	if err := json.NewEncoder(b.journal).Encode(e); err != nil || e.Committing == nil {
		return err
	}
	defer syncFolder("")
	return syncFile(b.journal)
}

// Recover tidies up after a Batch with this Journal that was killed, if there was one. Unless its last file was in
// place, all its files are then as they were before it. Call it before reading or writing any of them.
func Recover(journal string) error {
	if info, err := os.Lstat(journal); err != nil || !info.Mode().IsRegular() {
		return nil //nolint:nilerr // without a journal there is nothing to do
	}
	file, err := os.OpenFile(journal, os.O_RDWR, 0)
	if err != nil {
		return rc.New(rc.CannotOpen, "file %s could not be opened", journal).
			Advise("It records an unfinished write, which mish must undo first. The system reported: %v.", cause(err))
	}
	defer file.Close()
	if errors.Is(filelock.Try(file), filelock.ErrHeld) {
		return rc.New(rc.CannotOpen, "the files are being written by another mish").Advise("It holds %s. Try again when it has finished.", journal)
	}
	staged, committing := readJournal(file)
	if len(committing) > 0 && exists(committing[len(committing)-1].temporary()) {
		for _, r := range committing { // a file that someone has since put there stays
			r.isInPlace = !exists(r.temporary()) && hasSum(r.target, r.Sum)
		}
		if err := putBack(committing); err != nil {
			return err
		}
	}
	(&Batch{Journal: journal, journal: file, staged: staged}).Discard()
	return nil
}

// readJournal reads up to a line that a kill has cut short. It passes over what lies outside the working folder.
func readJournal(file io.Reader) (staged, committing []*replacement) {
	for lines := json.NewDecoder(file); ; {
		var e entry
		if lines.Decode(&e) != nil {
			return slices.DeleteFunc(staged, isForeign), slices.DeleteFunc(committing, isForeign)
		}
		staged, committing = append(staged, e.Staged), e.Committing
	}
}

// isForeign finds the target of a replacement that was read, unless a Batch cannot have written it.
func isForeign(r *replacement) bool {
	if r == nil || filepath.Base(r.Path) != r.Path || filepath.Base(r.Token) != r.Token {
		return true
	}
	var err error
	r.target, err = followLinks(r.Path)
	return err != nil
}

func hasSum(path string, want uint32) bool {
	if existing, _ := inspect(path); existing == nil {
		return false
	}
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	sum := crc32.NewIEEE()
	_, err = io.Copy(sum, file)
	return err == nil && sum.Sum32() == want
}
