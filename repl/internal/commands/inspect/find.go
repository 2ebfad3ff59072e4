package inspect

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/lists"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

var findCommands = []session.Command{
	{
		Name: "ds",
		Syntax: "[varlist] [, not Alpha Detail Varwidth(integer 12) SKip(integer 2) INDENT(integer 0) " +
			"has(string asis) NOThaving(string asis) INSEnsitive]",
		Page: "finding", Run: listNames,
	},
	{Name: "lookfor", Syntax: session.FreeForm, Page: "finding", Run: lookfor},
}

func lookfor(c *session.Call) error {
	words := lang.Words(strings.ToLower(c.Tail))
	if len(words) == 0 {
		return rc.New(rc.Syntax, "nothing to look for").Advise("Type some words, as in: lookfor income")
	}
	var names []string
	for _, v := range c.Data.Variables() {
		name, label := strings.ToLower(v.Name()), strings.ToLower(v.Label)
		if slices.ContainsFunc(words, func(word string) bool { return strings.Contains(name, word) || strings.Contains(label, word) }) {
			names = append(names, v.Name())
		}
	}
	if c.Args = (&lang.Args{Value: lang.Value{Names: names}}); len(names) > 0 {
		c.Printf("")
		describeVariables(c)
	}
	c.R = nil
	c.R.SetText("varlist", names...)
	return nil
}

func listNames(c *session.Call) error {
	const widestGap = 80
	if err := cmp.Or(c.AtLeast("varwidth", 5), c.AtLeast("skip", 1), c.AtLeast("indent", 0)); err != nil {
		return err
	}
	names := lists.Distinct(c.Names)
	if c.Has("not") {
		names = slices.DeleteFunc(c.Data.Names(), func(name string) bool { return slices.Contains(c.Names, name) })
	}
	for _, option := range []string{"has", "nothaving"} {
		if !c.Has(option) {
			continue
		}
		has, err := parseProperty(c.Option(option).Text, c.Has("insensitive"))
		if err != nil {
			return err
		}
		names = slices.DeleteFunc(names, func(name string) bool { return has(c.Data.Variable(name)) != (option == "has") })
	}
	if c.Has("alpha") {
		slices.Sort(names)
	}
	if c.Names = names; c.Has("detail") && len(names) > 0 {
		c.Printf("")
		describeVariables(c)
	} else {
		shown := make([]string, len(names))
		for i, name := range names {
			shown[i] = format.Abbreviate(name, c.Int("varwidth"))
		}
		writeColumns(c, shown, min(c.Int("indent"), widestGap), min(c.Int("skip"), widestGap))
	}
	c.R = nil
	c.R.SetText("varlist", names...)
	return nil
}

// parseProperty reads the argument of has() or not() as a test of a variable.
func parseProperty(text string, ignoresCase bool) (func(v *store.Variable) bool, error) {
	kind, rest := lang.CutWord(text)
	patterns := lang.Words(rest)
	matches := func(text string) bool {
		return text != "" && (len(patterns) == 0 || slices.ContainsFunc(patterns, func(pattern string) bool {
			return lang.Match(pattern, text) || ignoresCase && lang.Match(strings.ToLower(pattern), strings.ToLower(text))
		}))
	}
	switch {
	case lang.Abbreviates(kind, "Type") && len(patterns) > 0:
		return parseTypes(patterns)
	case lang.Abbreviates(kind, "Format") && len(patterns) > 0:
		return func(v *store.Variable) bool { return matches(v.Format) }, nil
	case lang.Abbreviates(kind, "VARLabel"):
		return func(v *store.Variable) bool { return matches(v.Label) }, nil
	case lang.Abbreviates(kind, "VALLabel"):
		return func(v *store.Variable) bool { return matches(v.ValueLabel) }, nil
	case lang.Abbreviates(kind, "Char"):
		return func(v *store.Variable) bool {
			return slices.ContainsFunc(v.Chars, func(char store.Char) bool { return matches(char.Name) })
		}, nil
	}
	return nil, rc.New(rc.Syntax, "invalid specification '%s'", lang.Excerpt(text)).
		Advise("has() and not() take: type TYPES, format PATTERNS, or varlabel, vallabel or char with or without patterns.")
}

func parseTypes(words []string) (func(v *store.Variable) bool, error) {
	wanted := map[string]bool{}
	for _, word := range words {
		widths, err := lang.ParseNumlist(word)
		switch t, isType := store.ParseType(word); {
		case isType:
			wanted[t.String()] = true
		case word == "str#":
			wanted[word] = true
		case lang.Abbreviates(word, "NUMeric"):
			wanted["numeric"] = true
		case lang.Abbreviates(word, "STRing"):
			wanted["string"] = true
		case err != nil:
			return nil, rc.New(rc.Syntax, "invalid type '%s'", lang.Excerpt(word)).
				Advise("Type numeric, string, str#, a storage type such as byte, or widths of strings such as 1/10.")
		}
		for _, width := range widths {
			wanted["str"+strconv.FormatFloat(width, 'f', -1, 64)] = true
		}
	}
	return func(v *store.Variable) bool {
		if !v.IsString() {
			return wanted["numeric"] || wanted[v.Type().String()]
		}
		return wanted["string"] || wanted[v.Type().String()] || wanted["str#"] && v.Type() != store.StrL
	}, nil
}
