package methods

import (
	"github.com/mish-stats/mish/engine/impute"
	"github.com/mish-stats/mish/engine/model"
	"github.com/mish-stats/mish/engine/random"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
)

func init() { register(pmm) }

// pmm draws β* as regress does, and gives each row the value of one of the k donors whose xβ* is nearest its own.
var pmm = impute.Univariate{
	Name: "pmm", Title: "Predictive mean matching", Weights: model.Regress.Weights, Options: model.Regress.Options + " knn(integer 0)",
	Prepare: func(_ *impute.Request, spec *impute.Spec) error {
		if spec.Args.Int("knn") < 1 {
			return rc.New(rc.Syntax, "option knn() required").Advise("Say how many near donors to draw from. knn(5) to knn(10) are usual.")
		}
		return nil
	},
	Fit: func(f *impute.Fitting) (impute.Drawer, error) {
		values, k := f.Observed(), f.Args.Int("knn")
		if count := f.Sample.Count(); float64(k) > count {
			return nil, rc.New(rc.FewObservations, "knn(%d) exceeds the %.0f observed values of %s", k, count, f.Variable)
		}
		fit, err := estimateLinear(f)
		return func(d *impute.Draw) error {
			beta, _ := drawLinear(d, fit)
			means, err := fit.Index(f.Scope.Data, f.Sample.Rows, beta)
			if err != nil {
				return err
			}
			if f.Sample.Kind == lang.FrequencyWeight {
				pool := newCountedDonors(means, values, f.Sample.Weights)
				return d.Each(fit, beta, func(_ int, mean float64) float64 { return pool.match(mean, k, d.Random) })
			}
			pool := idleDonors.Get().(*donors)
			defer idleDonors.Put(pool)
			pool.arrange(means, values)
			if err = d.Each(fit, beta, func(_ int, mean float64) float64 { return mean }); err == nil {
				pool.matchAll(d.Values, k, d.Random)
			}
			return err
		}, err
	},
	Guess: func(spec *impute.Spec, fitted, coefficients, drawn int) random.Script {
		return linearScript(fitted, coefficients).Uniforms(drawn * spec.Args.Int("knn"))
	},
	Return: func(r *impute.Report, spec *impute.Spec) {
		r.Details = []impute.Detail{{Label: "Nearest neighbors", Count: spec.Args.Real("knn")}}
		r.Results.SetNumber("knn", spec.Args.Real("knn"))
	},
}
