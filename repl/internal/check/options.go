package check

import (
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
)

// splitOptions parts the options of a command from the rest. They end at a second comma, and at anything
// that cannot be an option, such as the || between two stages of svyset.
func splitOptions(tail string) (main string, options []lang.Option) {
	for more := true; more; {
		var before string
		before, tail, more = lang.Cut(tail, ',')
		main += before + " "
		for more {
			var o lang.Option
			if o, tail = lang.CutOption(tail); o.Name == "" {
				tail = strings.TrimPrefix(tail, ",")
				break
			}
			options = append(options, o)
		}
	}
	return main, options
}

// findOption returns the full name of an option, if one of the syntaxes declares it. Those that Stata spells in
// capitals, such as N of list, are declared in lower case.
func findOption(o lang.Option, syntaxes []*lang.Syntax) (name string, found bool) {
	for _, syntax := range syntaxes {
		if name, found = syntax.FindOption(o.Name, o.HasArgument); !found && o.Name == strings.ToUpper(o.Name) {
			name, found = syntax.FindOption(strings.ToLower(o.Name), o.HasArgument)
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
func (c *checker) options(owner string, typed []lang.Option, syntaxes []*lang.Syntax, refused []string) {
	var honoured []string
	for _, syntax := range syntaxes {
		honoured = append(honoured, syntax.OptionNames()...)
	}
	honoured = slices.DeleteFunc(honoured, func(name string) bool { return slices.Contains(refused, name) })
	for _, o := range typed {
		switch name, found := findOption(o, syntaxes); {
		case session.HasMacro(o.Name):
			c.cannotJudge("options of " + owner)
		case found && slices.Contains(refused, name):
			c.lacks(rc.New(rc.Syntax, "mish lacks the option %s of %s", o, owner))
		case !found && !takesOthers(syntaxes):
			c.lacks(lang.Suggest(rc.New(rc.Syntax, "mish lacks the option %s of %s", o, owner), o.Name, honoured))
		case slices.Contains([]string{"include", "reject"}, name):
			c.expression(o.Argument)
		case slices.Contains([]string{"subpop", "conditional"}, name):
			c.expression(qualifiers(o.Argument))
		}
	}
}
