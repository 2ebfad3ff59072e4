package survey

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/mish-stats/mish/engine/kernel"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// maxCells bounds a matrix of influence values at 2 GB.
const maxCells = 1 << 28

// Estimate is what the variance of a design needs to know of a statistic.
type Estimate struct {
	Rows []int // those that it used, ascending
	Size int   // the number of coefficients
	// Influence returns what each unit adds to the coefficients to first order, given the unit of each of Rows.
	Influence func(unitOf []int, units int) *mat.Dense
}

// Stratum is the sampling units that were drawn together.
type Stratum struct {
	Units [][]int // the rows of each

	rate  float64 // f, the share of the population's units that was drawn
	reach float64 // the product of the rates of the stages before
}

// isSingleton reports whether the stratum has a variance that one unit cannot estimate.
func (h Stratum) isSingleton() bool { return len(h.Units) == 1 && h.rate < 1 }

// Split divides rows into the strata and units of a stage. Units are numbered within their stratum.
func (s Stage) Split(data *store.Dataset, rows []int) []Stratum {
	var strata []Stratum
	for _, rows := range data.Groups(rows, named(s.Strata)) {
		if s.Unit == "" {
			strata = append(strata, Stratum{Units: slices.Collect(slices.Chunk(rows, 1))})
		} else {
			strata = append(strata, Stratum{Units: data.Groups(rows, []string{s.Unit})})
		}
	}
	return strata
}

// rate reads the fpc of a stratum, which is a sampling rate up to 1 and otherwise a number of units.
func (s Stage) rate(data *store.Dataset, h Stratum) (float64, error) {
	if s.FPC == "" {
		return 0, nil
	}
	v, first := data.Variable(s.FPC), h.Units[0][0]
	fpc, drawn := v.At(first), float64(len(h.Units))
	for _, unit := range h.Units {
		for _, row := range unit {
			if v.At(row) != fpc {
				return 0, rc.New(rc.VaryingFPC, "fpc for all observations within a stratum must be the same").
					Advise("%s is %.7g in observation %d and %.7g in observation %d.", s.FPC, fpc, first+1, v.At(row), row+1)
			}
		}
	}
	switch {
	case fpc < 0 || fpc > 1 && fpc < drawn:
		return 0, rc.New(rc.BadFPC, "fpc must be between 0 and 1 if a rate, or at least the number of sampled units if a population size").
			Advise("%s is %.7g in observation %d, whose stratum has %g units in the sample.", s.FPC, fpc, first+1, drawn)
	case fpc > 1:
		return drawn / fpc, nil
	}
	return fpc, nil
}

// plan is the strata of each stage that adds to the variance.
type plan struct {
	stages     [][]Stratum
	singleUnit SingleUnit
	dataRows   int
}

func newPlan(data *store.Dataset, rows []int, settings Settings) (plan, error) {
	p := plan{singleUnit: settings.SingleUnit, dataRows: data.Len()}
	parents := []Stratum{{Units: [][]int{rows}, rate: 1, reach: 1}}
	for _, stage := range settings.Effective() {
		var strata []Stratum
		for _, parent := range parents {
			if parent.rate == 0 {
				continue
			}
			for _, unit := range parent.Units {
				for _, h := range stage.Split(data, unit) {
					var err error
					if h.rate, err = stage.rate(data, h); err != nil {
						return p, err
					}
					h.reach = parent.reach * parent.rate
					strata = append(strata, h)
				}
			}
		}
		if strata != nil {
			p.stages = append(p.stages, strata)
		}
		parents = strata
	}
	return p, nil
}

func countUnits(strata []Stratum) (units int) {
	for _, h := range strata {
		units += len(h.Units)
	}
	return units
}

func (p plan) hasSingleton() bool {
	return slices.ContainsFunc(slices.Concat(p.stages...), Stratum.isSingleton)
}

func (p plan) isCensus() bool {
	return !slices.ContainsFunc(slices.Concat(p.stages...), func(h Stratum) bool { return h.rate < 1 })
}

