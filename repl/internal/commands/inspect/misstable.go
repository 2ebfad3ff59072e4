package inspect

import (
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/summary"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/lists"
	"github.com/mish-stats/mish/lang/rc"
	micommands "github.com/mish-stats/mish/repl/internal/commands/mi"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store/mi"
)

// misstableCommands returns each subcommand twice: for any data, and for one imputation of mi data.
func misstableCommands() []session.Command {
	var commands []session.Command
	for _, sub := range []struct {
		name, options string
		run           func(c *session.Call) error
	}{
		{"SUMmarize", "all SHOWzeros GENerate(string)", summarizeMissing},
		{"PATterns", "asis FREQuency BYPATterns exok replace clear", showPatterns},
		{"tree", "asis FREQuency exok", showTree},
		{"NESTed", "exok", showNesting},
	} {
		syntax := "[varlist] [if] [in] [, " + sub.options
		miSyntax := syntax + " m(integer 0) EXmiss NOUPdate NOPRESERVE]"
		commands = append(commands,
			session.Command{Name: "misstable " + sub.name, Syntax: syntax + "]", Page: "misstable", Run: sub.run},
			session.Command{Name: "mi MISSTABle " + sub.name, Syntax: miSyntax, Refuses: []string{"generate"}, Page: "misstable", Run: onImputation(miSyntax, sub.run)},
		)
	}
	return commands
}

// onImputation makes a subcommand run on the imputation that m() names.
func onImputation(syntax string, run func(c *session.Call) error) func(c *session.Call) error {
	return func(c *session.Call) error {
		if c.Has("generate") {
			return rc.New(rc.Syntax, "option generate() not allowed").Advise("Make the indicators with misstable summarize, before mi set.")
		}
		if err := c.Exclusive("exok", "exmiss"); err != nil {
			return err
		}
		set, err := micommands.OpenUpdated(c)
		if err != nil {
			return err
		}
		m := c.Int("m")
		if m < 0 || m > set.M {
			return rc.New(rc.Syntax, "option m() incorrectly specified").Advise("It takes a number from 0 to M, which is %d.", set.M)
		}
		view := set.View(m)
		view.Changed = c.Data.Changed
		left, err := c.WithData(view, func() error {
			if err := c.Bind(lang.MustParseSyntax(syntax), c.Tail); err != nil {
				return err
			}
			if !c.Given {
				c.Names = slices.DeleteFunc(c.Names, mi.IsSystem)
			}
			return run(c)
		})
		if err != nil {
			return err
		}
		if c.Data = left; left == view {
			c.Data = set.Dataset()
		}
		return nil
	}
}

// findGaps returns the numeric variables that have missing values, and the number of rows examined.
func findGaps(c *session.Call) ([]summary.Gaps, int, error) {
	rows, err := c.Rows()
	if err != nil {
		return nil, 0, err
	}
	softOnly := c.Has("exok") || strings.HasPrefix(c.Name, "mi ") && !c.Has("exmiss")
	var variables []summary.Gaps
	for _, name := range lists.Distinct(c.Names) {
		if err := c.Context().Err(); err != nil {
			return nil, 0, err
		}
		if v := c.Data.Variable(name); !v.IsString() {
			if g := summary.FindGaps(v, rows, softOnly); g.Count > 0 {
				variables = append(variables, g)
			}
		}
	}
	switch {
	case len(rows) == 0:
		c.Printf("(no observations)")
	case len(variables) == 0:
		c.Printf("(no missing values)")
	}
	return variables, len(rows), nil
}

func namesOf(variables []summary.Gaps) []string {
	return lists.Map(variables, func(g summary.Gaps) string { return g.Name })
}
