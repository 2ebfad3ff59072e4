// Package matrix provides Stata's matrices: numbers with named rows and columns.
package matrix

import (
	"slices"
	"strconv"

	"gonum.org/v1/gonum/mat"

	"github.com/mish-stats/mish/lang/lists"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store/memory"
)

// MaxSize is the greatest number of rows or columns.
const MaxSize = 11_000

// Matrix has at least one row and one column. Once it is stored it is shared, so change only a Clone.
type Matrix struct {
	RowNames, ColNames []Name
	Cells              []float64 // row by row
}

// New returns a matrix of zeros with the names r1, r2, ... and c1, c2, ...
func New(rows, cols int) *Matrix { return Named(numbered("r", 0, rows), numbered("c", 0, cols)) }

// Named returns a matrix of zeros with the given names.
func Named(rowNames, colNames []Name) *Matrix {
	return &Matrix{rowNames, colNames, make([]float64, len(rowNames)*len(colNames))}
}

// Row returns a row vector; NaN and infinities become missing.
func Row(rowName string, colNames []Name, cells []float64) *Matrix {
	return Named(Names(rowName), colNames).fill(func(_, j int) float64 { return cells[j] })
}

// Square returns a copy of a with the same names on rows and columns.
func Square(names []Name, a mat.Matrix) *Matrix { return Named(names, names).fill(a.At) }

// CheckSize returns an error unless a matrix can have these dimensions, and fits in memory.
func CheckSize(rows, cols float64) error {
	if rows < 1 || cols < 1 || missing.Is(rows) || missing.Is(cols) {
		return rc.New(rc.Syntax, "invalid matrix dimensions").Advise("A matrix has at least one row and one column.")
	}
	if rows > MaxSize || cols > MaxSize {
		return rc.New(rc.MatrixLimit, "unable to allocate matrix").Advise("A matrix has at most %d rows and as many columns.", MaxSize)
	}
	return CheckRoom(int(rows), int(cols), 1)
}

// CheckRoom returns an error unless there is memory for so many more matrices of a size.
func CheckRoom(rows, cols, count int) error {
	size := 8 * float64(rows) * float64(cols)
	if err := memory.Check(float64(count)*size, size); err != nil {
		return rc.From(err).Advise("A %d x %d matrix takes %s.", rows, cols, memory.Size(size))
	}
	return nil
}

// CheckCopies is CheckRoom for matrices like m.
func (m *Matrix) CheckCopies(count int) error { return CheckRoom(m.Rows(), m.Cols(), count) }

func numbered(prefix string, after, count int) []Name {
	names := make([]Name, count)
	for i := range names {
		names[i].Name = prefix + strconv.Itoa(after+i+1)
	}
	return names
}

func (m *Matrix) fill(cell func(i, j int) float64) *Matrix {
	for i := range m.Rows() {
		for j := range m.Cols() {
			m.Set(i, j, missing.Clean(cell(i, j)))
		}
	}
	return m
}

// Rows returns the number of rows.
func (m *Matrix) Rows() int { return len(m.RowNames) }

// Cols returns the number of columns.
func (m *Matrix) Cols() int { return len(m.ColNames) }

// At returns a cell, counted from 0.
func (m *Matrix) At(i, j int) float64 { return m.Cells[i*m.Cols()+j] }

// Set changes a cell, counted from 0.
func (m *Matrix) Set(i, j int, x float64) { m.Cells[i*m.Cols()+j] = x }

// Clone returns an independent copy.
func (m *Matrix) Clone() *Matrix {
	return &Matrix{slices.Clone(m.RowNames), slices.Clone(m.ColNames), slices.Clone(m.Cells)}
}

// Dense returns the matrix for gonum, sharing its cells.
func (m *Matrix) Dense() *mat.Dense { return mat.NewDense(m.Rows(), m.Cols(), m.Cells) }

// Symmetric returns a square matrix for gonum, sharing its upper triangle.
func (m *Matrix) Symmetric() *mat.SymDense { return mat.NewSymDense(m.Rows(), m.Cells) }

// HasMissing reports whether any cell is missing.
func (m *Matrix) HasMissing() bool { return slices.ContainsFunc(m.Cells, missing.Is) }

// Select returns the given rows and columns.
func (m *Matrix) Select(rows, cols []int) *Matrix {
	selected := Named(lists.Pick(m.RowNames, rows), lists.Pick(m.ColNames, cols))
	for i, row := range rows {
		for j, col := range cols {
			selected.Set(i, j, m.At(row, col))
		}
	}
	return selected
}
