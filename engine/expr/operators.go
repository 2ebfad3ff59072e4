package expr

import (
	"math"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/missing"
)

func (c *compiler) unary(node lang.Unary) (Compiled, error) {
	if node.Operator == "'" {
		return Compiled{}, matrixOutOfPlace()
	}
	operand, err := c.numeric(node.Operand, node.Operator)
	if node.Operator == "!" {
		return number(func(row int) float64 { return truth(operand(row) == 0) }), err
	}
	return number(func(row int) float64 { return missing.Clean(0 - operand(row)) }), err
}

var arithmetic = map[string]func(x, y float64) float64{
	"+": func(x, y float64) float64 { return x + y },
	"-": func(x, y float64) float64 { return x - y },
	"*": func(x, y float64) float64 { return x * y },
	"/": func(x, y float64) float64 { return x / y },
	"^": math.Pow,
}

// binary evaluates both operands, left to right, even for & and |: either may draw random numbers.
func (c *compiler) binary(node lang.Binary) (Compiled, error) {
	if joinsMatrices(node.Operator) {
		return Compiled{}, matrixOutOfPlace()
	}
	left, err := c.compile(node.Left)
	if err != nil {
		return left, err
	}
	right, err := c.compile(node.Right)
	if err != nil {
		return right, err
	}
	if left.IsString() || right.IsString() {
		return stringOperation(node.Operator, left, right)
	}
	x, y := left.Number, right.Number
	switch operation := arithmetic[node.Operator]; {
	case operation != nil:
		return apply2(operation, x, y), nil
	case node.Operator == "&":
		return number(func(row int) float64 { a, b := x(row), y(row); return truth(a != 0 && b != 0) }), nil
	case node.Operator == "|":
		return number(func(row int) float64 { a, b := x(row), y(row); return truth(a != 0 || b != 0) }), nil
	}
	return comparison(node.Operator, x, y), nil
}

// apply2 gives missing where an operand is missing or the result is undefined.
func apply2(f func(x, y float64) float64, x, y func(int) float64) Compiled {
	return number(func(row int) float64 {
		a, b := x(row), y(row)
		if missing.Is(a) || missing.Is(b) {
			return missing.Dot
		}
		return missing.Clean(f(a, b))
	})
}

func comparison[T float64 | string](operator string, x, y func(int) T) Compiled {
	switch operator {
	case "==":
		return number(func(row int) float64 { return truth(x(row) == y(row)) })
	case "!=":
		return number(func(row int) float64 { return truth(x(row) != y(row)) })
	case "<":
		return number(func(row int) float64 { return truth(x(row) < y(row)) })
	case "<=":
		return number(func(row int) float64 { return truth(x(row) <= y(row)) })
	case ">":
		return number(func(row int) float64 { return truth(x(row) > y(row)) })
	}
	return number(func(row int) float64 { return truth(x(row) >= y(row)) })
}

func stringOperation(operator string, left, right Compiled) (Compiled, error) {
	both := left.IsString() && right.IsString()
	switch {
	case operator == "*" && !both && right.IsString():
		return repetition(right.Text, left.Number), nil
	case operator == "*" && !both:
		return repetition(left.Text, right.Number), nil
	case !both:
		return Compiled{}, typeMismatch("%s has a string on one side and a number on the other. real() and string() convert.", operator)
	case operator == "+":
		return text(func(row int) string { return bounded(left.Text(row) + right.Text(row)) }), nil
	case arithmetic[operator] != nil || operator == "&" || operator == "|":
		return Compiled{}, typeMismatch("%s takes numbers, not strings.", operator)
	}
	return comparison(operator, left.Text, right.Text), nil
}

// repetition gives "" where the count is missing or negative, or the result too long.
func repetition(s func(int) string, count func(int) float64) Compiled {
	return text(func(row int) string {
		unit, n := s(row), count(row)
		if n < 1 || n*float64(max(len(unit), 1)) > lang.MaxMacro {
			return ""
		}
		return strings.Repeat(unit, int(n))
	})
}
