package files

import (
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

var clearCommands = []session.Command{
	{Name: "clear", Syntax: "[anything]", Lacks: lackingClear, Page: "files", Run: clearMemory},
}

func lackingClear(_ *session.Session, r session.Reading) error {
	if r.Tail != "frames" && r.Tail != "collect" && r.Tail != "rngstream" {
		return nil
	}
	return rc.New(rc.Syntax, "clear %s not allowed", r.Tail).
		Advise("It is a Stata command that mish lacks, having nothing of that kind to clear. Leave it out, or type: clear all")
}

func clearMemory(c *session.Call) error {
	switch c.Text {
	case "":
		c.Data = store.New(0)
	case "all", "*":
		c.ClearAll()
	case "programs":
		clear(c.Programs())
	case "ado":
		c.ForgetAdoFiles()
	case "results":
		c.ClearResults()
	case "matrix":
		clear(c.Matrices)
	case "mata":
		clear(c.Mata)
	default:
		if err := lackingClear(c.Session, session.Reading{Tail: c.Text}); err != nil {
			return err
		}
		return rc.New(rc.Syntax, "clear %s not allowed", lang.Excerpt(c.Text)).
			Advise("Type clear alone, or with one of: all, results, matrix, mata, programs, ado. To remove variables, use drop.")
	}
	return nil
}
