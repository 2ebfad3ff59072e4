package mi

import (
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store/mi"
)

var (
	roles          = map[string]mi.Role{"IMPuted": mi.Imputed, "PASsive": mi.Passive, "REGular": mi.Regular}
	roleNames      = []string{"imputed", "passive", "regular"}
	registerSyntax = lang.MustParseSyntax("varlist")
)

func register(c *session.Call) error {
	word, rest := lang.CutWord(c.Tail)
	for name, role := range roles {
		if lang.Abbreviates(word, name) {
			if err := c.Bind(registerSyntax, rest); err != nil {
				return err
			}
			return assignRole(c, role)
		}
	}
	return lang.Suggest(rc.New(rc.Syntax, "invalid syntax").Point(word, 0, len(word)), word, roleNames).Advise("Type mi register imputed|passive|regular VARLIST.")
}

func assignRole(c *session.Call, role mi.Role) error {
	set, err := OpenUpdated(c)
	if err != nil {
		return err
	}
	var notes []string
	for _, name := range c.Names {
		switch before := set.Role(name); {
		case before == role && role == mi.Unregistered:
			notes = append(notes, "variable "+name+" already unregistered")
		case before == role:
			notes = append(notes, "variable "+name+" already registered as "+role.String())
		case before != mi.Unregistered && role != mi.Unregistered:
			notes = append(notes, "variable "+name+" was registered as "+before.String()+", now "+role.String())
		}
	}
	if err := set.Register(role, c.Names...); err != nil {
		return err
	}
	changes, err := set.Update()
	if err != nil {
		return err
	}
	printUpdates(c, append(notes, changes...))
	return Keep(c, set)
}

func update(c *session.Call) error {
	set, err := OpenUpdated(c)
	if err != nil {
		return err
	}
	return save(c.Context(), c, set)
}
