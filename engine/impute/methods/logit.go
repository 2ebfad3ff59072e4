package methods

import (
	"math"
	"slices"

	"github.com/mish-stats/mish/engine/dist"
	"github.com/mish-stats/mish/engine/impute"
	"github.com/mish-stats/mish/engine/model"
	"github.com/mish-stats/mish/lang/rc"
)

func init() { register(logit) }

// logit draws β* from N(β, e(V)), then 1 where a uniform is below invlogit(xβ* + offset).
var logit = impute.Univariate{
	Name: "LOGIt", Title: model.Logit.Title, Weights: model.Logit.Weights, Options: model.Logit.Options, Categorical: true,
	Fit: func(f *impute.Fitting) (impute.Drawer, error) {
		y := f.Observed()
		if i := slices.IndexFunc(y, func(x float64) bool { return x != 0 && x != 1 }); i >= 0 && slices.Contains(y, 0) {
			return nil, rc.New(rc.BadData, "%s must be coded as 0 and 1", f.Variable).
				Advise("It is %g in observation %d. For more categories use ologit or mlogit.", y[i], f.Sample.Rows[i]+1)
		}
		fit, err := f.Estimate(model.Logit)
		return func(d *impute.Draw) error {
			return d.Each(fit, d.Parameters(fit, 1), func(_ int, index float64) float64 {
				switch u := d.Random.Uniform(); {
				case math.IsNaN(index):
					return index
				case u < dist.InvLogit(index):
					return 1
				}
				return 0
			})
		}, err
	},
}
