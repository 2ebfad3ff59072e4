package macros

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/repl/internal/session"
)

var macroCommands = []session.Command{
	{Name: "LOCal", Syntax: session.FreeForm, Page: "macros", Run: local},
	{Name: "GLobal", Syntax: session.FreeForm, Page: "macros", Run: global},
	{Name: "MAcro DEfine", Syntax: session.FreeForm, Page: "macros", Run: defineEither},
	{Name: "MAcro drop", Syntax: "anything", Page: "macros", Run: dropMacros},
	{Name: "MAcro List", Aliases: []string{"MAcro DIr"}, Syntax: "[anything]", Page: "macros", Run: listMacros},
}

func local(c *session.Call) error {
	for _, operator := range []string{"++", "--"} {
		name, isStep := strings.CutPrefix(c.Tail, operator)
		if !isStep {
			var rest string
			name, rest = lang.CutName(c.Tail)
			isStep = rest == operator
		}
		if isStep {
			name = strings.TrimSpace(name)
			if err := lang.CheckLocalName(name); err != nil {
				return err
			}
			return c.Increment(name, operator)
		}
	}
	return defineMacro(c, c.Tail, lang.CheckLocalName, c.SetLocal)
}

func global(c *session.Call) error { return defineMacro(c, c.Tail, lang.CheckName, c.SetGlobal) }

// defineEither is macro define, for which _name is a local.
func defineEither(c *session.Call) error {
	if text, isLocal := strings.CutPrefix(c.Tail, "_"); isLocal {
		return defineMacro(c, text, lang.CheckLocalName, c.SetLocal)
	}
	return global(c)
}

// defineMacro reads "name text", "name = exp" or "name : function".
func defineMacro(c *session.Call, text string, check func(name string) error, set func(name, value string)) error {
	name, rest := lang.CutName(text)
	if rest != "" && !strings.ContainsRune(" \t=:\"`", rune(rest[0])) {
		name, _ = lang.CutWord(text)
	}
	if err := check(name); err != nil {
		return err
	}
	value, err := c.MacroValue(rest)
	if err == nil {
		set(name, value)
	}
	return err
}

// eachMacro visits the macros that match the patterns, in which _name is a local.
func eachMacro(c *session.Call, patterns []string, visit func(shown, name string, macros map[string]string)) {
	for _, kind := range []struct {
		mark   string
		macros map[string]string
	}{{"", c.Globals}, {"_", c.Locals()}} {
		for _, name := range slices.Sorted(maps.Keys(kind.macros)) {
			matches := func(pattern string) bool { return pattern == "_all" || lang.Match(pattern, kind.mark+name) }
			if slices.ContainsFunc(patterns, matches) {
				visit(kind.mark+name, name, kind.macros)
			}
		}
	}
}

func dropMacros(c *session.Call) error {
	eachMacro(c, strings.Fields(c.Text), func(_, name string, macros map[string]string) { delete(macros, name) })
	return nil
}

func listMacros(c *session.Call) error {
	eachMacro(c, strings.Fields(cmp.Or(c.Text, "_all")), func(shown, name string, macros map[string]string) {
		c.Printf("%s %s", format.Left(shown+":", 15), macros[name])
	})
	return nil
}
