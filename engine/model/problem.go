// Package model fits regression models. A model is one file with its likelihood, derivatives and
// starting values; the sample, the maximizer, the variance estimators and the stored results are shared.
package model

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/expr"
	"github.com/mish-stats/mish/engine/kernel"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// Observer is told how a fit proceeds.
type Observer interface {
	Note(text string)
	// Stage announces one of several maximizations; a fit that has only one gives it no title.
	Stage(title string)
	Iteration(Iteration)
}

// Problem is a model to fit to some rows.
type Problem struct {
	Context  context.Context
	Scope    expr.Scope
	Outcomes []string
	Terms    []lang.Term
	Sample   design.Sample // rows with a missing variable are left out by the fit
	Args     *lang.Args    // the options of Estimator.Options, and of VarianceOptions if declared
	Observer Observer      // nil for a silent fit
	// ParametersOnly is for a fit that serves only to draw parameters from. Its Results may then lack the tests, the
	// matrices but for e(b), and the statistics of fit.
	ParametersOnly bool
	// Memo, if set, speeds up a fit for ParametersOnly. Its Design may then have no X.
	Memo *Memo
	// Remedy keeps the coefficients finite under perfect prediction.
	Remedy Remedy
	// HasFallback lets a fit give up on a plateau, on which a concave likelihood has coefficients that run away.
	HasFallback bool
	// Constraints, if set, returns [R r] for the constraints R b = r that it can read, and the faults of the others.
	Constraints func(names []matrix.Name) (*matrix.Matrix, []error)

	estimator        Estimator
	variance         varianceChoice
	maximize         maximizeOptions
	design           *design.Design
	offset           []float64 // nil without one
	augmented        []float64 // the outcomes of the rows that augment added
	notes            []string
	perfect          []string                // the columns dropped for predicting perfectly
	perfectAt        []float64               // their values in the rows that remain
	perfectRules     []string                // the same in words
	maxima           map[stageKey]remembered // for the Memo, if the fit ends well
	startedWarm      bool
	skipsConstraints bool // some do not apply to the preliminary fit
}

// Fit fits the model. A fit that does not converge is no error: see Fit.Converged.
func (e Estimator) Fit(p Problem) (*Fit, error) {
	p.estimator = e
	var err error
	if p.maximize, err = readMaximizeOptions(p.Args); err != nil {
		return nil, err
	}
	if p.variance, err = p.readVariance(); err != nil {
		return nil, err
	}
	if p.Args.Has("exposure") && p.Args.Has("offset") {
		return nil, rc.New(rc.Syntax, "only one of offset() or exposure() can be specified").Advise("exposure(t) is offset() of ln(t).")
	}
	fit := e.fitWithMemo
	if p.Memo == nil || !p.ParametersOnly {
		p.Memo, fit = nil, func(p Problem) (*Fit, error) { return e.fit(&p) }
	}
	f, err := fit(p)
	if err != nil {
		return nil, err
	}
	f.Results.SetText("warning", f.warning())
	return f, p.Context.Err()
}

// Needs returns the variables, beside its outcomes, that a row needs for its prediction.
func (p *Problem) Needs() []string {
	names := lang.VariablesOf(p.Terms)
	if offset := p.offsetVariable(); offset != "" {
		names = append(names, offset)
	}
	return names
}

func (p *Problem) offsetVariable() string {
	return cmp.Or(p.Args.Variable("exposure"), p.Args.Variable("offset"))
}

func (p *Problem) data() *store.Dataset { return p.Scope.Data }

// outcome returns the values of an outcome in the rows of the design.
func (p *Problem) outcome(i int) []float64 {
	y, v := store.Allocate[float64](len(p.design.Rows)), p.data().Variable(p.Outcomes[i])
	kernel.Each(context.WithoutCancel(p.Context), len(y), func(b kernel.Block) { v.Gather(b.Of(y), p.design.Rows[b.First:b.End]) })
	copy(y[len(y)-len(p.augmented):], p.augmented)
	return y
}

func (p *Problem) note(text string, args ...any) {
	p.notes = append(p.notes, fmt.Sprintf(text, args...))
	if p.Observer != nil {
		p.Observer.Note(p.notes[len(p.notes)-1])
	}
}

// prepare makes the design on the rows that have every predictor and the given outcomes.
func (p *Problem) prepare(outcomes ...string) error {
	if err := p.chooseColumns(outcomes...); err != nil {
		return err
	}
	return p.build()
}

func (p *Problem) chooseColumns(outcomes ...string) error {
	sample, err := p.Complete(outcomes...)
	if err != nil {
		return err
	}
	if sample.Kind == lang.AnalyticWeight {
		sample = sample.Normalized()
	}
	p.design, err = p.designMemo().New(p.data(), p.Terms, sample, !p.Args.Has("noconstant"))
	return err
}

// Complete returns the part of the sample that has every predictor and the given outcomes, or an error
// that says why there is none.
func (p *Problem) Complete(outcomes ...string) (design.Sample, error) {
	needed := p.Needs()
	if p.variance.cluster != "" {
		needed = append(needed, p.variance.cluster)
	}
	sample := p.designMemo().Complete(p.Sample, p.data(), outcomes...).Complete(p.data(), needed...)
	if len(sample.Rows) == 0 {
		return sample, p.noObservations(append(needed, outcomes...))
	}
	return sample, nil
}

func (p *Problem) noObservations(needed []string) error {
	err := rc.New(rc.NoObservations, "no observations")
	if len(p.Sample.Rows) == 0 {
		return err.Advise("No row is left to fit the model on. Check the if and in qualifiers and the weights.")
	}
	for _, name := range needed {
		if lost := len(p.Sample.Rows) - len(p.Sample.Complete(p.data(), name).Rows); lost > 0 {
			err.Advise("%s is missing in %d of the %d rows.", name, lost, len(p.Sample.Rows))
		}
	}
	return err
}

func (p *Problem) build() (err error) {
	p.design.KeepCollinear = p.Args.Has("collinear")
	if err := p.design.Build(p.Context, p.data()); err != nil {
		return err
	}
	p.noteOmissions()
	p.offset, err = p.offsetIn(p.data(), p.design.Rows)
	return err
}

func (p *Problem) noteOmissions() {
	for _, column := range p.design.Columns {
		switch {
		case column.Status == design.Kept || slices.Contains(p.perfect, column.Label()):
		case column.Status == design.Collinear:
			p.note("%s omitted because of collinearity.", column.Label())
		case column.Status == design.Empty:
			p.note("%s identifies no observations in the sample.", column.Label())
		}
	}
}

func (p *Problem) meanOffset() float64 {
	if p.offset == nil {
		return 0
	}
	return stat.Mean(p.offset, p.design.Weights)
}

// offsetIn returns the offset, or the log of the exposure, with NaN where it is missing.
func (p *Problem) offsetIn(data *store.Dataset, rows []int) ([]float64, error) {
	name, isExposure := p.offsetVariable(), p.Args.Has("exposure")
	if name == "" {
		return nil, nil
	}
	offset := data.Variable(name).Values(rows)
	for i, x := range offset {
		switch {
		case missing.Is(x):
			offset[i] = math.NaN()
		case isExposure && x <= 0:
			return nil, rc.New(rc.BadData, "exposure() must be greater than zero").
				Advise("%s is %g in observation %d. Leave such rows out with: if %s > 0", name, x, rows[i]+1, name)
		case isExposure:
			offset[i] = math.Log(x)
		}
	}
	return offset, nil
}
