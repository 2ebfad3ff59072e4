// Package linear reads hypotheses about the coefficients of a model, and tests them: linear
// restrictions R b = r, and smooth functions of b made linear by the delta method.
package linear

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/engine/expr"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
)

// Coefficients is the names that hypotheses may use.
type Coefficients struct {
	scope expr.Scope
	names []matrix.Name
	terms [][]factor // of each name
	known variables
}

// Over returns the coefficients of these names. The scope supplies scalars and functions.
func Over(scope expr.Scope, names []matrix.Name) *Coefficients {
	c := &Coefficients{scope: scope, names: names, known: scope.Data.Names()}
	for _, name := range names {
		term := factorsOf(name.Name)
		c.terms = append(c.terms, term)
		for _, f := range term {
			if name.Equation != matrix.Ancillary && f.variable != matrix.Constant && !c.known.Has(f.variable) {
				c.known = append(c.known, f.variable)
			}
		}
	}
	return c
}

// variables is those of the data, then those that only the estimates still know.
type variables []string

func (v variables) Names() []string      { return slices.Clone(v) }
func (v variables) Has(name string) bool { return slices.Contains(v, name) }
func (v variables) IsString(string) bool { return false }

// factor is one variable of a term, in the one form that all its spellings have.
type factor struct {
	variable, level, series string
	isBase, isOmitted       bool
}

var (
	operatorPattern = regexp.MustCompile(`^i?(\d*)((?:bn|b|o|c)*)((?:[lfds]\d*)*)(o?)$`)
	seriesPattern   = regexp.MustCompile(`[lfds]\d*`)
)

func factorsOf(term string) []factor {
	var factors []factor
	for text := range strings.SplitSeq(strings.ReplaceAll(term, "@", "#"), "#") {
		factors = append(factors, factorOf(strings.TrimSpace(text)))
	}
	return factors
}

func factorOf(text string) factor {
	pieces := strings.Split(text, ".")
	f, series := factor{variable: pieces[len(pieces)-1]}, ""
	for _, operator := range pieces[:len(pieces)-1] {
		parts := operatorPattern.FindStringSubmatch(strings.ToLower(operator))
		if parts == nil || operator == "" || strings.EqualFold(operator[:1], "i") && parts[1] == "" {
			return factor{variable: text}
		}
		f.level, series = f.level+parts[1], series+parts[3]
		f.isBase = f.isBase || strings.Contains(strings.ReplaceAll(parts[2], "bn", ""), "b")
		f.isOmitted = f.isOmitted || strings.Contains(parts[2]+parts[4], "o")
	}
	f.series = netOperator(series)
	return f
}

// netOperator gives LL and L2, or LD and DL, one spelling.
func netOperator(series string) string {
	var lag, differences int
	var seasons []int
	for _, operator := range seriesPattern.FindAllString(series, -1) {
		switch n, _ := strconv.Atoi(cmp.Or(operator[1:], "1")); operator[0] {
		case 'l':
			lag += n
		case 'f':
			lag -= n
		case 'd':
			differences += n
		default:
			seasons = append(seasons, n)
		}
	}
	slices.Sort(seasons)
	return fmt.Sprint(lag, differences, seasons)
}

// pairs reports whether the factors of a term can each be given their own one of count patterns.
func pairs(term []factor, count int, fits func(pattern int, f factor) bool) bool {
	if len(term) != count {
		return false
	}
	left := slices.Clone(term)
	for pattern := range count {
		i := slices.IndexFunc(left, func(f factor) bool { return fits(pattern, f) })
		if i < 0 {
			return false
		}
		left = slices.Delete(left, i, i+1)
	}
	return true
}

func sameTerm(a, b []factor) bool {
	return pairs(a, len(b), func(i int, f factor) bool {
		return f.variable == b[i].variable && f.level == b[i].level && f.series == b[i].series
	})
}

// IsBase reports whether coefficient j is a base level or cell, and so zero by definition.
func (c *Coefficients) IsBase(j int) bool {
	has := func(test func(factor) bool) bool { return slices.ContainsFunc(c.terms[j], test) }
	return has(func(f factor) bool { return f.isBase }) &&
		(has(func(f factor) bool { return f.isOmitted }) || !has(func(f factor) bool { return !f.isBase }))
}

// inEquation returns the coefficients of an equation, given by name or as #2; all of them for "".
func (c *Coefficients) inEquation(equation string) ([]int, error) {
	equation = strings.TrimSpace(equation)
	wanted, equations := equation, matrix.Equations(c.names)
	if digits, isPosition := strings.CutPrefix(equation, "#"); isPosition {
		if n, _ := strconv.Atoi(digits); n >= 1 && n <= len(equations) {
			wanted = equations[n-1]
		}
	} else if full, err := lang.FindVariable(equation, c.known); err == nil && !slices.Contains(equations, equation) {
		wanted = full
	}
	var columns []int
	for j, name := range c.names {
		if equation == "" || name.Equation == wanted {
			columns = append(columns, j)
		}
	}
	if columns == nil {
		return nil, rc.New(rc.NoEquation, "equation [%s] not found", lang.Excerpt(equation)).Advise(seeNames)
	}
	return columns, nil
}

const seeNames = "To see the names of the coefficients, type: matrix list e(b)"

// find returns the coefficients of a name: one for each equation that has it, if it names none.
func (c *Coefficients) find(name matrix.Name) ([]int, error) {
	if j := matrix.Find(c.names, name); j >= 0 && name.Equation != "" {
		return []int{j}, nil
	}
	columns, err := c.inEquation(name.Equation)
	if err != nil {
		return nil, err
	}
	wanted := factorsOf(name.Name)
	for i, f := range wanted {
		if full, err := lang.FindVariable(f.variable, c.known); err == nil {
			wanted[i].variable = full
		}
	}
	columns = slices.DeleteFunc(columns, func(j int) bool { return c.names[j].Name != name.Name && !sameTerm(c.terms[j], wanted) })
	if len(columns) == 0 {
		return nil, rc.New(rc.NotFound, "%s not found", lang.Excerpt(name.String())).Advise(seeNames)
	}
	return columns, nil
}

// findOne takes a name without an equation from the first equation that has it.
func (c *Coefficients) findOne(name matrix.Name) (int, error) {
	columns, err := c.find(name)
	if err != nil {
		return 0, err
	}
	return columns[0], nil
}
