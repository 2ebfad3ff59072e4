package repl

import (
	"fmt"
	"testing"
)

// repeat times a command, each time on the data that a script has left.
func repeat(b *testing.B, script, command string) {
	s := quietSession()
	mustRun(b, s, "%s", script)
	original := s.Data
	b.ReportAllocs()
	for b.Loop() {
		s.Data = original.Clone()
		mustRun(b, s, "%s", command)
	}
}

// normalData has count correlated variables, of which the first lack 15% of their values.
func normalData(rows, count, incomplete int) string {
	return fmt.Sprintf(`set obs %d
		generate shared = rnormal()
		forvalues j = 1/%d {
			generate double x`+"`j' = shared + rnormal() if `j'"+` > %d | runiform() > .15
		}
		drop shared
		mi set wide
		mi register imputed x1-x%[3]d
		`, rows, count, incomplete)
}

const normalChain = "mi impute chained (regress) x1-x10 = x11-x20, add(%d)"

func BenchmarkCores(b *testing.B) {
	for _, cores := range []int{1, 2} {
		script := normalData(100_000, 20, 10) + fmt.Sprintf("set processors %d\n", cores)
		b.Run(fmt.Sprint("impute/", cores), func(b *testing.B) { repeat(b, script, fmt.Sprintf(normalChain, 10)) })
		b.Run(fmt.Sprint("estimate/", cores), func(b *testing.B) {
			repeat(b, script+"generate byte high = x20 > 0\n"+fmt.Sprintf(normalChain, 10), "mi estimate: logit high x1-x19")
		})
	}
}

func BenchmarkScaling(b *testing.B) {
	for _, size := range [][2]int{{20_000, 10}, {200_000, 10}, {20_000, 100}} {
		script, chain := normalData(size[0], 20, 10), fmt.Sprintf(normalChain, size[1])
		b.Run(fmt.Sprintf("impute/%dx%d", size[0], size[1]), func(b *testing.B) { repeat(b, script, chain) })
		b.Run(fmt.Sprintf("estimate/%dx%d", size[0], size[1]), func(b *testing.B) { repeat(b, script+chain, "mi estimate: regress x20 x1-x19") })
	}
}

func BenchmarkWideChain(b *testing.B) {
	repeat(b, normalData(5000, 200, 100), "mi impute chained (regress) x1-x100 = x101-x200, add(2)")
}

func BenchmarkManyLevels(b *testing.B) {
	repeat(b, normalData(20_000, 5, 2)+"generate int site = runiformint(1, 500)\ngenerate byte high = x5 > 0 if runiform() > .15\nmi register imputed high",
		"mi impute chained (regress) x1 x2 (logit) high = x3 x4 i.site, add(2)")
}

func BenchmarkSimulation(b *testing.B) {
	repeat(b, "", `forvalues round = 1/1000 {
		clear
		set obs 200
		generate x = rnormal()
		generate y = rpoisson(exp(.3 + .4*x)) if runiform() > .3
		mi set mlong
		mi register imputed y
		mi impute poisson y x, add(10)
		mi estimate: poisson y x
	}`)
}
