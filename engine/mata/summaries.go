package mata

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/mish-stats/mish/lang/lists"
	"github.com/mish-stats/mish/lang/missing"
)

var summaryFunctions = functionTable{
	"sum": overall(total), "rowsum": byRow(total), "colsum": byColumn(total),
	"min": overall(least), "rowmin": byRow(least), "colmin": byColumn(least),
	"max": overall(greatest), "rowmax": byRow(greatest), "colmax": byColumn(greatest),
	"missing": overall(countMissing), "rowmissing": byRow(countMissing), "colmissing": byColumn(countMissing),
	"nonmissing": overall(func(x []float64) float64 { return float64(len(present(x))) }),
	"hasmissing": overall(func(x []float64) float64 { return truth(countMissing(x) > 0) }),
	"all":        overall(func(x []float64) float64 { return truth(!slices.Contains(x, 0)) }),
	"any": overall(func(x []float64) float64 {
		return truth(slices.ContainsFunc(x, func(x float64) bool { return x != 0 }))
	}),
	"mean":       {"N|N", mean},
	"variance":   {"N|N", variance},
	"cross":      cross((*machine).weightedCross),
	"quadcross":  cross((*machine).preciseCross),
	"runningsum": {"N|n", runningSum},
	"mreldif":    {"NN", greatestDifference},
}

func overall(f func(x []float64) float64) function {
	return of("N", func(v Value) Value { return number(f(v.Numbers)) })
}

func byRow(f func(x []float64) float64) function {
	return of("N", func(v Value) Value { return reals(v.Rows, 1, func(i, _ int) float64 { return f(v.row(i)) }) })
}

func byColumn(f func(x []float64) float64) function {
	return of("N", func(v Value) Value {
		t := v.transposed()
		return reals(1, v.Cols, func(_, j int) float64 { return f(t.row(j)) })
	})
}

func present(x []float64) []float64    { return slices.DeleteFunc(slices.Clone(x), missing.Is) }
func countMissing(x []float64) float64 { return float64(len(x) - len(present(x))) }
func total(x []float64) float64        { return missing.Clean(floats.SumCompensated(present(x))) }
func least(x []float64) float64        { return slices.Min(append(present(x), missing.Dot)) }

func greatest(x []float64) float64 {
	if x = present(x); len(x) > 0 {
		return slices.Max(x)
	}
	return missing.Dot
}

func greatestDifference(m *machine, args []Value) (Value, error) {
	if !args[0].sameShape(args[1]) {
		return Value{}, mismatched("It", args[0], args[1])
	}
	each, err := m.applyStata("reldif", args[0].Rows, args[0].Cols, args)
	return number(slices.Max(append(each.Numbers, 0))), err
}

// completeRows returns x, weights and z without the rows in which any of them has a missing value.
// The weights are a vector or a scalar, and come back as a column.
func completeRows(x, w, z Value) (_, _, _ Value, err error) {
	if w.Rows == 1 {
		w = w.transposed()
	}
	if z.Rows != x.Rows || w.Cols != 1 || !spreads(w, x) {
		return x, w, z, conformability.with("The matrices and the weights must have the same number of rows.")
	}
	w = w.tiled(x.Rows, 1)
	rows := slices.DeleteFunc(lists.Sequence(0, x.Rows), func(i int) bool {
		return missing.Is(w.Numbers[i]) || slices.ContainsFunc(x.row(i), missing.Is) || slices.ContainsFunc(z.row(i), missing.Is)
	})
	return x.pick(rows, lists.Sequence(0, x.Cols)), w.pick(rows, []int{0}), z.pick(rows, lists.Sequence(0, z.Cols)), nil
}

// weightedCross is X' diag(w) Z.
func (m *machine) weightedCross(x, w, z Value) (Value, error) {
	weighted, err := cellwise("*", z, w)
	if err != nil {
		return Value{}, err
	}
	product, err := m.multiply(x.transposed(), weighted)
	if err != nil || !x.equals(z) {
		return product, err
	}
	return mirrored(product), nil
}

func columnMeans(x, w Value) Value {
	columns, weight := x.transposed(), total(w.Numbers)
	return reals(1, x.Cols, func(_, j int) float64 {
		return missing.Clean(floats.SumCompensated(floats.MulTo(columns.row(j), columns.row(j), w.Numbers)) / weight)
	})
}

func mean(_ *machine, args []Value) (Value, error) {
	x, w, _, err := completeRows(args[0], append(args, number(1))[1], args[0])
	if err != nil {
		return Value{}, err
	}
	return columnMeans(x, w), nil
}

// variance divides by the sum of the weights less one.
func variance(m *machine, args []Value) (Value, error) {
	x, w, _, err := completeRows(args[0], append(args, number(1))[1], args[0])
	if err != nil {
		return Value{}, err
	}
	means := columnMeans(x, w)
	x = reals(x.Rows, x.Cols, func(i, j int) float64 { return cellOperators["-"](x.at(i, j), means.Numbers[j]) })
	squares, err := m.weightedCross(x, w, x)
	if err != nil {
		return Value{}, err
	}
	return cellwise("/", squares, number(max(total(w.Numbers)-1, 0)))
}

// cross takes (X, Z), (X, w, Z), (X, xc, Z, zc) or (X, xc, w, Z, zc), where xc and zc ask for a
// column of ones.
func cross(product func(m *machine, x, w, z Value) (Value, error)) function {
	return function{"NN|NNN", func(m *machine, args []Value) (Value, error) {
		x, w, z, err := crossOperands(args)
		if err != nil {
			return Value{}, err
		}
		return product(m, x, w, z)
	}}
}

func crossOperands(args []Value) (x, w, z Value, err error) {
	x, w, z = args[0], number(1), args[len(args)-1]
	if len(args)%2 == 1 {
		w = args[len(args)/2]
	}
	if len(args) >= 4 {
		if x, err = withConstant(x, args[1]); err != nil {
			return x, w, z, err
		}
		if z, err = withConstant(args[len(args)-2], z); err != nil {
			return x, w, z, err
		}
	}
	if x.isScalar() {
		x = x.tiled(z.Rows, 1)
	} else if z.isScalar() {
		z = z.tiled(x.Rows, 1)
	}
	return completeRows(x, w, z)
}

func withConstant(x, wanted Value) (Value, error) {
	if !wanted.isScalar() {
		return x, conformability.with("The argument that asks for a constant must be 0 or 1.")
	}
	return reals(x.Rows, x.Cols+len(nonzero(wanted)), func(i, j int) float64 {
		if j == x.Cols {
			return 1
		}
		return x.at(i, j)
	}), nil
}

// runningSum counts a missing value as zero, unless a second argument that is not zero lets it spread.
func runningSum(_ *machine, args []Value) (Value, error) {
	if !args[0].isVector() {
		return Value{}, notVector.with("The argument is %s.", args[0].shape())
	}
	sum, spread := 0.0, len(args) == 2 && args[1].Numbers[0] != 0
	return args[0].mapped(func(x float64) float64 {
		if spread || !missing.Is(x) {
			sum += missingAsNaN(x)
		}
		return missing.Clean(sum)
	}), nil
}
