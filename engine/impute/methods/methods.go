// Package methods has the built-in imputation methods, one to a file. They use nothing that a method
// written elsewhere could not.
package methods

import "github.com/mish-stats/mish/engine/impute"

// Builtin returns a registry of the built-in methods.
func Builtin() impute.Registry {
	return impute.Registry{regress.Entry(), intreg.Entry(), poisson.Entry(), nbreg.Entry()}
}
