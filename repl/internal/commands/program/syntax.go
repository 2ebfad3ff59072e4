package program

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/series"
)

var syntaxCommands = []session.Command{
	{Name: "syntax", Syntax: session.FreeForm, Page: "programs", Run: syntax},
	{Name: "c_local", Syntax: session.FreeForm, Page: "programs", Run: setCallerLocal},
	{Name: "args", Syntax: "[namelist(local)]", Page: "programs", Run: nameArguments},
}

// syntax binds `0' as a built-in command's text is bound, and sets local macros.
func syntax(c *session.Call) error {
	declaration, err := lang.ParseSyntax(c.Tail)
	if err != nil {
		return err
	}
	if err := c.Bind(declaration, c.Locals()["0"]); err != nil {
		return err
	}
	names := slices.Clone(c.Names)
	for _, option := range declaration.OptionNames() {
		names = append(names, c.Option(option).Names...)
	}
	if err := series.CheckSet(c.Data, names...); err != nil {
		return err
	}
	for _, text := range []string{c.If, c.Weight.Exp} {
		if _, err := c.Scope().CompileNumber(cmp.Or(text, "1")); err != nil {
			return err
		}
	}
	if _, _, err := c.CallerScope().Range(c.In); err != nil {
		return err
	}
	defaults := lang.Defaults{Type: c.Settings.Type.String(), Level: format.Macro(c.Settings.Level)}
	for i := 0; declaration.Generates() && i < len(c.Names); i++ {
		t, _ := store.ParseType(cmp.Or(c.Types[i], defaults.Type))
		if err := c.Data.Add(store.NewVariable(c.Names[i], t, c.Data.Len())); err != nil {
			return err
		}
	}
	for name, text := range declaration.Locals(c.Args, defaults) {
		c.SetLocal(name, text)
	}
	return nil
}

func nameArguments(c *session.Call) error {
	for i, name := range c.Names {
		c.SetLocal(name, c.Locals()[strconv.Itoa(i+1)])
	}
	return nil
}

func setCallerLocal(c *session.Call) error {
	name, rest := lang.CutName(c.Tail)
	value, err := c.MacroValue(rest)
	if err = cmp.Or(lang.CheckLocalName(name), err); err == nil {
		c.SetCallerLocal(name, value)
	}
	return err
}
