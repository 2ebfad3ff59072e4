package mi

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/commands/files"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/mi"
)

const importOptions = "IMPuted(varlist numeric) PASsive(varlist) clear"

var importCommands = []session.Command{
	{Name: "mi import flong", Syntax: ", m(varname numeric) id(varlist) [" + importOptions + "]", Page: "mi-import", Run: abandonable(importing(importFLong))},
	{Name: "mi import flongsep", Syntax: "anything(id=name), using(string asis) id(varlist) [" + importOptions + "]", Page: "mi-import", Run: importing(importFLongSep)},
	{Name: "mi import ice", Syntax: "[, AUTOmatic " + importOptions + "]", Page: "mi-import", Run: importing(importIce)},
	{Name: "mi import wide", Syntax: "[, IMPuted(string) PASsive(string) DUPSok drop clear]", Page: "mi-import", Run: importing(importWide)},
}

// importer returns m=0 and the imputations, with the same rows, and completes the plan.
type importer func(c *session.Call, plan *mi.Plan) ([]*store.Dataset, error)

func importing(read importer) func(c *session.Call) error {
	return func(c *session.Call) error {
		if mi.IsSet(c.Data) && slices.ContainsFunc(c.Data.Names(), mi.IsSystem) {
			return rc.New(rc.BadData, "data are already mi set").Advise("To change their style, type mi convert. To import them afresh, first type mi unset.")
		}
		if err := c.CheckDiscard(); err != nil {
			return err
		}
		plan := mi.Plan{Style: mi.FLong}
		plan.Registered[mi.Imputed], plan.Registered[mi.Passive] = c.Option("imputed").Names, c.Option("passive").Names
		views, err := read(c, &plan)
		if err != nil {
			return err
		}
		for _, name := range plan.Registered[mi.Passive] {
			if plan.Role(name) == mi.Imputed {
				return rc.New(rc.Syntax, "variable %s may not be both imputed and passive", name)
			}
		}
		set, notes, err := plan.Import(c.Context(), views)
		if err != nil {
			return err
		}
		printUpdates(c, notes)
		return keepNew(c, set)
	}
}

func importFLong(c *session.Call, _ *mi.Plan) ([]*store.Dataset, error) {
	return unstack(c, c.Variable("m"), c.Option("id").Names)
}

func unstack(c *session.Call, number string, ids []string) ([]*store.Dataset, error) {
	views, err := mi.Unstack(c.Data, number, ids)
	if err != nil {
		return nil, err
	}
	if err := align(c, views, ids); err != nil {
		return nil, err
	}
	if mi.IsSystem(number) { // data that were mi data once
		views[0].Drop(slices.DeleteFunc(views[0].Names(), func(name string) bool { return !mi.IsSystem(name) })...)
	}
	return views, nil
}

func align(c *session.Call, views []*store.Dataset, ids []string) error {
	notes, err := mi.Align(c.Context(), views, ids)
	printUpdates(c, notes)
	return err
}

func importIce(c *session.Call, plan *mi.Plan) ([]*store.Dataset, error) {
	for _, name := range []string{mi.IceImputation, mi.IceObservation} {
		if !c.Data.Has(name) || c.Data.IsString(name) {
			return nil, rc.New(rc.NotFound, "numeric variable %s not found", name).Advise("Data from ice have _mj and _mi. For other names, type mi import flong.")
		}
	}
	views, err := unstack(c, mi.IceImputation, []string{mi.IceObservation})
	if err == nil && c.Has("automatic") {
		for _, name := range mi.LookImputed(views) {
			if plan.Role(name) == mi.Unregistered {
				plan.Registered[mi.Imputed] = append(plan.Registered[mi.Imputed], name)
			}
		}
	}
	return views, err
}

func importFLongSep(c *session.Call, plan *mi.Plan) (views []*store.Dataset, err error) {
	if plan.Name, err = readName(c.Text); err != nil {
		return nil, err
	}
	names, err := expandFileNames(c.Option("using").Text)
	if err != nil {
		return nil, err
	}
	plan.Style, views = mi.FLongSep, []*store.Dataset{c.Data}
	for _, name := range names {
		data, err := files.ReadUsing(c, name)
		if err != nil {
			return nil, err
		}
		views = append(views, data)
	}
	return views, align(c, views, c.Option("id").Names)
}

