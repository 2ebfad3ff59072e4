package combine

import (
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/summary"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/lists"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

const collapseSyntax = `anything(equalok id="varlist") [if] [in] [aweight fweight iweight pweight] [, by(varlist) cw fast]`

func collapse(c *session.Call) error {
	by := lists.Distinct(c.Option("by").Names)
	targets, err := readTargets(c.Text, c.Data)
	if err != nil {
		return err
	}
	if err := checkTargets(targets, by); err != nil {
		return err
	}
	sample, err := c.Sample()
	if err != nil {
		return err
	}
	if c.Has("cw") {
		for _, target := range targets {
			sample = sample.Complete(c.Data, target.Source)
		}
	}
	collapsed, err := summary.Collapse(c.Context(), c.Data, sample, by, targets, c.Settings.Type)
	if err == nil {
		c.Data = collapsed
	}
	return err
}

// readTargets reads a list such as "x y (sd) spread = x (max) a-c".
func readTargets(text string, data *store.Dataset) ([]summary.CollapseTarget, error) {
	var targets []summary.CollapseTarget
	if !strings.HasPrefix(text, "(") {
		text = "(mean) " + text
	}
	for text != "" {
		name, rest, _ := lang.CutGroup(text)
		statistic, err := summary.ParseAggregate(strings.Join(strings.Fields(name), ""))
		if err != nil {
			return nil, err
		}
		end := strings.Index(rest+"(", "(")
		more, err := readSources(rest[:end], data)
		if err != nil {
			return nil, err
		}
		for _, target := range more {
			target.Statistic = statistic
			targets = append(targets, target)
		}
		text = rest[end:]
	}
	return targets, nil
}

// readSources reads varlists, and pairs NEWVAR = VAR, in any order.
func readSources(text string, data *store.Dataset) ([]summary.CollapseTarget, error) {
	var targets []summary.CollapseTarget
	for words := strings.Fields(strings.ReplaceAll(text, "=", " = ")); len(words) > 0; {
		equals, plain := slices.Index(words, "="), words
		if equals == 0 || equals == len(words)-1 {
			return nil, rc.New(rc.Syntax, "invalid syntax").Advise("Type NEWVAR = VAR, with a name on each side.")
		}
		if equals > 0 {
			plain = words[:equals-1]
		}
		names, err := lang.ExpandVarlist(strings.Join(plain, " "), data)
		if err != nil {
			return nil, err
		}
		for _, name := range names {
			targets = append(targets, summary.CollapseTarget{Name: name, Source: name})
		}
		if equals < 0 {
			break
		}
		source, err := lang.FindVariable(words[equals+1], data)
		if err != nil {
			return nil, err
		}
		targets, words = append(targets, summary.CollapseTarget{Name: words[equals-1], Source: source}), words[equals+2:]
	}
	return targets, nil
}

func checkTargets(targets []summary.CollapseTarget, by []string) error {
	if len(targets) == 0 {
		return rc.New(rc.Required, "varlist required").Advise("Name variables after the statistic, as in: collapse (mean) x, by(group)")
	}
	isTaken := map[string]bool{}
	for _, target := range targets {
		switch {
		case slices.Contains(by, target.Name):
			return rc.New(rc.Syntax, "%s may not be both target and by()", target.Name).Advise("Leave it out of the list, or type NEWVAR = %s.", target.Source)
		case isTaken[target.Name]:
			return rc.New(rc.Syntax, "name conflict: %s is the target of two statistics", target.Name).
				Advise("Give one another name, as in: (sd) NEWVAR = %s", target.Source)
		}
		if err := lang.CheckNewVariable(target.Name, store.New(0)); err != nil {
			return err
		}
		isTaken[target.Name] = true
	}
	return nil
}
