package program

import (
	"maps"
	"slices"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
)

var holdCommands = []session.Command{
	{Name: "_ESTimates Hold", Syntax: "name [, Copy Restore NULLok]", Page: "results", Run: holdEstimates},
	{Name: "_ESTimates Unhold", Syntax: "name [, not]", Page: "results", Run: unholdEstimates},
	{Name: "_ESTimates drop", Syntax: `anything(id="name")`, Page: "results", Run: func(c *session.Call) error { return dropHeld(c, c.HeldE) }},
	{Name: "_ESTimates clear", Page: "results", Run: func(c *session.Call) error { clear(c.HeldE); return nil }},
	{Name: "_RETurn hold", Syntax: "name", Page: "results", Run: holdReturned},
	{Name: "_RETurn RESTore", Syntax: "name [, Hold]", Page: "results", Run: restoreReturned},
	{Name: "_RETurn drop", Syntax: `anything(id="name")`, Page: "results", Run: func(c *session.Call) error { return dropHeld(c, c.HeldR) }},
}

func holdEstimates(c *session.Call) error {
	if len(c.E) == 0 && !c.Has("nullok") {
		return rc.New(rc.NoEstimates, "last estimates not found").Advise("To hold an empty e(), add the option nullok.")
	}
	hold := session.Hold{Results: c.E}
	if c.Has("restore") {
		hold = c.RestoredAtEnd()
	}
	if c.HeldE[c.Text] = hold; !c.Has("copy") {
		c.E = nil
	}
	return nil
}

func unholdEstimates(c *session.Call) error {
	hold, found := c.HeldE[c.Text]
	if !found {
		return notHeld(c, c.Text)
	}
	if delete(c.HeldE, c.Text); !c.Has("not") {
		c.E = hold.Results
	}
	return nil
}

func holdReturned(c *session.Call) error {
	if _, taken := c.HeldR[c.Text]; taken {
		return rc.New(rc.AlreadyDefined, "%s already defined", c.Text).Advise("Choose another name, or first type: _return drop %s", c.Text)
	}
	c.HeldR[c.Text], c.R = session.Hold{Results: c.R}, nil
	return nil
}

func restoreReturned(c *session.Call) error {
	hold, found := c.HeldR[c.Text]
	if !found {
		return notHeld(c, c.Text)
	}
	if c.R = slices.Clone(hold.Results); !c.Has("hold") {
		delete(c.HeldR, c.Text)
	}
	return nil
}

func dropHeld(c *session.Call, held map[string]session.Hold) error {
	names := lang.Words(c.Text)
	for _, name := range names {
		if _, found := held[name]; !found && c.Text != "_all" {
			return notHeld(c, name)
		}
	}
	maps.DeleteFunc(held, func(name string, _ session.Hold) bool { return c.Text == "_all" || slices.Contains(names, name) })
	return nil
}

func notHeld(c *session.Call, name string) error {
	command, _ := lang.CutWord(c.Name)
	return rc.New(rc.NotFound, "held results %s not found", lang.Excerpt(name)).Advise("%s hold NAME sets results aside, until they are brought back or dropped.", command)
}
