package mata

import (
	"slices"

	"github.com/mish-stats/mish/lang/lists"
	syntax "github.com/mish-stats/mish/lang/mata"
	"github.com/mish-stats/mish/lang/missing"
)

// selection is some rows and columns of a matrix, counted from 0.
type selection struct {
	of         Value
	rows, cols []int
}

func (m *machine) subscript(node syntax.Subscript) (Value, error) {
	s, err := m.selection(node)
	if err != nil {
		return Value{}, err
	}
	return s.of.pick(s.rows, s.cols), nil
}

// substitute returns a copy of a matrix with part in the cells that the subscript selects.
func (m *machine) substitute(node syntax.Subscript, part Value) (Value, error) {
	s, err := m.selection(node)
	switch {
	case err != nil:
		return Value{}, err
	case part.IsString != s.of.IsString:
		return Value{}, typeMismatch.with("A matrix holds numbers or strings, not both.")
	case part.Rows != len(s.rows) || part.Cols != len(s.cols):
		return Value{}, conformability.with("The subscripts select %d x %d cells, and the value is %s.", len(s.rows), len(s.cols), part.shape())
	}
	if err := checkRoom(1, s.of); err != nil {
		return Value{}, err
	}
	whole := s.of
	whole.Numbers, whole.Texts = slices.Clone(whole.Numbers), slices.Clone(whole.Texts)
	for k := range part.size() {
		whole.copyCell(s.rows[k/part.Cols]*whole.Cols+s.cols[k%part.Cols], part, k)
	}
	return whole, nil
}

func (m *machine) selection(node syntax.Subscript) (s selection, err error) {
	if s.of, err = m.evaluate(node.Of); err != nil {
		return s, err
	}
	indexes, err := m.evaluateAll(node.Indexes...)
	if err != nil {
		return s, err
	}
	if err := checkRoom(1, Value{Rows: s.of.Rows + s.of.Cols}); err != nil { // for the positions
		return s, err
	}
	if slices.ContainsFunc(indexes, func(v Value) bool { return v.IsString }) {
		return s, badSubscript.with("A subscript must be a number.")
	}
	locate := listed
	if node.IsRange {
		corners := indexes[0]
		if corners.size() == 0 || corners.Rows > 2 || corners.Cols > 2 {
			return s, badSubscript.with(`A range is typed as x[|top,left \ bottom,right|], or as v[|first \ last|].`)
		}
		locate, indexes = spanned, nil
		for j := range corners.Cols {
			indexes = append(indexes, corners.pick(lists.Sequence(0, corners.Rows), []int{j}))
		}
	}
	if len(indexes) == 1 {
		switch index := indexes[0]; {
		case !s.of.isVector():
			return s, badSubscript.with("A %s matrix takes two subscripts.", s.of.shape())
		case s.of.Cols != 1 || s.of.isScalar() && index.Rows == 1:
			indexes = []Value{number(1), index}
		default:
			indexes = []Value{index, number(1)}
		}
	}
	if s.rows, err = locate(indexes[0], s.of.Rows); err != nil {
		return s, err
	}
	if s.cols, err = locate(indexes[1], s.of.Cols); err != nil {
		return s, err
	}
	return s, checkSize(len(s.rows), len(s.cols))
}

// listed returns the positions among n that a vector lists; a missing scalar lists all.
func listed(index Value, n int) ([]int, error) {
	if index.isScalar() && index.hasMissing() {
		return lists.Sequence(0, n), nil
	}
	if !index.isVector() && index.size() > 0 {
		return nil, badSubscript.with("A subscript must be a vector, not %s.", index.shape())
	}
	positions := make([]int, index.size())
	for i, x := range index.Numbers {
		if x < 1 || x >= float64(n+1) {
			return nil, badSubscript.with("A subscript lies outside 1 to %d.", n)
		}
		positions[i] = int(x) - 1
	}
	return positions, nil
}

// spanned returns the positions from the first of two ends to the second, which if missing is n.
func spanned(ends Value, n int) ([]int, error) {
	if ends.isScalar() {
		return listed(ends, n)
	}
	first, last := ends.Numbers[0], ends.Numbers[1]
	if missing.Is(first) {
		first = 1
	}
	if missing.Is(last) {
		last = float64(n)
	}
	if first < 1 || last < first || last >= float64(n+1) {
		return nil, badSubscript.with("A range must ascend, within 1 to %d.", n)
	}
	return lists.Sequence(int(first)-1, int(last)), nil
}
