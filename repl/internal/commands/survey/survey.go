// Package survey has svyset, the prefix svy, and the commands that estimate means, proportions, totals and ratios.
package survey

import (
	"github.com/mish-stats/mish/engine/survey"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/mi"
)

// Commands returns this topic's entries of the command table.
func Commands() []session.Command {
	commands := []session.Command{
		{Name: "svyset", Syntax: session.FreeForm, Options: SvysetOptions, Refuses: SvysetRefuses, Page: "survey", Run: func(c *session.Call) error {
			if mi.IsSet(c.Data) {
				return rc.New(rc.OutOfContext, "no; data are mi set").Advise("Type mi svyset to declare or show the design of these data.")
			}
			return Svyset(c)
		}},
		{Name: "SVYDEScribe", Syntax: "[varlist(default=none)] [if] [in] [, SINGLE]", Page: "survey", Run: describe},
		{Name: "svy", Syntax: session.FreeForm, Options: session.Binds(prefixSyntax), Governs: session.AfterColon, Lacks: lackingCommand, Page: "survey", Run: prefix},
	}
	for _, command := range summaryCommands {
		commands = append(commands, session.Command{
			Name: command.name, Syntax: command.syntax(), Page: "means", By: session.ByEachGroup, Run: command.run,
		})
	}
	return commands
}

// designOf returns the settings of data that are ready for a survey command.
func designOf(data *store.Dataset) (survey.Settings, error) {
	settings, err := survey.Read(data)
	switch {
	case mi.IsSet(data):
		return settings, rc.New(rc.OutOfContext, "no; data are mi set").Advise("To pool, type mi estimate: svy: COMMAND. For the original data, type mi xeq 0: before the command.")
	case err != nil:
		return settings, err
	case settings.Stages == nil:
		return settings, rc.New(rc.OutOfContext, "data not set up for svy, use svyset").Advise("For example: svyset PSU [pweight=WEIGHT], strata(STRATUM)")
	}
	return settings, settings.Check(data)
}
