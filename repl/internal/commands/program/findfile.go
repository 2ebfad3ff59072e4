package program

import (
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
)

var findCommands = []session.Command{
	{Name: "findfile", Syntax: `anything(id="filename") [, path(string asis) noDEScend all]`, Page: "programs", Run: findFile},
}

func findFile(c *session.Call) error {
	name, places := session.Path(lang.Unquote(c.Text), ""), c.Settings.AdoPath
	if c.Has("path") {
		places = nil
		for place := range strings.SplitSeq(lang.Unquote(c.Option("path").Text), ";") {
			if place = lang.Unquote(place); place != "" {
				places = append(places, place)
			}
		}
	}
	paths := c.FilesAlong(places, name, !c.Has("nodescend"))
	if len(paths) == 0 {
		return rc.New(rc.FileNotFound, `file "%s" not found`, lang.Excerpt(name)).Advise("It was looked for in: %s", strings.Join(places, ";"))
	}
	found := `"` + strings.Join(paths, `" "`) + `"`
	if !c.Has("all") {
		found, paths = paths[0], paths[:1]
	}
	c.Printf("%s", strings.Join(paths, "\n"))
	c.R = nil
	c.R.SetText("fn", found)
	return nil
}