// variance is the sum over all stages and strata of r (1 - f) n/(n - 1) Σ (z - z̄)(z - z̄)', where z is the
// influence of one of the n units and r the reach (Särndal, Swensson and Wretman 1992, chapter 4). It is nil
// if strata with a single unit leave it unknown.
func (p plan) variance(ctx context.Context, estimate Estimate) (*mat.SymDense, error) {
	if p.singleUnit == Missing && p.hasSingleton() {
		return nil, nil
	}
	v := mat.NewSymDense(estimate.Size, nil)
	for _, strata := range p.stages {
		scale := p.scale(strata)
		if math.IsInf(scale, 0) {
			return nil, nil
		}
		z, err := p.influence(strata, estimate)
		if err != nil {
			return nil, err
		}
		p.centre(strata, z)
		if err := addSquares(ctx, v, scale, z); err != nil {
			return nil, err
		}
	}
	return v, checkFinite(mat.Trace(v))
}

// scale is 1, or what gives each singleton the average variance of the strata that have one.
func (p plan) scale(strata []Stratum) float64 {
	singletons, others := 0.0, 0.0
	for _, h := range strata {
		if h.isSingleton() {
			singletons++
		} else if h.rate < 1 {
			others++
		}
	}
	if p.singleUnit != Scaled || singletons == 0 {
		return 1
	}
	return (singletons + others) / others
}

// influence has a row for each unit, stratum by stratum.
func (p plan) influence(strata []Stratum, estimate Estimate) (*mat.Dense, error) {
	byRow, units := make([]int, p.dataRows), 0
	for _, h := range strata {
		for _, unit := range h.Units {
			units++
			for _, row := range unit {
				byRow[row] = units
			}
		}
	}
	if err := checkCells(units, estimate.Size); err != nil {
		return nil, err
	}
	// Unit 0 takes the rows that this stage does not reach.
	unitOf := make([]int, len(estimate.Rows))
	for i, row := range estimate.Rows {
		unitOf[i] = byRow[row]
	}
	return estimate.Influence(unitOf, units+1).Slice(1, units+1, 0, estimate.Size).(*mat.Dense), nil
}

// centre turns influences into deviations whose squares sum to the variance.
func (p plan) centre(strata []Stratum, z *mat.Dense) {
	units, size := z.Dims()
	mean := func(first, end int) []float64 {
		sum := make([]float64, size)
		for i := first; i < end; i++ {
			floats.Add(sum, z.RawRowView(i))
		}
		floats.Scale(1/float64(end-first), sum)
		return sum
	}
	grandMean, first := mean(0, units), 0
	for _, h := range strata {
		n, end := float64(len(h.Units)), first+len(h.Units)
		centre, factor := mean(first, end), h.reach*(1-h.rate)*n/max(n-1, 1)
		if n == 1 && p.singleUnit == Centered {
			centre = grandMean
		}
		for ; first < end; first++ {
			floats.Sub(z.RawRowView(first), centre)
			floats.Scale(math.Sqrt(factor), z.RawRowView(first))
		}
	}
}

// addSquares adds scale Z'Z to v.
func addSquares(ctx context.Context, v *mat.SymDense, scale float64, z *mat.Dense) error {
	rows, size := z.Dims()
	for block := range kernel.Blocks(rows) {
		if err := ctx.Err(); err != nil {
			return err
		}
		v.SymRankK(v, scale, z.Slice(block.First, block.End, 0, size).T())
	}
	return nil
}

func checkCells(rows, columns int) error {
	if rows*columns > maxCells {
		return rc.New(rc.MatrixLimit, "too many estimates").
			Advise("%d estimates on %d units or observations exceed %d cells. Ask for fewer at a time.", columns, rows, maxCells)
	}
	return matrix.CheckRoom(rows, columns, 1)
}

func checkFinite(x float64) error {
	if !(math.Abs(x) < math.MaxFloat64/4) {
		return rc.New(rc.BadData, "numerical overflow").Advise("A sum or square of the values or weights is too large for a double. Rescale them.")
	}
	return nil
}
