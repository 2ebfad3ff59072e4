package summary

import (
	"math"

	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/store"
)

// MaxDistinct is the most distinct values that CountMissing tells apart.
const MaxDistinct = 500

// Missingness counts a variable's values by kind, and describes those that are not missing.
type Missingness struct {
	Soft, Hard, Observed int // ".", ".a" to ".z", and numbers
	Distinct             int // MaxDistinct+1 if there are more than MaxDistinct
	Min, Max             float64
}

// CountMissing examines some rows of a numeric variable.
func CountMissing(v *store.Variable, rows []int) Missingness {
	m := Missingness{Min: math.NaN(), Max: math.NaN()}
	seen := map[float64]bool{}
	for _, x := range v.Values(rows) {
		switch {
		case missing.IsHard(x):
			m.Hard++
		case missing.Is(x):
			m.Soft++
		default:
			if m.Observed++; m.Observed == 1 {
				m.Min, m.Max = x, x
			}
			m.Min, m.Max = min(m.Min, x), max(m.Max, x)
			if len(seen) <= MaxDistinct {
				seen[x] = true
			}
		}
	}
	m.Distinct = len(seen)
	return m
}
