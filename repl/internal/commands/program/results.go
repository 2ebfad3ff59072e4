package program

import (
	"slices"

	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
)

var resultCommands = []session.Command{
	{Name: "RETurn LIst", Syntax: "[, all]", Page: "results", Run: listResults},
	{Name: "ERETurn LIst", Syntax: "[, all]", Page: "results", Run: listResults},
	{Name: "SRETurn LIst", Page: "results", Run: listResults},
	{Name: "RETurn clear", Page: "results", Run: clearResults},
	{Name: "ERETurn clear", Page: "results", Run: clearResults},
	{Name: "SRETurn clear", Page: "results", Run: clearResults},
	{Name: "RETurn add", Page: "results", Run: addResults},
	{Name: "RETurn LOCal", Aliases: []string{"RETurn hidden LOCal"}, Syntax: session.FreeForm, Page: "results", Run: storing(macroResult)},
	{Name: "ERETurn LOCal", Aliases: []string{"ERETurn hidden LOCal"}, Syntax: session.FreeForm, Page: "results", Run: storing(macroResult)},
	{Name: "SRETurn LOCal", Syntax: session.FreeForm, Page: "results", Run: storing(macroResult)},
	{Name: "RETurn SCAlar", Aliases: []string{"RETurn hidden SCAlar"}, Syntax: "name =exp", Page: "results", Run: storing(scalarResult)},
	{Name: "ERETurn SCAlar", Aliases: []string{"ERETurn hidden SCAlar"}, Syntax: "name =exp", Page: "results", Run: storing(scalarResult)},
	{Name: "RETurn MATrix", Aliases: []string{"RETurn hidden MATrix"}, Syntax: "anything(equalok) [, copy]", Page: "results", Run: storing(matrixResult)},
	{Name: "ERETurn MATrix", Aliases: []string{"ERETurn hidden MATrix"}, Syntax: "anything(equalok) [, copy]", Page: "results", Run: storing(matrixResult)},
}

// resultsOf returns the results that a command of this file changes. Its first letter is their class.
func resultsOf(c *session.Call) *stored.Results {
	return map[byte]*stored.Results{'r': c.Returned(), 'e': &c.E, 's': &c.S}[c.Name[0]]
}

func listResults(c *session.Call) error {
	report.Results(c.Out(), c.Name[:1], map[byte]stored.Results{'r': c.R, 'e': c.E, 's': c.S}[c.Name[0]])
	return nil
}

func clearResults(c *session.Call) error {
	if *resultsOf(c) = nil; c.Name[0] == 'r' && c.Class() != 'r' {
		c.R = nil
	}
	return nil
}

func addResults(c *session.Call) error {
	if err := c.CheckClass('r'); err != nil {
		return err
	}
	c.Returned().Merge(c.R)
	return nil
}

// storing makes a command of a function that reads one result.
func storing(read func(c *session.Call) (stored.Entry, error)) func(c *session.Call) error {
	return func(c *session.Call) error {
		if err := c.CheckClass(c.Name[0]); err != nil {
			return err
		}
		entry, err := read(c)
		if err != nil {
			return err
		}
		results := resultsOf(c)
		*results = slices.Clone(*results)
		results.Set(entry.Name, entry.Value)
		return nil
	}
}

// checkResultName keeps the three results that only ereturn post and repost may set.
func checkResultName(c *session.Call, name string) error {
	if c.Name[0] == 'e' && (name == "b" || name == "V" || name == "sample") {
		return rc.New(rc.Syntax, "e(%s) may not be set by %s", name, c.Name).Advise("Use ereturn post or ereturn repost.")
	}
	return lang.CheckName(name)
}

func macroResult(c *session.Call) (stored.Entry, error) {
	name, rest := lang.CutName(c.Tail)
	if err := checkResultName(c, name); err != nil {
		return stored.Entry{}, err
	}
	text, err := c.MacroValue(rest)
	return stored.Entry{Name: name, Value: stored.TextValue(text)}, err
}

func scalarResult(c *session.Call) (stored.Entry, error) {
	if err := checkResultName(c, c.Text); err != nil {
		return stored.Entry{}, err
	}
	value, err := c.Scope().Evaluate(c.Exp)
	return stored.Entry{Name: c.Text, Value: value}, err
}

// matrixResult reads "name [=] matrix". Without the option copy, the matrix is moved.
func matrixResult(c *session.Call) (stored.Entry, error) {
	name, rest := lang.CutName(c.Text)
	if err := checkResultName(c, name); err != nil {
		return stored.Entry{}, err
	}
	if _, after, found := lang.Cut(rest, '='); found {
		rest = after
	}
	rest = lang.Unquote(rest)
	m, err := c.Scope().FindMatrix(rest)
	if err == nil && !c.Has("copy") {
		delete(c.Matrices, rest)
	}
	return stored.Entry{Name: name, Value: stored.Value{Kind: stored.Matrix, Matrix: m}}, err
}
