package model

import (
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/matrix"
)

// layout relates the free parameters of a fit, which go with centred columns, to e(b), which also
// holds the base and omitted terms.
type layout struct {
	names []matrix.Name
	free  []int     // the place in names of each free parameter
	means []float64 // of the columns of the first equation, its constant last; nil without a constant
}

func newLayout(d *design.Design, equation string, ancillary ...matrix.Name) layout {
	var l layout
	for _, column := range d.Columns {
		l.add(matrix.Name{Equation: equation, Name: column.Name(), Empty: column.Status == design.Empty}, column.Status == design.Kept)
	}
	if d.Constant {
		l.add(matrix.Name{Equation: equation, Name: matrix.Constant}, true)
		l.means = d.Means
	}
	for _, name := range ancillary {
		l.add(name, true)
	}
	return l
}

func (l *layout) add(name matrix.Name, isFree bool) {
	if isFree {
		l.free = append(l.free, len(l.names))
	}
	l.names = append(l.names, name)
}

// shift returns theta with sign times the sum of means times slopes added to the constant.
func (l layout) shift(theta []float64, sign float64) []float64 {
	shifted := slices.Clone(theta)
	if k := len(l.means); k > 0 {
		shifted[k-1] += sign * floats.Dot(l.means, theta[:k])
	}
	return shifted
}

func (l layout) uncentre(theta []float64) []float64 { return l.shift(theta, -1) }

// transform returns the matrix of shift. It is lower triangular, so it maps a Cholesky factor to one.
func (l layout) transform(sign float64) *mat.Dense {
	t := mat.NewDense(len(l.free), len(l.free), nil)
	for j, mean := range l.means {
		t.Set(len(l.means)-1, j, sign*mean)
	}
	for j := range l.free {
		t.Set(j, j, 1)
	}
	return t
}

// row spreads values of the free parameters over the columns of e(b).
func (l layout) row(name string, values []float64) *matrix.Matrix {
	cells := make([]float64, len(l.names))
	for i, j := range l.free {
		cells[j] = values[i]
	}
	return matrix.Row(name, l.names, cells)
}

// square is row for a matrix.
func (l layout) square(a mat.Symmetric) *matrix.Matrix {
	full := mat.NewDense(len(l.names), len(l.names), nil)
	for i, row := range l.free {
		for j, col := range l.free {
			full.Set(row, col, a.At(i, j))
		}
	}
	return matrix.Square(l.names, full)
}

// details returns a point as it would be with uncentred columns.
func (l layout) details(p point) (b, gradient, information *matrix.Matrix) {
	back := l.transform(1).T()
	return l.row("y1", l.uncentre(p.theta)), l.row("r1", multiply(back, p.gradient)), l.square(matrix.Sandwich(back, p.information))
}
