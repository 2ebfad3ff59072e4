package program

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
)

var macroCommands = []session.Command{
	{Name: "LOCal", Syntax: session.FreeForm, Page: "language", Run: local},
	{Name: "GLobal", Syntax: session.FreeForm, Page: "language", Run: global},
	{Name: "MAcro drop", Syntax: "anything", Page: "language", Run: dropMacros},
	{Name: "MAcro List", Aliases: []string{"MAcro DIr"}, Syntax: "[anything]", Page: "language", Run: listMacros},
}

// checkMacroName differs from lang.CheckName in that a local may start with a digit.
func checkMacroName(name string) error {
	if _, rest := lang.CutName(name); name != "" && rest == "" && utf8.RuneCountInString(name) < lang.MaxName {
		return nil
	}
	return rc.New(rc.Syntax, "%s invalid name", lang.Excerpt(name)).Advise("A local macro's name has 1 to 31 letters, digits and underscores.")
}

func local(c *session.Call) error {
	if strings.HasPrefix(c.Tail, "++") || strings.HasPrefix(c.Tail, "--") {
		if err := checkMacroName(c.Tail[2:]); err != nil {
			return err
		}
		return c.Increment(c.Tail[2:], c.Tail[:2])
	}
	return defineMacro(c, checkMacroName, c.SetLocal)
}

func global(c *session.Call) error { return defineMacro(c, lang.CheckName, c.SetGlobal) }

// defineMacro reads "name text", "name = exp" or "name : function".
func defineMacro(c *session.Call, check func(name string) error, set func(name, value string)) error {
	name, rest := lang.CutName(c.Tail)
	if rest != "" && !strings.ContainsRune(" \t=:\"`", rune(rest[0])) {
		name, _ = lang.CutWord(c.Tail)
	}
	if err := check(name); err != nil {
		return err
	}
	rest = strings.TrimSpace(rest)
	value := lang.StripQuotes(rest)
	if strings.HasPrefix(rest, "=") || strings.HasPrefix(rest, ":") {
		var err error
		if value, err = c.Local(rest); err != nil {
			return err
		}
	}
	set(name, value)
	return nil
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
