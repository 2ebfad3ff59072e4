package summary

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sort"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/store/parallel"
)

// Kernel is a symmetric density that is zero, or negligible, from Reach on.
type Kernel struct {
	Name  string // with its shortest abbreviation in capitals
	Reach float64
	at    func(z float64) float64 // for 0 <= z < Reach
}

// Kernels returns those of kdensity, the default first. That one is scaled to a variance of 1.
func Kernels() []Kernel {
	return []Kernel{
		{"EPanechnikov", math.Sqrt(5), func(z float64) float64 { return .75 * (1 - z*z/5) / math.Sqrt(5) }},
		{"epan2", 1, func(z float64) float64 { return .75 * (1 - z*z) }},
		Biweight(),
		{"COSine", .5, func(z float64) float64 { return 1 + math.Cos(2*math.Pi*z) }},
		{"GAUssian", 39, func(z float64) float64 { return math.Exp(-z*z/2) / math.Sqrt(2*math.Pi) }},
		{"PARzen", 1, func(z float64) float64 {
			if z <= .5 {
				return 4./3 - 8*z*z + 8*z*z*z
			}
			return 8 * (1 - z) * (1 - z) * (1 - z) / 3
		}},
		{"RECtangle", 1, func(float64) float64 { return .5 }},
		{"TRIangle", 1, func(z float64) float64 { return 1 - z }},
	}
}

// Biweight returns the kernel 15/16 (1-z²)², whose variance is 1/7.
func Biweight() Kernel {
	return Kernel{"BIweight", 1, func(z float64) float64 { return 15. / 16 * (1 - z*z) * (1 - z*z) }}
}

// Smoother estimates the density of a series.
type Smoother struct {
	Totals
	SD     float64
	sorted Series
}

// Smoother prepares a series that is not empty.
func (s Series) Smoother(ctx context.Context) (Smoother, error) {
	// A sort cannot be interrupted, so it works on a copy that can be abandoned.
	var sorted Series
	if _, err := parallel.Await(ctx, func() error { sorted = s.sorted(); return nil }); err != nil {
		return Smoother{}, err
	}
	moments := s
	if s.kind == lang.ImportanceWeight {
		moments.kind = lang.AnalyticWeight
	}
	totals := moments.Totals()
	return Smoother{totals, math.Sqrt(moments.Variance(totals)), sorted}, nil
}

func (s Series) sorted() Series {
	if s.weights == nil {
		s.values = slices.Clone(s.values)
		slices.Sort(s.values)
		return s
	}
	pairs := make([][2]float64, len(s.values))
	for i, x := range s.values {
		pairs[i] = [2]float64{x, s.weights[i]}
	}
	slices.SortFunc(pairs, func(a, b [2]float64) int { return cmp.Compare(a[0], b[0]) })
	s.values, s.weights = make([]float64, len(pairs)), make([]float64, len(pairs))
	for i, pair := range pairs {
		s.values[i], s.weights[i] = pair[0], pair[1]
	}
	return s
}

// Bandwidth is the rule of Silverman (1986, 48): .9 min(sd, IQR/1.349) n^(-1/5), or with the sd alone if the
// quartiles are equal. It is 0 if the values do not vary, or are too far apart for arithmetic.
func (s Smoother) Bandwidth() float64 {
	o := Ordered{values: s.sorted.values}
	var running accumulator
	for _, w := range s.sorted.weights {
		running.add(w)
		o.cumulative = append(o.cumulative, running.total())
	}
	spread := s.SD
	if quartiles := (o.Percentile(75) - o.Percentile(25)) / 1.349; quartiles > 0 && !(spread < quartiles) {
		spread = quartiles
	}
	if s.Min == s.Max || !(spread < math.Inf(1)) {
		return 0
	}
	return .9 * spread / math.Pow(s.N, .2)
}

// Density returns Σ w K((x - xᵢ)/h) / (h Σw) at each x. Iweights are not divided by their sum.
func (s Smoother) Density(ctx context.Context, k Kernel, h float64, at []float64) ([]float64, error) {
	values, total := s.sorted.values, s.Weight
	if s.sorted.kind == lang.ImportanceWeight {
		total = 1
	}
	densities := make([]float64, len(at))
	for j, x := range at {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		sum := 0.0
		for i := sort.Search(len(values), func(i int) bool { return (x-values[i])/h < k.Reach }); i < len(values); i++ {
			z := (values[i] - x) / h
			if z >= k.Reach {
				break
			}
			sum += s.sorted.weight(i) * k.at(math.Abs(z))
		}
		densities[j] = sum / total / h
	}
	return densities, nil
}

// Grid returns n evenly spaced numbers from low to high.
func Grid(low, high float64, n int) []float64 {
	grid := make([]float64, n)
	for i := range grid {
		share := float64(i) / float64(max(n-1, 1))
		grid[i] = low*(1-share) + high*share
	}
	return grid
}
