package series

import (
	"cmp"
	"strconv"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
)

var fvsetCommands = []session.Command{
	{Name: "fvset Base", Syntax: session.FreeForm, Page: "series", Run: session.Undoable(setter(design.BaseChar, readBase))},
	{Name: "fvset Design", Syntax: session.FreeForm, Page: "series", Run: session.Undoable(setter(design.DesignChar, readDesign))},
	{Name: "fvset clear", Syntax: "varlist", Page: "series", Run: clearFactors},
	{Name: "fvset report", Syntax: "[varlist] [, Base(string) Design(string)]", Page: "series", Run: reportFactors},
}

// readBase returns the characteristic for a base as typed; the default has none.
func readBase(word string) (string, error) {
	if level, err := strconv.ParseUint(word, 10, 31); err == nil {
		return strconv.FormatUint(level, 10), nil
	}
	switch {
	case word == "default":
		return "", nil
	case word == "first" || word == "last" || word == "none":
		return word, nil
	case lang.Abbreviates(word, "FREQuent"):
		return "frequent", nil
	}
	return "", rc.New(rc.Syntax, "'%s' is not a valid base", lang.Excerpt(word)).Advise("Give default, first, last, frequent, none or a nonnegative integer.")
}

func readDesign(word string) (string, error) {
	switch {
	case word == "default":
		return "", nil
	case lang.Abbreviates(word, "ASBALanced"):
		return design.AsBalanced, nil
	case lang.Abbreviates(word, "ASOBServed"):
		return design.AsObserved, nil
	}
	return "", rc.New(rc.Syntax, "'%s' is not a valid design", lang.Excerpt(word)).Advise("Give default, asbalanced or asobserved.")
}

var factorsSyntax = lang.MustParseSyntax("varlist(numeric)")

// setter returns the command that reads "SETTING VARLIST" into a characteristic.
func setter(char string, read func(word string) (string, error)) func(c *session.Call) error {
	return func(c *session.Call) error {
		word, varlist := lang.CutWord(c.Tail)
		value, err := read(word)
		if err == nil {
			err = c.Bind(factorsSyntax, varlist)
		}
		if err == nil {
			setChar(c, char, value)
		}
		return err
	}
}

func setChar(c *session.Call, char, value string) {
	for _, name := range c.Names {
		if chars := &c.Data.Variable(name).Chars; chars.Get(char) != value {
			chars.Set(char, value)
			c.Data.Changed = true
		}
	}
}

func clearFactors(c *session.Call) error {
	setChar(c, design.BaseChar, "")
	setChar(c, design.DesignChar, "")
	return nil
}

func reportFactors(c *session.Call) error {
	wantedBase, baseErr := readBase(cmp.Or(c.Option("base").Text, "default"))
	wantedDesign, designErr := readDesign(cmp.Or(c.Option("design").Text, "default"))
	if err := cmp.Or(baseErr, designErr); err != nil {
		return err
	}
	var names, bases, designs []string
	for _, name := range c.Names {
		chars := c.Data.Variable(name).Chars
		base, kind := chars.Get(design.BaseChar), chars.Get(design.DesignChar)
		if base+kind == "" || c.Has("base") && base != wantedBase || c.Has("design") && kind != wantedDesign {
			continue
		}
		if names == nil {
			c.Printf("\nVariable         Base       Design\n--------------------------------------")
		}
		base, kind = cmp.Or(base, "default"), cmp.Or(kind, "default")
		names, bases, designs = append(names, name), append(bases, base), append(designs, kind)
		c.Printf("%s %s %s", format.Left(format.Abbreviate(name, 16), 16), format.Left(base, 10), kind)
	}
	c.R = nil
	c.R.SetText("varlist", names...)
	c.R.SetText("baselist", bases...)
	c.R.SetText("designlist", designs...)
	return nil
}
