package mata

import (
	"fmt"
	"slices"

	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store/memory"
)

// The limits of one value: a gigabyte of numbers, or a quarter of that of text.
const (
	maxCells = 1 << 27
	maxText  = 1 << 28
)

// Value is a real or string matrix, which may have no rows or no columns. The zero Value is
// J(0,0,.), which is also what a function without a result returns. Values share their cells, so
// none is changed once it is made.
type Value struct {
	Rows, Cols int
	IsString   bool
	Numbers    []float64 // row by row
	Texts      []string  // in place of Numbers
}

func number(x float64) Value { return Value{Rows: 1, Cols: 1, Numbers: []float64{x}} }
func count(n int) Value      { return number(float64(n)) }
func text(s string) Value    { return textRow([]string{s}) }

func textRow(texts []string) Value {
	return Value{Rows: 1, Cols: len(texts), IsString: true, Texts: texts}
}

func truth(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}

// blank returns a matrix of zeros or of empty strings.
func blank(rows, cols int, isString bool) Value {
	if isString {
		return Value{Rows: rows, Cols: cols, IsString: true, Texts: make([]string, rows*cols)}
	}
	return Value{Rows: rows, Cols: cols, Numbers: make([]float64, rows*cols)}
}

// reals returns a real matrix, which it fills row by row.
func reals(rows, cols int, cell func(i, j int) float64) Value {
	v := blank(rows, cols, false)
	for k := range v.Numbers {
		v.Numbers[k] = cell(k/cols, k%cols)
	}
	return v
}

// gather returns a matrix whose cell i,j is the cell of v at source(i,j).
func (v Value) gather(rows, cols int, source func(i, j int) (row, col int)) Value {
	result := blank(rows, cols, v.IsString)
	for k := range result.size() {
		row, col := source(k/cols, k%cols)
		result.copyCell(k, v, row*v.Cols+col)
	}
	return result
}

func (v Value) copyCell(k int, source Value, from int) {
	if v.IsString {
		v.Texts[k] = source.Texts[from]
	} else {
		v.Numbers[k] = source.Numbers[from]
	}
}

// tiled repeats v until it has the given shape.
func (v Value) tiled(rows, cols int) Value {
	if v.Rows == rows && v.Cols == cols {
		return v
	}
	return v.gather(rows, cols, func(i, j int) (int, int) { return i % v.Rows, j % v.Cols })
}

func (v Value) transposed() Value {
	return v.gather(v.Cols, v.Rows, func(i, j int) (int, int) { return j, i })
}

func (v Value) pick(rows, cols []int) Value {
	return v.gather(len(rows), len(cols), func(i, j int) (int, int) { return rows[i], cols[j] })
}

func (v Value) mapped(f func(x float64) float64) Value {
	return reals(v.Rows, v.Cols, func(i, j int) float64 { return f(v.at(i, j)) })
}

func (v Value) at(i, j int) float64    { return v.Numbers[i*v.Cols+j] }
func (v Value) row(i int) []float64    { return v.Numbers[i*v.Cols : (i+1)*v.Cols] }
func (v Value) size() int              { return v.Rows * v.Cols }
func (v Value) isScalar() bool         { return v.Rows == 1 && v.Cols == 1 }
func (v Value) isVector() bool         { return v.Rows == 1 || v.Cols == 1 }
func (v Value) sameShape(w Value) bool { return v.Rows == w.Rows && v.Cols == w.Cols }
func (v Value) hasMissing() bool       { return slices.ContainsFunc(v.Numbers, missing.Is) }
func (v Value) shape() string          { return fmt.Sprintf("%d x %d", v.Rows, v.Cols) }

func (v Value) equals(w Value) bool {
	return v.IsString == w.IsString && v.sameShape(w) && slices.Equal(v.Numbers, w.Numbers) && slices.Equal(v.Texts, w.Texts)
}

// IsSymmetric reports whether v is exactly its transpose.
func (v Value) IsSymmetric() bool { return v.Rows == v.Cols && v.equals(v.transposed()) }

// checkSize returns an error unless a value can have these dimensions, and fits in memory.
func checkSize[N int | float64](rows, cols N) error {
	switch r, c := float64(rows), float64(cols); {
	case r < 0 || c < 0 || missing.Is(r) || missing.Is(c):
		return outOfRange.with("A number of rows or columns is negative or missing.")
	case max(r, c, r*c) > maxCells:
		return outOfMemory.with("A Mata matrix has at most %d cells.", maxCells)
	}
	return checkRoom(1, Value{Rows: int(rows), Cols: int(cols)})
}

// checkRoom returns an error unless there is memory for so many more values like the largest of some.
func checkRoom(count int, like ...Value) error {
	size := 0
	for _, v := range like {
		cells := max(v.size(), v.Rows, v.Cols) // rows without cells may still be numbered
		if size = max(size, 8*cells); v.IsString {
			size = max(size, 16*cells)
		}
	}
	return unallocated(memory.Check(float64(count*size), float64(size)))
}

// checkText returns an error unless a value can have so many bytes of new text.
func checkText(bytes float64) error {
	if bytes > maxText {
		return outOfMemory.with("A Mata matrix has at most %d bytes of text.", maxText)
	}
	return unallocated(memory.Check(bytes, bytes))
}

// unallocated gives a lack of memory, if there is one, the code that it has in Mata.
func unallocated(err error) error {
	if err == nil {
		return nil
	}
	return outOfMemory.with("%s", rc.From(err).Advice[0])
}

func (v Value) textBytes() (bytes float64) {
	for _, text := range v.Texts {
		bytes += float64(len(text))
	}
	return bytes
}

// fault is one of Mata's run-time errors.
type fault struct {
	code    rc.Code
	message string
}

var (
	wrongCount     = fault{3001, "incorrect number of arguments"}
	conformability = fault{3200, "conformability error"}
	notVector      = fault{3201, "vector required"}
	notSquare      = fault{3205, "square matrix required"}
	typeMismatch   = fault{3250, "type mismatch"}
	notReal        = fault{3253, "nonreal found where real required"}
	notString      = fault{3254, "nonstring found where string required"}
	outOfRange     = fault{3300, "argument out of range"}
	badSubscript   = fault{3301, "subscript invalid"}
	badVariable    = fault{3500, "invalid Stata variable name"}
	outOfMemory    = fault{3900, "unable to allocate matrix"}
)

const notFound rc.Code = 3499

func (f fault) with(advice string, args ...any) error {
	return rc.New(f.code, "%s", f.message).Advise(advice, args...)
}

func mismatched(operator string, a, b Value) error {
	return conformability.with("%s does not apply to a %s and a %s matrix.", operator, a.shape(), b.shape())
}
