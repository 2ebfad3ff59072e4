package atomicfile

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/mish-stats/mish/lang/rc"
)

func writeNew(w io.Writer) error {
	_, err := io.WriteString(w, "new")
	return err
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// oldFile returns a file that is alone in its folder.
func oldFile(t *testing.T) string {
	path := filepath.Join(t.TempDir(), "x.dta")
	must(t, os.WriteFile(path, []byte("old"), 0o666))
	return path
}

func requireAlone(t *testing.T, path, want string) {
	t.Helper()
	got, err := os.ReadFile(path)
	must(t, err)
	entries, err := os.ReadDir(filepath.Dir(path))
	must(t, err)
	if string(got) != want || len(entries) != 1 {
		t.Fatalf("the file holds %.20q, want %q; the folder holds %v", got, want, entries)
	}
}

func permissions(t *testing.T, path string) fs.FileMode {
	info, err := os.Stat(path)
	must(t, err)
	return info.Mode().Perm()
}

func skipOnWindows(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs Unix permissions and links")
	}
}

func TestNewFileHonoursUmask(t *testing.T) {
	t.Chdir(t.TempDir())
	path := strings.Repeat("n", 250) // leaves no room for a suffix
	must(t, Write(path, writeNew))
	requireAlone(t, path, "new")
	if got, want := permissions(t, path), permissions(t, oldFile(t)); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestReplacementKeepsPermissions(t *testing.T) {
	skipOnWindows(t)
	for _, want := range []fs.FileMode{0o600, 0o666} {
		path := oldFile(t)
		must(t, os.Chmod(path, want))
		must(t, Write(path, writeNew))
		requireAlone(t, path, "new")
		if got := permissions(t, path); got != want {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}

func TestFailureLeavesTheOldFile(t *testing.T) {
	path := oldFile(t)
	err := Write(path, func(w io.Writer) error {
		_, _ = w.Write(make([]byte, 1<<20))
		return context.Canceled
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	requireAlone(t, path, "old")
}

func TestPanicLeavesTheOldFile(t *testing.T) {
	path := oldFile(t)
	defer func() {
		if recover() == nil {
			t.Error("the panic was swallowed")
		}
		requireAlone(t, path, "old")
	}()
	_ = Write(path, func(io.Writer) error { panic("fault") })
}

func TestFailedRenameRemovesTheTemporaryFile(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "x.dta")
	err := Write(path, func(io.Writer) error { return os.Mkdir(path, 0o777) })
	if entries, _ := os.ReadDir(folder); rc.Of(err) != rc.CannotWrite || len(entries) != 1 {
		t.Errorf("got %v; the folder holds %v", err, entries)
	}
}

func TestFailedWriteNamesTheUsersFile(t *testing.T) {
	closed, err := os.Open(oldFile(t))
	must(t, err)
	must(t, closed.Close())
	err = writeNew(reportingWriter{closed, "mine.dta"})
	if rc.Of(err) != rc.CannotWrite || !strings.Contains(err.Error(), "mine.dta") || strings.Contains(err.Error(), "x.dta") {
		t.Errorf("got %v", err)
	}
}

func TestLinksAreFollowed(t *testing.T) {
	skipOnWindows(t)
	for _, target := range []string{oldFile(t), filepath.Join(t.TempDir(), "absent.dta")} {
		link := filepath.Join(t.TempDir(), "link")
		must(t, os.Symlink(target, link+"2"))
		must(t, os.Symlink("link2", link))
		must(t, Write(link, writeNew))
		requireAlone(t, target, "new")
		if !isLink(link) || !isLink(link+"2") {
			t.Error("a link was replaced")
		}
	}
}

func TestRefusals(t *testing.T) {
	readOnly := oldFile(t)
	must(t, os.Chmod(readOnly, 0o444))
	for path, advice := range map[string]string{
		readOnly:    "read-only",
		t.TempDir(): "is a folder",
		filepath.Join(t.TempDir(), "no", "x.dta"): "folder does not exist",
		"": "empty",
	} {
		err := Write(path, writeNew)
		if rc.Of(err) != rc.CannotOpen || rc.From(err).Message != "file "+path+" could not be opened" ||
			!strings.Contains(rc.From(err).Advice[0], advice) {
			t.Errorf("%s: got %v", advice, err)
		}
	}
	requireAlone(t, readOnly, "old")
}
