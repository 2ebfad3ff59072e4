package change

import (
	"math"
	"slices"

	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

var rowCommands = []session.Command{
	{Name: "drop", Syntax: "[varlist(default=none)] [if] [in]", Page: "data", By: session.ByAtOnce, Run: dropOrKeep},
	{Name: "keep", Syntax: "[varlist(default=none)] [if] [in]", Page: "data", By: session.ByAtOnce, Run: dropOrKeep},
	{Name: "SOrt", Syntax: "varlist [, stable]", Page: "data", Run: session.Sorting(sortRows)},
	{Name: "SEt OBs", Syntax: `anything(id="number of observations")`, Page: "data", Run: setObservations},
}

func dropOrKeep(c *session.Call) error {
	switch ofRows := c.If != "" || c.In != ""; {
	case ofRows && c.Given:
		return rc.New(rc.Syntax, "invalid syntax").Advise("%s takes variables, or if and in, but not both. Use two commands.", c.Name)
	case ofRows:
		return dropOrKeepRows(c)
	case !c.Given:
		return rc.New(rc.Required, "varlist or in range required").Advise("Type %s VARLIST, or %s if CONDITION.", c.Name, c.Name)
	}
	dropped := c.Names
	if c.Name == "keep" {
		dropped = slices.DeleteFunc(c.Data.Names(), func(name string) bool { return slices.Contains(c.Names, name) })
	}
	c.Data.Drop(dropped...)
	if len(c.Data.Variables()) == 0 {
		labels := c.Data.ValueLabels
		c.Data = store.New(0)
		c.Data.ValueLabels = labels
	}
	return nil
}

func dropOrKeepRows(c *session.Call) error {
	selected := make([]bool, c.Data.Len())
	if err := c.Scope().Each(c.Context(), c.If, c.In, func(row int) { selected[row] = true }); err != nil {
		return err
	}
	keepSelected := c.Name == "keep"
	kept := slices.DeleteFunc(c.Data.Rows(), func(row int) bool { return selected[row] != keepSelected })
	deleted := c.Data.Len() - len(kept)
	if deleted > 0 {
		if err := c.CheckResize(float64(len(kept))); err != nil {
			return err
		}
		c.Data.Keep(kept)
	}
	c.Printf("(%s deleted)", format.Plural(deleted, "observation"))
	return nil
}

func sortRows(c *session.Call) error {
	if err := c.CheckResize(float64(c.Data.Len())); err != nil {
		return err
	}
	c.Data.Sort(c.Names)
	return nil
}

func setObservations(c *session.Call) error {
	n, err := c.Scope().EvaluateNumber(c.Text)
	if err != nil {
		return err
	}
	before := c.Data.Len()
	if n < float64(before) || n != math.Trunc(n) || missing.Is(n) {
		return rc.New(rc.Syntax, "observation number out of range").
			Advise("set obs takes a whole number of at least %s, the present count. To remove rows, use keep in or drop in.", format.Count(before))
	}
	if err := c.CheckResize(n); err != nil {
		return err
	}
	if int(n) > before {
		c.Data.Grow(int(n))
	}
	c.Printf("Number of observations (_N) was %s, now %s.", format.Count(before), format.Count(n))
	return nil
}
