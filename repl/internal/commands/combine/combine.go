// Package combine has the commands that join datasets or change their shape. It exports the readers
// of their command lines, for the mi commands of the same names.
package combine

import (
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/reshape"
)

// Commands returns this topic's entries of the command table.
func Commands() []session.Command {
	return []session.Command{
		{Name: "MERge", Syntax: mergeSyntax, Lacks: lackingMerge, Page: "combine", Run: session.Sorting(merge)},
		{Name: "APpend", Syntax: appendSyntax, Page: "combine", Run: appendFiles},
		{Name: "expand", Syntax: expandSyntax, Page: "combine", Run: expand},
		{Name: "reshape long", Syntax: reshapeSyntax, Page: "combine", Run: session.Sorting(changeShape)},
		{Name: "reshape wide", Syntax: reshapeSyntax, Page: "combine", Run: session.Sorting(changeShape)},
		{Name: "reshape error", Page: "combine", Run: listProblems},
		{Name: "reshape clear", Page: "combine", Run: forgetShape},
		{Name: "collapse", Syntax: collapseSyntax, Page: "combine", Run: session.Grouping(collapse)},
		{Name: "contract", Syntax: contractSyntax, Page: "combine", Run: session.Grouping(contract)},
	}
}

func adoption(c *session.Call) reshape.Adoption {
	return reshape.Adoption{NoLabels: c.Has("nolabel"), NoNotes: c.Has("nonotes"), Force: c.Has("force")}
}

// narrow keeps the keys of a file and the variables of a varlist; without a varlist, all.
func narrow(using *store.Dataset, varlist string, keys []string) (*store.Dataset, error) {
	if varlist == "" {
		return using, nil
	}
	names, err := lang.ExpandVarlist(varlist, using)
	if err != nil {
		return nil, rc.From(err).Advise("The varlist refers to the variables of %s.", using.File)
	}
	return reshape.Narrow(using, append(names, keys...)), nil
}

// newName returns the name that an option gives to a new variable, or else the fallback. Whether it
// is taken is left to the caller.
func newName(c *session.Call, option, fallback string) (string, error) {
	if !c.Has(option) {
		return fallback, nil
	}
	return c.Variable(option), lang.CheckNewVariable(c.Variable(option), store.New(0))
}

func printLines(c *session.Call, lines []string) {
	for _, line := range lines {
		c.Printf("%s", report.Printable(line))
	}
}
