package check

import (
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
)

// option is an option as it was typed.
type option struct {
	name, argument string
	hasArgument    bool
}

func (o option) String() string {
	if o.hasArgument {
		return o.name + "()"
	}
	return o.name
}

// splitOptions parts the options of a command from the rest. They end at a second comma, and at anything
// that cannot be an option, such as the || between two stages of svyset.
func splitOptions(tail string) (main string, options []option) {
	for more := true; more; {
		var before string
		before, tail, more = lang.Cut(tail, ',')
		main += before + " "
		for more {
			var o option
			if o.name, tail = lang.CutName(strings.TrimSpace(tail)); o.name == "" {
				tail = strings.TrimPrefix(tail, ",")
				break
			}
			if tail = strings.TrimSpace(tail); strings.HasPrefix(tail, "(") {
				o.argument, tail, o.hasArgument = lang.CutGroup(tail)
			}
			options = append(options, o)
		}
	}
	return main, options
}

// find returns the full name of an option, if one of the syntaxes declares it. Those that Stata spells in
// capitals, such as N of list, are declared in lower case.
func (o option) find(syntaxes []*lang.Syntax) (name string, found bool) {
	for _, syntax := range syntaxes {
		if name, found = syntax.FindOption(o.name, o.hasArgument); !found && o.name == strings.ToUpper(o.name) {
			name, found = syntax.FindOption(strings.ToLower(o.name), o.hasArgument)
		}
		if found {
			break
		}
	}
	return name, found
}

func takesOthers(syntaxes []*lang.Syntax) bool {
	return len(syntaxes) > 0 && syntaxes[len(syntaxes)-1].TakesOtherOptions()
}

// options checks typed options against those that the owner declares, and those that it declares only to refuse.
func (c *checker) options(owner string, typed []option, syntaxes []*lang.Syntax, refused []string) {
	var honoured []string
	for _, syntax := range syntaxes {
		honoured = append(honoured, syntax.OptionNames()...)
	}
	honoured = slices.DeleteFunc(honoured, func(name string) bool { return slices.Contains(refused, name) })
	for _, o := range typed {
		switch name, found := o.find(syntaxes); {
		case session.HasMacro(o.name):
			c.cannotJudge("options of " + owner)
		case found && slices.Contains(refused, name):
			c.lacks(rc.New(rc.Syntax, "mish lacks the option %s of %s", o, owner))
		case !found && !takesOthers(syntaxes):
			c.lacks(lang.Suggest(rc.New(rc.Syntax, "mish lacks the option %s of %s", o, owner), o.name, honoured))
		case slices.Contains([]string{"include", "reject"}, name):
			c.expression(o.argument)
		case slices.Contains([]string{"subpop", "conditional"}, name):
			c.expression(qualifiers(o.argument))
		}
	}
}
