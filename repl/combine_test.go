package repl

import (
	"context"
	"errors"
	"testing"
)

func TestAnInterruptedCombinationChangesNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, command := range []string{
		"merge 1:1 i j using other, update", "append using other", "expand 2", "reshape wide x1, i(i) j(j)",
		"reshape long x, i(i j) j(k)", "collapse x1, by(i)", "contract i x1, zero",
	} {
		s := quietSession()
		mustRun(t, s, "set obs 9\ngenerate i = mod(_n, 3)\ngenerate j = _n\ngenerate double x1 = .1\nsave other, replace\ndrop x1\ngenerate byte x1 = _n")
		want := dump(s.Data)
		for patience := 0; ; patience++ {
			left := patience
			err := s.Guard(countdown{context.Background(), &left}, func() error { return s.Execute(command) })
			if err == nil {
				break
			}
			if !errors.Is(err, context.Canceled) || dump(s.Data) != want {
				t.Fatalf("%s, interrupted at check %d: error %v, or the data changed", command, patience, err)
			}
		}
	}
}
