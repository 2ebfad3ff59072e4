package model

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/lang/rc"
)

// ConstraintOptions declares the options that restrict a fit. The caller reads constraints() itself, and
// sets Problem.Constraints.
const ConstraintOptions = "CONSTRaints(string) COLlinear"

// space is the parameters that satisfy some linear constraints. Its zero value has no constraints.
type space struct {
	typed  *matrix.Matrix // e(Cns)
	rows   [][]float64    // in reduced echelon form, each ending in its right-hand side
	pivots []int          // the parameter that each row determines
	basis  *mat.Dense     // a column for each direction in which the parameters may move
	// fixed has the values of the coefficients of e(b) that the constraints determine alone.
	fixed map[int]float64
	// unidentified counts the directions that the option collinear leaves without information.
	unidentified int
}

// newSpace takes constraints R b = r on e(b), as the matrix [R r].
func newSpace(l layout, typed *matrix.Matrix) (space, error) {
	s, k := space{typed: typed, fixed: map[int]float64{}}, len(l.free)
	var plain, centred [][]float64
	uncentre := l.transform(-1).T()
	for r := range typed.Rows() {
		row := make([]float64, k)
		for i, j := range l.free {
			row[i] = typed.At(r, j)
		}
		plain = append(plain, append(row, typed.At(r, len(l.names))))
		centred = append(centred, append(multiply(uncentre, row), typed.At(r, len(l.names))))
	}
	plain, pivots, isConsistent := eliminate(plain)
	if !isConsistent {
		return s, rc.New(rc.Inconsistent, "inconsistent constraints").Advise("No coefficients satisfy them all. Base and omitted terms are 0 already.")
	}
	for r, row := range plain {
		if floats.Count(func(x float64) bool { return x != 0 }, row[:k]) == 1 {
			s.fixed[l.free[pivots[r]]] = row[k]
		}
	}
	s.rows, s.pivots, _ = eliminate(centred)
	if len(s.pivots) == k {
		return s, rc.New(rc.Inconsistent, "the constraints fix every coefficient").Advise("Leave at least one to be estimated.")
	}
	s.basis = mat.NewDense(k, k-len(s.pivots), nil)
	column := 0
	for j := range k {
		if slices.Contains(s.pivots, j) {
			continue
		}
		s.basis.Set(j, column, 1)
		for r, pivot := range s.pivots {
			s.basis.Set(pivot, column, -s.rows[r][j])
		}
		column++
	}
	return s, nil
}

// eliminate brings equations to reduced echelon form by Gauss-Jordan, and drops the redundant ones.
func eliminate(equations [][]float64) (rows [][]float64, pivots []int, isConsistent bool) {
	subtract := func(row, other []float64, factor float64) {
		for j, x := range other {
			// What cancels but for rounding is zero.
			if row[j] -= factor * x; math.Abs(row[j]) < 1e-12*math.Abs(factor*x) {
				row[j] = 0
			}
		}
	}
	for _, row := range equations {
		for r, pivot := range pivots {
			subtract(row, rows[r], row[pivot])
		}
		last, pivot := len(row)-1, 0
		for j, x := range row[:last] {
			if math.Abs(x) > math.Abs(row[pivot]) {
				pivot = j
			}
		}
		if row[pivot] == 0 && row[last] != 0 {
			return nil, nil, false
		}
		if size := row[pivot]; size != 0 {
			for j := range row {
				row[j] /= size
			}
			for _, earlier := range rows {
				subtract(earlier, row, earlier[pivot])
			}
			rows, pivots = append(rows, row), append(pivots, pivot)
		}
	}
	return rows, pivots, true
}

// enter changes as few parameters as it must to satisfy the constraints.
func (s space) enter(theta []float64) {
	for r, pivot := range s.pivots {
		theta[pivot] = 0
		theta[pivot] = s.rows[r][len(theta)] - floats.Dot(s.rows[r][:len(theta)], theta)
	}
}

// reduce returns N'AN for the basis N.
func (s space) reduce(a *mat.SymDense) *mat.SymDense {
	if s.basis == nil {
		return a
	}
	return matrix.Sandwich(s.basis.T(), a)
}

// invert returns N(N'AN)⁻N', and by how much the rank of N'AN falls short of what the model identifies.
func (s space) invert(a *mat.SymDense) (inverse *mat.SymDense, shortfall int) {
	reduced := s.reduce(a)
	inverse, rank := matrix.Invert(reduced)
	if s.basis != nil {
		inverse = matrix.Sandwich(s.basis, inverse)
	}
	return inverse, reduced.SymmetricDim() - rank - s.unidentified
}

// solve returns Newton's step, and whether the information is positive definite.
func (s space) solve(p point) (step []float64, definite bool, precision *matrix.Precision) {
	if s.basis == nil {
		if precision = matrix.NewPrecision(p.information); precision != nil {
			return precision.Solve(p.gradient), true, precision
		}
	}
	inverse, shortfall := s.invert(p.information)
	return multiply(inverse, p.gradient), shortfall <= 0, nil
}

// pin removes the rounding from the coefficients that the constraints determine.
func (s space) pin(b, v *matrix.Matrix) {
	for j, value := range s.fixed {
		b.Cells[j] = value
		for i := range v.Rows() {
			v.Set(i, j, 0)
			v.Set(j, i, 0)
		}
	}
}

// constrain returns the space of a layout. A preliminary fit passes over the constraints that name
// parameters which it lacks.
func (p *Problem) constrain(l layout, isPreliminary bool) (space, error) {
	if p.Constraints == nil {
		return space{}, nil
	}
	typed, faults := p.Constraints(l.names)
	if len(faults) > 0 && !isPreliminary {
		return space{}, rc.From(faults[0]).Advise("The fault is in option constraints().")
	}
	if p.skipsConstraints = p.skipsConstraints || len(faults) > 0; typed == nil {
		return space{}, nil
	}
	return newSpace(l, typed)
}
