package repl

import (
	"context"
	"go/ast"
	"go/parser"
	"go/token"
	"io"
	"io/fs"
	"path/filepath"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/mish-stats/mish/engine/impute"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

func drawBadly(left *atomic.Int64) error {
	if left.Add(-1) == 0 {
		panic("100% our fault")
	}
	return nil
}

func TestAFaultIsReportedAndKeepsTheData(t *testing.T) {
	t.Chdir(t.TempDir())
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	var left atomic.Int64
	faulty := impute.Univariate{Name: "faulty", Continuous: true, Fit: func(*impute.Fitting) (impute.Drawer, error) {
		return func(*impute.Draw) error { return drawBadly(&left) }, nil
	}}
	s := process{stdout: io.Discard, getenv: func(string) string { return "" }, methods: impute.Registry{faulty.Entry()}}.newSession()
	mustRun(t, s, "sysuse clinic\nmi set mlong\nmi register imputed bmi")
	writeFile(t, "job.do", "local m 6\ncapture mi impute faulty bmi age, add(`m') force\n")
	want := dump(s.Data)
	for _, cores := range []int{1, 4} {
		s.Settings.Processors = cores
		for draw := range int64(6) {
			left.Store(draw + 1)
			err := s.Guard(context.Background(), func() error { return s.Execute("do job") })
			if rc.Of(err) != rc.Internal || dump(s.Data) != want {
				t.Fatalf("%d cores, draw %d: got %v, or the data changed", cores, draw+1, err)
			}
			for _, part := range []string{"internal error in mish: 100% our fault\n", "Please send", runtime.Version(), "add(6)", "drawBadly", "(job.do, line 2)"} {
				if !strings.Contains(err.Error(), part) {
					t.Fatalf("no %q in: %v", part, err)
				}
			}
		}
	}
	mustRun(t, s, "mi impute regress bmi age, add(2)\nmi estimate: regress sbp bmi")
}

func TestAFaultHalfWayThroughReplaceIsUndone(t *testing.T) {
	for _, rows := range []string{"", "in 2/150"} {
		s := quietSession()
		mustRun(t, s, "sysuse clinic")
		want := dump(s.Data)
		if err := s.Data.Add(store.FromBytes("short", make([]int8, 100))); err != nil {
			t.Fatal(err)
		}
		err := s.Guard(context.Background(), func() error { return s.Execute("replace age = short " + rows) })
		if s.Data.Drop("short"); rc.Of(err) != rc.Internal || dump(s.Data) != want {
			t.Errorf("%q: got %v, or the data changed", rows, err)
		}
	}
}

// A panic on a goroutine ends the process, unless parallel.Group has started it.
func TestEveryGoroutineStartsInAGroup(t *testing.T) {
	recovers := map[string]bool{"../store/parallel/parallel.go": true}
	err := filepath.WalkDir("..", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".go" || strings.HasSuffix(path, "_test.go") || recovers[filepath.ToSlash(path)] {
			return err
		}
		places := token.NewFileSet()
		file, err := parser.ParseFile(places, path, nil, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		for node := range ast.Preorder(file) {
			_, isGo := node.(*ast.GoStmt)
			if selector, isSelector := node.(*ast.SelectorExpr); isGo || isSelector && selector.Sel.Name == "WaitGroup" {
				t.Errorf("%v: use parallel.Group", places.Position(node.Pos()))
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}
