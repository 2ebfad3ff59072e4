package postestimate

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/commands/estimate"
	"github.com/mish-stats/mish/repl/internal/session"
)

const maxConstraint = 1999

var constraintCommands = []session.Command{
	{Name: "CONStraint", Syntax: session.FreeForm, Page: page, Run: defineConstraint},
	{Name: "CONStraint DEFine", Syntax: session.FreeForm, Page: page, Run: defineConstraint},
	{Name: "CONStraint List", Aliases: []string{"CONStraint Dir"}, Syntax: "[anything]", Page: page, Run: listConstraints},
	{Name: "CONStraint drop", Syntax: `anything(id="numlist or _all")`, Page: page, Run: dropConstraints},
	{Name: "CONStraint get", Syntax: `anything(id="number")`, Page: page, Run: getConstraint},
	{Name: "CONStraint free", Page: page, Run: freeConstraint},
}

func constraintNumber(word string) (int, error) {
	n, err := strconv.Atoi(word)
	if err != nil || n < 1 || n > maxConstraint {
		return 0, rc.New(rc.Syntax, "'%s' found where constraint number expected", lang.Excerpt(word)).
			Advise("Constraints are numbered from 1 to %d, as in: constraint 1 x1 = x2", maxConstraint)
	}
	return n, nil
}

// defineConstraint keeps the text, which has a meaning only once a model names its coefficients.
func defineConstraint(c *session.Call) error {
	word, text := lang.CutName(strings.TrimSpace(c.Tail))
	n, err := constraintNumber(word)
	if err != nil {
		return err
	}
	if strings.TrimSpace(text) == "" || !strings.ContainsAny(text[:1], " \t[(") {
		return rc.New(rc.Syntax, "invalid syntax").Advise("A blank and the restriction follow the number, as in: constraint %d x1 = x2", n)
	}
	c.Constraints[n] = strings.TrimSpace(text)
	return nil
}

// chosenConstraints returns the defined constraints of a numlist, or all of them.
func chosenConstraints(c *session.Call) ([]int, error) {
	defined := slices.Sorted(maps.Keys(c.Constraints))
	if c.Text == "" || c.Text == "_all" {
		return defined, nil
	}
	numbers, err := estimate.ConstraintNumbers(c.Text)
	if err != nil {
		return nil, err
	}
	return slices.DeleteFunc(defined, func(n int) bool { return !slices.Contains(numbers, float64(n)) }), nil
}

func listConstraints(c *session.Call) error {
	numbers, err := chosenConstraints(c)
	for _, n := range numbers {
		c.Printf("%6d:  %s", n, c.Constraints[n])
	}
	return err
}

func dropConstraints(c *session.Call) error {
	numbers, err := chosenConstraints(c)
	for _, n := range numbers {
		delete(c.Constraints, n)
	}
	return err
}

func getConstraint(c *session.Call) error {
	n, err := constraintNumber(c.Text)
	if err != nil {
		return err
	}
	c.R = nil
	c.R.SetBool("defined", c.Constraints[n] != "")
	c.R.SetText("contents", c.Constraints[n])
	return nil
}

func freeConstraint(c *session.Call) error {
	for n := maxConstraint; n > 0; n-- {
		if c.Constraints[n] == "" {
			c.R = nil
			c.R.SetInt("free", n)
			return nil
		}
	}
	return rc.New(rc.Failed, "no free constraints").Advise("Give some up with constraint drop.")
}
