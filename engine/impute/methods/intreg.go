package methods

import (
	"math"
	"slices"

	"github.com/mish-stats/mish/engine/impute"
	"github.com/mish-stats/mish/engine/model"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

func init() { register(intreg) }

// intreg draws β and ln σ jointly, then for each row one uniform, which it maps through the normal
// distribution truncated at the row's limits.
var intreg = impute.Univariate{
	Creates: true,
	Name:    "intreg", Title: model.Interval.Title, Weights: model.Interval.Weights,
	Options:    model.Interval.Options + " ll(varname numeric) ul(varname numeric)",
	Continuous: true,
	Prepare:    prepareCensored,
	Fit: func(f *impute.Fitting) (impute.Drawer, error) {
		fit, err := f.Estimate(model.Interval)
		limits := limitsOf(&f.Spec)
		return func(d *impute.Draw) error {
			theta := d.Parameters(fit, 1)
			sigma := math.Exp(model.Ancillary(theta))
			return d.Each(fit, theta, func(i int, mean float64) float64 {
				low, high := model.Limits(limits(d.Rows[i]))
				return truncatedNormal(d, mean, sigma*d.Spread(i), low, high)
			})
		}, err
	},
	Filled: fillLimits,
	Return: reportCensoring,
}

// limitsOf reads the limits in the original data; in an imputation they may have been filled in.
func limitsOf(spec *impute.Spec) func(row int) (low, high float64) {
	low, high := spec.Scope.Data.Variable(spec.Outcomes[0]), spec.Scope.Data.Variable(spec.Outcomes[1])
	return func(row int) (float64, float64) { return low.At(row), high.At(row) }
}

// prepareCensored creates the variable, or checks one that an earlier run created.
func prepareCensored(r *impute.Request, spec *impute.Spec) error {
	if !spec.Args.Has("ll") || !spec.Args.Has("ul") {
		return rc.New(rc.Syntax, "options ll() and ul() are required").Advise("They name the variables that hold the lower and the upper limit.")
	}
	data, name := r.Scope.Data, spec.Variable
	spec.Scope, spec.Outcomes = r.Scope, []string{spec.Args.Variable("ll"), spec.Args.Variable("ul")}
	v, err := pointValues(spec)
	if err != nil {
		return err
	}
	if !r.IsImputed(name) || slices.Contains(spec.Outcomes, name) {
		if err := lang.CheckNewVariable(name, data); err != nil {
			return rc.From(err).Advise("mi impute intreg creates its variable from ll() and ul(), so give it a new name.")
		}
		if err := r.Create(v); err != nil {
			return err
		}
		return r.MakePassive(spec.Outcomes...)
	}
	for row := range data.Len() {
		if have, want := data.Variable(name).At(row), v.At(row); have != want && !(missing.IsHard(have) && missing.IsHard(want)) {
			return rc.New(rc.BadData, "%s is not consistent with ll() and ul()", name).
				Advise("In observation %d it is %s, and the limits make it %s. Give the variable a new name.", row+1, format.Macro(have), format.Macro(want))
		}
	}
	return r.MakePassive(spec.Outcomes...)
}

// pointValues returns the variable in the original data: the limit where both are equal, .a where either
// is a hard missing value, and otherwise ".". Its type holds the limits exactly.
func pointValues(spec *impute.Spec) (*store.Variable, error) {
	data, limits := spec.Scope.Data, limitsOf(spec)
	t := store.Float.Union(data.Variable(spec.Outcomes[0]).Type()).Union(data.Variable(spec.Outcomes[1]).Type())
	v := store.NewVariable(spec.Variable, t, data.Len())
	for row := range data.Len() {
		switch low, high := limits(row); {
		case missing.IsHard(low) || missing.IsHard(high):
			v.Set(row, missing.Value(1))
		case low == high:
			v.Set(row, low)
		case low > high && !missing.Is(low):
			return nil, rc.New(rc.BadData, "the lower limit %s exceeds the upper limit %s", spec.Outcomes[0], spec.Outcomes[1]).
				Advise("The first such observation is %d. Check that ll() and ul() are not swapped.", row+1)
		}
	}
	return v, nil
}

// fillLimits gives both limits the imputed value where both are missing. Censored rows keep theirs.
func fillLimits(s *impute.Step, spec *impute.Spec, rows []int, values []float64) error {
	limits := limitsOf(spec)
	var unobserved []int
	var filled []float64
	for i, row := range rows {
		if model.Censor(limits(row)) == model.Unobserved {
			unobserved, filled = append(unobserved, row), append(filled, values[i])
		}
		if low, high := model.Limits(limits(row)); !missing.Is(values[i]) && (values[i] < low || values[i] > high) {
			return rc.New(rc.BadData, "conditional(): imputation variable not constant outside conditional sample").
				Advise("The limits of observation %d exclude %g, the value of %s outside it.", row+1, values[i], spec.Variable)
		}
	}
	for _, name := range spec.Outcomes {
		if err := s.Fill(name, unobserved, filled); err != nil {
			return err
		}
	}
	return nil
}

func reportCensoring(r *impute.Report, spec *impute.Spec) {
	limits := limitsOf(spec)
	count := func(kind model.Censoring) float64 {
		return r.Targets[0].Sample.Where(func(row int) bool { return model.Censor(limits(row)) == kind }).Count()
	}
	unobserved, left, right, interval := count(model.Unobserved), count(model.LeftCensored), count(model.RightCensored), count(model.IntervalCensored)
	shown := func(name string) string { return format.Right(format.Abbreviate(name, 12), 12) }
	r.Details = []impute.Detail{
		{Text: "Limit: lower = " + shown(spec.Outcomes[0]), Label: "Number missing", Count: unobserved},
		{Text: "       upper = " + shown(spec.Outcomes[1]), Label: "Number censored", Count: left + right + interval},
		{Label: "interval", Count: interval}, {Label: "left", Count: left}, {Label: "right", Count: right},
	}
	r.Results.SetNumber("N_miss", unobserved)
	r.Results.SetNumber("N_cens", left+right+interval)
	r.Results.SetNumber("N_lcens", left)
	r.Results.SetNumber("N_rcens", right)
	r.Results.SetNumber("N_intcens", interval)
	r.Results.SetText("llname", spec.Outcomes[0])
	r.Results.SetText("ulname", spec.Outcomes[1])
}
