package macros

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store/series"
)

var expandCommands = []session.Command{
	{Name: "unab", Syntax: session.FreeForm, Options: session.Binds(unabSyntax), Page: "macros", Run: unabbreviate},
	{Name: "tsunab", Syntax: session.FreeForm, Options: session.Binds(unabSyntax), Page: "series", Run: unabbreviate},
	{Name: "numlist", Syntax: session.FreeForm, Options: session.Binds(numlistSyntax), Page: "macros", Run: numlist},
}

var unabSyntax = lang.MustParseSyntax("[, min(integer 1) max(integer 120000) Name(string)]")

func unabbreviate(c *session.Call) error {
	text, args, err := cutOptions(c.Session, c.Tail, unabSyntax)
	if err != nil {
		return err
	}
	macro, varlist, found := strings.Cut(text, ":")
	if !found {
		return invalidSyntax(c.Name + " MACRO : VARLIST")
	}
	macro = strings.TrimSpace(macro)
	if err := lang.CheckLocalName(macro); err != nil {
		return err
	}
	expand := lang.ExpandVarlist
	if c.Name == "tsunab" {
		expand = lang.ExpandSeriesVarlist
	}
	names, err := expand(varlist, c.Data)
	if err == nil {
		err = series.CheckSet(c.Data, names...)
	}
	switch {
	case err != nil:
	case len(names) == 0 && !args.Has("min"):
		err = rc.New(rc.Required, "varlist required")
	case len(names) < args.Int("min"):
		err = rc.New(rc.TooFewVariables, "too few variables specified").Advise("Give at least %d.", args.Int("min"))
	case len(names) > args.Int("max"):
		err = rc.New(rc.TooManyVariables, "too many variables specified").Advise("Give at most %d.", args.Int("max"))
	default:
		c.SetLocal(macro, strings.Join(names, " "))
		return nil
	}
	if args.Has("name") {
		return session.Advise(err, "The fault is in %s.", args.Option("name").Text)
	}
	return err
}

var (
	numlistSyntax = lang.MustParseSyntax("[, ASCending DESCending Integer MISsingokay min(integer 1) max(integer 250000) Range(string) sort]")
	rangeBound    = regexp.MustCompile(`([<>]=?)\s*([^\s<>]+)`)
)

// numlistModifiers spells the options of numlist as syntax would declare them.
func numlistModifiers(args *lang.Args) (string, error) {
	modifiers := fmt.Sprintf("min=%d max=%d", args.Int("min"), args.Int("max"))
	for _, option := range []string{"ascending", "descending", "integer", "missingokay"} {
		if args.Has(option) {
			modifiers += " " + option
		}
	}
	bounds := args.Option("range").Text
	isValid := strings.TrimSpace(rangeBound.ReplaceAllString(bounds, "")) == ""
	for _, bound := range rangeBound.FindAllStringSubmatch(bounds, -1) {
		_, isNumber := lang.ParseNumber(bound[2])
		isValid = isValid && isNumber
		modifiers += " " + bound[1] + bound[2]
	}
	if !isValid {
		return "", rc.New(rc.Syntax, "option range() incorrectly specified").Advise("Type bounds such as range(>0 <=10).")
	}
	return modifiers, nil
}

func numlist(c *session.Call) error {
	text, args, err := cutOptions(c.Session, c.Tail, numlistSyntax)
	if err != nil {
		return err
	}
	modifiers, err := numlistModifiers(args)
	if err != nil {
		return err
	}
	numbers, err := lang.CheckedNumlist(lang.Unquote(text), modifiers)
	if err != nil {
		return err
	}
	if args.Has("sort") {
		slices.Sort(numbers)
	}
	words := make([]string, len(numbers))
	for i, x := range numbers {
		words[i] = format.Macro(x)
	}
	c.R = stored.Results{}
	c.R.SetText("numlist", words...)
	return nil
}
