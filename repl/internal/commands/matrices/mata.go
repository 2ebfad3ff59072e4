package matrices

import (
	"maps"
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
	switch word, rest := lang.CutName(line); {
	case word == "mata":
		return runMataCommand(c, rest)
	case line == c.Tail && (line == "clear" || word == "drop" && !strings.ContainsAny(rest, "=[")):
		return runMataCommand(c, line)
	}
	data, err := mata.Run(c.Context(), line, mataHost{c.Session}, c.Mata, c.Data)
	if err == nil {
		c.Data = data
	}
	return err
}

// runMataCommand runs what follows the word mata in one of Mata's own commands.
func runMataCommand(c *session.Call, text string) error {
	words := strings.Fields(strings.TrimRight(text, " \t;"))
	switch {
	case slices.Equal(words, []string{"clear"}):
		clear(c.Mata)
		return nil
	case len(words) > 1 && words[0] == "drop":
		return dropMataVariables(c.Mata, words[1:])
	}
	return rc.New(syntax.SyntaxError, "mata %s is not available in mish", lang.Excerpt(strings.TrimSpace(text))).
		Advise("Of Mata's own commands it has: mata clear, mata drop NAMES")
}

func dropMataVariables(variables mata.Variables, patterns []string) error {
	for _, pattern := range patterns {
		if _, exists := variables[pattern]; !exists && !strings.ContainsAny(pattern, "*?") {
			return rc.New(rc.NotFound, "%s not found", lang.Excerpt(pattern)).Advise("No Mata variable has that name, so none was dropped.")
		}
	}
	maps.DeleteFunc(variables, func(name string, _ mata.Value) bool {
		return slices.ContainsFunc(patterns, func(pattern string) bool { return lang.Match(pattern, name) })
	})
	return nil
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
