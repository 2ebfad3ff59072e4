package files

import (
	"github.com/mish-stats/mish/engine/expr"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

var clearCommands = []session.Command{
	{Name: "clear", Syntax: "[anything]", Page: "files", Run: clearMemory},
}

func clearMemory(c *session.Call) error {
	switch c.Text {
	case "":
		c.Data = store.New(0)
	case "all", "*":
		c.Data = store.New(0)
		clear(c.Scalars)
		clear(c.Matrices)
		clearResults(c)
	case "results":
		clearResults(c)
	case "matrix":
		clear(c.Matrices)
	case "mata", "programs", "ado", "frames", "collect", "rngstream":
		return rc.New(rc.Syntax, "clear %s not allowed", c.Text).
			Advise("It is a Stata command that mish lacks, having nothing of that kind to clear. Leave it out, or type: clear all")
	default:
		return rc.New(rc.Syntax, "clear %s not allowed", lang.Excerpt(c.Text)).
			Advise("Type clear alone, or with one of: all, results, matrix. To remove variables, use drop.")
	}
	return nil
}

func clearResults(c *session.Call) {
	c.R, c.E = nil, nil
	c.Data.Unhide(expr.SampleColumn)
}
