package mi

import (
	"cmp"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/repl/internal/commands/series"
	"github.com/mish-stats/mish/repl/internal/commands/survey"
	"github.com/mish-stats/mish/repl/internal/session"
)

// settingCommands declare a design, a time variable or base levels, which every imputation takes from m=0.
func settingCommands() []session.Command {
	commands := append(series.MICommands(),
		session.Command{Name: "mi svyset", Syntax: session.FreeForm, Options: survey.SvysetOptions, Refuses: survey.SvysetRefuses, Page: "mi-data", Run: survey.Svyset},
		session.Command{Name: "mi fvset", Syntax: session.FreeForm, Options: fvsetOptions, Page: "mi-data", Run: func(c *session.Call) error { return c.Execute("fvset " + c.Tail) }},
	)
	for i := range commands {
		commands[i].Run = afterUpdate(commands[i].Run)
	}
	return commands
}

func fvsetOptions(s *session.Session, tail string) []*lang.Syntax {
	return s.Read("fvset " + cmp.Or(tail, "report")).Syntaxes
}

func afterUpdate(run func(c *session.Call) error) func(c *session.Call) error {
	return func(c *session.Call) error {
		set, err := OpenUpdated(c)
		if err != nil {
			return err
		}
		data, err := c.WithData(set.Dataset(), func() error { return run(c) })
		if err == nil {
			c.Data = data
		}
		return err
	}
}
