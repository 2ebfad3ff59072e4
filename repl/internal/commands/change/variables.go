package change

import (
	"cmp"
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/lists"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/commands/change/newvar"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
)

var variableCommands = []session.Command{
	{Name: "order", Syntax: "varlist [, first last Before(varname) After(varname) ALPHAbetic SEQuential]", Page: "variables", Run: order},
	{Name: "clonevar", Syntax: "name =exp [if] [in]", Page: "variables", Run: clonevar},
	{Name: "FORMat", Syntax: session.FreeForm, Page: "variables", Run: setFormat},
}

func order(c *session.Call) error {
	place, err := c.Choice("first", "last", "before", "after")
	if err != nil {
		return err
	}
	moved := lists.Distinct(c.Names)
	switch sorting, err := c.Choice("alphabetic", "sequential"); {
	case err != nil:
		return err
	case sorting == "alphabetic":
		slices.Sort(moved)
	case sorting == "sequential":
		slices.SortStableFunc(moved, compareSequentially)
	}
	others := lists.Distinct(slices.Concat(moved, c.Data.Names()))[len(moved):]
	position := 0
	switch place {
	case "last":
		position = len(others)
	case "before", "after":
		if position = slices.Index(others, c.Variable(place)); position < 0 {
			return rc.New(rc.Syntax, "%s may not be in both the varlist and %s()", c.Variable(place), place)
		}
		if place == "after" {
			position++
		}
	}
	c.Data.Arrange(slices.Insert(others, position, moved...))
	return nil
}

func clonevar(c *session.Call) error {
	if !lang.IsName(c.Exp) {
		return rc.New(rc.Syntax, "invalid syntax").Advise("Type clonevar NEWNAME = VARIABLE. generate takes expressions.")
	}
	source, err := lang.FindVariable(c.Exp, c.Data)
	if err := cmp.Or(err, lang.CheckNewVariable(c.Names[0], c.Data)); err != nil {
		return err
	}
	rows := slices.Repeat([]int{-1}, c.Data.Len())
	if err := c.Scope().Each(c.Context(), c.If, c.In, func(row int) { rows[row] = row }); err != nil {
		return err
	}
	v := c.Data.Variable(source).Take(rows).Renamed(c.Names[0])
	if err := c.Data.Add(v); err != nil {
		return err
	}
	newvar.ReportMissing(c.Session, v)
	return nil
}

var formatSyntax = lang.MustParseSyntax("[varlist]")

// setFormat takes the format before or after the variables. It is free-form, as a format may hold a comma.
func setFormat(c *session.Call) error {
	list, text := c.Tail, ""
	if at := strings.IndexByte(list, '%'); at >= 0 {
		word, rest := lang.CutWord(list[at:])
		list, text = strings.TrimSuffix(list[:at], `"`)+" "+rest, strings.TrimSuffix(word, `"`)
	}
	if err := c.Bind(formatSyntax, list); err != nil {
		return err
	}
	switch {
	case text == "":
		listFormats(c)
		return nil
	case !c.Given:
		return rc.New(rc.Required, "varlist required").Advise("Type format VARLIST %s", text)
	}
	for _, v := range variablesOf(c) {
		if _, err := formatFor(v, text); err != nil {
			return err
		}
	}
	for _, v := range variablesOf(c) {
		c.Data.Changed = c.Data.Changed || v.Format != text && !lang.IsTemporary(v.Name())
		v.Format = text
	}
	return nil
}

func listFormats(c *session.Call) {
	const heading = "Variable name"
	nameWidth, formatWidth := len(heading), len("Display format")
	for _, v := range variablesOf(c) {
		nameWidth, formatWidth = max(nameWidth, format.Columns(v.Name())), max(formatWidth, len(v.Format))
	}
	rule := strings.Repeat("-", nameWidth+2+formatWidth)
	c.Printf("\n  %s  Display format\n  %s", format.Left(heading, nameWidth), rule)
	for _, v := range variablesOf(c) {
		c.Printf("  %s  %s", format.Left(v.Name(), nameWidth), report.Printable(v.Format))
	}
	c.Printf("  %s", rule)
}
