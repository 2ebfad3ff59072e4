package matrix

import (
	"math"
	"slices"

	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store/memory"
)

func conformability(a, b *Matrix, operation string) error {
	return rc.New(rc.Conformability, "conformability error").
		Advise("A %d x %d matrix cannot be %s a %d x %d one.", a.Rows(), a.Cols(), operation, b.Rows(), b.Cols())
}

// number returns a cell with NaN for a missing value, so that arithmetic passes it on.
func (m *Matrix) number(i, j int) float64 {
	if x := m.At(i, j); !missing.Is(x) {
		return x
	}
	return math.NaN()
}

// Transpose returns m'.
func (m *Matrix) Transpose() *Matrix {
	t := Named(m.ColNames, m.RowNames)
	for i := range t.Rows() {
		for j := range t.Cols() {
			t.Set(i, j, m.At(j, i))
		}
	}
	return t
}

// Map applies f to every cell.
func (m *Matrix) Map(f func(x float64) float64) *Matrix {
	return Named(m.RowNames, m.ColNames).fill(func(i, j int) float64 { return f(m.number(i, j)) })
}

// Combine applies f to the corresponding cells of two matrices. The names of b win, unless they are
// the default ones.
func Combine(a, b *Matrix, f func(x, y float64) float64) (*Matrix, error) {
	if a.Rows() != b.Rows() || a.Cols() != b.Cols() {
		return nil, conformability(a, b, "combined cell by cell with")
	}
	result := Named(dominant(b.RowNames, a.RowNames), dominant(b.ColNames, a.ColNames))
	return result.fill(func(i, j int) float64 { return f(a.number(i, j), b.number(i, j)) }), nil
}

func isDefault(names []Name) bool {
	return slices.Equal(names, numbered("r", 0, len(names))) || slices.Equal(names, numbered("c", 0, len(names)))
}

func dominant(preferred, other []Name) []Name {
	if isDefault(preferred) {
		return other
	}
	return preferred
}

// Multiply returns the product ab, in which a 1 x 1 matrix that does not conform is a scalar.
func Multiply(a, b *Matrix) (*Matrix, error) {
	switch {
	case a.Cols() == b.Rows():
		if err := memory.Check(8*float64(len(a.Cells)+len(b.Cells)+a.Rows()*b.Cols()), 8*float64(max(len(a.Cells), len(b.Cells), a.Rows()*b.Cols()))); err != nil {
			return nil, err
		}
		rows, columns, n := make([]float64, 0, len(a.Cells)), make([]float64, 0, len(b.Cells)), a.Cols()
		for i := range a.Rows() * n {
			rows = append(rows, a.number(i/n, i%n))
		}
		for j := range b.Cols() * n {
			columns = append(columns, b.number(j%n, j/n))
		}
		return Named(a.RowNames, b.ColNames).fill(func(i, j int) float64 {
			sum, column := 0.0, columns[j*n:][:n]
			for k, x := range rows[i*n:][:n] {
				sum += x * column[k]
			}
			return sum
		}), nil
	case len(a.Cells) == 1:
		return Multiply(b, a)
	case len(b.Cells) == 1:
		return a.Map(func(x float64) float64 { return x * b.number(0, 0) }), nil
	}
	return nil, conformability(a, b, "multiplied by")
}

// Kronecker returns the direct product a # b.
func Kronecker(a, b *Matrix) (*Matrix, error) {
	if err := CheckSize(float64(a.Rows()*b.Rows()), float64(a.Cols()*b.Cols())); err != nil {
		return nil, err
	}
	cross := func(outer, inner []Name) (names []Name) {
		for _, o := range outer {
			for _, i := range inner {
				names = append(names, Name{Equation: o.Name, Name: i.Name})
			}
		}
		return names
	}
	return Named(cross(a.RowNames, b.RowNames), cross(a.ColNames, b.ColNames)).fill(func(i, j int) float64 {
		return a.number(i/b.Rows(), j/b.Cols()) * b.number(i%b.Rows(), j%b.Cols())
	}), nil
}

// Stack returns a above b.
func Stack(a, b *Matrix) (*Matrix, error) {
	if a.Cols() != b.Cols() {
		return nil, conformability(a, b, "stacked on")
	}
	if err := CheckSize(float64(a.Rows()+b.Rows()), float64(a.Cols())); err != nil {
		return nil, err
	}
	return &Matrix{continued(a.RowNames, b.RowNames), dominant(a.ColNames, b.ColNames), slices.Concat(a.Cells, b.Cells)}, nil
}

// Join returns a to the left of b.
func Join(a, b *Matrix) (*Matrix, error) {
	if a.Rows() != b.Rows() {
		return nil, conformability(a, b, "set beside")
	}
	if err := CheckSize(float64(a.Rows()), float64(a.Cols()+b.Cols())); err != nil {
		return nil, err
	}
	cells := make([]float64, 0, len(a.Cells)+len(b.Cells))
	for i := range a.Rows() {
		cells = append(append(cells, a.Cells[i*a.Cols():][:a.Cols()]...), b.Cells[i*b.Cols():][:b.Cols()]...)
	}
	return &Matrix{dominant(a.RowNames, b.RowNames), continued(a.ColNames, b.ColNames), cells}, nil
}

// continued returns names followed by more, which are numbered on if they are the default ones.
func continued(names, more []Name) []Name {
	if isDefault(more) {
		more = numbered(more[0].Name[:1], len(names), len(more))
	}
	return slices.Concat(names, more)
}

// IsSymmetric reports whether m equals its transpose, but for rounding.
func (m *Matrix) IsSymmetric() bool {
	if m.Rows() != m.Cols() {
		return false
	}
	for i := range m.Rows() {
		for j := range i {
			scale := math.Sqrt(math.Abs(m.At(i, i))) * math.Sqrt(math.Abs(m.At(j, j)))
			if x, y := m.At(i, j), m.At(j, i); x != y && !(math.Abs(x-y) <= 1e-12*max(scale, math.Abs(x))) {
				return false
			}
		}
	}
	return true
}
