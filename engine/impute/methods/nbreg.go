package methods

import (
	"math"

	"github.com/mish-stats/mish/engine/impute"
	"github.com/mish-stats/mish/engine/model"
)

func init() { register(nbreg) }

// vagueDispersion is the standard error of ln(alpha) above which its normal approximation is doubtful.
const vagueDispersion = 2

// nbreg draws β and ln α (or ln δ) jointly, then for each row a negative binomial count of mean
// μ = exp(xβ* + offset) and shape 1/α (or μ/δ).
var nbreg = impute.Univariate{
	Name: "nbreg", Title: model.NegativeBinomial.Title, Weights: model.NegativeBinomial.Weights, Options: model.NegativeBinomial.Options,
	Prepare: func(_ *impute.Request, spec *impute.Spec) error {
		_, err := model.Dispersion(spec.Args)
		return err
	},
	Fit: func(f *impute.Fitting) (impute.Drawer, error) {
		fit, err := f.Estimate(model.NegativeBinomial)
		if err != nil {
			return nil, err
		}
		if fit.Limit != nil {
			f.Note("%s shows no overdispersion, so it was imputed as by mi impute poisson.", f.Variable)
			return drawPoisson(fit.Limit), nil
		}
		if fit.AncillaryError() > vagueDispersion && !f.Args.Has("bootstrap") {
			f.Note("the dispersion of %s is barely identified (its logarithm has a standard error of %.1f), so the imputations may be "+
				"wild. Consider mi impute poisson, or option bootstrap.", f.Variable, fit.AncillaryError())
		}
		isConstant := fit.Results.Text("dispers") == "constant"
		return func(d *impute.Draw) error {
			theta := d.Parameters(fit, 1)
			return d.Each(fit, theta, func(_ int, index float64) float64 {
				logShape := -model.Ancillary(theta)
				if isConstant {
					logShape += index
				}
				return d.Random.NegBinomialMean(math.Exp(max(logShape, -600)), math.Exp(index))
			})
		}, nil
	},
	Return: func(r *impute.Report, spec *impute.Spec) {
		dispersion, _ := model.Dispersion(spec.Args)
		r.Details = append(r.Details, impute.Detail{Text: "Dispersion: " + dispersion})
	},
}
