package postestimate

import (
	"cmp"
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/commands/estimate"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
)

var storeCommands = []session.Command{
	{Name: "ESTimates STOre", Syntax: "name [, nocopy Title(string)]", Page: "results", Run: storeEstimates},
	{Name: "ESTimates REStore", Syntax: "name", Page: "results", Run: restoreEstimates},
	{Name: "ESTimates drop", Syntax: `anything(id="name")`, Page: "results", Run: dropEstimates},
	{Name: "ESTimates clear", Page: "results", Run: func(c *session.Call) error { c.Estimates = nil; return nil }},
	{Name: "ESTimates dir", Syntax: "[anything]", Page: "results", Run: estimatesDirectory},
}

func storeEstimates(c *session.Call) error {
	if len(c.E) == 0 {
		return rc.New(rc.NoEstimates, "last estimation results not found, nothing to store")
	}
	c.E = slices.Clone(c.E)
	c.E.SetText("_estimates_name", c.Text)
	if c.Has("title") {
		c.E.SetText("estimates_title", c.Option("title").Text)
	}
	c.DropEstimates(c.Text)
	c.Estimates = append(c.Estimates, session.Estimates{Name: c.Text, Results: c.E})
	if c.Has("nocopy") {
		c.E = nil
	}
	return nil
}

// findStored returns the stored estimates that a list of names and patterns means; "." is those in e().
func findStored(s *session.Session, list string) ([]session.Estimates, error) {
	var found []session.Estimates
	for word := range strings.FieldsSeq(list) {
		before := len(found)
		if word == "." && len(s.E) == 0 {
			return nil, estimate.NoneFound()
		} else if word == "." {
			found = append(found, session.Estimates{Name: cmp.Or(s.E.Text("_estimates_name"), "."), Results: s.E})
		}
		for _, e := range s.Estimates {
			if word == "_all" || lang.Match(word, e.Name) {
				found = append(found, e)
			}
		}
		if len(found) == before && word != "_all" && word != "*" {
			return nil, rc.New(rc.NotFound, "estimation result %s not found", lang.Excerpt(word)).Advise("estimates dir lists those that are stored.")
		}
	}
	return found, nil
}

func restoreEstimates(c *session.Call) error {
	found, err := findStored(c.Session, c.Text)
	if err != nil || len(found) == 0 {
		return cmp.Or(err, estimate.NoneFound())
	}
	c.E = found[0].Results
	c.Printf("(results %s are active now)", c.Text)
	return nil
}

func dropEstimates(c *session.Call) error {
	found, err := findStored(c.Session, c.Text)
	for _, e := range found {
		c.DropEstimates(e.Name)
	}
	return err
}

func estimatesDirectory(c *session.Call) error {
	found, err := findStored(c.Session, cmp.Or(c.Text, "_all"))
	if err != nil {
		return err
	}
	var names []string
	t := report.NewTable(c.Out(), 13, 60)
	for i, stored := range found {
		if i == 0 {
			c.Printf("")
			t.Edge()
			t.Row("", "           Dependent  Number of")
			t.Row("Name ", " Command    variable     param.  Title")
			t.Rule()
		}
		e, count := stored.Results, ""
		if b := cmp.Or(e.Matrix("b"), e.Matrix("b_mi")); b != nil {
			count = format.Count(b.Cols())
		}
		t.Row(stored.Name+" ", " "+format.Left(e.Text("cmd"), 10)+format.Right(format.Abbreviate(e.Text("depvar"), 9), 9)+
			format.Right(count, 11)+"  "+cmp.Or(e.Text("estimates_title"), e.Text("title")))
		names = append(names, stored.Name)
	}
	if len(found) > 0 {
		t.Edge()
	}
	c.R = nil
	c.R.SetText("names", names...)
	return nil
}

// named is findStored for a list that must mean something.
func named(c *session.Call, list string) ([]session.Estimates, error) {
	found, err := findStored(c.Session, list)
	if err == nil && len(found) == 0 {
		err = noEstimates().Advise("None are stored; estimates store keeps those of a fit.")
	}
	return found, err
}
