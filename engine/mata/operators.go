package mata

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/store/memory"
)

// cellOperators are the operators on two numbers, without their colons.
var cellOperators = map[string]func(x, y float64) float64{
	"+": arithmetic(func(x, y float64) float64 { return x + y }),
	"-": arithmetic(func(x, y float64) float64 { return x - y }),
	"*": arithmetic(func(x, y float64) float64 { return x * y }),
	"/": arithmetic(func(x, y float64) float64 { return x / y }),
	"^": arithmetic(math.Pow),
	"&": func(x, y float64) float64 { return truth(x != 0 && y != 0) },
	"|": func(x, y float64) float64 { return truth(x != 0 || y != 0) },
}

// comparisons tell whether they hold when the left side is less, equal and greater.
var comparisons = map[string][3]bool{
	"==": {false, true, false}, "!=": {true, false, true},
	"<": {true, false, false}, "<=": {true, true, false},
	">": {false, false, true}, ">=": {false, true, true},
}

func arithmetic(f func(x, y float64) float64) func(x, y float64) float64 {
	return func(x, y float64) float64 {
		if missing.Is(x) || missing.Is(y) {
			return missing.Dot
		}
		return missing.Clean(f(x, y)) + 0 // never a negative zero
	}
}

func (m *machine) operate(operator string, a, b Value) (Value, error) {
	_, compares := comparisons[operator]
	switch {
	case operator == "==" || operator == "!=":
		return number(truth(a.equals(b) == (operator == "=="))), nil
	case operator == ".." || operator == "::":
		return progression(operator, a, b)
	case operator[0] == ':' && (spreads(a, b) || spreads(b, a)):
		return cellwise(operator[1:], a, b)
	case compares && a.sameShape(b):
		each, err := cellwise(operator, a, b)
		return number(truth(!slices.Contains(each.Numbers, 0))), err
	case (operator == "+" || operator == "-") && a.sameShape(b),
		operator == "*" && (a.isScalar() || b.isScalar()),
		operator == "/" && b.isScalar(),
		operator == "^" && a.isScalar() && b.isScalar():
		return cellwise(operator, a, b)
	case (operator == "*" || operator == "#") && (a.IsString || b.IsString):
		return Value{}, typeMismatch.with("%s does not apply to matrices of strings.", operator)
	case operator == "*":
		return m.multiply(a, b)
	case operator == "#":
		return kronecker(a, b)
	}
	return Value{}, mismatched(operator, a, b)
}

// spreads reports whether part is whole's shape, one of its rows or columns, or a scalar. Two
// matrices are c-conformable if either spreads over the other.
func spreads(part, whole Value) bool {
	return (part.Rows == whole.Rows || part.Rows == 1) && (part.Cols == whole.Cols || part.Cols == 1)
}

// cellwise applies an operator to c-conformable matrices.
func cellwise(operator string, a, b Value) (Value, error) {
	if err := checkRoom(2, a, b); err != nil {
		return Value{}, err
	}
	if spreads(a, b) {
		a = a.tiled(b.Rows, b.Cols)
	} else {
		b = b.tiled(a.Rows, a.Cols)
	}
	holds, compares := comparisons[operator]
	switch {
	case compares && a.IsString == b.IsString:
		return reals(a.Rows, a.Cols, func(i, j int) float64 {
			k := i*a.Cols + j
			return truth(holds[1+compareCells(a, k, b, k)])
		}), nil
	case !a.IsString && !b.IsString:
		f := cellOperators[operator]
		return reals(a.Rows, a.Cols, func(i, j int) float64 { return f(a.at(i, j), b.at(i, j)) }), nil
	case operator == "+" && a.IsString == b.IsString:
		if err := checkText(a.textBytes() + b.textBytes()); err != nil {
			return Value{}, err
		}
		return buildTexts(a, func(k int) (string, float64) { return a.Texts[k] + b.Texts[k], 1 })
	case operator == "*" && !a.IsString:
		return cellwise(operator, b, a)
	case operator == "*" && !b.IsString:
		return buildTexts(a, func(k int) (string, float64) { return a.Texts[k], b.Numbers[k] })
	}
	return Value{}, typeMismatch.with("%s does not apply to these types. strofreal() and strtoreal() convert.", operator)
}

func compareCells(a Value, k int, b Value, l int) int {
	if a.IsString {
		return cmp.Compare(a.Texts[k], b.Texts[l])
	}
	return cmp.Compare(a.Numbers[k], b.Numbers[l])
}

// buildTexts returns strings in the shape of like, each of them some copies of a unit.
func buildTexts(like Value, cell func(k int) (unit string, copies float64)) (Value, error) {
	result, total := blank(like.Rows, like.Cols, true), 0.0
	var meter memory.Meter
	for k := range result.Texts {
		unit, copies := cell(k)
		if unit == "" || copies < 1 || missing.Is(copies) {
			continue
		}
		if total += copies * float64(len(unit)); total > maxText {
			return Value{}, checkText(total)
		}
		if err := meter.Add(int(copies) * len(unit)); err != nil {
			return Value{}, unallocated(err)
		}
		result.Texts[k] = strings.Repeat(unit, int(copies))
	}
	return result, nil
}

// progression is a..b or a::b, which step by one towards b.
func progression(operator string, a, b Value) (Value, error) {
	switch {
	case a.IsString || b.IsString:
		return Value{}, typeMismatch.with("%s takes numbers, not strings.", operator)
	case !a.isScalar() || !b.isScalar():
		return Value{}, mismatched(operator, a, b)
	case a.hasMissing() || b.hasMissing():
		return number(missing.Dot), nil
	}
	first, span := a.Numbers[0], b.Numbers[0]-a.Numbers[0]
	if err := checkSize(1, math.Abs(span)+1); err != nil {
		return Value{}, err
	}
	v := reals(1, int(math.Abs(span))+1, func(_, j int) float64 { return first + math.Copysign(float64(j), span) })
	if operator == "::" {
		v.Rows, v.Cols = v.Cols, v.Rows
	}
	return v, nil
}

func (m *machine) multiply(a, b Value) (Value, error) {
	if a.Cols != b.Rows {
		return Value{}, mismatched("*", a, b)
	}
	if err := cmp.Or(checkSize(a.Rows, b.Cols), checkRoom(4, a, b)); err != nil {
		return Value{}, err
	}
	a, b = a.mapped(missingAsNaN), b.transposed().mapped(missingAsNaN)
	product := blank(a.Rows, b.Rows, false)
	for i := range a.Rows {
		if err := m.ctx.Err(); err != nil {
			return Value{}, err
		}
		for j := range b.Rows {
			product.row(i)[j] = missing.Clean(floats.Dot(a.row(i), b.row(j)))
		}
	}
	return product, nil
}

func missingAsNaN(x float64) float64 {
	if missing.Is(x) {
		return math.NaN()
	}
	return x
}

func kronecker(a, b Value) (Value, error) {
	if err := checkSize(a.Rows*b.Rows, a.Cols*b.Cols); err != nil {
		return Value{}, err
	}
	times := cellOperators["*"]
	return reals(a.Rows*b.Rows, a.Cols*b.Cols, func(i, j int) float64 {
		return times(a.at(i/b.Rows, j/b.Cols), b.at(i%b.Rows, j%b.Cols))
	}), nil
}
