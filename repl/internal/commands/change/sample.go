package change

import (
	"cmp"
	"math"
	"slices"

	"github.com/mish-stats/mish/engine/expr"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

var sampleCommands = []session.Command{
	{Name: "sample", Syntax: `anything(id="size of the sample") [if] [in] [, Count by(varlist)]`, Page: "sampling", By: session.ByAtOnce, Run: session.Sorting(sample)},
	{
		Name: "bsample", Syntax: "[anything] [if] [in] [, STRata(varlist) CLuster(varlist) IDcluster(newvarname) Weight(varname numeric)]",
		Page: "sampling", Run: session.Sorting(onCopy(bsample)),
	},
}

// sample draws one uniform for each selected row, and keeps the rows of a group that have the least.
func sample(c *session.Call) error {
	size, isNumber := lang.ParseNumber(c.Text)
	if !isNumber || size < 0 || missing.Is(size) || c.Has("count") && size != math.Trunc(size) || !c.Has("count") && size > 100 {
		return rc.New(rc.Syntax, "%s invalid size of sample", lang.Excerpt(c.Text)).Advise("Give a percentage from 0 to 100, or a whole number with the option count.")
	}
	by := c.Option("by").Names
	if prefix := c.Scope().By; prefix != nil && c.Has("by") {
		return rc.New(rc.NotByable, "option by() may not be combined with by prefix")
	} else if prefix != nil {
		by = prefix.Variables
	}
	rows, err := c.Rows()
	if err != nil {
		return err
	}
	draws, isDropped := make([]float64, c.Data.Len()), make([]bool, c.Data.Len())
	for _, row := range rows {
		draws[row] = c.Random().Uniform()
	}
	for _, group := range c.Data.Groups(rows, by) {
		n := min(size, float64(len(group)))
		if !c.Has("count") {
			n = math.Round(float64(len(group)) * size / 100)
		}
		slices.SortFunc(group, func(a, b int) int { return cmp.Or(cmp.Compare(draws[a], draws[b]), a-b) })
		for _, row := range group[int(n):] {
			isDropped[row] = true
		}
	}
	if err := c.Context().Err(); err != nil {
		return err
	}
	c.Printf("(%s deleted)", format.Plural(dropRows(c.Data, isDropped), "observation"))
	return nil
}

// dropRows drops the marked rows, and returns how many they were.
func dropRows(data *store.Dataset, isDropped []bool) int {
	kept := slices.DeleteFunc(data.Rows(), func(row int) bool { return isDropped[row] })
	if len(kept) < len(isDropped) {
		data.Keep(kept)
	}
	return len(isDropped) - len(kept)
}

func bsample(c *session.Call) error {
	if err := c.Exclusive("idcluster", "weight"); err != nil {
		return err
	}
	if c.Has("idcluster") && !c.Has("cluster") {
		return rc.New(rc.Syntax, "option idcluster() needs the option cluster()")
	}
	units, err := drawUnits(c)
	if err != nil {
		return err
	}
	if c.Has("weight") {
		counts := make([]float64, c.Data.Len())
		for _, row := range slices.Concat(units...) {
			counts[row]++
		}
		overwrite(c, c.Data.Variable(c.Variable("weight")), counts)
		return nil
	}
	rows := slices.Concat(units...)
	if err := c.Data.CheckCopy(len(rows)); err != nil {
		return err
	}
	c.Data.Keep(rows)
	if !c.Has("idcluster") {
		return nil
	}
	name, err := newName(c, "idcluster")
	if err != nil {
		return err
	}
	return c.Data.Add(groupNumbers(name, units))
}

// drawUnits draws rows or clusters with replacement, stratum by stratum, and returns the rows of each.
func drawUnits(c *session.Call) (drawn [][]int, err error) {
	rows, err := c.Rows()
	if err != nil {
		return nil, err
	}
	if len(rows) == 0 {
		return nil, rc.New(rc.NoObservations, "no observations")
	}
	for _, stratum := range c.Data.Groups(rows, c.Option("strata").Names) {
		var units [][]int
		if c.Has("cluster") {
			units = c.Data.Groups(stratum, c.Option("cluster").Names)
		} else {
			units = slices.Collect(slices.Chunk(stratum, 1))
		}
		n, err := resampleSize(c, units)
		if err := cmp.Or(err, c.Context().Err()); err != nil {
			return nil, err
		}
		for range n {
			drawn = append(drawn, units[int(c.Random().Uniform()*float64(len(units)))])
		}
	}
	return drawn, nil
}

// resampleSize evaluates the size in data with one row for each unit of a stratum, so that _N counts them.
func resampleSize(c *session.Call, units [][]int) (int, error) {
	if !c.Given {
		return len(units), nil
	}
	firsts := make([]int, len(units))
	for i, rows := range units {
		firsts[i] = rows[0]
	}
	n, err := expr.Scope{Data: c.Data.View(firsts), Env: c.Session}.EvaluateNumber(c.Text)
	if err == nil && (n < 1 || math.Trunc(n) > float64(len(units))) {
		return 0, rc.New(rc.Failed, "resample size must be between 1 and the number of observations or clusters").
			Advise("%s is %s, where there are %d to draw from.", c.Text, store.Double.Spell(n), len(units))
	}
	return int(n), err
}
