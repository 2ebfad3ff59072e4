package linear

import (
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
)

// List returns the coefficients of a list of names and factor terms, each of which must be in the model.
// Without an equation, a bare name means that term in every equation.
func (c *Coefficients) List(text, equation string) ([]int, error) {
	var all []int
	for _, word := range words(text) {
		columns, err := c.listed(word, equation)
		if err != nil {
			return nil, err
		}
		all = append(all, columns...)
	}
	return all, nil
}

func (c *Coefficients) listed(word, equation string) ([]int, error) {
	if inside, rest, found := lang.CutGroup(word); found && word[0] == '[' {
		word, equation = rest, inside
	}
	var failure error = rc.New(rc.NotFound, "%s not found", lang.Excerpt(word)).Advise(seeNames)
	if name, rest, found := cutCoefficient(word); found && rest == "" {
		if name.Equation == "" {
			name.Equation = equation
		}
		columns, err := c.find(name)
		if err == nil && strings.HasSuffix(word, "]") {
			return columns[:1], nil // _b[x] is one coefficient, as in an expression
		} else if err == nil {
			return columns, nil
		}
		failure = err
	}
	if columns, _ := c.Matching(word, equation); len(columns) > 0 {
		return columns, nil
	}
	return nil, failure
}

// Matching returns the coefficients, other than bases, of those terms of a varlist that are in the model.
func (c *Coefficients) Matching(varlist, equation string) ([]int, error) {
	columns, err := c.inEquation(equation)
	if err != nil {
		return nil, err
	}
	terms, err := lang.ParseSeriesTerms(varlist, c.known)
	if err != nil {
		return nil, err
	}
	return slices.DeleteFunc(columns, func(j int) bool {
		return c.IsBase(j) || c.names[j].Equation == matrix.Ancillary ||
			!slices.ContainsFunc(terms, func(term lang.Term) bool { return covers(term, c.terms[j]) })
	}), nil
}

func covers(term lang.Term, factors []factor) bool {
	return pairs(factors, len(term), func(i int, f factor) bool {
		typed, wanted := term[i], factorOf(term[i].Variable)
		level, _ := strconv.ParseFloat(f.level, 64)
		return wanted.variable == f.variable && wanted.series == f.series && typed.Categorical == (f.level != "") &&
			(len(typed.Levels) == 0 || slices.Contains(typed.Levels, level))
	})
}
