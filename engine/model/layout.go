package model

import (
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/matrix"
)

// shape is the equations of a model: some that have the design's columns, then single parameters.
type shape struct {
	equations []string
	base      string // one of equations whose coefficients are all zero, if any
	ancillary []matrix.Name
	cuts      bool // the single parameters are cutpoints, which take the place of the constant
}

func single(equation string, ancillary ...matrix.Name) shape {
	return shape{equations: []string{equation}, ancillary: ancillary}
}

// layout relates the free parameters of a fit, which go with centred columns, to e(b), which also
// holds the base and omitted terms.
type layout struct {
	names   []matrix.Name
	free    []int // the place in names of each free parameter
	slopes  []int // the free parameters that the model test covers
	means   []float64
	offsets []centring
	columns [][][]float64 // of each equation that has free parameters

	keepsCollinear bool
}

// centring says that, for centred columns, a parameter has gained sign times the product of the means
// with the slopes that start at first.
type centring struct {
	parameter, first int
	sign             float64
}

func newLayout(d *design.Design, s shape) layout {
	l := layout{keepsCollinear: d.KeepCollinear}
	x := d.X
	var ones [][]float64
	if d.Constant {
		l.means, ones = d.Means[:len(d.Means)-1], x[max(len(x)-1, 0):]
	}
	if s.cuts {
		x = x[:len(x)-1]
	}
	for _, equation := range s.equations {
		isFree, first := s.base == "" || equation != s.base, len(l.free)
		for _, column := range d.Columns {
			if column.Status == design.Kept && isFree {
				l.slopes = append(l.slopes, len(l.free))
			} else if column.Status == design.Kept {
				column.Status = design.Omitted
			}
			l.add(matrix.Name{Equation: equation, Name: column.Name(), Empty: column.Status == design.Empty}, column.Status == design.Kept)
		}
		switch {
		case !d.Constant || s.cuts:
		case isFree:
			l.offsets = append(l.offsets, centring{len(l.free), first, 1})
			l.add(matrix.Name{Equation: equation, Name: matrix.Constant}, true)
		default:
			l.add(matrix.Name{Equation: equation, Name: matrix.OmittedConstant}, false)
		}
		if isFree {
			l.columns = append(l.columns, x)
		}
	}
	for _, name := range s.ancillary {
		if ones == nil {
			ones = [][]float64{slices.Repeat([]float64{1}, len(d.Rows))}
		}
		if s.cuts {
			l.offsets = append(l.offsets, centring{len(l.free), 0, -1})
		}
		l.add(name, true)
		l.columns = append(l.columns, ones)
	}
	return l
}

func (l *layout) add(name matrix.Name, isFree bool) {
	if isFree {
		l.free = append(l.free, len(l.names))
	}
	l.names = append(l.names, name)
}

// shift turns parameters into those for centred columns if sign is 1, and back if it is -1.
func (l layout) shift(theta []float64, sign float64) []float64 {
	shifted := slices.Clone(theta)
	for _, c := range l.offsets {
		shifted[c.parameter] += sign * c.sign * floats.Dot(l.means, theta[c.first:c.first+len(l.means)])
	}
	return shifted
}

func (l layout) uncentre(theta []float64) []float64 { return l.shift(theta, -1) }

// transform returns the matrix of shift. It is lower triangular, so it maps a Cholesky factor to one.
func (l layout) transform(sign float64) *mat.Dense {
	t := mat.NewDense(len(l.free), len(l.free), nil)
	for _, c := range l.offsets {
		for j, mean := range l.means {
			t.Set(c.parameter, c.first+j, sign*c.sign*mean)
		}
	}
	for j := range l.free {
		t.Set(j, j, 1)
	}
	return t
}

// losesDigits reports whether uncentring has so swollen the variance of some constant that xVx' would lose
// five digits or more. The variances are of the centred parameters and of e(b).
func (l layout) losesDigits(centred mat.Symmetric, v *matrix.Matrix) bool {
	return slices.ContainsFunc(l.offsets, func(c centring) bool {
		j := l.free[c.parameter]
		return v.At(j, j) > 1e5*centred.At(c.parameter, c.parameter)
	})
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
func (l layout) square(a mat.Matrix) *matrix.Matrix {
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
