package impute

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/mish-stats/mish/engine/model"
	"github.com/mish-stats/mish/engine/random"
	"github.com/mish-stats/mish/lang/choose"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// Fitting is the observed rows that a Univariate is to fit.
type Fitting struct {
	Spec

	method        string
	step          *Step
	isResample    bool
	isCategorical bool
}

// Note reports, under the table, something that the method did by itself.
func (f *Fitting) Note(text string, args ...any) { f.note(remark, fmt.Sprintf(text, args...)) }

func (f *Fitting) note(kind repair, text string) {
	if f.isResample {
		text = "in some bootstrap samples, " + text
	}
	f.step.note(kind, text)
}

// Observed returns the values of the variable in the rows of the Sample.
func (f *Fitting) Observed() []float64 {
	return f.Scope.Data.Variable(f.Variable).Values(f.Sample.Rows)
}

// Estimate fits a model to the rows. It refuses a fit that parameters must not be drawn from: one that did
// not converge, or whose coefficients run away. Under augment or rescue it first tries a remedy.
func (f *Fitting) Estimate(estimator model.Estimator) (*model.Fit, error) {
	fit, flaw, err := f.attempt(estimator, model.NoRemedy)
	if flaw != nil && f.hasRemedy() {
		remedy, kind := model.Ridge, rescued
		if f.isCategorical {
			remedy = model.Augment
		}
		if f.Args.Has("augment") {
			kind = augmented
		}
		if fit, flaw, err = f.attempt(estimator, remedy); flaw == nil && err == nil {
			f.noteRemedy(kind, fit)
		}
	}
	switch {
	case err != nil:
		return nil, err
	case flaw != nil:
		return nil, f.advise(flaw)
	}
	for _, note := range fit.Notes {
		f.note(choose.If(strings.Contains(note, "omitted because"), omission, remark), note)
	}
	return fit, nil
}

func (f *Fitting) hasRemedy() bool {
	return f.Args.Has("augment") || f.step.request.Options.Has("rescue")
}

func (f *Fitting) noteRemedy(kind repair, fit *model.Fit) {
	lead := map[repair]string{augmented: "perfect prediction: ", rescued: "rescue: "}[kind]
	if !f.isCategorical {
		f.note(kind, lead+"the model for "+f.Variable+" was fitted with a weak ridge prior.")
		return
	}
	f.step.Then(func() { f.step.request.augmented[f.Variable] = true })
	f.note(kind, fmt.Sprintf("%sthe model for %s was fitted with %d augmented rows.", lead, f.Variable, fit.AugmentedRows()))
}

// attempt returns a sound fit, or its flaw, or the error of a model that cannot be fitted at all.
func (f *Fitting) attempt(estimator model.Estimator, remedy model.Remedy) (fit *model.Fit, flaw *rc.Error, err error) {
	problem, observer := f.Problem, f.step.Observer
	problem.HasFallback = f.isCategorical && remedy == model.NoRemedy && f.hasRemedy()
	if problem.Remedy, problem.ParametersOnly = remedy, observer == nil; observer != nil {
		problem.Observer = observer.Fitting(fmt.Sprintf("Running %s on %s:", estimator.Command(), f.rows(remedy)), &problem)
	}
	var separation model.Separation
	if fit, err = estimator.Fit(problem); err != nil && !errors.As(err, &separation) {
		return nil, nil, err
	}
	cause := separation.Cause
	if fit != nil {
		if cause = cmp.Or(fit.Runaway, fit.Perfect); observer != nil {
			observer.Fitted(fit)
		}
	}
	switch {
	case cause != "":
		return nil, rc.New(rc.Failed, "mi impute %s: perfect predictor(s) detected", f.method).Advise("In the model for %s, %s.", f.Variable, cause), nil
	case !fit.Converged:
		return nil, rc.New(rc.NoConvergence, "convergence not achieved").
			Advise("The model for %s stopped after %g iterations, while %s was still moving. Option noisily shows them.", f.Variable, fit.Results.Number("ic"), fit.Restless), nil
	}
	return fit, nil, nil
}

