//go:build unix

package repl

import (
	"fmt"
	"syscall"
	"testing"
	"time"
)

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
				before, start := s.Data, userTime(b)
				for b.Loop() {
					s.Data = before.Clone()
					mustRun(b, s, "%s", test.command)
				}
				b.ReportMetric((userTime(b)-start).Seconds()*1000/float64(b.N), "user-ms/op")
			})
		}
	}
}

func userTime(b *testing.B) time.Duration {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		b.Fatal(err)
	}
	return time.Duration(usage.Utime.Nano())
}
