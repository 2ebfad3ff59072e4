package model

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/random"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/store"
)

// Fit is a fitted model.
type Fit struct {
	Design *design.Design
	// Theta has the estimates that are not base or omitted terms, in the order of e(b).
	Theta     []float64
	Results   stored.Results // e(), but for e(cmdline) and e(sample)
	Converged bool
	// Restless names the parameter that was furthest from settling, if the fit did not converge.
	Restless string
	// Runaway says why some coefficient has no finite estimate, if that is so. Its value and standard
	// error in Results then only show where the maximizer stopped.
	Runaway string
	// Perfect says which predictors a binary model dropped, with their rows, for predicting perfectly.
	Perfect string
	// Limit is the simpler fit that this one became because a parameter ran to the edge of its range.
	Limit *Fit
	Notes []string
	// Influence returns, for each of some units, what its rows add to e(b) to first order: V Σ w s. The
	// unit of each row of the Design is given. It is for the variance of a survey design.
	Influence func(unitOf []int, units int) *mat.Dense

	// Categories are the outcomes of an ordered or multinomial model, ascending.
	Categories []float64

	problem       *Problem
	layout        layout
	probabilities func(indexes, into []float64) // of the Categories
	spread        func(z []float64) []float64   // multiplies by the lower Cholesky factor of the variance of Theta
}

// describe stores what every model has but its variance, given the estimates for the centred columns.
func (p *Problem) describe(l layout, theta []float64, rank int) *Fit {
	f := &Fit{Design: p.design, Theta: l.uncentre(theta), Converged: true, Notes: p.notes, problem: p, layout: l}
	e := &f.Results
	e.SetNumber("N", p.design.Count())
	e.SetInt("rank", rank)
	e.SetText("cmd", p.estimator.Command())
	e.SetText("title", p.estimator.Title)
	e.SetText("depvar", p.Outcomes...)
	if p.Args.Weight.Kind != "" {
		e.SetText("wtype", string(p.Args.Weight.Kind))
		e.SetText("wexp", "=", p.Args.Weight.Exp)
	}
	if e.SetText("offset", p.offsetVariable()); p.Args.Has("exposure") {
		e.SetText("offset", "ln("+p.offsetVariable()+")")
	}
	e.SetText("predict", p.estimator.Predictor())
	e.SetText("estat_cmd", p.estimator.Command()+"_estat")
	e.SetText("properties", "b V")
	if len(p.perfect) > 0 {
		e.SetMatrix("rules", rules(p.perfect, p.perfectAt))
	}
	e.SetMatrix("b", l.row("y1", f.Theta))
	return f
}

// drawableFit is a fit for ParametersOnly, whose variance is scale times the inverse of a precision.
func (p *Problem) drawableFit(l layout, theta []float64, precision *matrix.Precision, scale float64) *Fit {
	f := p.describe(l, theta, len(theta))
	f.spread = func(z []float64) []float64 {
		spread := l.uncentre(precision.Spread(z))
		floats.Scale(math.Sqrt(scale), spread)
		return spread
	}
	return f
}

// newFit is a fit with its variance for the centred columns.
func (p *Problem) newFit(l layout, s space, theta []float64, v *mat.SymDense) *Fit {
	root, independent := matrix.Root(v, matrix.RankTolerance)
	f := p.describe(l, theta, len(independent))
	f.spread = func(z []float64) []float64 { return l.uncentre(multiply(root, z)) }
	e := &f.Results
	e.SetMatrix("V", l.square(matrix.Sandwich(l.transform(-1), v)))
	if l.losesDigits(v, e.Matrix("V")) {
		var uncentred mat.Dense
		uncentred.Mul(l.transform(-1), root)
		e.SetMatrix("V_root", l.square(&uncentred))
	}
	if s.typed != nil {
		s.pin(e.Matrix("b"), e.Matrix("V"))
		e.SetMatrix("Cns", s.typed)
	}
	return f
}

// BoundaryWarning is the one e(warning) under which every coefficient can be trusted.
const BoundaryWarning = "the dispersion runs to its boundary at zero, so this fit is that of poisson."

// warning is e(warning): why some of the table must not be read at face value.
func (f *Fit) warning() string {
	switch {
	case f.Runaway != "":
		return f.Runaway + ". Some coefficients therefore have no finite estimate, and their rows of the table mean nothing."
	case f.Limit != nil:
		return BoundaryWarning
	}
	return ""
}

// Perturb returns Theta + scale Lz, where L is the lower Cholesky factor of the variance and z is a
// vector of standard normal draws.
func (f *Fit) Perturb(stream *random.Stream, scale float64) []float64 {
	z := make([]float64, len(f.Theta))
	for i := range z {
		z[i] = stream.Normal()
	}
	return floats.AddScaledTo(z, f.Theta, scale, f.spread(z))
}

// PerturbApart is Perturb for a fit whose last parameter is σ. It draws the others from their own block of the
// variance, and then ln σ from its own variance.
func (f *Fit) PerturbApart(stream *random.Stream) []float64 {
	last := len(f.Theta) - 1
	z := make([]float64, last+1)
	for i := range z {
		z[i] = stream.Normal()
	}
	theta := floats.AddTo(make([]float64, len(z)), f.Theta, f.spread(z))
	theta[last] = f.Theta[last] * math.Exp(z[last]*f.AncillaryError()/f.Theta[last])
	return theta
}

// Index returns xβ + offset for parameters like Theta, in any rows of any data with the model's
// variables. It is NaN where one of them is missing.
func (f *Fit) Index(data *store.Dataset, rows []int, theta []float64) ([]float64, error) {
	index := f.Design.Index(data, rows, theta)
	offset, err := f.problem.offsetIn(data, rows)
	if offset != nil {
		floats.Add(index, offset)
	}
	return index, err
}

// Probabilities calls visit with the probabilities of the Categories in each of some rows, for parameters
// like Theta. They are NaN where a predictor is missing.
func (f *Fit) Probabilities(data *store.Dataset, rows []int, theta []float64, visit func(i int, probabilities []float64)) error {
	width, indexes := len(f.layout.columns[0]), make([][]float64, len(f.layout.columns))
	first, err := f.Index(data, rows, append(slices.Clone(theta[:width]), 0)) // the 0 is an ordered model's constant
	for e, at := 1, width; e < len(indexes); e++ {
		if indexes[e] = slices.Repeat(theta[at:at+1], len(rows)); f.layout.names[f.layout.free[at]].Equation != matrix.Ancillary {
			indexes[e] = f.Design.Index(data, rows, theta[at:])
		}
		at += len(f.layout.columns[e])
	}
	indexes[0] = first
	row, into := make([]float64, len(indexes), len(indexes)+1), make([]float64, len(f.Categories))
	for i := 0; i < len(rows) && err == nil; i++ {
		for e := range row {
			row[e] = indexes[e][i]
		}
		f.probabilities(row, into)
		visit(i, into)
	}
	return err
}

// Ancillary returns the last parameter of theta, such as ln(alpha) or ln(sigma).
func Ancillary(theta []float64) float64 { return theta[len(theta)-1] }

// AncillaryError returns the standard error of that parameter.
func (f *Fit) AncillaryError() float64 {
	squares, z := 0.0, make([]float64, len(f.Theta))
	for j := range z {
		z[j] = 1
		cell := Ancillary(f.spread(z))
		squares, z[j] = squares+cell*cell, 0
	}
	return math.Sqrt(squares)
}
