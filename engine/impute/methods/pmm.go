package methods

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/mish-stats/mish/engine/impute"
	"github.com/mish-stats/mish/engine/model"
	"github.com/mish-stats/mish/lang/rc"
)

// pmm draws β* as regress does, and gives each row the value of one of the k donors whose xβ* is nearest its own.
var pmm = impute.Univariate{
	Name: "pmm", Title: "Predictive mean matching", Weights: model.Regress.Weights, Options: model.Regress.Options + " knn(integer 0)",
	Prepare: func(_ *impute.Request, spec *impute.Spec) error {
		if spec.Args.Int("knn") < 1 {
			return rc.New(rc.Syntax, "option knn() required").Advise("Say how many near donors to draw from. knn(5) to knn(10) are usual.")
		}
		return nil
	},
	Fit: func(f *impute.Fitting) (impute.Drawer, error) {
		values, k := f.Observed(), f.Args.Int("knn")
		if k > len(values) {
			return nil, rc.New(rc.FewObservations, "knn(%d) exceeds the %d observed values of %s", k, len(values), f.Variable)
		}
		fit, err := estimateLinear(f)
		return func(d *impute.Draw) error {
			beta, _ := drawLinear(d, fit)
			means, err := fit.Index(f.Scope.Data, f.Sample.Rows, beta)
			if err != nil {
				return err
			}
			pool := make(donors, len(values))
			for i := range pool {
				pool[i] = donor{means[i], values[i]}
			}
			slices.SortFunc(pool, func(a, b donor) int { return cmp.Or(cmp.Compare(a.mean, b.mean), cmp.Compare(a.value, b.value)) })
			return d.Each(fit, beta, func(_ int, mean float64) float64 { return pool.match(mean, k, d.Random.Uniform) })
		}, err
	},
	Return: func(r *impute.Report, spec *impute.Spec) {
		r.Details = []impute.Detail{{Label: "Nearest neighbors", Count: spec.Args.Real("knn")}}
		r.Results.SetNumber("knn", spec.Args.Real("knn"))
	},
}

type donor struct{ mean, value float64 }

// donors ascend by mean.
type donors []donor

// match takes a uniform for each of the k nearest, nearest first; the smallest wins. All donors at the winning
// distance share the win evenly, by a hash of that uniform, which leaves the stream alone.
func (pool donors) match(mean float64, k int, uniform func() float64) float64 {
	if math.IsNaN(mean) {
		return mean
	}
	split := sort.Search(len(pool), func(i int) bool { return pool[i].mean >= mean })
	smallest, distance := 2.0, 0.0
	for below, above := split-1, split; above-below <= k; {
		var next float64
		if above == len(pool) || below >= 0 && mean-pool[below].mean <= pool[above].mean-mean {
			next, below = mean-pool[below].mean, below-1
		} else {
			next, above = pool[above].mean-mean, above+1
		}
		if u := uniform(); u < smallest {
			smallest, distance = u, next
		}
	}
	lower := within(pool[:split], func(d donor) float64 { return distance - (mean - d.mean) })
	upper := within(pool[split:], func(d donor) float64 { return d.mean - mean - distance })
	choice := int(mix(math.Float64bits(smallest)) % uint64(len(lower)+len(upper)))
	if choice < len(lower) {
		return lower[choice].value
	}
	return upper[choice-len(lower)].value
}

// within returns the donors at which an ascending function is zero.
func within(pool donors, f func(donor) float64) donors {
	pool = pool[sort.Search(len(pool), func(i int) bool { return f(pool[i]) >= 0 }):]
	return pool[:sort.Search(len(pool), func(i int) bool { return f(pool[i]) > 0 })]
}

// mix is the finalizer of SplitMix64 (Steele, Lea and Flood 2014).
func mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
