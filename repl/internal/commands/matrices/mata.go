package matrices

import (
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/mata"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang"
	syntax "github.com/mish-stats/mish/lang/mata"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
)

var mataCommands = []session.Command{
	{Name: "mata", Syntax: session.FreeForm, Page: "mata", TakesBlock: true, Run: runMata},
}

func runMata(c *session.Call) error {
	line := strings.TrimSpace(strings.TrimPrefix(c.Tail, ":"))
	if line == "" || c.HasBlock() {
		return syntax.BlockRefusal()
	}
	if word, rest := lang.CutName(line); word == "mata" {
		if strings.Trim(rest, " \t;") != "clear" {
			return rc.New(syntax.SyntaxError, "%s is not available in mish", lang.Excerpt(line)).Advise("Of Mata's own commands it has only: mata clear")
		}
		clear(c.Mata)
		return nil
	}
	data, err := mata.Run(c.Context(), line, mataHost{c.Session}, c.Mata, c.Data)
	if err == nil {
		c.Data = data
	}
	return err
}

// mataHost is the session as Mata sees it.
type mataHost struct{ *session.Session }

func (h mataHost) SetNamed(name string, value stored.Value) { setNamed(h.Session, name, value) }

func (h mataHost) SetStored(class byte, name string, value stored.Value) {
	results := &h.R
	if class == 'e' {
		results = &h.E
	}
	*results = slices.Clone(*results) // a stored copy may share them
	results.Set(name, value)
}

func (h mataHost) Show(value mata.Value) { report.MataValue(h.Out(), value, h.Settings.LineSize) }
