package program

import (
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/expr"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
)

var byCommands = []session.Command{
	{Name: "by", Syntax: session.FreeForm, Options: session.Binds(bySyntax), Governs: session.AfterColon, Page: "by", Run: by},
	{Name: "BYSort", Syntax: session.FreeForm, Options: session.Binds(bySyntax), Governs: session.AfterColon, Page: "by", Run: by},
}

var bySyntax = lang.MustParseSyntax(`anything(id="varlist") [, Sort rc0]`)

// by reads "groups (order within them): command". If the command fails, the data are not left sorted.
func by(c *session.Call) error {
	head, command, found := lang.Cut(c.Tail, ':')
	if !found || strings.TrimSpace(command) == "" {
		return rc.New(rc.Syntax, "invalid syntax").Advise("Type %s VARLIST: COMMAND", c.Name)
	}
	if err := c.Bind(bySyntax, head); err != nil {
		return err
	}
	grouping, within, _ := strings.Cut(c.Text, "(")
	groups, err := lang.ExpandVarlist(grouping, c.Data)
	if err != nil {
		return err
	}
	order, err := lang.ExpandVarlist(grouping+" "+strings.TrimSuffix(within, ")"), c.Data)
	if err != nil {
		return err
	}
	if len(groups) == 0 {
		return rc.New(rc.Required, "varlist required")
	}
	run := func(c *session.Call) error { return c.RunBy(expr.NewBy(c.Data, groups), c.Has("rc0"), command) }
	switch isSorted := len(c.Data.SortedBy) >= len(order) && slices.Equal(c.Data.SortedBy[:len(order)], order); {
	case isSorted:
	case c.Name == "bysort" || c.Has("sort"):
		if err := c.Data.CheckCopy(c.Data.Len()); err != nil {
			return err
		}
		return session.Undoable(func(c *session.Call) error {
			if err := session.Sorting(func(c *session.Call) error { c.Data.Sort(order); return nil })(c); err != nil {
				return err
			}
			return run(c)
		})(c)
	case !c.Data.IsSorted(order):
		return rc.New(rc.NotSorted, "not sorted").Advise("Type bysort in place of by.")
	}
	return run(c)
}
