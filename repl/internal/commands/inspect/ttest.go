package inspect

import (
	"math"
	"strings"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/expr"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/engine/summary"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

var ttestCommands = []session.Command{
	{
		Name: "ttest", Syntax: "anything(id=varlist equalok) [if] [in] [, by(varname) REVerse UNPaired UNEqual Welch Level(cilevel)]",
		Page: "ttest", By: session.ByEachGroup, Run: ttest,
	},
	{Name: "ttesti", Syntax: "anything(id=numbers) [, UNEqual Welch Level(cilevel)]", Page: "ttest", Run: ttestImmediate},
}

var oneNumericVariable = lang.MustParseSyntax("varname(numeric)")

const notTwoGroups rc.Code = 420

// namedGroup is a line of the table of a t test.
type namedGroup struct {
	name string
	summary.Group
}

func ttest(c *session.Call) error {
	left, right, isComparison := strings.Cut(c.Text, "=")
	right = strings.TrimSpace(strings.TrimPrefix(right, "="))
	if isComparison == c.Has("by") || isComparison && right == "" {
		return errTTestForm(c, isComparison)
	}
	first, err := oneNumericVariable.Bind(left, c.Data)
	if err != nil {
		return err
	}
	sample, err := c.Sample()
	if err != nil {
		return err
	}
	name := first.Names[0]
	if c.Has("by") {
		return ttestGroups(c, name, sample.Complete(c.Data, name, c.Variable("by")))
	}
	if err := onlyFor(c, "with by()", "reverse"); err != nil {
		return err
	}
	if _, err := lang.FindVariable(right, c.Data); lang.IsName(right) && (err == nil || c.Scalar(right).Kind == stored.Absent) {
		second, err := oneNumericVariable.Bind(right, c.Data)
		if err != nil {
			return err
		}
		return ttestVariables(c, name, second.Names[0], sample)
	}
	null, err := constant(c, right)
	if err != nil {
		return err
	}
	g := groupOf(c, name, sample)
	if g.N == 0 {
		return errNoObservations(first.Names)
	}
	return testOneSample(c, "Variable", g, null)
}

// constant evaluates the value that a mean is tested against, which may not depend on the data.
func constant(c *session.Call, text string) (float64, error) {
	x, err := expr.Scope{Data: store.New(0), Env: c.Session}.EvaluateNumber(text)
	if err != nil || missing.Is(x) {
		return 0, rc.New(rc.Syntax, "'%s' found where number or variable expected", lang.Excerpt(text)).
			Advise("Compare with a number, or with one variable. A condition goes after if.")
	}
	return x, nil
}

func errTTestForm(c *session.Call, isComparison bool) error {
	err := rc.New(rc.Required, "by() option required")
	if isComparison && c.Has("by") {
		err = rc.New(rc.Syntax, "may not combine = and option by()")
	} else if isComparison {
		err = rc.New(rc.Syntax, "invalid syntax")
	}
	return err.Advise("Type ttest x == 20, or ttest x == y, or: ttest x, by(group)")
}

// onlyFor refuses options that belong to another form of the test.
func onlyFor(c *session.Call, form string, options ...string) error {
	for _, option := range options {
		if c.Has(option) {
			return rc.New(rc.Syntax, "option %s not allowed", option).Advise("It is for a test %s.", form)
		}
	}
	return nil
}

func groupOf(c *session.Call, name string, sample design.Sample) namedGroup {
	return namedGroup{name, summary.Observed(c.Data.Variable(name), sample).Group()}
}

func ttestGroups(c *session.Call, name string, sample design.Sample) error {
	by := c.Data.Variable(c.Variable("by"))
	levels := summary.Levels(by, sample)
	switch len(levels) {
	case 0:
		return errNoObservations([]string{name, by.Name()})
	case 1:
		return rc.New(notTwoGroups, "1 group found, 2 required").Advise("%s has one value where %s is not missing.", by.Name(), name)
	case 2:
	default:
		return rc.New(notTwoGroups, "more than 2 groups found, only 2 allowed").Advise("%s has %d values. Pick two with if.", by.Name(), len(levels))
	}
	names, parts := headings(c, by, levels), summary.Split(by, levels, sample)
	a, b := groupOf(c, name, parts[0]), groupOf(c, name, parts[1])
	if a.name, b.name = names[0], names[1]; c.Has("reverse") {
		a, b = b, a
	}
	testTwoSamples(c, "Group", a, b)
	return nil
}

func ttestVariables(c *session.Call, first, second string, sample design.Sample) error {
	if !c.Has("unpaired") {
		if err := onlyFor(c, "of two independent samples: add the option unpaired", "unequal", "welch"); err != nil {
			return err
		}
		sample = sample.Complete(c.Data, first, second)
	}
	a, b := groupOf(c, first, sample), groupOf(c, second, sample)
	if a.N == 0 || b.N == 0 {
		return errNoObservations([]string{first, second})
	}
	if c.Has("unpaired") {
		testTwoSamples(c, "Variable", a, b)
		return nil
	}
	differences := summary.Observed(c.Data.Variable(first), sample).Minus(summary.Observed(c.Data.Variable(second), sample))
	testPairs(c, a, b, differences.Group())
	return nil
}

func ttestImmediate(c *session.Call) error {
	var numbers []float64
	for word := range strings.FieldsSeq(c.Text) {
		x, isNumber := lang.ParseNumber(word)
		if !isNumber || missing.Is(x) {
			return rc.New(rc.WrongKind, "'%s' found where number expected", lang.Excerpt(word))
		}
		numbers = append(numbers, x)
	}
	if len(numbers) != 4 && len(numbers) != 6 {
		return rc.New(rc.Syntax, "invalid syntax").Advise("Type ttesti N MEAN SD VALUE, or: ttesti N1 MEAN1 SD1 N2 MEAN2 SD2")
	}
	var groups []namedGroup
	for i, name := range []string{"x", "y"}[:len(numbers)/3] {
		g := summary.Group{N: numbers[3*i], Mean: numbers[3*i+1], SD: numbers[3*i+2]}
		if g.N < 1 || g.N != math.Trunc(g.N) || g.SD < 0 {
			return rc.New(rc.Syntax, "invalid sample size or standard deviation").
				Advise("A size is a whole number of at least 1, and a standard deviation is not negative.")
		}
		groups = append(groups, namedGroup{name, g})
	}
	if len(groups) == 1 {
		return testOneSample(c, "", groups[0], numbers[3])
	}
	testTwoSamples(c, "", groups[0], groups[1])
	return nil
}
