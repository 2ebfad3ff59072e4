package methods

import (
	"math"

	"github.com/mish-stats/mish/engine/dist"
	"github.com/mish-stats/mish/engine/impute"
	"github.com/mish-stats/mish/engine/model"
	"github.com/mish-stats/mish/lang/format"
)

func init() { register(truncreg) }

// truncreg draws β, then ln σ, then for each row one uniform, which it maps through the truncated normal.
var truncreg = impute.Univariate{
	Name: "truncreg", Title: model.Truncated.Title, Weights: model.Truncated.Weights, Options: model.Truncated.Options, Continuous: true,
	Prepare: func(r *impute.Request, spec *impute.Spec) error {
		_, _, err := model.TruncationLimits(spec.Args, r.Scope.Data)
		return err
	},
	Fit: func(f *impute.Fitting) (impute.Drawer, error) {
		fit, err := f.Estimate(model.Truncated)
		if err != nil {
			return nil, err
		}
		if left := fit.Results.Number("N_bf") - fit.Results.Number("N"); left > 0 {
			f.Note("%s of %s lay at or beyond its limits, and so outside its model.", format.Plural(left, "observed value"), f.Variable)
		}
		return func(d *impute.Draw) error {
			theta := fit.Theta
			if !d.Bootstrap {
				theta = fit.PerturbApart(d.Random)
			}
			_, limits, _ := model.TruncationLimits(f.Args, d.Data)
			return d.Each(fit, theta, func(i int, mean float64) float64 {
				low, high := limits(d.Rows[i])
				return truncatedNormal(d, mean, model.Ancillary(theta)*d.Spread(i), low, high)
			})
		}, nil
	},
	Return: reportTruncation,
}

func truncatedNormal(d *impute.Draw, mean, sigma, low, high float64) float64 {
	x := mean + sigma*dist.InvNormalBetween((low-mean)/sigma, (high-mean)/sigma, d.Random.Uniform())
	if low > high {
		return math.NaN()
	}
	return min(max(x, low), high)
}

func reportTruncation(r *impute.Report, spec *impute.Spec) {
	texts, limits, _ := model.TruncationLimits(spec.Args, spec.Scope.Data)
	y := spec.Scope.Data.Variable(spec.Variable)
	observed := r.Targets[0].Sample.Complete(spec.Scope.Data, spec.Variable)
	left := observed.Where(func(row int) bool { low, _ := limits(row); return y.At(row) <= low }).Count()
	right := observed.Where(func(row int) bool { _, high := limits(row); return y.At(row) >= high }).Count()
	shown := func(text, none string) string {
		if text == "." {
			text = none
		}
		return format.Right(format.Abbreviate(text, 12), 12)
	}
	r.Details = []impute.Detail{
		{Text: "Limit: lower = " + shown(texts[0], "-inf"), Label: "Number truncated", Count: left + right},
		{Text: "       upper = " + shown(texts[1], "+inf"), Label: "left", Count: left}, {Label: "right", Count: right},
	}
	r.Results.SetNumber("N_trunc", left+right)
	r.Results.SetNumber("N_ltrunc", left)
	r.Results.SetNumber("N_rtrunc", right)
	r.Results.SetText("llopt", spec.Args.Option("ll").Text)
	r.Results.SetText("ulopt", spec.Args.Option("ul").Text)
}
