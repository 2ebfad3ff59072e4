package repl

import (
	"context"
	"errors"
	"fmt"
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

// BenchmarkCombine times commands on rows in random order. For reshape, it is the long form that has that many.
func BenchmarkCombine(b *testing.B) {
	const panel = "generate long person = ceil(id / 10)\ngenerate byte visit = mod(id, 10)\ndrop id u g\n"
	for _, test := range []struct{ name, prepare, command string }{
		{"sort", "", "sort x"},
		{"sort_two", "", "sort g x"},
		{"sort_text", `generate name = "person" + string(id, "%09.0f")`, "sort name"},
		{"merge", "", "merge 1:1 id using other"},
		{"collapse", "", "collapse (mean) x (sd) s = x (median) y, by(g)"},
		{"wide", panel, "reshape wide x y, i(person) j(visit)"},
		{"long", panel + "reshape wide x y, i(person) j(visit)\nsort x0", "reshape long"},
	} {
		for _, n := range []int{100_000, 1_000_000, 10_000_000} {
			b.Run(fmt.Sprintf("%s/%d", test.name, n), func(b *testing.B) {
				b.Chdir(b.TempDir())
				s := quietSession()
				mustRun(b, s, `set obs %d
					generate long id = _n
					generate double u = runiform()
					sort u
					generate z = rnormal()
					save other
					drop z
					replace u = runiform()
					sort u
					generate long g = ceil(runiform() * _N / 100)
					generate double x = rnormal()
					generate y = rnormal()
					%s`, n, test.prepare)
				before := s.Data
				for b.Loop() {
					s.Data = before.Clone()
					mustRun(b, s, "%s", test.command)
				}
			})
		}
	}
}
