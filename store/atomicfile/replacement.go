package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/mish-stats/mish/lang/rc"
)

// replacement is a new file on its way to the place of another. Its exported fields are those of a journal.
type replacement struct {
	Path  string // as the user gave it
	Token string // random; it names the temporary file and the backup
	IsNew bool   // there is no old file
	Sum   uint32 // CRC-32 of the new content

	target    string   // Path after symbolic links
	file      *os.File // until it is closed
	isUnnamed bool
	isInPlace bool
}

func (r *replacement) folder() string {
	folder, _ := filepath.Split(r.target)
	return folder
}

func (r *replacement) temporary() string { return r.folder() + ".mish-" + r.Token + ".new" }
func (r *replacement) backup() string    { return r.folder() + ".mish-" + r.Token + ".old" }

// create opens the temporary file, which is at no moment more open to others than the existing one. Of a file
// without a name, not even a kill leaves anything.
func (r *replacement) create(existing fs.FileInfo, mayBeUnnamed bool) (err error) {
	permissions := fs.FileMode(0o666)
	if existing != nil {
		permissions = 0o600
	}
	if mayBeUnnamed {
		r.file = createUnnamed(r.folder()+".", permissions)
	}
	if r.isUnnamed = r.file != nil; !r.isUnnamed {
		r.file, err = os.OpenFile(r.temporary(), os.O_WRONLY|os.O_CREATE|os.O_EXCL, permissions)
	}
	if err == nil && existing != nil {
		copyOwner(r.file, existing)
		copyAccessList(r.file, r.target)
		_ = r.file.Chmod(existing.Mode().Perm()) // file systems without permissions refuse it
	}
	return err
}

// close leaves the content under the temporary name.
func (r *replacement) close() error {
	if r.file == nil {
		return nil
	}
	if r.isUnnamed {
		if err := giveName(r.file, r.temporary()); err != nil {
			return err
		}
	}
	file := r.file
	r.file = nil
	return file.Close()
}

func (r *replacement) removeRemains() {
	if r.file != nil {
		r.file.Close()
	}
	os.Remove(r.backup())
	os.Remove(r.temporary())
}

// putBack returns the old files to their places.
func putBack(replacements []*replacement) error {
	for _, r := range replacements {
		var err error
		switch {
		case r.IsNew && r.isInPlace:
			err = os.Remove(r.target)
		case exists(r.backup()) && (r.isInPlace || !exists(r.target)):
			err = os.Rename(r.backup(), r.target)
		}
		if err != nil {
			return rc.New(rc.CannotWrite, "file %s could not be put back after an unfinished write", r.Path).
				Advise("The system reported: %v.", cause(err)).
				Advise("Keep the hidden files .mish-* beside it, which hold the earlier contents.")
		}
	}
	syncFolders(replacements)
	return nil
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

func syncFile(file *os.File) error {
	if err := file.Sync(); !errors.Is(err, errors.ErrUnsupported) {
		return err
	}
	return nil
}

func syncFolders(replacements []*replacement) {
	isSynced := map[string]bool{}
	for _, r := range replacements {
		if !isSynced[r.folder()] {
			syncFolder(r.folder())
			isSynced[r.folder()] = true
		}
	}
}
