package suggest

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/model"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/choose"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/store"
)

// mostTrialRows bounds the rows of a trial fit. More would cost time, and make trifles significant.
const mostTrialRows = 20000

// trial fits candidate models for one variable.
type trial struct {
	model.Problem
	y       *variable
	imputed []string // the predictors that are incomplete, and not factors
}

// newTrial takes the rows where y and its predictors are observed. If those are too few it takes all where y is, with
// observed values of each predictor, in rotation, in place of its missing ones.
func (d *drafter) newTrial(y *variable, predictors, logged []*variable) trial {
	data, columns := store.New(len(y.values)), 1
	t := trial{Problem: model.Problem{Context: d.ctx, Scope: d.Scope, Outcomes: []string{y.name}}, y: y}
	complete := slices.Clone(y.observed)
	for _, x := range predictors {
		values := slices.Clone(x.values)
		for row := range values {
			if missing.Is(values[row]) {
				values[row] = x.values[x.observed[row%len(x.observed)]]
			}
			if slices.Contains(logged, x) {
				values[row] = math.Log1p(values[row])
			}
		}
		_ = data.Add(store.FromDoubles(x.name, values)) // the names are those of different variables
		if x.soft > 0 && !x.isFactor() {
			t.imputed = append(t.imputed, x.name)
		}
		t.Terms, columns = append(t.Terms, x.term()), columns+x.columns()
		complete = slices.DeleteFunc(complete, func(row int) bool { return missing.Is(x.values[row]) })
	}
	_ = data.Add(store.FromDoubles(y.name, slices.Clone(y.values)))
	if len(complete) < max(rowsPerColumn*columns, min(len(y.observed)/2, 200)) {
		complete = y.observed
	}
	t.Scope.Data, t.Sample = data, design.Sample{Rows: thinned(complete)}
	return t
}

// thinned returns at most mostTrialRows, evenly spaced.
func thinned(rows []int) []int {
	kept := make([]int, min(len(rows), mostTrialRows))
	for i := range kept {
		kept[i] = rows[i*len(rows)/len(kept)]
	}
	return kept
}

// fit returns a model's fit, or nil if it has none that converged.
func (t trial) fit(estimator model.Estimator) *model.Fit {
	var err error
	if t.Args, err = lang.MustParseSyntax("[, "+estimator.Options+"]").Bind(choose.If(estimator.Command() != "regress", ", iterate(50)", ""), t.Scope.Data); err != nil {
		return nil
	}
	if fit, err := estimator.Fit(t.Problem); err == nil && fit.Converged {
		return fit
	}
	return nil
}

// index returns xβ in some rows.
func (t trial) index(fit *model.Fit, rows []int) []float64 {
	index, err := fit.Index(t.Scope.Data, rows, fit.Theta)
	if err != nil {
		return slices.Repeat([]float64{math.NaN()}, len(rows))
	}
	return index
}

// residuals returns those of a linear regression, or the values themselves if there is none. They are from the rows of
// the fit or from all where y is observed, whichever are more skewed: rows that lack a predictor are often the tail.
func (t trial) residuals() (residuals []float64, isExact bool) {
	fit := t.fit(model.Regress)
	of := func(rows []int) []float64 {
		values := t.y.at(rows)
		if fit != nil {
			floats.Sub(values, t.index(fit, rows))
		}
		return values
	}
	residuals = of(t.Sample.Rows)
	if all := of(thinned(t.y.observed)); math.Abs(stat.Skew(all, nil)) > math.Abs(stat.Skew(residuals, nil)) {
		residuals = all
	}
	return residuals, fit != nil && fit.Results.Number("r2") > 1-1e-9
}

// leverage returns the most that one imputed predictor could add to xβ, at its most extreme observed value and with its
// coefficient three standard errors further from zero.
func (t trial) leverage(fit *model.Fit) (most float64) {
	b, v := fit.Results.Matrix("b"), fit.Results.Matrix("V")
	for j, name := range b.ColNames {
		if slices.Contains(t.imputed, name.Name) {
			values := t.Scope.Data.Variable(name.Name).Values(t.Scope.Data.Rows())
			mean := stat.Mean(values, nil)
			most = max(most, (math.Abs(b.Cells[j])+3*math.Sqrt(v.At(j, j)))*max(slices.Max(values)-mean, mean-slices.Min(values)))
		}
	}
	return most
}

// dispersion returns Pearson's χ² of a Poisson fit over its degrees of freedom.
func (t trial) dispersion(fit *model.Fit) float64 {
	chi2, rows := 0.0, t.Sample.Rows
	for i, index := range t.index(fit, rows) {
		mean := math.Exp(index)
		chi2 += (t.y.values[rows[i]] - mean) * (t.y.values[rows[i]] - mean) / mean
	}
	return chi2 / (float64(len(rows)) - fit.Results.Number("rank"))
}
