package methods

import (
	"math"

	"github.com/mish-stats/mish/engine/impute"
	"github.com/mish-stats/mish/engine/model"
)

func init() { register(poisson) }

// poisson draws β* from N(β, e(V)), then a Poisson count of mean exp(xβ* + offset) for each row.
var poisson = impute.Univariate{
	Name: "poisson", Title: model.Poisson.Title, Weights: model.Poisson.Weights, Options: model.Poisson.Options,
	Fit: func(f *impute.Fitting) (impute.Drawer, error) {
		fit, err := f.Estimate(model.Poisson)
		return drawPoisson(fit), err
	},
}

func drawPoisson(fit *model.Fit) impute.Drawer {
	return func(d *impute.Draw) error {
		return d.Each(fit, d.Parameters(fit, 1), func(_ int, index float64) float64 { return d.Random.Poisson(math.Exp(index)) })
	}
}