var numbersInBraces = regexp.MustCompile(`^(.*?)\{([^{}]*)\}(.*)$`)

// expandFileNames reads a list in which imp{1-3} and imp{1/3} stand for imp1 imp2 imp3.
func expandFileNames(text string) ([]string, error) {
	var names []string
	for _, word := range lang.Words(text) {
		word = lang.Unquote(word)
		parts := numbersInBraces.FindStringSubmatch(word)
		if parts == nil {
			names = append(names, word)
			continue
		}
		numbers, err := lang.ParseNumlist(strings.ReplaceAll(parts[2], "-", "/"))
		if err != nil {
			return nil, session.Advise(err, "The fault is in %s of option using().", word)
		}
		for _, number := range numbers {
			names = append(names, parts[1]+lang.JoinNumbers([]float64{number})+parts[3])
		}
	}
	return names, nil
}

// family is a variable of m=0 and those that hold its imputations.
type family struct {
	name        string
	imputations []string
}

// readFamilies reads "x = x1 x2 y = y1 y2".
func readFamilies(c *session.Call, option string) ([]family, error) {
	if !c.Has(option) {
		return nil, nil
	}
	invalid := rc.New(rc.Syntax, "option %s() incorrectly specified", option).Advise("Name each variable and its imputations, as in %s(x = x1 x2 y = y1 y2).", option)
	parts := strings.Split(c.Option(option).Text, "=")
	head := strings.Fields(parts[0])
	if len(parts) == 1 || len(head) != 1 {
		return nil, invalid
	}
	var families []family
	for i, part := range parts[1:] {
		name, err := lang.FindVariable(head[0], c.Data)
		if err != nil {
			return nil, err
		}
		words := strings.Fields(part)
		if last := len(words) - 1; i+2 < len(parts) && last >= 0 {
			words, head = words[:last], words[last:]
		}
		if len(words) == 0 {
			return nil, invalid
		}
		imputations, err := lang.ExpandVarlist(strings.Join(words, " "), c.Data)
		if err != nil {
			return nil, err
		}
		families = append(families, family{name, imputations})
	}
	return families, nil
}

func importWide(c *session.Call, plan *mi.Plan) ([]*store.Dataset, error) {
	plan.Style = mi.Wide
	var all []family
	for role, option := range []string{mi.Imputed: "imputed", mi.Passive: "passive"} {
		families, err := readFamilies(c, option)
		if err != nil {
			return nil, err
		}
		all = append(all, families...)
		for _, f := range families {
			plan.Registered[role] = append(plan.Registered[role], f.name)
		}
	}
	if err := checkFamilies(all, c.Has("dupsok")); err != nil {
		return nil, err
	}
	views := []*store.Dataset{c.Data.Clone()}
	for _, f := range all {
		for i, source := range f.imputations {
			if len(views) <= i+1 {
				views = append(views, store.New(c.Data.Len()))
			}
			if err := views[i+1].Add(c.Data.Variable(source).Renamed(f.name)); err != nil {
				return nil, rc.New(rc.Syntax, "variable %s is listed twice", f.name)
			}
			if source == fmt.Sprintf("_%d_%s", i+1, f.name) || c.Has("drop") && plan.Role(source) == mi.Unregistered {
				views[0].Drop(source)
			}
		}
	}
	return views, nil
}

func checkFamilies(families []family, mayRepeat bool) error {
	seen := map[string]bool{}
	for _, f := range families {
		if first := families[0]; len(f.imputations) != len(first.imputations) {
			return rc.New(rc.Syntax, "the numbers of imputations differ").
				Advise("%s has %d and %s has %d.", first.name, len(first.imputations), f.name, len(f.imputations))
		}
		for _, name := range append([]string{f.name}, f.imputations...) {
			if seen[name] && !mayRepeat {
				return rc.New(rc.Syntax, "variable %s is listed twice", name).Advise("If you mean that, add the option dupsok.")
			}
			seen[name] = true
		}
	}
	return nil
}
