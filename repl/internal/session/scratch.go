package session

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"github.com/mish-stats/mish/store/filelock"
)

const (
	scratchPrefix = "mish-"
	// ownerFile holds the name of the computer, and is locked for as long as the folder is in use.
	ownerFile = "owner"
)

// scratch is the folder of the temporary files, made when the first is asked for. A session's copies share it.
type scratch struct {
	mutex    sync.Mutex
	folder   string
	owner    *os.File
	files    int
	isClosed bool
}

func (s *scratch) newPath() (string, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.isClosed {
		return "", os.ErrClosed
	}
	if s.folder == "" {
		if err := s.open(); err != nil {
			return "", err
		}
	}
	s.files++
	return filepath.Join(s.folder, fmt.Sprintf("St.%06d", s.files)), nil
}

func (s *scratch) open() error {
	parent, err := filepath.Abs(os.TempDir()) // cd must not move it
	if err != nil {
		return err
	}
	host, _ := os.Hostname()
	removeOrphans(parent, host)
	if s.folder, err = os.MkdirTemp(parent, scratchPrefix); err != nil {
		return err
	}
	// Without the lock or the name, the folder is never taken for an orphan.
	if s.owner, err = os.Create(filepath.Join(s.folder, ownerFile)); err == nil && filelock.Try(s.owner) == nil {
		_, _ = s.owner.WriteString(host)
	}
	return nil
}

func (s *scratch) close() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.isClosed = true; s.folder != "" {
		s.owner.Close()
		_ = os.RemoveAll(s.folder) // nobody is left to tell
	}
}

// removeOrphans removes the folders of runs that were killed. Those of other computers stay, since a shared
// file system need not share its locks.
func removeOrphans(parent, host string) {
	entries, _ := os.ReadDir(parent)
	for _, entry := range entries {
		if folder := filepath.Join(parent, entry.Name()); entry.IsDir() && strings.HasPrefix(entry.Name(), scratchPrefix) && isOrphan(folder, host) {
			_ = os.RemoveAll(folder)
		}
	}
}

func isOrphan(folder, host string) bool {
	path := filepath.Join(folder, ownerFile)
	if info, err := os.Lstat(path); err != nil || host == "" || !info.Mode().IsRegular() || info.Size() != int64(len(host)) {
		return false
	}
	owner, err := os.OpenFile(path, os.O_RDWR, 0)
	if err != nil {
		return false
	}
	defer owner.Close()
	name := make([]byte, len(host))
	_, err = owner.Read(name)
	return err == nil && string(name) == host && filelock.Try(owner) == nil
}
