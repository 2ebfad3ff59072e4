package prefix

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
)

// item is an element of an exp_list as typed: an expression, or all of _b or _se.
type item struct {
	group, name string // as in (group: name=expression)
	expression  string
	vector      string // "_b", "_se" or ""
	equation    string // to which the vector is limited
}

// statistic is one number that a prefix collects.
type statistic struct {
	variable    string      // that holds it in a dataset of results
	column      matrix.Name // in e(b)
	expression  string
	vector      string // that it was expanded from, if any
	coefficient matrix.Name
	isFixed     bool // the coefficient is a base, or omitted
}

var (
	wholeVector       = regexp.MustCompile(`^(?:\[([^\]]*)\]\s*)?(_b|_se)(?:\[\s*\])?(?:\s+|$)`)
	namedExpression   = regexp.MustCompile(`^([\pL_][\pL\d_]*)\s*=([^=].*)$`)
	readsCoefficients = regexp.MustCompile(`\b(_b|_se|_coef)\b|\be\([bV]\)|\][\pL_]`)
	readsEstimates    = regexp.MustCompile(`\be\(`)
)

func readItems(text, group string) (items []item, err error) {
	for text = strings.TrimSpace(text); text != ""; text = strings.TrimSpace(text) {
		if found := wholeVector.FindStringSubmatch(text); found != nil {
			items = append(items, item{group: group, vector: found[2], equation: strings.TrimSpace(found[1])})
			text = text[len(found[0]):]
			continue
		}
		if inside, rest, isGroup := lang.CutGroup(text); isGroup && text[0] == '(' && group == "" {
			name, list, hasName := lang.Cut(inside, ':')
			if !hasName {
				name, list = "", inside
			}
			if name = strings.TrimSpace(name); lang.IsName(name) || namedExpression.MatchString(strings.TrimSpace(inside)) {
				inner, err := readItems(list, name)
				if err != nil {
					return nil, err
				}
				items, text = append(items, inner...), rest
				continue
			}
		}
		next := item{group: group}
		if found := namedExpression.FindStringSubmatch(text); found != nil {
			next.name, text = found[1], strings.TrimSpace(found[2])
		}
		// A blank ends an expression that is whole and is not continued by an operator.
		word, rest, _ := lang.Cut(text, ' ')
		if _, err := lang.ParseExpr(word); err != nil || strings.IndexAny(strings.TrimSpace(rest), "+-*/^<>=!&|") == 0 {
			if _, rest, err = lang.CutExpr(text); err != nil {
				return nil, session.Advise(err, "Put each expression in parentheses, as in: ratio=(_b[x]/_b[z])")
			}
			word = text[:len(text)-len(rest)]
		}
		next.expression = strings.TrimSpace(word)
		items, text = append(items, next), rest
	}
	return items, nil
}

// defaultItems is _b if the command left coefficients, and otherwise its scalars in r().
func defaultItems(c *session.Call, isEstimation bool) (items []item) {
	if isEstimation && c.E.Matrix("b") != nil {
		return []item{{vector: "_b"}}
	}
	for _, entry := range c.R {
		if entry.Kind == stored.Number {
			items = append(items, item{name: entry.Name, expression: "r(" + entry.Name + ")"})
		}
	}
	return items
}

// expandItems names the statistics; one that has no name of its own is numbered after the stub.
func expandItems(items []item, e stored.Results, stub string) (list []statistic, err error) {
	for _, it := range items {
		if it.vector == "" {
			list = append(list, statistic{variable: it.name, column: matrix.Name{Equation: it.group, Name: it.name}, expression: it.expression})
			continue
		}
		coefficients, err := it.coefficients(e, len(items) > 1)
		if err != nil {
			return nil, err
		}
		list = append(list, coefficients...)
	}
	if len(list) == 0 {
		return nil, rc.New(rc.Syntax, "expression list required").Advise("The command leaves neither e(b) nor scalars in r(). Say what to collect, before the comma.")
	}
	taken := map[string]bool{}
	for j := range list {
		s := &list[j]
		if s.variable == "" || s.vector != "" && (!lang.IsName(s.variable) || taken[s.variable]) {
			s.variable = fmt.Sprint(stub, j+1)
		}
		if s.column.Name == "" {
			s.column.Name = s.variable
		}
		if s.vector == "" && s.column.Equation != "" {
			s.variable = s.column.Equation + "_" + strings.TrimPrefix(s.variable, "_")
		}
		if taken[s.variable] {
			return nil, rc.New(rc.AlreadyDefined, "%s already defined", s.variable).Advise("Give each expression its own name.")
		}
		taken[s.variable] = true
	}
	return list, nil
}

func (it item) coefficients(e stored.Results, hasCompany bool) (list []statistic, err error) {
	b := e.Matrix("b")
	if b == nil || it.vector == "_se" && e.Matrix("V") == nil {
		return nil, rc.New(rc.NotFound, "%s not found", it.vector).Advise("The command did not store it in e(). Collect its results by name, as in: mean=r(mean)")
	}
	equations := matrix.Equations(b.ColNames)
	for j, name := range b.ColNames {
		position := slices.Index(equations, name.Equation) + 1
		if it.equation != "" && it.equation != name.Equation && it.equation != fmt.Sprint("#", position) {
			continue
		}
		s := statistic{
			variable: it.vector + "_" + strings.TrimPrefix(name.Name, "_"), expression: it.vector + "[" + name.Name + "]",
			column: name, vector: it.vector, coefficient: name, isFixed: !isFree(e, j),
		}
		if name.Name != matrix.Constant {
			s.variable = it.vector + "_" + strings.TrimPrefix(name.Name, "o.")
		}
		if len(equations) > 1 {
			s.expression = "[" + name.Equation + "]" + s.expression
			if lang.IsName(name.Equation) {
				s.variable = name.Equation + s.variable
			} else {
				s.variable = fmt.Sprint("_eq", position, s.variable)
			}
		}
		if it.group != "" {
			s.variable, s.column.Equation = it.group+s.variable, it.group
		} else if it.vector == "_se" && hasCompany {
			s.column.Equation = strings.TrimPrefix(name.Equation, matrix.Ancillary) + "_se"
		}
		list = append(list, s)
	}
	if len(list) == 0 {
		return nil, rc.New(rc.NoEquation, "equation %s not found", it.equation).Advise("To see the equations, type: matrix list e(b)")
	}
	return list, nil
}

// value reads the statistic from the results in memory. A coefficient that they lack is missing.
func (s statistic) value(c *session.Call, columns columnIndex) (float64, error) {
	if s.vector == "" {
		return c.Scope().EvaluateNumber(s.expression)
	}
	j := columns.find(s.coefficient)
	switch {
	case j < 0:
		return missing.Dot, nil
	case s.vector == "_b":
		return c.E.Matrix("b").At(0, j), nil
	}
	return standardError(c.E.Matrix("V"), j), nil
}
