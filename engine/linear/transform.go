package linear

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
)

// Transform is a named function of the coefficients.
type Transform struct {
	Name, Text string
	tree       lang.Expr
}

// ParseTransforms reads "[name:] exp", or several of those in parentheses. The default names are the
// prefix and a number.
func ParseTransforms(text, prefix string) ([]Transform, error) {
	var transforms []Transform
	for i, group := range splitGroups(text) {
		t := Transform{Name: fmt.Sprint(prefix, i+1), Text: group}
		if name, rest, isNamed := lang.Cut(group, ':'); isNamed {
			t.Name, t.Text = strings.TrimSpace(name), strings.TrimSpace(rest)
		}
		err := lang.CheckName(t.Name)
		if err != nil {
			return nil, err
		}
		if slices.ContainsFunc(transforms, func(other Transform) bool { return other.Name == t.Name }) {
			return nil, rc.New(rc.Syntax, "name %s is given twice", t.Name).Advise("Each expression needs its own name.")
		}
		if t.tree, err = lang.ParseExpr(t.Text); err != nil {
			return nil, err
		}
		transforms = append(transforms, t)
	}
	return transforms, matrix.CheckSize(float64(len(transforms)), 1)
}

// Linearize returns the values of the transforms at b, and their Jacobian, a row for each.
func (c *Coefficients) Linearize(transforms []Transform, b []float64) (values []float64, jacobian [][]float64, err error) {
	for _, t := range transforms {
		d, err := c.differentiate(t.tree, b)
		switch {
		case err != nil:
			return nil, nil, err
		case d.gradient == nil:
			return nil, nil, rc.New(rc.Syntax, "expression %s does not contain a coefficient", lang.Excerpt(t.Text)).Advise("Refer to one as _b[name].")
		case missing.Is(d.value):
			return nil, nil, rc.New(rc.Failed, "expression %s evaluates to missing", lang.Excerpt(t.Text)).Advise("Is a divisor zero, or an argument out of range?")
		case missing.Is(missing.Clean(floats.Norm(d.gradient, 1))):
			return nil, nil, rc.New(rc.Failed, "could not calculate numerical derivatives").
				Advise("%s is not smooth at the estimates, so the delta method does not apply.", lang.Excerpt(t.Text))
		}
		values, jacobian = append(values, d.value), append(jacobian, d.gradient)
	}
	return values, jacobian, nil
}

// operation returns the operands of a node, and a function that makes the same node from others.
func operation(tree lang.Expr) (name string, operands []lang.Expr, rebuild func([]lang.Expr) lang.Expr) {
	switch node := tree.(type) {
	case lang.Unary:
		return "unary" + node.Operator, []lang.Expr{node.Operand}, func(e []lang.Expr) lang.Expr { return lang.Unary{Operator: node.Operator, Operand: e[0]} }
	case lang.Binary:
		return node.Operator, []lang.Expr{node.Left, node.Right}, func(e []lang.Expr) lang.Expr { return lang.Binary{Operator: node.Operator, Left: e[0], Right: e[1]} }
	case lang.Call:
		return node.Function, node.Arguments, func(e []lang.Expr) lang.Expr { return lang.Call{Function: node.Function, Arguments: e} }
	case lang.Subscript:
		return "[]", node.Indexes, func(e []lang.Expr) lang.Expr { return lang.Subscript{Of: node.Of, Indexes: e} }
	}
	return "", nil, nil
}

func mentionsCoefficient(tree lang.Expr) bool {
	coefficient, isCoefficient := tree.(lang.Coefficient)
	_, operands, _ := operation(tree)
	return isCoefficient && !coefficient.IsError || tree == lang.Name(matrix.Constant) || slices.ContainsFunc(operands, mentionsCoefficient)
}

// dual is a value with its gradient, which is nil if no coefficient is involved.
type dual struct {
	value    float64
	gradient []float64
}

// differentiate applies the chain rule node by node, so that no step size has to suit coefficients of
// different scales at once.
func (c *Coefficients) differentiate(tree lang.Expr, b []float64) (dual, error) {
	if coefficient, ok := tree.(lang.Coefficient); ok && !coefficient.IsError {
		j, err := c.findOne(matrix.ParseName(coefficient.Name))
		if err != nil {
			return dual{}, err
		}
		return dual{b[j], c.unit(j).Weights()}, nil
	}
	if tree == lang.Name(matrix.Constant) {
		return dual{}, bareVariable(matrix.Constant)
	}
	name, operands, rebuild := operation(tree)
	operands = slices.Clone(operands)
	inner, values := make([]dual, len(operands)), make([]float64, len(operands))
	var result dual
	for i, operand := range operands {
		var err error
		if inner[i], err = c.differentiate(operand, b); err != nil {
			return dual{}, err
		}
		if inner[i].gradient != nil {
			operands[i], result.gradient = lang.Number(inner[i].value), make([]float64, len(b))
		}
	}
	if result.gradient == nil {
		return result, nil
	}
	var err error
	if result.value, err = c.evaluate(rebuild(operands)); err != nil {
		return dual{}, err
	}
	for i, operand := range operands {
		values[i], _ = c.evaluate(operand) // one that is not a number has no part in a slope
	}
	for i := range operands {
		if inner[i].gradient == nil {
			continue
		}
		slope, isKnown := knownSlope(name, i, values, result.value)
		if !isKnown {
			slope = numericalSlope(values[i], func(x float64) float64 {
				moved := slices.Clone(operands)
				moved[i] = lang.Number(x)
				if y, err := c.evaluate(rebuild(moved)); err == nil && !missing.Is(y) {
					return y
				}
				return math.NaN()
			})
		}
		if slope != 0 { // a branch that cond() does not take may be undefined
			floats.AddScaled(result.gradient, slope, inner[i].gradient)
		}
	}
	return result, nil
}

func (c *Coefficients) evaluate(tree lang.Expr) (float64, error) {
	compiled, err := c.scope.CompileTree(tree)
	switch {
	case err != nil:
		return 0, err
	case len(compiled.Variables) > 0:
		return 0, bareVariable(compiled.Variables[0])
	case compiled.IsString():
		return 0, rc.New(rc.TypeMismatch, "type mismatch").Advise("A function of the coefficients must be numeric.")
	}
	return compiled.Number(0), nil
}

func bareVariable(name string) error {
	return rc.New(rc.Syntax, "expression contains reference to %s rather than _b[%s]", name, name).
		Advise("A coefficient is _b[name], and a scalar that shares a variable's name is scalar(name).")
}
