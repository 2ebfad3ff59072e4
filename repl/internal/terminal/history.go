package terminal

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/mish-stats/mish/store/atomicfile"
)

const (
	historyLines = 5000
	ownerOnly    = 0o600
)

// history is the file of typed lines. readline's own would be open to other users, and commands may name patients.
type history struct {
	path string // "" if there is none
	last string
}

func historyPath(getenv func(string) string) string {
	if path := getenv("MISH_HISTORY"); path == "off" {
		return ""
	} else if path != "" {
		path, _ = filepath.Abs(path) // cd must not move it
		return path
	}
	home, err := os.UserHomeDir()
	if err != nil {
		return ""
	}
	return filepath.Join(home, ".mish_history")
}

// load returns the latest lines, and cuts a file that has grown to twice as many.
func (h *history) load() []string {
	if info, err := os.Stat(h.path); err != nil || !info.Mode().IsRegular() {
		return nil
	}
	content, _ := os.ReadFile(h.path) // add reports a file that cannot be used
	all := slices.DeleteFunc(strings.Split(string(content), "\n"), func(line string) bool {
		return line == "" || strings.ContainsFunc(line, unicode.IsControl)
	})
	latest := all[max(len(all)-historyLines, 0):]
	if len(all) > 2*historyLines {
		_ = atomicfile.Write(h.path, func(w io.Writer) error { // a file that stays long does no harm
			_, err := io.WriteString(w, strings.Join(latest, "\n")+"\n")
			return err
		})
	}
	return latest
}

// add appends a line at once, so that sessions side by side all keep theirs. After a failure it keeps no more.
func (h *history) add(line string) (err error) {
	if h.path == "" || strings.TrimSpace(line) == "" || line == h.last {
		return nil
	}
	defer func() {
		if h.last = line; err != nil {
			h.path = ""
		}
	}()
	file, err := os.OpenFile(h.path, os.O_WRONLY|os.O_APPEND|os.O_CREATE, ownerOnly)
	if err != nil {
		return err
	}
	info, err := file.Stat()
	if err == nil && info.Mode().IsRegular() && info.Mode().Perm() != ownerOnly {
		err = file.Chmod(ownerOnly)
	}
	if err == nil {
		_, err = file.WriteString(line + "\n")
	}
	return errors.Join(err, file.Close())
}
