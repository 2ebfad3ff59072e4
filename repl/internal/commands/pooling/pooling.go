// Package pooling has mi estimate and the commands that follow it.
package pooling

import (
	"github.com/mish-stats/mish/engine/pool"
	"github.com/mish-stats/mish/repl/internal/session"
)

// Commands returns this topic's entries of the command table.
func Commands() []session.Command {
	return []session.Command{
		{Name: "mi ESTimate", Syntax: session.FreeForm, Options: session.Binds(estimateSyntax, usingSyntax), Governs: session.AfterColon, Page: "mi-estimate", Run: estimatePooled},
		{Name: "mi test", Syntax: session.FreeForm, Options: session.Binds(testSyntaxes[pool.Coefficients]), Page: "mi-postestimation", Run: func(c *session.Call) error { return test(c, pool.Coefficients) }},
		{Name: "mi TESTTRansform", Syntax: session.FreeForm, Options: session.Binds(testSyntaxes[pool.Transformations]), Page: "mi-postestimation", Run: func(c *session.Call) error { return test(c, pool.Transformations) }},
		{Name: "mi predict", Syntax: predictSyntax, Page: "mi-postestimation", Run: predictLinear},
		{Name: "mi predictnl", Syntax: predictnlSyntax, Page: "mi-postestimation", Run: predictNonlinear},
		{Name: "mi ptrace Describe", Syntax: "[anything] [using]", Page: "mi-mvn", Run: describeTrace},
		{Name: "mi ptrace use", Syntax: "[anything] [using] [, clear DOUBle SELect(string asis)]", Page: "mi-mvn", Run: useTrace},
	}
}
