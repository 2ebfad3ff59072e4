package inspect

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
)

// An option that may also take an argument is declared twice.
const listDeclaration = "[varlist(ts)] [if] [in] [, NOObs NOLabel clean NOHeader Header Header(integer) SEParator(integer 5) " +
	"sepby(varlist) ABbreviate(integer 8) STRing(integer 0) DIVider Table Display Compress NOCOMPress fast notrim ABSolute nodotz " +
	"SUBVARname LINEsize(integer) CONStant CONStant(varlist) mean mean(varlist numeric) sum sum(varlist numeric) " +
	"n n(varlist numeric) LABVar(varname)"

var (
	listCommand = session.Command{Name: "List", Syntax: listDeclaration + " *]", Options: session.Binds(listSyntax), Page: "inspect", By: session.ByEachGroup, Run: list}
	listSyntax  = lang.MustParseSyntax(listDeclaration + "]")
)

// compressedName is the width to which the option compress abbreviates names.
const compressedName = 5

func list(c *session.Call) error {
	if err := rebind(c, listSyntax, "N", ""); err != nil {
		return err
	}
	err := cmp.Or(
		c.Exclusive("table", "display"), c.Exclusive("clean", "display"), c.Exclusive("clean", "divider"),
		c.Exclusive("compress", "nocompress"), c.Exclusive("noheader", "header"),
		c.AtLeast("separator", 0), c.AtLeast("abbreviate", 1), c.AtLeast("string", 1), c.AtLeast("header", 1), c.AtLeast("linesize", 40),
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
	varying, constant := splitConstant(c, rows)
	footers, err := listFooters(c, varying, rows)
	if err != nil || len(rows) == 0 {
		return err
	}
	if err := newListing(c, constant, rows[:1]).Write(c.Context(), c.Out()); err != nil {
		return err
	}
	if len(varying) == 0 && len(constant) > 0 {
		c.Printf("(no variables vary in %s)", format.Plural(len(rows), "observation"))
	}
	listing := newListing(c, varying, rows)
	if !c.Has("noobs") {
		skipped := 0
		if by := c.Scope().By; by != nil && by.Current > 0 && !c.Has("absolute") {
			skipped, _ = by.Rows(by.Current)
		}
		listing.Margin = func(row int) string { return strconv.Itoa(row+1-skipped) + ". " }
	}
	return withFooters(c, listing, varying, footers).Write(c.Context(), c.Out())
}

// appliesTo reports whether an option was typed, either bare or with a varlist that has this name.
func appliesTo(c *session.Call, option, name string) bool {
	names := c.Option(option).Names
	return c.Has(option) && (len(names) == 0 || slices.Contains(names, name))
}

// splitConstant sets apart the variables that the option constant shows only once.
func splitConstant(c *session.Call, rows []int) (varying, constant []string) {
	for _, name := range c.Names {
		differs := func(row int) bool { return c.Data.Variable(name).Compare(rows[0], row) != 0 }
		if appliesTo(c, "constant", name) && !slices.ContainsFunc(rows, differs) {
			constant = append(constant, name)
		} else {
			varying = append(varying, name)
		}
	}
	return varying, constant
}

func newListing(c *session.Call, names []string, rows []int) report.Listing {
	listing := report.Listing{
		Rows: rows, LineSize: cmp.Or(c.Int("linesize"), c.Settings.LineSize), NameWidth: c.Int("abbreviate"), RuleBefore: separators(c, rows),
		Header: !c.Has("noheader"), HeaderEvery: c.Int("header"),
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
	for _, name := range names {
		listing.Columns = append(listing.Columns, listColumn(c, name))
	}
	return listing
}

func listColumn(c *session.Call, name string) report.ListColumn {
	v := c.Data.Variable(name)
	whole := cellText(c.Data, v, !c.Has("nolabel"))
	column := report.ListColumn{Name: name, LeftAligned: displayFormat(v).IsLeftAligned(), Cell: whole}
	if c.Has("subvarname") {
		column.Name = cmp.Or(v.Chars.Get("varname"), name)
	}
	if width := c.Int("string"); v.IsString() && width > 0 {
		column.Cell = func(row int) string { return report.Shorten(whole(row), width) }
	}
	if !v.IsString() && c.Has("nodotz") {
		column.Cell = func(row int) string {
			if v.At(row) == missing.Value(missing.Count-1) {
				return ""
			}
			return whole(row)
		}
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
