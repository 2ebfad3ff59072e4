// Package methods has the built-in imputation methods, one to a file. They use nothing that a method
// written elsewhere could not.
package methods

import (
	"github.com/mish-stats/mish/engine/impute"
	"github.com/mish-stats/mish/engine/impute/chain"
	"github.com/mish-stats/mish/engine/impute/mvn"
)

// Builtin returns a registry of the built-in methods.
func Builtin() impute.Registry {
	return impute.Registry{
		regress.Entry(), pmm.Entry(), truncreg.Entry(), intreg.Entry(), logit.Entry(), ologit.Entry(), mlogit.Entry(), poisson.Entry(), nbreg.Entry(),
		chain.Monotone, chain.Chained, mvn.Method,
	}
}
