package repl_test

import (
	"math"
	"os"

	"github.com/mish-stats/mish/engine/dist"
	"github.com/mish-stats/mish/engine/impute"
	"github.com/mish-stats/mish/engine/model"
	"github.com/mish-stats/mish/repl"
)

// positive is regression imputation for a variable that cannot be negative: each value is drawn from the
// part of its normal distribution above zero.
var positive = impute.Univariate{
	Name: "positive", Title: "Regression, drawn above zero", Continuous: true,
	Fit: func(f *impute.Fitting) (impute.Drawer, error) {
		fit, err := f.Estimate(model.Regress)
		if err != nil {
			return nil, err
		}
		s, df := fit.Results.Number("rmse"), fit.Results.Number("df_r")
		return func(d *impute.Draw) error {
			scale := 1.0
			if !d.Bootstrap {
				scale = math.Sqrt(df / d.Random.Chi2(df))
			}
			sigma := scale * s
			return d.Each(fit, d.Parameters(fit, scale), func(_ int, mean float64) float64 {
				return mean + sigma*dist.InvNormalBetween(-mean/sigma, math.Inf(1), d.Random.Uniform())
			})
		}, nil
	},
}

// A program of one's own is mish with one more method. Its main function is: os.Exit(repl.Main(positive.Entry()))
func ExampleMain() {
	os.Args = []string{"mish", "-c", `quietly {
		sysuse clinic
		mi set flong
		mi register imputed visits
		mi impute positive visits age i.smokes, add(5) by(female)
		mi xeq 1/5: assert visits >= 0 & visits < .
		mi impute methods
	}
	display word(r(methods), 1)`}
	repl.Main(positive.Entry())
	// Output: positive
}
