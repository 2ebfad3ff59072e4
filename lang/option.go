package lang

import (
	"strings"

	"github.com/mish-stats/mish/lang/rc"
)

// Option is an option as the user typed it.
type Option struct {
	Name, Argument string
	HasArgument    bool
	whole          string
}

// String returns the name, with () if there is an argument.
func (o Option) String() string {
	if o.HasArgument {
		return o.Name + "()"
	}
	return o.Name
}

// CutOption takes an option off the start of text. Its Name is "" if there is none.
func CutOption(text string) (o Option, rest string) {
	text = strings.TrimSpace(text)
	if o.Name, rest = CutName(text); o.Name == "" {
		return o, text
	}
	if after := strings.TrimSpace(rest); strings.HasPrefix(after, "(") {
		o.Argument, rest, o.HasArgument = CutGroup(after)
	}
	o.whole = text[:len(text)-len(rest)]
	return o, strings.TrimSpace(rest)
}

// SplitOptions reads a text that holds only options.
func SplitOptions(text string) (options []Option, err error) {
	for text = strings.TrimSpace(text); text != ""; {
		var o Option
		switch o, text = CutOption(text); {
		case o.Name == "":
			word, _ := CutWord(text)
			return nil, rc.New(rc.Syntax, "option %s not allowed", Excerpt(word)).Advise("An option is a name, or a name with (an argument).")
		case len(options) == maxOptions:
			return nil, rc.New(rc.Syntax, "too many options").Advise("A command takes at most %d.", maxOptions)
		}
		options = append(options, o)
	}
	return options, nil
}

// OptionsOf returns the options of text that keep accepts by their names as typed.
func OptionsOf(text string, keep func(name string) bool) (string, error) {
	typed, err := SplitOptions(text)
	var kept []string
	for _, option := range typed {
		if keep(option.Name) {
			kept = append(kept, option.whole)
		}
	}
	return strings.Join(kept, " "), err
}

// maxOptions bounds those that a command is given, or that a declaration has.
const maxOptions = 10_000
