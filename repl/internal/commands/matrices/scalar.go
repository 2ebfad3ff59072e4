package matrices

import (
	"maps"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
)

var scalarCommands = []session.Command{
	{Name: "SCAlar", Aliases: []string{"SCAlar DEfine"}, Syntax: "name =exp", Page: "matrices", Run: defineScalar},
	{Name: "SCAlar List", Aliases: []string{"SCAlar DIr"}, Syntax: "[anything]", Page: "matrices", Run: listScalars},
	{Name: "SCAlar drop", Syntax: "anything", Page: "matrices", Run: func(c *session.Call) error { return dropNamed(c.Scalars, "scalar", c.Text) }},
}

func defineScalar(c *session.Call) error {
	value, err := c.Scope().Evaluate(c.Exp)
	if err != nil {
		return err
	}
	setNamed(c.Session, c.Text, value)
	return nil
}

// selectNamed returns the names that text lists, or all for "" and _all.
func selectNamed[T stored.Value | *matrix.Matrix](objects map[string]T, kind, text string) ([]string, error) {
	if text == "" || text == "_all" {
		return slices.Sorted(maps.Keys(objects)), nil
	}
	names := strings.Fields(text)
	for _, name := range names {
		if _, exists := objects[name]; !exists {
			return nil, lang.Suggest(rc.New(rc.NotFound, "%s %s not found", kind, name), name, slices.Sorted(maps.Keys(objects)))
		}
	}
	return names, nil
}

func dropNamed[T stored.Value | *matrix.Matrix](objects map[string]T, kind, text string) error {
	names, err := selectNamed(objects, kind, text)
	for _, name := range names {
		delete(objects, name)
	}
	return err
}

func listScalars(c *session.Call) error {
	names, err := selectNamed(c.Scalars, "scalar", c.Text)
	for _, name := range names {
		value := c.Scalars[name]
		if value.Kind == stored.Number {
			value.Text = format.General(value.Number, 10)
		}
		c.Printf("%s = %s", format.Right(name, 10), value.Text)
	}
	return err
}