// rows says what is being fitted.
func (f *Fitting) rows(remedy model.Remedy) string {
	rows := "observed data"
	if place := f.step.place; place.Iterates {
		rows = fmt.Sprintf("data from iteration %d, m=%d", place.Iteration, f.step.M)
	}
	if f.isResample {
		rows = fmt.Sprintf("a bootstrap sample of the observed data, m=%d", f.step.M)
	}
	return rows + map[model.Remedy]string{model.Augment: ", augmented", model.Ridge: ", with a ridge prior"}[remedy]
}

func (f *Fitting) advise(flaw *rc.Error) error {
	if flaw.Code == rc.Failed {
		flaw.Advise("Parameters cannot be drawn from such a fit. Merge that level with another, or leave the predictor out;")
		flaw.Advise("if the value is fixed there by design, use conditional().")
	} else {
		flaw.Advise("Try fewer predictors, option difficult, or a higher iterate().")
	}
	switch retry := f.step.request.retry; {
	case f.hasRemedy(): // which has been tried
		return flaw
	case f.isCategorical:
		return flaw.Advise("To add a few rows of little weight, which keep the coefficients finite, type:").Advise("    %s", retry("augment"))
	default:
		return flaw.Advise("To fit such a model again with a weak prior, type:").Advise("    %s", retry("rescue"))
	}
}

// Drawer makes one imputation from a fitted model.
type Drawer func(d *Draw) error

// Draw is the rows that a Drawer is to give values.
type Draw struct {
	Random *random.Stream
	Data   *store.Dataset // the imputation, in which variables imputed earlier have their values
	Rows   []int
	Values []float64 // one for each row; NaN leaves it missing
	// Bootstrap is true if the model was fitted to a resample, which takes the place of drawing parameters.
	Bootstrap bool

	step       *Step
	weights    []float64
	meanWeight float64
}

// Parameters draws from the normal approximation to the posterior of a fit's parameters, with its
// standard errors multiplied by scale. Under bootstrap it returns the estimates.
func (d *Draw) Parameters(fit *model.Fit, scale float64) []float64 {
	if d.Bootstrap {
		return fit.Theta
	}
	return fit.Perturb(d.Random, scale)
}

// Each sets the value of each row in turn from its xβ + offset, which is NaN if a predictor is missing.
func (d *Draw) Each(fit *model.Fit, theta []float64, value func(i int, index float64) float64) error {
	indexes, err := fit.Index(d.Data, d.Rows, theta)
	if err != nil {
		return err
	}
	d.noteAbsences(fit)
	for i, index := range indexes {
		d.Values[i] = value(i, index)
	}
	return nil
}

// Categories gives each row the first of a fit's categories whose cumulative probability reaches a uniform.
func (d *Draw) Categories(fit *model.Fit, theta []float64) error {
	d.noteAbsences(fit)
	return fit.Probabilities(d.Data, d.Rows, theta, func(i int, probabilities []float64) {
		u, k := d.Random.Uniform(), 0
		for total := probabilities[0]; k < len(probabilities)-1 && total < u; total += probabilities[k] {
			k++
		}
		d.Values[i] = fit.Categories[k] + 0*floats.Sum(probabilities) // NaN if a predictor is missing
	})
}

func (d *Draw) noteAbsences(fit *model.Fit) {
	for _, absent := range fit.Design.Absences(d.Data, d.Rows) {
		d.step.Note("no fitted observation has %s == %g, so that level counted as the base in imputing %s.",
			absent.Variable, absent.Level, format.Plural(absent.Rows, "value"))
	}
}

// Spread returns what the ith row's standard deviation is multiplied by: 1/√w for an aweight w, scaled
// to mean 1 over the fitted rows, and otherwise 1.
func (d *Draw) Spread(i int) float64 {
	if d.weights == nil {
		return 1
	}
	return math.Sqrt(d.meanWeight / d.weights[i])
}
