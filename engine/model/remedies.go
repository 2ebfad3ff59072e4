package model

import (
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/mish-stats/mish/lang"
)

// Remedy is a way to fit a model despite perfect prediction, for imputation.
type Remedy int

// The remedies. Augment is for the models of categories.
const (
	NoRemedy Remedy = iota
	Augment
	Ridge
)

// augment sets each of p predictors in turn to its mean plus and minus a standard deviation, with the others
// at their means, once for each of K outcomes. The 2pK rows weigh p + 1 in all (White, Daniel and Royston 2010).
func (p *Problem) augment(outcomes []float64) {
	d := p.design
	predictors := len(d.X)
	if d.Constant {
		predictors--
	}
	means, spreads := make([]float64, len(d.X)), make([]float64, len(d.X))
	var counts []float64
	if d.Kind == lang.FrequencyWeight {
		counts = d.Weights
	}
	for j, column := range d.X {
		means[j], spreads[j] = stat.MeanStdDev(column, counts)
	}
	weight, offset := float64(predictors+1)/float64(2*predictors*len(outcomes)), p.meanOffset()
	if d.Weights == nil {
		d.Weights = slices.Repeat([]float64{1}, len(d.Rows))
	} else if d.Kind != lang.FrequencyWeight {
		weight *= d.Total() / float64(len(d.Rows))
	}
	d.Rows, d.Weights = slices.Clip(d.Rows), slices.Clip(d.Weights)
	for moved := range predictors {
		for _, sign := range []float64{1, -1} {
			for _, outcome := range outcomes {
				for j := range d.X {
					d.X[j] = append(d.X[j], means[j])
				}
				d.X[moved][len(d.Rows)] += sign * spreads[moved]
				d.Rows, d.Weights, p.augmented = append(d.Rows, d.Rows[0]), append(d.Weights, weight), append(p.augmented, outcome)
				if p.offset != nil {
					p.offset = append(p.offset, offset)
				}
			}
		}
	}
}

// AugmentedRows returns how many rows the remedy Augment added.
func (f *Fit) AugmentedRows() int { return len(f.problem.augmented) }

// ridge is a normal prior on each slope, under which the index changes by 2.5 units, as one standard deviation,
// across the two values of an indicator or two standard deviations of another predictor (Gelman and others 2008).
func (p *Problem) ridge(l layout, unit float64) []float64 {
	precisions, columns := make([]float64, len(l.free)), slices.Concat(l.columns...)
	for _, j := range l.slopes {
		x := columns[j]
		low, high := slices.Min(x), slices.Max(x)
		width := high - low
		if slices.ContainsFunc(x, func(value float64) bool { return value != low && value != high }) {
			width = 2 * stat.StdDev(x, nil)
		}
		precisions[j] = width * width / (2.5 * 2.5 * unit * unit) * min(p.design.Total()/float64(len(x)), 1)
	}
	return precisions
}
