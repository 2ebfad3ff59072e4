// Mish is a Stata-syntax shell for multiple imputation.
package main

import (
	"os"

	"github.com/mish-stats/mish/repl"
)

func main() { os.Exit(repl.Main()) }
