package change

import (
	"cmp"
	"slices"

	"github.com/mish-stats/mish/engine/summary"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/lists"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/commands/change/newvar"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

var recodeCommands = []session.Command{{
	Name:   "recode",
	Syntax: `anything(equalok id="varlist") [if] [in] [, Generate(newvarlist) INto(newvarlist) PREfix(string) Label(name) COPYrest Test]`,
	Page:   "recode", Run: onCopy(recode),
}}

var numericList = lang.MustParseSyntax("varlist(numeric)")

func recode(c *session.Call) error {
	text, rules, err := parseRules(c.Text)
	if err != nil {
		return err
	}
	list, err := numericList.Bind(text, c.Data)
	if err != nil {
		return err
	}
	c.Names = list.Names
	texts := map[float64]string{}
	for _, r := range rules {
		if r.label != "" {
			texts[r.target] = r.label
		}
	}
	names, err := recodedNames(c, len(texts) > 0)
	if err != nil {
		return err
	}
	rows, err := c.Rows()
	if err != nil {
		return err
	}
	for j, v := range variablesOf(c) {
		values, changes := applyRules(c, v, rows, rules, names == nil || c.Has("copyrest"))
		if names != nil {
			err = addRecoded(c, v, names[j], values, texts)
		} else if changes > 0 {
			overwrite(c, v, values)
		}
		if err := cmp.Or(err, c.Context().Err()); err != nil {
			return err
		}
		if names != nil {
			c.Printf("(%s between %s and %s)", format.Plural(changes, "difference"), v.Name(), names[j])
		} else {
			c.Printf("(%s made to %s)", format.Plural(changes, "change"), v.Name())
		}
	}
	return nil
}

// recodedNames returns the names of the new variables; nil if the old ones are to be overwritten.
func recodedNames(c *session.Call, hasLabels bool) ([]string, error) {
	names := lists.Distinct(c.Names)
	switch option, err := c.Choice("generate", "into", "prefix"); {
	case err != nil:
		return nil, err
	case c.Has("label") && !hasLabels:
		return nil, rc.New(rc.Syntax, "option label() needs rules with labels").Advise(`Such a rule is (1/2 = 1 "Low"). label values attaches a label that exists.`)
	case option == "" && hasLabels:
		return nil, rc.New(rc.Syntax, "rules defining value labels not allowed when overwriting a variable").Advise("Add generate(NEWNAME).")
	case option == "":
		return nil, nil
	case option != "prefix":
		return newNames(c, option, len(names))
	}
	for j := range names {
		names[j] = c.Option("prefix").Text + names[j]
		if err := lang.CheckNewVariable(names[j], c.Data); err != nil {
			return nil, err
		}
	}
	return names, nil
}

// rulesFor gives min and max the values that they have in some rows of a variable.
func rulesFor(v *store.Variable, rows []int, rules []rule) []rule {
	totals := summary.Unweighted(v.Values(rows)).Totals()
	resolve := func(x float64) float64 {
		switch x {
		case least:
			return totals.Min
		case greatest:
			return totals.Max
		}
		return x
	}
	resolved := slices.Clone(rules)
	for k, r := range rules {
		resolved[k].target, resolved[k].intervals = resolve(r.target), slices.Clone(r.intervals)
		if totals.N == 0 && (r.target == least || r.target == greatest) {
			resolved[k].target = missing.Dot
		}
		for i, span := range r.intervals {
			if !r.isRest {
				resolved[k].intervals[i] = interval{asHeld(v, resolve(span.low)), asHeld(v, resolve(span.high))}
			}
		}
	}
	return resolved
}

// applyRules gives each of rows the target of the first rule that covers it. The other rows keep their
// values, or are missing.
func applyRules(c *session.Call, v *store.Variable, rows []int, rules []rule, keepRest bool) (values []float64, changes int) {
	values = slices.Repeat([]float64{missing.Dot}, v.Len())
	if keepRest {
		values = v.Values(c.Data.Rows())
	}
	rules = rulesFor(v, rows, rules)
	isUsed, overlaps, tests := make([]bool, len(rules)), make([]bool, len(rules)), c.Has("test")
	for _, row := range rows {
		x, isTaken := v.At(row), false
		values[row] = x
		for k, r := range rules {
			switch {
			case isTaken && !tests || !r.covers(x):
			case isTaken:
				overlaps[k] = !r.isRest
			default:
				values[row], isUsed[k], isTaken = r.target, true, true
			}
		}
		if asHeld(v, values[row]) != x {
			changes++
		}
	}
	for k, r := range rules {
		if tests && overlaps[k] {
			c.Printf("(%s: rule %s overlaps an earlier one)", v.Name(), r.typed)
		} else if tests && !isUsed[k] {
			c.Printf("(%s: rule %s is never used)", v.Name(), r.typed)
		}
	}
	return values, changes
}

func addRecoded(c *session.Call, source *store.Variable, name string, values []float64, texts map[float64]string) error {
	title := "RECODE of " + source.Name()
	if source.Label != "" {
		title += " (" + source.Label + ")"
	}
	v := newvar.Labelled(store.FromNumbers(name, source.Type().Fitting(values), values), title)
	if len(texts) > 0 {
		label := store.ValueLabel{Name: cmp.Or(c.Variable("label"), name), Texts: texts}
		if err := newvar.CheckLabel(c.Data, label); err != nil {
			return session.Advise(err, "The option label(NAME) names the new label.")
		}
		c.Data.ValueLabels.Define(label)
		newvar.Attach(v, label)
	}
	return c.Data.Add(v)
}
