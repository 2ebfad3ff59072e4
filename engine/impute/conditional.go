package impute

import (
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/expr"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// condition is the option conditional(). The model applies where it holds; elsewhere the variable has
// one value, which its missing values get too.
type condition struct {
	text      string
	variables []string
	constant  float64   // missing if no observed row lies outside
	original  []verdict // by observation, in m=0
}

type verdict byte

const (
	outside verdict = iota
	inside
	unknown // a conditioning variable is "."
)

func newCondition(scope expr.Scope, text string, v *store.Variable, sample design.Sample) (*condition, error) {
	if word, rest := lang.CutName(text); word == "if" {
		text = strings.TrimSpace(rest)
	}
	c := &condition{text: text, constant: missing.Dot, original: make([]verdict, scope.Data.Len())}
	judge, variables, err := c.compile(scope)
	if c.variables = variables; err != nil {
		return nil, rc.From(err).Advise("The fault is in option conditional().")
	}
	if slices.Contains(c.variables, v.Name()) {
		return nil, rc.New(rc.Syntax, "conditional() may not depend on the imputation variable %s", v.Name())
	}
	needsConstant := false
	for _, row := range sample.Rows {
		c.original[row] = judge(row)
		switch x := v.At(row); {
		case missing.Is(x):
			needsConstant = needsConstant || x == missing.Dot && c.original[row] == outside
		case c.original[row] == unknown:
			return nil, rc.New(rc.BadData, "conditional(): conditioning variables not nested").
				Advise("In observation %d, %s is observed but the condition has a missing variable: %s", row+1, v.Name(), text).
				Advise("Fill in that variable there, or leave such rows out with if.")
		case c.original[row] == inside:
		case missing.Is(c.constant):
			c.constant = x
		case x != c.constant:
			return nil, rc.New(rc.BadData, "conditional(): imputation variable not constant outside conditional sample").
				Advise("Where %s is false, %s is both %g and %g (observation %d).", text, v.Name(), c.constant, x, row+1).
				Advise("To impute only some observations, use if in place of conditional().")
		}
	}
	if needsConstant && missing.Is(c.constant) {
		return nil, rc.New(rc.BadData, "conditional(): no complete observations outside conditional sample").
			Advise("%s is never observed where %s is false, so its value there is unknown. Set it with replace first.", v.Name(), text)
	}
	return c, nil
}

func (c *condition) compile(scope expr.Scope) (judge func(row int) verdict, variables []string, err error) {
	test, err := scope.CompileNumber(c.text)
	if err == nil && test.HasSeries {
		err = rc.New(rc.NotAllowed, "time-series operators not allowed").Advise("conditional() looks at one observation at a time. Make a variable of the lag first.")
	}
	return func(row int) verdict {
		for _, name := range test.Variables {
			if v := scope.Data.Variable(name); !v.IsString() && v.At(row) == missing.Dot {
				return unknown
			}
		}
		if test.Number(row) != 0 {
			return inside
		}
		return outside
	}, test.Variables, err
}

func (c *condition) holds(row int) bool   { return c.original[row] == inside }
func (c *condition) mayHold(row int) bool { return c.original[row] != outside }

// split gives the constant to the wanted rows that lie outside in an imputation, and returns those inside.
func (c *condition) split(scope expr.Scope, wanted design.Sample, values []float64) (design.Sample, error) {
	judge, _, err := c.compile(scope)
	if err != nil {
		return wanted, err
	}
	i := -1
	return wanted.Where(func(row int) bool {
		i++
		verdict := c.original[row]
		if verdict == unknown {
			verdict = judge(row)
		}
		if verdict == outside {
			values[i] = c.constant
		}
		return verdict == inside
	}), nil
}

func (c *condition) legend(variable string) []string {
	outcome := "incomplete out-of-sample obs replaced with value " + strings.TrimSpace(format.General(c.constant, 9))
	if missing.Is(c.constant) {
		outcome = "no incomplete out-of-sample obs"
	}
	return []string{"Conditional imputation:", "  " + variable + ": " + outcome}
}
