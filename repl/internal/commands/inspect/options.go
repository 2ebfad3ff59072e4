package inspect

import (
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/repl/internal/session"
)

// checkReplace returns an error if the option replace would discard changes without the option clear.
func checkReplace(c *session.Call) error {
	if c.Has("replace") {
		return c.CheckDiscard()
	}
	return c.Needs("clear", "replace")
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
