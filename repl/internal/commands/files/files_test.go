package files

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

// shell is a session with these commands alone, in an empty folder and with an empty cache.
type shell struct {
	*session.Session
	t       *testing.T
	printed *strings.Builder
	folders []string // MISH_DATA
}

func newShell(t *testing.T) *shell {
	t.Chdir(t.TempDir())
	for _, variable := range []string{"XDG_CACHE_HOME", "HOME", "LocalAppData"} {
		t.Setenv(variable, t.TempDir())
	}
	s := &shell{t: t, printed: &strings.Builder{}}
	getenv := func(name string) string {
		return map[string]string{foldersVariable: strings.Join(s.folders, string(os.PathListSeparator))}[name]
	}
	s.Session = session.New(session.Config{Output: s.printed, Commands: Commands(), Getenv: getenv})
	s.SetGlobal(siteGlobal, "unset") // not an address, so nothing is downloaded until a test names its server
	return s
}

// run runs a command that must end with this code, and returns its output and error message.
func (s *shell) run(code rc.Code, command string) string {
	s.t.Helper()
	return s.runUnder(s.t.Context(), code, command)
}

func (s *shell) runUnder(ctx context.Context, code rc.Code, command string) string {
	s.t.Helper()
	s.printed.Reset()
	data, file, changed := s.Data, s.Data.File, s.Data.Changed
	err := s.Guard(ctx, func() error { return s.Execute(command) })
	if rc.Of(err) != code {
		s.t.Fatalf("%s: got r(%d), want r(%d): %v", command, rc.Of(err), code, err)
	}
	if err == nil {
		return s.printed.String()
	}
	if s.Data != data || data.File != file || data.Changed != changed {
		s.t.Errorf("%s failed and yet changed the data", command)
	}
	return err.Error()
}

// write saves a dataset that is told from others by its label, and returns the file's content.
func (s *shell) write(path, label string) []byte {
	s.t.Helper()
	s.Data = store.New(2)
	s.Data.Label = label
	s.must(s.Data.Add(store.FromBytes("x", []int8{1, 2})))
	s.must(os.MkdirAll(filepath.Dir(path), 0o755))
	s.run(0, `save "`+path+`", replace`)
	content, err := os.ReadFile(path)
	s.must(err)
	s.run(0, "clear")
	return content
}

func (s *shell) loads(command, label string) string {
	s.t.Helper()
	output := s.run(0, command)
	if s.Data.Label != label {
		s.t.Errorf("%s loaded %q, want %q", command, s.Data.Label, label)
	}
	return output
}

func (s *shell) must(err error) {
	s.t.Helper()
	if err != nil {
		s.t.Fatal(err)
	}
}

func mentions(t *testing.T, text, part string) {
	t.Helper()
	if !strings.Contains(text, part) {
		t.Errorf("%q is not in:\n%s", part, text)
	}
}

func TestFileNames(t *testing.T) {
	s := newShell(t)
	for typed, path := range map[string]string{
		`"a b"`:       "a b.dta",
		"`\"a, b\"'":  "a, b.dta",
		`sub\inner`:   "sub/inner.dta",
		`m=5`:         "m=5.dta",
		`wave[1]`:     "wave[1].dta",
		`"open (["`:   "open ([.dta",
		`"in"`:        "in.dta",
		`"a using b"`: "a using b.dta",
		`v1.2/x`:      "v1.2/x.dta",
		`old.bak`:     "old.bak",
		`données`:     "données.dta",
	} {
		s.write(path, path)
		s.loads("use "+typed, path)
		s.loads("use x using "+typed+", clear", path)
		mentions(t, s.run(0, "save "+typed+", replace"), "file "+path+" saved")
	}
}

func TestUnreadableFiles(t *testing.T) {
	s := newShell(t)
	content := s.write("whole.dta", "whole")
	s.must(os.WriteFile("cut.dta", content[:len(content)/2], 0o644))
	s.must(os.WriteFile("table.csv", []byte("a,b\n1,2\n"), 0o644))
	s.must(os.Mkdir("folder.dta", 0o755))
	s.run(0, "use whole")
	s.run(rc.NotStataFormat, "use cut, clear")
	s.run(rc.NotStataFormat, "use table.csv, clear")
	s.run(rc.CannotOpen, "use folder, clear")
	s.run(rc.CannotOpen, "save folder, replace")
}

// lateBreak is a context that is cancelled just after a command has started.
type lateBreak struct {
	context.Context
	looks int
}

func (b *lateBreak) Err() error {
	if b.looks++; b.looks > 1 {
		return context.Canceled
	}
	return nil
}

func TestBreakKeepsDataAndFiles(t *testing.T) {
	s := newShell(t)
	before := s.write("kept.dta", "kept")
	s.run(0, "use kept")
	s.Data.Grow(5)
	s.runUnder(&lateBreak{Context: t.Context()}, rc.Break, "use kept, clear")
	s.runUnder(&lateBreak{Context: t.Context()}, rc.Break, "save, replace")
	after, _ := os.ReadFile("kept.dta")
	if entries, _ := os.ReadDir("."); len(entries) != 1 || !slices.Equal(before, after) {
		t.Errorf("the folder holds %v, or the file changed", entries)
	}
}

func TestSaveStampsTheTime(t *testing.T) {
	s := newShell(t)
	s.run(0, "save empty, emptyok")
	stamp := s.Data.Timestamp
	s.run(0, "use empty")
	if stamp == "" || s.Data.Timestamp != stamp {
		t.Errorf("saved at %q, and read back as %q", stamp, s.Data.Timestamp)
	}
}

func TestClearForgetsEstimates(t *testing.T) {
	for command, rows := range map[string]int{"clear results": 2, "clear all": 0, "clear *": 0} {
		s := newShell(t)
		s.Data = store.New(2)
		s.E.SetInt("N", 1)
		s.run(0, command)
		if s.E != nil || s.Data.Len() != rows {
			t.Errorf("%s left estimates behind, or %d rows", command, s.Data.Len())
		}
	}
}
