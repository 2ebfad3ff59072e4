package inspect

import (
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
)

// atLeast returns an error if an integer option was typed with less than its least value.
func atLeast(c *session.Call, option string, least int) error {
	if !c.Has(option) || len(c.Option(option).Numbers) == 0 || c.Int(option) >= least {
		return nil
	}
	return rc.New(rc.Syntax, "option %s() incorrectly specified", option).Advise("It takes a whole number of at least %d.", least)
}

// needs returns an error if an option was typed without another.
func needs(c *session.Call, option, other string) error {
	if !c.Has(option) || c.Has(other) {
		return nil
	}
	return rc.New(rc.Syntax, "option %s not allowed", option).Advise("It goes with the option %s.", other)
}

// checkReplace returns an error if the option replace would discard changes without the option clear.
func checkReplace(c *session.Call) error {
	if c.Has("replace") && !c.Has("clear") && c.Data.HasUnsavedChanges() {
		return rc.New(rc.DataChanged, "no; dataset in memory has changed since last saved").
			Advise("Save the data first, or add the option clear to discard the changes.")
	}
	return needs(c, "clear", "replace")
}

// rebind binds a call whose declaration let other options through to a strict one. The option that
// Stata spells as a capital is put in lower case, and a spent one, given as declared, is left out.
func rebind(c *session.Call, syntax *lang.Syntax, capital, spent string) (err error) {
	text := c.Tail
	if spent != "" || strings.Contains(c.OtherOptions, capital) {
		clauses, options, _ := lang.Cut(text, ',')
		capitals, err := lang.OptionsOf(options, func(name string) bool { return name == capital })
		if err != nil {
			return err
		}
		others, _ := lang.OptionsOf(options, func(name string) bool { return name != capital && !lang.Abbreviates(name, spent) })
		text = clauses + ", " + others
		for rest := capitals; rest != ""; rest = strings.TrimSpace(rest) {
			text, rest = text+" "+strings.ToLower(capital), strings.TrimSpace(rest[len(capital):])
			if argument, after, found := lang.CutGroup(rest); found {
				text, rest = text+"("+argument+")", after
			}
		}
	}
	c.Args, err = syntax.Bind(text, c.Data)
	return err
}
