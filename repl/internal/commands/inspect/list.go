package inspect

import (
	"cmp"
	"slices"

	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
)

var listCommand = session.Command{
	Name: "List",
	Syntax: "[varlist(ts)] [if] [in] [, NOObs NOLabel clean NOHeader SEParator(integer 5) sepby(varlist) " +
		"ABbreviate(integer 8) STRing(integer 0) DIVider Table Display Compress notrim]",
	Page: "inspect", By: session.ByEachGroup, Run: list,
}

// compressedName is the width to which the option compress abbreviates names.
const compressedName = 5

func list(c *session.Call) error {
	err := cmp.Or(
		exclusive(c, "table", "display"), exclusive(c, "clean", "display"), exclusive(c, "clean", "divider"),
		atLeast(c, "separator", 0), atLeast(c, "abbreviate", 1), atLeast(c, "string", 1),
	)
	if err != nil {
		return err
	}
	rows, err := c.Rows()
	if err != nil {
		return err
	}
	return withSeries(c, func() error { return listRows(c, rows) })
}

func listRows(c *session.Call, rows []int) error {
	listing := report.Listing{
		Rows: rows, LineSize: c.Settings.LineSize, NameWidth: c.Int("abbreviate"), RuleBefore: separators(c, rows),
		Numbered: !c.Has("noobs"), Header: !c.Has("noheader"),
		Clean: c.Has("clean"), Divided: c.Has("divider"), Untrimmed: c.Has("notrim"),
	}
	if c.Has("compress") && !c.Has("abbreviate") {
		listing.NameWidth = compressedName
	}
	if c.Has("table") || c.Has("clean") {
		listing.Layout = report.AlwaysTable
	} else if c.Has("display") {
		listing.Layout = report.AlwaysRecords
	}
	for _, name := range c.Names {
		listing.Columns = append(listing.Columns, listColumn(c, name))
	}
	return listing.Write(c.Context(), c.Out())
}

func listColumn(c *session.Call, name string) report.ListColumn {
	v := c.Data.Variable(name)
	whole := cellText(c.Data, v, !c.Has("nolabel"))
	column := report.ListColumn{Name: name, LeftAligned: displayFormat(v).IsLeftAligned(), Cell: whole}
	if width := c.Int("string"); v.IsString() && width > 0 {
		column.Cell = func(row int) string { return report.Shorten(whole(row), width) }
	}
	return column
}

// separators returns the test of whether a line comes before the ith of rows. With sepby() or clean
// there is none every five rows, unless separator() is typed too.
func separators(c *session.Call, rows []int) func(i int) bool {
	every, groups := c.Int("separator"), c.Option("sepby").Names
	if !c.Has("separator") && (c.Has("sepby") || c.Has("clean")) {
		every = 0
	}
	return func(i int) bool {
		changes := func(name string) bool { return c.Data.Variable(name).Compare(rows[i-1], rows[i]) != 0 }
		return every > 0 && i%every == 0 || slices.ContainsFunc(groups, changes)
	}
}
