package macros

import (
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

var charCommands = []session.Command{
	{Name: "char", Syntax: session.FreeForm, Page: "macros", Run: defineChar},
	{Name: "char define", Syntax: session.FreeForm, Page: "macros", Run: defineChar},
	{Name: "char List", Syntax: session.FreeForm, Page: "macros", Run: listChars},
	{Name: "char REName", Syntax: "varlist(min=2 max=2)", Page: "macros", Run: moveChars},
}

// cutChar reads "owner[name]", in which the name may be empty.
func cutChar(text string) (owner, name, rest string, found bool) {
	owner, rest = lang.CutName(text)
	rest = strings.TrimSpace(rest)
	if owner == "" || !strings.HasPrefix(rest, "[") {
		return owner, "", rest, false
	}
	name, rest, found = lang.CutGroup(rest)
	return owner, strings.TrimSpace(name), strings.TrimSpace(rest), found
}

func defineChar(c *session.Call) error {
	owner, name, text, found := cutChar(c.Tail)
	if !found {
		return invalidSyntax("char VARIABLE[NAME] TEXT, or char _dta[NAME] TEXT")
	}
	if err := lang.CheckName(name); err != nil {
		return err
	}
	chars, err := c.Characteristics(owner)
	if err != nil {
		return err
	}
	chars.Set(name, lang.StripQuotes(text))
	c.Data.Changed = true
	return nil
}

func listChars(c *session.Call) error {
	owner, name, rest, _ := cutChar(c.Tail)
	if rest != "" {
		return invalidSyntax("char list [VARIABLE|_dta[[NAME]]]")
	}
	var only *store.Chars
	if owner != "" {
		var err error
		if only, err = c.Characteristics(owner); err != nil {
			return err
		}
	}
	show := func(owner string, chars *store.Chars) {
		for _, char := range *chars {
			if (only == nil || only == chars) && (name == "" || name == char.Name) {
				c.Printf("  %s %s", format.Left(owner+"["+char.Name+"]:", 27), char.Value)
			}
		}
	}
	show("_dta", &c.Data.Chars)
	for _, v := range c.Data.Variables() {
		show(v.Name(), &v.Chars)
	}
	return nil
}

func moveChars(c *session.Call) error {
	from, to := c.Data.Variable(c.Names[0]), c.Data.Variable(c.Names[1])
	for _, char := range from.Chars {
		if to.Chars.Get(char.Name) != "" {
			return rc.New(rc.AlreadyDefined, "characteristic %s[%s] already defined", to.Name(), char.Name).
				Advise("To remove it first, type: char %s[%s]", to.Name(), char.Name)
		}
	}
	for _, char := range from.Chars {
		to.Chars.Set(char.Name, char.Value)
	}
	from.Chars, c.Data.Changed = nil, true
	return nil
}

// characteristic is the macro function char: one characteristic, or the names of them all.
func characteristic(s *session.Session, text string) (string, error) {
	owner, name, rest, found := cutChar(text)
	if !found || rest != "" {
		return "", errUsage
	}
	if name != "" {
		return s.Local(owner + "[" + name + "]")
	}
	chars, err := s.Characteristics(owner)
	if err != nil {
		return "", err
	}
	names := make([]string, len(*chars))
	for i, char := range *chars {
		names[i] = char.Name
	}
	return strings.Join(names, " "), nil
}
