package program

import (
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
)

var temporaryCommands = []session.Command{
	{Name: "tempvar", Syntax: "namelist(local)", Page: "programs", Run: temporaryNames},
	{Name: "tempname", Syntax: "namelist(local)", Page: "programs", Run: temporaryNames},
	{Name: "tempfile", Syntax: "namelist(local)", Page: "programs", Run: temporaryFiles},
	{Name: "preserve", Syntax: "[, changed]", Page: "programs", Run: preserve},
	{Name: "restore", Syntax: "[, not PREServe]", Page: "programs", Run: restore},
}

func temporaryNames(c *session.Call) error {
	for _, macro := range c.Names {
		c.SetLocal(macro, c.TempName())
	}
	return nil
}

func temporaryFiles(c *session.Call) error {
	for _, macro := range c.Names {
		path, err := c.TempFile()
		if err != nil {
			return err
		}
		c.SetLocal(macro, path)
	}
	return nil
}

func preserve(c *session.Call) error {
	if c.Preserved() != nil {
		return rc.New(rc.AlreadyPreserved, "already preserved").Advise("Type restore to get those data back, or restore, not to give them up.")
	}
	c.Preserve(&session.Preservation{Data: c.Data.Clone(), OnlyChanged: c.Has("changed")})
	return nil
}

func restore(c *session.Call) error {
	preserved := c.Preserved()
	switch {
	case preserved == nil:
		return rc.New(rc.NothingPreserved, "nothing to restore").Advise("restore undoes a preserve of the same do-file or program.")
	case c.Has("not") && c.Has("preserve"):
		return rc.New(rc.Syntax, "options not and preserve may not be combined")
	case c.Has("not"):
		c.Preserve(nil)
		return nil
	}
	if c.Restore(); c.Has("preserve") {
		c.Preserve(preserved)
	}
	return nil
}
