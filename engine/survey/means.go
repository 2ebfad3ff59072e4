package survey

import (
	"context"
	"math"
	"strings"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// Means is a Summary estimated on a sample. Coefficient q G + g is quantity q in group g of G.
type Means struct {
	Results stored.Results // e(), without a variance until AddVariance or Frame.Linearize
	Estimate

	statistic  Statistic
	data       *store.Dataset
	sample     design.Sample
	quantities []quantity
	groups     []group
	b          []float64
	divisors   []float64 // Σ w x of each coefficient; 1 for a total
}

// Estimate computes Σ w y / Σ w x for each quantity and group, in the rows that have every variable.
func (s Summary) Estimate(ctx context.Context, data *store.Dataset, sample design.Sample) (*Means, error) {
	if sample = sample.Complete(data, s.Variables()...); len(sample.Rows) == 0 {
		return nil, rc.New(rc.NoObservations, "no observations").Advise("No row passes if and in, has a weight, and has all of: %s", strings.Join(s.Variables(), " "))
	}
	m := &Means{statistic: s.Statistic, data: data, sample: sample}
	var err error
	if m.quantities, err = s.quantities(data, sample); err != nil {
		return nil, err
	}
	if m.groups, err = s.groups(data, sample); err != nil {
		return nil, err
	}
	size := len(m.quantities) * len(m.groups)
	if size > maxEstimates {
		return nil, rc.New(rc.MatrixLimit, "too many estimates").Advise("These are %d, and the limit is %d. Is a continuous variable used as a category?", size, maxEstimates)
	}
	if err := matrix.CheckRoom(size, size, 4); err != nil {
		return nil, err
	}
	m.Estimate = Estimate{sample.Rows, size, m.influence}
	var names []matrix.Name
	var counts, sizes, frequencies []float64
	for _, q := range m.quantities {
		for _, g := range m.groups {
			y, x := q.values(data, g.Rows)
			b, divisor := m.quotient(g.Sample, y, x)
			if divisor == 0 {
				return nil, rc.New(rc.BadData, "the denominator of %s is zero", q.nameIn(g)).Advise("%s sums to zero there, so the ratio is not defined.", q.denominator)
			}
			if err := checkFinite(b); err != nil {
				return nil, err
			}
			m.b, m.divisors, names = append(m.b, b), append(m.divisors, divisor), append(names, q.nameIn(g))
			counts, sizes = append(counts, count(g.Sample)), append(sizes, g.Total())
			i := -1
			frequencies = append(frequencies, count(g.Where(func(int) bool { i++; return y[i] != 0 })))
			if err := ctx.Err(); err != nil {
				return nil, err
			}
		}
	}
	e := &m.Results
	e.SetNumber("N", count(sample))
	e.SetInt("N_over", len(m.groups))
	e.SetInt("k_eq", 1)
	s.describe(e)
	e.SetMatrix("b", matrix.Row("y1", names, m.b))
	e.SetMatrix("_N", matrix.Row("r1", names, counts))
	if sample.Kind == lang.SamplingWeight {
		e.SetMatrix("_N_subp", matrix.Row("r1", names, sizes))
	}
	if s.Statistic == Proportion {
		e.SetMatrix("freq", matrix.Row("r1", names, frequencies))
	}
	return m, nil
}

// count is the number of observations. iweights count as observations, as they do in regress.
func count(s design.Sample) float64 {
	if s.Kind == lang.ImportanceWeight {
		return math.Floor(s.Total() + 1e-9)
	}
	return s.Count()
}

// quotient takes a second pass over the residuals, so that the mean of a constant is that constant.
func (m *Means) quotient(s design.Sample, y, x []float64) (b, divisor float64) {
	sum := func(value func(i int) float64) (total float64) {
		for i := range y {
			total += s.Weight(i) * value(i)
		}
		return total
	}
	if b = sum(func(i int) float64 { return y[i] }); m.statistic == Total {
		return b, 1
	}
	divisor = sum(func(i int) float64 { return x[i] })
	b /= divisor
	return b + sum(func(i int) float64 { return y[i] - b*x[i] })/divisor, divisor
}

// scores returns the derivative of a coefficient by the weight of each row of its group: y for a total, and
// otherwise (y - bx)/Σ w x.
func (m *Means) scores(j int) []float64 {
	y, x := m.quantities[j/len(m.groups)].values(m.data, m.groups[j%len(m.groups)].Rows)
	if m.statistic != Total {
		floats.AddScaled(y, -m.b[j], x)
		floats.Scale(1/m.divisors[j], y)
	}
	return y
}

func (m *Means) influence(unitOf []int, units int) *mat.Dense {
	z := mat.NewDense(units, m.Size, nil)
	for j := range m.Size {
		g := m.groups[j%len(m.groups)]
		for i, score := range m.scores(j) {
			z.RawRowView(unitOf[g.places[i]])[j] += g.Weight(i) * score
		}
	}
	return z
}

// AddVariance completes Results for data that are not a survey. With pweights or a cluster variable, which
// must not be missing in the sample, the variance is that of one stratum of rows or clusters.
func (m *Means) AddVariance(ctx context.Context, cluster string) error {
	e := &m.Results
	e.SetText("vce", "analytic")
	if m.statistic == Ratio {
		e.SetText("vce", Linearized)
		e.SetText("vcetype", "Linearized")
	}
	if cluster == "" && m.sample.Kind != lang.SamplingWeight {
		e.SetNumber("df_r", max(count(m.sample)-1, 0))
		return m.addAnalytic(ctx)
	}
	p, err := newPlan(m.data, m.Rows, Settings{Stages: []Stage{{Unit: cluster}}, SingleUnit: Missing})
	if err != nil {
		return err
	}
	v, err := p.variance(ctx, m.Estimate)
	if err != nil {
		return err
	}
	storeVariance(e, v)
	units := countUnits(p.stages[0])
	e.SetInt("df_r", units-1)
	if cluster != "" {
		e.SetInt("N_clust", units)
		e.SetText("clustvar", cluster)
		e.SetText("vce", "cluster")
		e.SetText("vcetype", "Robust")
	}
	return nil
}

// addAnalytic takes each group as a sample of its own, of n independent observations: V = n/(n - 1) Σ w (s - s̄)²
// for the scores s. That is s²/n for a mean. Proportions go without the factor, which gives p(1 - p)/n.
func (m *Means) addAnalytic(ctx context.Context) error {
	v, quantities := mat.NewSymDense(m.Size, nil), len(m.quantities)
	var unknown []int
	for k, g := range m.groups {
		n, place := g.Total(), func(q int) int { return q*len(m.groups) + k }
		factor := 1.0
		if g.Kind == lang.AnalyticWeight { // as if they summed to the number of rows
			n, factor = g.Count(), g.Total()/g.Count()
		}
		if m.statistic != Proportion {
			factor *= n / (n - 1)
		}
		if m.statistic != Proportion && n <= 1 {
			for q := range quantities {
				unknown = append(unknown, place(q))
			}
			continue
		}
		if err := checkCells(len(g.Rows), quantities); err != nil {
			return err
		}
		z, within := mat.NewDense(len(g.Rows), quantities, nil), mat.NewSymDense(quantities, nil)
		for q := range quantities {
			centre := 0.0
			if m.statistic == Total {
				centre = m.b[place(q)] / n
			}
			for i, score := range m.scores(place(q)) {
				z.Set(i, q, math.Sqrt(g.Weight(i))*(score-centre))
			}
		}
		if err := addSquares(ctx, within, factor, z); err != nil {
			return err
		}
		for q := range quantities {
			for r := range q + 1 {
				v.SetSym(place(q), place(r), within.At(q, r))
			}
		}
	}
	if err := checkFinite(mat.Trace(v)); err != nil {
		return err
	}
	storeVariance(&m.Results, v)
	for _, j := range unknown {
		m.Results.Matrix("V").Set(j, j, missing.Dot)
	}
	return nil
}
