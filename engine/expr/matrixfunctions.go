package expr

import (
	"math"

	"gonum.org/v1/gonum/mat"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
)

// matrixMeasures are the functions that take a matrix and give a number.
var matrixMeasures = functionTable{
	"rowsof":      measureMatrix(func(m *matrix.Matrix) float64 { return float64(m.Rows()) }),
	"colsof":      measureMatrix(func(m *matrix.Matrix) float64 { return float64(m.Cols()) }),
	"issymmetric": measureMatrix(func(m *matrix.Matrix) float64 { return truth(m.IsSymmetric()) }),
	"matmissing":  measureMatrix(func(m *matrix.Matrix) float64 { return truth(m.HasMissing()) }),
	"trace":       measureSquare(mat.Trace),
	"det":         measureSquare(mat.Det),
	"diag0cnt":    measureSquare(diagonalZeros),
	"rownumb":     {"ms", func(_ *compiler, a []Compiled) Compiled { return nameNumber(a[0].matrix.RowNames, a[1]) }},
	"colnumb":     {"ms", func(_ *compiler, a []Compiled) Compiled { return nameNumber(a[0].matrix.ColNames, a[1]) }},
	"el":          {"mnn", func(_ *compiler, a []Compiled) Compiled { return element(a[0].matrix, a[1], a[2]) }},
	"mreldif":     {"mm", func(_ *compiler, a []Compiled) Compiled { return constant(greatestRelDif(a[0].matrix, a[1].matrix)) }},
}

func measureMatrix(f func(m *matrix.Matrix) float64) function {
	return function{"m", func(_ *compiler, args []Compiled) Compiled { return constant(f(args[0].matrix)) }}
}

func measureSquare(f func(m mat.Matrix) float64) function {
	return measureMatrix(func(m *matrix.Matrix) float64 {
		if checkSquare(m) != nil {
			return missing.Dot
		}
		return missing.Clean(f(m.Dense()))
	})
}

func diagonalZeros(m mat.Matrix) (count float64) {
	n, _ := m.Dims()
	for i := range n {
		count += truth(m.At(i, i) == 0)
	}
	return count
}

func nameNumber(names []matrix.Name, name Compiled) Compiled {
	return number(func(row int) float64 {
		if i := position(names, name.Value(row)); i >= 0 {
			return float64(i + 1)
		}
		return missing.Dot
	})
}

func greatestRelDif(a, b *matrix.Matrix) (greatest float64) {
	if a.Rows() != b.Rows() || a.Cols() != b.Cols() {
		return missing.Dot
	}
	for i, x := range a.Cells {
		greatest = max(greatest, relDif(x, b.Cells[i]))
	}
	return greatest
}

// matrixFunction is a function that gives a matrix; its parameters are as for function.
type matrixFunction struct {
	parameters string
	evaluate   func(args []Compiled) (*matrix.Matrix, error)
}

var matrixFunctions = map[string]matrixFunction{
	"J":       {"nnn", filled},
	"I":       {"n", identity},
	"diag":    {"m", func(a []Compiled) (*matrix.Matrix, error) { return diagonal(a[0].matrix) }},
	"vecdiag": {"m", diagonalOf},
	"vec":     {"m", stackColumns},
	"hadamard": {"mm", func(a []Compiled) (*matrix.Matrix, error) {
		return matrix.Combine(a[0].matrix, a[1].matrix, arithmetic["*"])
	}},
	"inv":      ofSquare(inverse),
	"invsym":   ofSymmetric(symmetricInverse),
	"syminv":   ofSymmetric(symmetricInverse),
	"cholesky": ofSymmetric(cholesky),
	"corr":     ofSymmetric(correlation),
	"sweep":    {"mn", sweep},
}

// workingCopies returns how many matrices like its first argument a function makes.
func workingCopies(function string) int {
	switch function {
	case "vecdiag":
		return 0
	case "cholesky":
		return 2
	case "invsym", "syminv":
		return 6
	}
	return 1
}

func checkSquare(m *matrix.Matrix) error {
	switch {
	case m.Rows() != m.Cols():
		return rc.New(rc.Conformability, "conformability error").Advise("A square matrix is needed, not a %d x %d one.", m.Rows(), m.Cols())
	case m.HasMissing():
		return rc.New(rc.MatrixMissing, "matrix has missing values")
	}
	return nil
}

func ofSquare(f func(m *matrix.Matrix) (*matrix.Matrix, error)) matrixFunction {
	return matrixFunction{"m", func(args []Compiled) (*matrix.Matrix, error) {
		if err := checkSquare(args[0].matrix); err != nil {
			return nil, err
		}
		return f(args[0].matrix)
	}}
}

func ofSymmetric(f func(m *matrix.Matrix) (*matrix.Matrix, error)) matrixFunction {
	return ofSquare(func(m *matrix.Matrix) (*matrix.Matrix, error) {
		if !m.IsSymmetric() {
			return nil, rc.New(rc.NotSymmetric, "matrix not symmetric")
		}
		return f(m)
	})
}

