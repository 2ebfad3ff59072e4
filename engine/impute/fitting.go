package impute

import (
	"fmt"
	"math"

	"github.com/mish-stats/mish/engine/model"
	"github.com/mish-stats/mish/engine/random"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// Fitting is the observed rows that a Univariate is to fit.
type Fitting struct {
	Spec

	method     string
	step       *Step
	isResample bool
}

// Note reports, under the table, something that the method did by itself.
func (f *Fitting) Note(text string, args ...any) {
	if f.isResample {
		text = "in some bootstrap samples, " + text
	}
	f.step.Note(text, args...)
}

// Observed returns the values of the variable in the rows of the Sample.
func (f *Fitting) Observed() []float64 {
	return f.Scope.Data.Variable(f.Variable).Values(f.Sample.Rows)
}

// Estimate fits a model to the rows. It refuses a fit that parameters must not be drawn from: one that
// did not converge, or whose coefficients run away.
func (f *Fitting) Estimate(estimator model.Estimator) (*model.Fit, error) {
	problem, observer := f.Problem, f.step.Observer
	if problem.ParametersOnly = observer == nil; observer != nil {
		rows := "observed data"
		if f.isResample {
			rows = fmt.Sprintf("a bootstrap sample of the observed data, m=%d", f.step.M)
		}
		problem.Observer = observer.Fitting(fmt.Sprintf("Running %s on %s:", estimator.Command(), rows), &problem)
	}
	fit, err := estimator.Fit(problem)
	if err != nil {
		return nil, err
	}
	if observer != nil {
		observer.Fitted(fit)
	}
	switch {
	case fit.Runaway != "":
		return nil, rc.New(rc.Failed, "mi impute %s: perfect predictor(s) detected", f.method).
			Advise("In the model for %s, %s.", f.Variable, fit.Runaway).
			Advise("Parameters cannot be drawn from such a fit. Merge that level with another, or leave the predictor out;").
			Advise("if the value is fixed there by design, use conditional().")
	case !fit.Converged:
		return nil, rc.New(rc.NoConvergence, "convergence not achieved").
			Advise("The model for %s stopped after %g iterations. Option noisily shows them.", f.Variable, fit.Results.Number("ic")).
			Advise("Try fewer predictors, option difficult, or a higher iterate().")
	}
	for _, note := range fit.Notes {
		f.Note("%s", note)
	}
	return fit, nil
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
	for _, absent := range fit.Design.Absences(d.Data, d.Rows) {
		d.step.Note("no fitted observation has %s == %g, so that level counted as the base in imputing %s.",
			absent.Variable, absent.Level, format.Plural(absent.Rows, "value"))
	}
	for i, index := range indexes {
		d.Values[i] = value(i, index)
	}
	return nil
}

// Spread returns what the ith row's standard deviation is multiplied by: 1/√w for an aweight w, scaled
// to mean 1 over the fitted rows, and otherwise 1.
func (d *Draw) Spread(i int) float64 {
	if d.weights == nil {
		return 1
	}
	return math.Sqrt(d.meanWeight / d.weights[i])
}
