package program

import (
	"github.com/mish-stats/mish/engine/expr"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
)

var resultCommands = []session.Command{
	{Name: "RETurn LIst", Page: "language", Run: listReturned},
	{Name: "ERETurn LIst", Page: "language", Run: listEstimated},
}

func listReturned(c *session.Call) error {
	report.Results(c.Out(), "r", c.R)
	return nil
}

func listEstimated(c *session.Call) error {
	report.Results(c.Out(), "e", c.E)
	if len(c.E) > 0 && c.Data.Hidden(expr.SampleColumn) != nil {
		c.Printf("\nfunctions:\n%22s", "e(sample)")
	}
	return nil
}