func filled(args []Compiled) (*matrix.Matrix, error) {
	rows, cols, x := args[0].Number(0), args[1].Number(0), args[2].Number(0)
	if err := matrix.CheckSize(rows, cols); err != nil {
		return nil, err
	}
	m := matrix.New(int(rows), int(cols))
	for i := range m.Cells {
		m.Cells[i] = x
	}
	return m, nil
}

func identity(args []Compiled) (*matrix.Matrix, error) {
	size := constant(args[0].Number(0))
	m, err := filled([]Compiled{size, size, constant(0)})
	for i := 0; err == nil && i < m.Rows(); i++ {
		m.Set(i, i, 1)
	}
	return m, err
}

func diagonal(vector *matrix.Matrix) (*matrix.Matrix, error) {
	if vector.Rows() > 1 {
		vector = vector.Transpose()
	}
	if vector.Rows() > 1 {
		return nil, rc.New(rc.Conformability, "conformability error").Advise("diag() takes a row or a column; vecdiag() takes a square matrix.")
	}
	if err := matrix.CheckRoom(vector.Cols(), vector.Cols(), 1); err != nil {
		return nil, err
	}
	m := matrix.Named(vector.ColNames, vector.ColNames)
	for i, x := range vector.Cells {
		m.Set(i, i, x)
	}
	return m, nil
}

func diagonalOf(args []Compiled) (*matrix.Matrix, error) {
	m := args[0].matrix
	if m.Rows() != m.Cols() {
		return nil, checkSquare(m)
	}
	vector := matrix.Named(matrix.Names("r1"), m.ColNames)
	for i := range vector.Cells {
		vector.Cells[i] = m.At(i, i)
	}
	return vector, nil
}

func stackColumns(args []Compiled) (*matrix.Matrix, error) {
	m := args[0].matrix
	if err := matrix.CheckSize(float64(len(m.Cells)), 1); err != nil {
		return nil, err
	}
	stacked := &matrix.Matrix{ColNames: matrix.Names("c1"), Cells: m.Transpose().Cells}
	for _, col := range m.ColNames {
		for _, row := range m.RowNames {
			stacked.RowNames = append(stacked.RowNames, matrix.Name{Equation: col.Name, Name: row.Name})
		}
	}
	return stacked, nil
}

func inverse(m *matrix.Matrix) (*matrix.Matrix, error) {
	result := matrix.Named(m.ColNames, m.RowNames)
	if err := result.Dense().Inverse(m.Dense()); err != nil {
		return nil, rc.New(rc.MatrixMissing, "matrix has missing values").Advise("inv() was given a singular matrix; invsym() gives a generalized inverse.")
	}
	return result, nil
}

func symmetricInverse(m *matrix.Matrix) (*matrix.Matrix, error) {
	inverted, _ := matrix.Invert(m.Symmetric())
	return matrix.Square(m.ColNames, inverted), nil
}

// cholesky gives zeros for a row and column of zeros, so that it takes an e(V) with base levels.
func cholesky(m *matrix.Matrix) (*matrix.Matrix, error) {
	root, independent := matrix.Root(m.Symmetric(), 0)
	nonzero := 0
	for i := range m.Rows() {
		if mat.Norm(m.Dense().RowView(i), 1) != 0 {
			nonzero++
		}
	}
	if len(independent) < max(nonzero, 1) {
		return nil, rc.New(rc.NotPositive, "matrix not positive definite")
	}
	result := matrix.Square(m.ColNames, root)
	result.RowNames = m.RowNames
	return result, nil
}

// sweep pivots on row and column k. Sweeping on every k in turn inverts the matrix.
func sweep(args []Compiled) (*matrix.Matrix, error) {
	m, position := args[0].matrix, args[1].Number(0)
	if err := checkSquare(m); err != nil {
		return nil, err
	}
	if position < 1 || position > float64(m.Rows()) {
		return nil, rc.New(rc.Conformability, "conformability error").Advise("sweep() takes a row from 1 to %d.", m.Rows())
	}
	k, swept := int(position)-1, m.Clone()
	pivot := m.At(k, k)
	for i := range m.Rows() {
		for j := range m.Cols() {
			swept.Set(i, j, missing.Clean(m.At(i, j)-m.At(i, k)*m.At(k, j)/pivot))
		}
		swept.Set(i, k, missing.Clean(-m.At(i, k)/pivot))
	}
	for j := range m.Cols() {
		swept.Set(k, j, missing.Clean(m.At(k, j)/pivot))
	}
	swept.Set(k, k, missing.Clean(1/pivot))
	swept.RowNames[k], swept.ColNames[k] = m.ColNames[k], m.RowNames[k]
	return swept, nil
}

func correlation(m *matrix.Matrix) (*matrix.Matrix, error) {
	result := m.Clone()
	for i := range m.Rows() {
		for j := range m.Cols() {
			result.Set(i, j, missing.Clean(m.At(i, j)/math.Sqrt(m.At(i, i)*m.At(j, j))))
		}
	}
	return result, nil
}
