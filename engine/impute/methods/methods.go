// Package methods has the built-in imputation methods, one to a file. They use nothing that a method
// written elsewhere could not.
package methods

import (
	"slices"

	"github.com/mish-stats/mish/engine/impute"
	"github.com/mish-stats/mish/engine/impute/chain"
	"github.com/mish-stats/mish/engine/impute/mvn"
)

// univariate is filled at start-up, by the file of each method.
var univariate impute.Registry

// register adds methods, which must be safe to run for several imputations at once.
func register(methods ...impute.Univariate) {
	for _, method := range methods {
		method.Concurrent = true
		univariate = append(univariate, method.Entry())
	}
}

// Builtin returns a registry of the built-in methods.
func Builtin() impute.Registry {
	return append(slices.Clone(univariate), chain.Monotone, chain.Chained, mvn.Method)
}
