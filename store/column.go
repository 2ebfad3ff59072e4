package store

import (
	"math"

	"github.com/mish-stats/mish/lang/missing"
)

// column is the cells of a variable, stored at their own width with the missing codes of a .dta file.
type column interface {
	size() int
	// take returns a fresh column of the given rows; a negative row gives a missing value.
	take(rows []int) column
	// resized returns a fresh column of n rows, padded with missing values.
	resized(n int) column
	// part returns the rows from first up to but not including end, sharing their cells.
	part(first, end int) column
}

type numericColumn interface {
	column
	at(row int) float64
	set(row int, x float64)
	gather(dst []float64, rows []int)
	span(buffer []float64, first int) []float64
}

type textColumn interface {
	column
	text(row int) string
}

func newColumn(t Type, n int) column {
	switch t {
	case Byte:
		return integers[int8]{dot: maxByte + 1}.resized(n)
	case Int:
		return integers[int16]{dot: maxInt + 1}.resized(n)
	case Long:
		return integers[int32]{dot: maxLong + 1}.resized(n)
	case Float:
		return floats{}.resized(n)
	case Double:
		return doubles{}.resized(n)
	}
	return make(texts, n)
}

type cell interface {
	int8 | int16 | int32 | float32 | float64 | string
}

func take[T cell](cells []T, rows []int, blank T) []T {
	taken := make([]T, len(rows))
	for i, row := range rows {
		if row < 0 {
			taken[i] = blank
		} else {
			taken[i] = cells[row]
		}
	}
	return taken
}

func resize[T cell](cells []T, n int, blank T) []T {
	if n == len(cells) {
		return append([]T{}, cells...) // which need not clear the memory first
	}
	resized := make([]T, n)
	for i := copy(resized, cells); i < n; i++ {
		resized[i] = blank
	}
	return resized
}

// integers holds the missing values as dot, dot+1, ..., dot+26.
type integers[T int8 | int16 | int32] struct {
	cells []T
	dot   T
}

func (c integers[T]) size() int              { return len(c.cells) }
func (c integers[T]) take(rows []int) column { return integers[T]{take(c.cells, rows, c.dot), c.dot} }
func (c integers[T]) resized(n int) column   { return integers[T]{resize(c.cells, n, c.dot), c.dot} }

func (c integers[T]) at(row int) float64 {
	x := c.cells[row]
	if x >= c.dot {
		return missing.Value(int(x - c.dot))
	}
	return float64(x)
}

func (c integers[T]) set(row int, x float64) {
	if missing.Is(x) {
		c.cells[row] = c.dot + T(missing.Index(x))
	} else {
		c.cells[row] = T(x)
	}
}

func (c integers[T]) gather(dst []float64, rows []int) {
	for i, row := range rows {
		if dst[i] = float64(c.cells[row]); c.cells[row] >= c.dot {
			dst[i] = c.at(row)
		}
	}
}

func (c integers[T]) span(buffer []float64, first int) []float64 {
	for i, x := range c.cells[first:][:len(buffer)] {
		if buffer[i] = float64(x); x >= c.dot {
			buffer[i] = c.at(first + i)
		}
	}
	return buffer
}

func (c integers[T]) part(first, end int) column { return integers[T]{c.cells[first:end], c.dot} }

// floats holds the missing values as floatDot, floatDot + floatSpacing, ...
type floats []float32

const (
	floatDot     = 0x1p127
	floatSpacing = 0x1p115
)

func (c floats) size() int              { return len(c) }
func (c floats) take(rows []int) column { return floats(take(c, rows, floatDot)) }
func (c floats) resized(n int) column   { return floats(resize(c, n, floatDot)) }

func (c floats) at(row int) float64 {
	x := float64(c[row])
	if x >= floatDot {
		return missing.Value(int(math.Round((x - floatDot) / floatSpacing)))
	}
	return x
}

func (c floats) set(row int, x float64) {
	if missing.Is(x) {
		x = floatDot + float64(missing.Index(x))*floatSpacing
	}
	c[row] = float32(x)
}

func (c floats) gather(dst []float64, rows []int) {
	for i, row := range rows {
		if dst[i] = float64(c[row]); c[row] >= floatDot {
			dst[i] = c.at(row)
		}
	}
}

func (c floats) span(buffer []float64, first int) []float64 {
	for i, x := range c[first:][:len(buffer)] {
		if buffer[i] = float64(x); x >= floatDot {
			buffer[i] = c.at(first + i)
		}
	}
	return buffer
}

func (c floats) part(first, end int) column { return c[first:end] }

type doubles []float64

func (c doubles) size() int              { return len(c) }
func (c doubles) take(rows []int) column { return doubles(take(c, rows, missing.Dot)) }
func (c doubles) resized(n int) column   { return doubles(resize(c, n, missing.Dot)) }
func (c doubles) at(row int) float64     { return c[row] }
func (c doubles) set(row int, x float64) { c[row] = x }

func (c doubles) part(first, end int) column { return c[first:end] }

func (c doubles) span(buffer []float64, first int) []float64 { return c[first:][:len(buffer)] }

func (c doubles) gather(dst []float64, rows []int) {
	for i, row := range rows {
		dst[i] = c[row]
	}
}

type texts []string

func (c texts) size() int                  { return len(c) }
func (c texts) take(rows []int) column     { return texts(take(c, rows, "")) }
func (c texts) resized(n int) column       { return texts(resize(c, n, "")) }
func (c texts) part(first, end int) column { return c[first:end] }
func (c texts) text(row int) string        { return c[row] }

// window shows some rows of another column without copying them. It is read-only: a Variable
// copies its column before the first write.
type window struct {
	source column
	rows   []int
}

type numericWindow struct {
	window
	numbers numericColumn
}

type textWindow struct {
	window
	texts textColumn
}

func newWindow(source column, rows []int) column {
	if numbers, ok := source.(numericColumn); ok {
		return numericWindow{window{source, rows}, numbers}
	}
	return textWindow{window{source, rows}, source.(textColumn)}
}

func (w window) size() int              { return len(w.rows) }
func (w window) resized(n int) column   { return w.source.take(w.rows).resized(n) }
func (w window) take(rows []int) column { return w.source.take(w.locate(rows)) }

func (w window) part(first, end int) column { return newWindow(w.source, w.rows[first:end]) }

func (w window) locate(rows []int) []int {
	located := make([]int, len(rows))
	for i, row := range rows {
		located[i] = -1
		if row >= 0 {
			located[i] = w.rows[row]
		}
	}
	return located
}

func (w numericWindow) at(row int) float64 { return w.numbers.at(w.rows[row]) }
func (w numericWindow) set(int, float64)   { panic("store: write to a window") }
func (w textWindow) text(row int) string   { return w.texts.text(w.rows[row]) }

func (w numericWindow) gather(dst []float64, rows []int) {
	located := make([]int, min(len(rows), scanSize))
	for ; len(rows) > 0; dst, rows = dst[len(located):], rows[len(located):] {
		located = located[:min(len(rows), scanSize)]
		for i := range located {
			located[i] = w.rows[rows[i]]
		}
		w.numbers.gather(dst, located)
	}
}

func (w numericWindow) span(buffer []float64, first int) []float64 {
	w.numbers.gather(buffer, w.rows[first:][:len(buffer)])
	return buffer
}
