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
	var registry impute.Registry
	for _, method := range []impute.Univariate{regress, pmm, truncreg, intreg, logit, ologit, mlogit, poisson, nbreg} {
		method.Concurrent = true
		registry = append(registry, method.Entry())
	}
	return append(registry, chain.Monotone, chain.Chained, mvn.Method)
}
