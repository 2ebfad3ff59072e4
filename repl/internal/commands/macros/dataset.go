package macros

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

func findVariable(s *session.Session, text string) (*store.Variable, error) {
	names, err := lang.ExpandVarlist(text, s.Data)
	switch {
	case err != nil:
		return nil, err
	case len(names) == 0:
		return nil, rc.New(rc.Required, "varlist required").Advise("Name one variable. Is a macro empty?")
	case len(names) > 1:
		return nil, rc.New(rc.TooManyVariables, "too many variables specified").Advise("Name one variable.")
	}
	return s.Data.Variable(names[0]), nil
}

func ofVariable(attribute func(v *store.Variable) string) evaluator {
	return func(s *session.Session, text string) (string, error) {
		v, err := findVariable(s, text)
		if err != nil {
			return "", err
		}
		return attribute(v), nil
	}
}

func storageType(v *store.Variable) string    { return v.Type().String() }
func displayFormat(v *store.Variable) string  { return v.Format }
func valueLabelName(v *store.Variable) string { return v.ValueLabel }
func variableLabel(v *store.Variable) string  { return v.Label }

func dataLabel(s *session.Session, text string) (string, error) {
	if text != "" {
		return "", errUsage
	}
	return s.Data.Label, nil
}

func sortedBy(s *session.Session, text string) (string, error) {
	if text != "" {
		return "", errUsage
	}
	return strings.Join(s.Data.SortedBy, " "), nil
}

// cutValueLabel reads "LABEL" or "(VARIABLE)". A label that is not defined has no texts.
func cutValueLabel(s *session.Session, text string) (label store.ValueLabel, rest string, err error) {
	name, rest := lang.CutName(text)
	if variable, after, found := lang.CutGroup(text); found {
		v, err := findVariable(s, variable)
		if err != nil {
			return label, "", err
		}
		name, rest = v.ValueLabel, after
	} else if !lang.IsName(name) {
		return label, "", errUsage
	}
	label, _ = s.Data.ValueLabels.Get(name)
	return label, strings.TrimSpace(rest), nil
}

var labelSyntax = lang.MustParseSyntax("[, strict]")

func labelText(s *session.Session, text string) (string, error) {
	text, args, err := cutOptions(s, text, labelSyntax)
	if err != nil {
		return "", err
	}
	label, text, err := cutValueLabel(s, text)
	if err != nil {
		return "", err
	}
	if text == "maxlength" {
		longest := 0
		for _, shown := range label.Texts {
			longest = max(longest, format.Columns(shown))
		}
		return strconv.Itoa(longest), nil
	}
	number, limit := lang.CutWord(text)
	x, isNumber := lang.ParseNumber(number)
	width, extra, hasWidth := cutCount(limit)
	if !isNumber || limit != "" && !hasWidth || extra != "" {
		return "", errUsage
	}
	shown, isLabelled := label.Texts[x]
	if !isLabelled && !args.Has("strict") {
		shown = number
	}
	if hasWidth {
		shown = format.Truncate(shown, width)
	}
	return shown, nil
}

var permanentNameSyntax = lang.MustParseSyntax("[, Length(integer 32)]")

// permanentName returns a free variable name that is like the one suggested.
func permanentName(s *session.Session, text string) (string, error) {
	const shortest = 8
	text, args, err := cutOptions(s, text, permanentNameSyntax)
	if err != nil {
		return "", err
	}
	length := args.Int("length")
	if length < shortest || length > lang.MaxName {
		return "", rc.New(rc.Syntax, "length() must be between %d and %d", shortest, lang.MaxName)
	}
	if text = lang.Unquote(text); text == "" {
		return "", errUsage
	}
	stem := []rune(strings.Map(func(r rune) rune {
		if _, rest := lang.CutName(string(r)); rest != "" {
			return '_'
		}
		return r
	}, text))
	if first, _ := utf8.DecodeRuneInString(text); first >= '0' && first <= '9' {
		stem = append([]rune{'_'}, stem...)
	}
	for n, suffix := 1, ""; ; n, suffix = n+1, strconv.Itoa(n) {
		name := string(stem[:min(len(stem), length-len(suffix))]) + suffix
		if lang.CheckNewVariable(name, s.Data) == nil {
			return name, nil
		}
		if !s.Data.Has(name) { // It is reserved, as all of str1, str2, ... are.
			stem = append([]rune{'_'}, stem...)
		}
	}
}
