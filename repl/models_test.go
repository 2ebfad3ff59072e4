package repl

import (
	"fmt"
	"math"
	"testing"

	"github.com/mish-stats/mish/store"
)

// TestFrequencyWeightsAreCopies fits each model with fweights, and to the rows that they stand for.
func TestFrequencyWeightsAreCopies(t *testing.T) {
	const tolerance = 1e-6
	models := []string{
		"regress y", "logit b", "probit b", "ologit k", "mlogit k", "poisson c", "nbreg c", "intreg lo hi",
		"truncreg y", "glm e", "glm c",
	}
	options := map[string]string{"truncreg y": "ll(-1)", "glm e": "family(gamma) link(log)", "glm c": "family(nbinomial)"}
	for seed := range 3 {
		s := quietSession()
		mustRun(t, s, `set seed %d
			set obs 150
			generate x = rnormal()
			generate g = runiformint(1, 3)
			generate w = runiformint(1, 4)
			generate y = x + rnormal()
			generate e = exp(y/2)
			generate b = y > 0
			generate k = irecode(y, -1, 0, 1)
			generate c = rnbinomial(1, 1/(1 + exp(1 + x/2)))
			generate lo = floor(y) if y > -1
			generate hi = floor(y) + 1`, seed+1)
		weighted, copies := s.Data, expanded(s.Data, "w")
		for _, model := range models {
			for _, vce := range []string{"", "vce(robust)", "vce(cluster w)"} {
				s.Data = weighted
				mustRun(t, s, "%s x i.g [fweight=w], %s %s", model, options[model], vce)
				first := s.E
				s.Data = copies
				mustRun(t, s, "%s x i.g, %s %s", model, options[model], vce)
				for _, result := range first {
					want, got := []float64{result.Number}, []float64{s.E.Get(result.Name).Number}
					if result.Name == "b" || result.Name == "V" {
						want, got = result.Matrix.Cells, s.E.Matrix(result.Name).Cells
					}
					for i := range want {
						if result.Name != "ic" && math.Abs(want[i]-got[i]) > tolerance*(.01+math.Abs(want[i])) {
							t.Errorf("seed %d, %s, %s: e(%s) has %g with weights and %g with copies", seed+1, model, vce, result.Name, want[i], got[i])
						}
					}
				}
			}
		}
	}
}

func expanded(data *store.Dataset, weight string) *store.Dataset {
	var rows []int
	for row := range data.Len() {
		for range int(data.Variable(weight).At(row)) {
			rows = append(rows, row)
		}
	}
	return data.View(rows)
}

func BenchmarkFitPoisson(b *testing.B) {
	for _, rows := range []int{100_000, 1_000_000} {
		b.Run(fmt.Sprint(rows), func(b *testing.B) {
			s := quietSession()
			mustRun(b, s, "set obs %d\nforvalues j = 1/10 {\ngenerate x`j' = rnormal()\n}\ngenerate int y = rpoisson(exp(1 + .3*x1 - .2*x2))", rows)
			b.ReportAllocs()
			for b.Loop() {
				mustRun(b, s, "poisson y x1-x10")
			}
		})
	}
}
