package change

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

var duplicateCommands = []session.Command{
	{Name: "duplicates Report", Syntax: "[varlist] [if] [in]", Page: "duplicates", Run: session.Grouping(withCopies(reportCopies))},
	{Name: "duplicates Examples", Syntax: "[varlist] [if] [in] [, *]", Options: session.PassesTo("list"), Page: "duplicates", Run: session.Grouping(withCopies(listCopies))},
	{Name: "duplicates List", Syntax: "[varlist] [if] [in] [, *]", Options: session.PassesTo("list"), Page: "duplicates", Run: session.Grouping(withCopies(listCopies))},
	{Name: "duplicates Tag", Syntax: "[varlist] [if] [in], Generate(newvarname)", Page: "duplicates", Run: session.Grouping(withCopies(tagCopies))},
	{Name: "duplicates drop", Syntax: "[varlist] [if] [in] [, force]", Page: "duplicates", Run: session.Grouping(withCopies(dropCopies))},
	{Name: "isid", Syntax: `anything(id="varlist") [using] [, Sort Missok]`, Page: "duplicates", Run: session.Sorting(isid)},
}

// withCopies gives a subcommand the groups of rows that agree in the varlist.
func withCopies(run func(c *session.Call, groups [][]int) error) func(c *session.Call) error {
	return func(c *session.Call) error {
		if c.Name == "duplicates drop" && c.Given && !c.Has("force") {
			return rc.New(rc.Syntax, "force option required with duplicates drop varlist").
				Advise("Rows that agree in these variables may differ in others, which would be lost.")
		}
		rows, err := c.Rows()
		if err != nil {
			return err
		}
		if len(rows) == 0 {
			return rc.New(rc.NoObservations, "no observations")
		}
		groups := c.Data.Groups(rows, c.Names)
		if err := c.Context().Err(); err != nil {
			return err
		}
		terms := "all variables"
		if c.Given {
			terms = strings.Join(c.Names, " ")
		}
		c.Printf("\nDuplicates in terms of %s", terms)
		if err := run(c, groups); err != nil {
			return err
		}
		c.R = nil
		c.R.SetInt("N", len(rows))
		c.R.SetInt("unique_value", len(groups))
		if c.Name == "duplicates drop" {
			c.R.SetInt("N_drop", len(rows)-len(groups))
		}
		return nil
	}
}

func reportCopies(c *session.Call, groups [][]int) error {
	bySize := map[int]int{}
	for _, rows := range groups {
		bySize[len(rows)]++
	}
	c.Printf("")
	table := report.NewTable(c.Out(), 10, 27)
	table.Edge()
	table.Row("Copies ", " Observations       Surplus")
	table.Rule()
	for _, size := range slices.Sorted(maps.Keys(bySize)) {
		table.Row(fmt.Sprintf("%d ", size), fmt.Sprintf("%13d%14d", size*bySize[size], (size-1)*bySize[size]))
	}
	table.Edge()
	return nil
}

const noDuplicates = "\n(0 observations are duplicates)"

// listCopies has list show the repeated rows, or one example of each, after columns that say where they are.
func listCopies(c *session.Call, groups [][]int) error {
	groups = slices.DeleteFunc(slices.Clone(groups), func(rows []int) bool { return len(rows) == 1 })
	if len(groups) == 0 {
		c.Printf(noDuplicates)
		return nil
	}
	var rows []int
	var numbers, sizes, places []float64
	isBrief := c.Name == "duplicates examples"
	for g, group := range groups {
		for i, row := range group {
			if i == 0 || !isBrief {
				rows, places = append(rows, row), append(places, float64(row+1))
				numbers, sizes = append(numbers, float64(g+1)), append(sizes, float64(len(group)))
			}
		}
	}
	shown := c.Data.View(rows)
	var names []string
	for _, column := range []struct {
		name     string
		values   []float64
		isWanted bool
	}{{"Group", numbers, len(groups) > 1}, {"Copies", sizes, isBrief}, {"Obs", places, true}} {
		for shown.Has(column.name) {
			column.name += "_"
		}
		if err := shown.Add(store.FromNumbers(column.name, store.Long, column.values)); err != nil {
			return err
		}
		if column.isWanted {
			names = append(names, column.name)
		}
	}
	_, err := c.WithData(shown, func() error {
		return c.Execute("list " + strings.Join(append(names, c.Names...), " ") + ", noobs " + c.OtherOptions)
	})
	return err
}

func tagCopies(c *session.Call, groups [][]int) error {
	name, err := newName(c, "generate")
	if err != nil {
		return err
	}
	others := slices.Repeat([]float64{missing.Dot}, c.Data.Len())
	for _, rows := range groups {
		for _, row := range rows {
			others[row] = float64(len(rows) - 1)
		}
	}
	return c.Data.Add(store.FromNumbers(name, store.Narrowest(others), others))
}

func dropCopies(c *session.Call, groups [][]int) error {
	isDropped := make([]bool, c.Data.Len())
	for _, rows := range groups {
		for _, row := range rows[1:] {
			isDropped[row] = true
		}
	}
	if dropped := dropRows(c.Data, isDropped); dropped > 0 {
		c.Printf("\n(%s deleted)", format.Plural(dropped, "observation"))
	} else {
		c.Printf(noDuplicates)
	}
	return nil
}

func isid(c *session.Call) error {
	data := c.Data
	if c.Using != "" {
		if c.Has("sort") {
			return rc.New(rc.Syntax, "option sort may not be combined with using").Advise("Load the file, and then sort and save it.")
		}
		var err error
		if data, err = c.WithData(store.New(0), func() error {
			return c.Quietly(func() error { return c.Execute("use `\"" + c.Using + "\"'") })
		}); err != nil {
			return err
		}
	}
	names, err := lang.ExpandVarlist(c.Text, data)
	if err != nil {
		return err
	}
	subject, verb := "variable "+strings.Join(names, " "), "does"
	if len(names) > 1 {
		subject, verb = "variables "+strings.Join(names, " "), "do"
	}
	rows := data.Rows()
	for _, name := range names {
		if row := slices.IndexFunc(rows, data.Variable(name).IsMissing); row >= 0 && !c.Has("missok") {
			return rc.New(rc.BadData, "%s should never be missing", subject).Advise("%s is missing in observation %d. The option missok allows that.", name, row+1)
		}
	}
	for _, group := range data.Groups(rows, names) {
		if len(group) > 1 {
			return rc.New(rc.BadData, "%s %s not uniquely identify the observations", subject, verb).
				Advise("Observations %d and %d both have %s.", group[0]+1, group[1]+1, report.Printable(data.Describe(group[0], names))).
				Advise("To see all such rows, type: duplicates list %s", strings.Join(names, " "))
		}
	}
	if c.Has("sort") && !slices.Equal(data.SortedBy, names) {
		data.Sort(names)
		c.Printf("(data now sorted by %s)", strings.Join(names, " "))
	}
	return nil
}
