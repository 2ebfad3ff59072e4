package program

import "github.com/mish-stats/mish/repl/internal/session"

var abbreviationCommands = []session.Command{
	{Name: "SEt varabbrev", Syntax: "name [, PERManently]", Page: "language", Run: setAbbreviation},
	{Name: "varabbrev", Syntax: session.FreeForm, Governs: session.AfterName, Page: "language", TakesBlock: true, By: session.ByAtOnce, Run: withAbbreviation},
	{Name: "novarabbrev", Syntax: session.FreeForm, Governs: session.AfterName, Page: "language", TakesBlock: true, By: session.ByAtOnce, Run: withAbbreviation},
}

func setAbbreviation(c *session.Call) error {
	err := onOrOff(c, &c.Settings.VarAbbrev)
	if err == nil {
		c.NotePermanently()
	}
	return err
}

func withAbbreviation(c *session.Call) error {
	defer func(before bool) { c.Settings.VarAbbrev = before }(c.Settings.VarAbbrev)
	c.Settings.VarAbbrev = c.Name == "varabbrev"
	return c.RunRest(c.Tail)
}
