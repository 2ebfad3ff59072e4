package mata

import (
	"math"
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/lists"
)

// shapeFunctions make, measure and rearrange matrices.
var shapeFunctions = functionTable{
	"rows":        of("A", func(v Value) Value { return count(v.Rows) }),
	"cols":        of("A", func(v Value) Value { return count(v.Cols) }),
	"length":      of("A", func(v Value) Value { return count(v.size()) }),
	"issymmetric": of("A", func(v Value) Value { return number(truth(v.IsSymmetric())) }),
	"diagonal":    of("A", diagonal),
	"vec": of("A", func(v Value) Value {
		return v.gather(v.size(), 1, func(i, _ int) (int, int) { return i % v.Rows, i / v.Rows })
	}),
	"tokens":      {"s", splitTokens},
	"invtokens":   {"S|s", joinTokens},
	"J":           {"nnA", repeated},
	"I":           {"n|n", identity},
	"diag":        {"N", diagonalMatrix},
	"select":      {"AN", selectWhere},
	"selectindex": {"N", selectIndex},
	"sort":        {"AN", sortRows},
	"order":       {"AN", orderRows},
	"jumble":      {"A", jumble},
	"rowshape":    {"An", rowShape},
	"colshape":    {"An", columnShape},
}

func diagonal(v Value) Value {
	return v.gather(min(v.Rows, v.Cols), 1, func(i, _ int) (int, int) { return i, i })
}

func joinTokens(_ *machine, args []Value) (Value, error) {
	if args[0].Rows != 1 {
		return Value{}, conformability.with("It takes a row, not a %s matrix.", args[0].shape())
	}
	separator := append(args, text(" "))[1].Texts[0]
	if err := checkText(args[0].textBytes() + float64(args[0].Cols)*float64(len(separator))); err != nil {
		return Value{}, err
	}
	return text(strings.Join(args[0].Texts, separator)), nil
}

func splitTokens(_ *machine, args []Value) (Value, error) {
	const growth = 4 // of the list, as it is copied
	if err := checkRoom(growth, Value{Rows: 1, Cols: strings.Count(args[0].Texts[0], " "), IsString: true}); err != nil {
		return Value{}, err
	}
	return textRow(lang.Words(args[0].Texts[0])), nil
}

func repeated(_ *machine, args []Value) (Value, error) {
	r, c, unit := args[0].Numbers[0], args[1].Numbers[0], args[2]
	if err := checkSize(r, c); err != nil {
		return Value{}, err
	}
	rows, cols := int(r)*unit.Rows, int(c)*unit.Cols
	if err := checkSize(rows, cols); err != nil {
		return Value{}, err
	}
	return unit.tiled(rows, cols), nil
}

func identity(_ *machine, args []Value) (Value, error) {
	rows, cols := args[0].Numbers[0], args[len(args)-1].Numbers[0]
	if err := checkSize(rows, cols); err != nil {
		return Value{}, err
	}
	return reals(int(rows), int(cols), func(i, j int) float64 { return truth(i == j) }), nil
}

// diagonalMatrix takes a vector, or the diagonal of a square matrix.
func diagonalMatrix(_ *machine, args []Value) (Value, error) {
	v := args[0]
	if v.Rows == v.Cols {
		v = diagonal(v)
	}
	if !v.isVector() {
		return Value{}, conformability.with("It takes a vector or a square matrix, not a %s one.", v.shape())
	}
	if err := checkSize(v.size(), v.size()); err != nil {
		return Value{}, err
	}
	result := blank(v.size(), v.size(), false)
	for i, x := range v.Numbers {
		result.row(i)[i] = x
	}
	return result, nil
}

func nonzero(v Value) []int {
	return slices.DeleteFunc(lists.Sequence(0, v.size()), func(k int) bool { return v.Numbers[k] == 0 })
}

func selectWhere(_ *machine, args []Value) (Value, error) {
	switch x, keep := args[0], args[1]; {
	case keep.Cols == 1 && keep.Rows == x.Rows:
		return x.pick(nonzero(keep), lists.Sequence(0, x.Cols)), nil
	case keep.Rows == 1 && keep.Cols == x.Cols:
		return x.pick(lists.Sequence(0, x.Rows), nonzero(keep)), nil
	}
	return Value{}, mismatched("It", args[0], args[1])
}

func selectIndex(_ *machine, args []Value) (Value, error) {
	if !args[0].isVector() {
		return Value{}, notVector.with("The argument is %s.", args[0].shape())
	}
	positions := nonzero(args[0])
	column := reals(len(positions), 1, func(i, _ int) float64 { return float64(positions[i] + 1) })
	if args[0].Rows == 1 {
		return column.transposed(), nil
	}
	return column, nil
}

// sortOrder sorts on the listed columns, a negative one descending. Ties keep their order.
func sortOrder(x, keys Value) ([]int, error) {
	columns, err := listed(keys.mapped(math.Abs), x.Cols)
	if err != nil || keys.hasMissing() {
		return nil, outOfRange.with("The columns to sort on must lie within 1 to %d.", x.Cols)
	}
	order := lists.Sequence(0, x.Rows)
	slices.SortStableFunc(order, func(a, b int) int {
		for k, j := range columns {
			if sign := compareCells(x, a*x.Cols+j, x, b*x.Cols+j); sign != 0 {
				return sign * int(math.Copysign(1, keys.Numbers[k]))
			}
		}
		return 0
	})
	return order, nil
}

func sortRows(_ *machine, args []Value) (Value, error) {
	order, err := sortOrder(args[0], args[1])
	return args[0].pick(order, lists.Sequence(0, args[0].Cols)), err
}

func orderRows(_ *machine, args []Value) (Value, error) {
	order, err := sortOrder(args[0], args[1])
	return reals(len(order), 1, func(i, _ int) float64 { return float64(order[i] + 1) }), err
}

// jumble sorts the rows on one uniform draw each.
func jumble(m *machine, args []Value) (Value, error) {
	draws := reals(args[0].Rows, 1, func(_, _ int) float64 { return m.host.Random().Uniform() })
	order, err := sortOrder(draws, number(1))
	return args[0].pick(order, lists.Sequence(0, args[0].Cols)), err
}

// rowShape deals the cells, row by row, into the given number of rows.
func rowShape(_ *machine, args []Value) (Value, error) {
	v, wanted := args[0], args[1].Numbers[0]
	if err := checkSize(wanted, 0); err != nil {
		return Value{}, err
	}
	v.Rows = int(wanted)
	if v.Cols = args[0].size() / max(v.Rows, 1); v.size() != args[0].size() {
		return Value{}, conformability.with("%d cells do not divide by %d.", args[0].size(), v.Rows)
	}
	return v, nil
}

func columnShape(m *machine, args []Value) (Value, error) {
	v, err := rowShape(m, args)
	v.Rows, v.Cols = v.Cols, v.Rows
	return v, err
}
