package graph

import (
	"cmp"
	"slices"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/repl/internal/session"
)

// lackingPlot returns the error for the first plot type or option of twoway that mish lacks.
func lackingPlot(text string, syntaxes []*lang.Syntax) error {
	for _, piece := range pieces(text) {
		if word, _ := lang.CutName(piece); word != "" && word != "if" && word != "in" && !session.HasMacro(word) {
			if _, _, err := findType(word); err != nil {
				return err
			}
		}
		if err := lackingOption(piece, syntaxes); err != nil {
			return err
		}
	}
	return nil
}

// lackingOption returns the error for the first option of a text that no syntax declares, and that is no look.
func lackingOption(text string, syntaxes []*lang.Syntax) error {
	_, typed, _ := lang.Cut(text, ',')
	options, _ := splitOptions(typed)
	var names []string
	for _, syntax := range syntaxes {
		names = append(names, syntax.OptionNames()...)
	}
	for _, o := range options {
		isDeclared := slices.ContainsFunc(syntaxes, func(syntax *lang.Syntax) bool {
			_, found := syntax.FindOption(o.Name, o.HasArgument)
			return found
		})
		if !isDeclared && !o.isLook() && !o.is("sort "+styleOptions) && !session.HasMacro(o.Name) {
			return o.refuse(names...)
		}
	}
	return nil
}

func lacksOption(_ *session.Session, r session.Reading) error {
	return lackingOption(r.Tail, r.Syntaxes)
}

func lacksFormat(_ *session.Session, r session.Reading) error {
	args, err := r.Syntaxes[0].Bind(r.Tail, nil)
	if err != nil {
		return nil //nolint:nilerr // it may bind once its macros are expanded
	}
	if kind, err := formatOf(lang.Unquote(args.Text), args); !session.HasMacro(string(kind)) && (kind != "" || !session.HasMacro(args.Text)) {
		return cmp.Or(err, lackingOption(r.Tail, r.Syntaxes))
	}
	return nil
}
