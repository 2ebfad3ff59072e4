package store

import (
	"cmp"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/mish-stats/mish/lang/missing"
)

// Variable is a named column. Copies share their cells until one of them is written to.
type Variable struct {
	Label      string
	Format     string
	ValueLabel string // the name of a value label, which need not exist
	Chars      Chars

	name    string
	typ     Type
	cells   column
	numbers numericColumn // cells again, if numeric
	shared  atomic.Bool   // another variable may read the cells, so copy them before writing
	origin  *origin       // the same in variables that share their cells
}

// origin is what is known of some cells.
type origin struct {
	scanned    sync.Once
	isComplete atomic.Bool
}

// NewVariable returns a variable of n missing values.
func NewVariable(name string, t Type, n int) *Variable {
	return newVariable(name, t, newColumn(t, n))
}

func newVariable(name string, t Type, cells column) *Variable {
	v := &Variable{name: name, typ: t, Format: t.DefaultFormat()}
	v.own(cells)
	return v
}

// FromBytes makes a byte variable. It takes ownership of cells that hold missing values in the
// codes of .dta formats 113 and later. Cells must hold no other value outside the type's range.
func FromBytes(name string, cells []int8) *Variable {
	return newVariable(name, Byte, integers[int8]{cells, maxByte + 1})
}

// FromInts is FromBytes for an int variable.
func FromInts(name string, cells []int16) *Variable {
	return newVariable(name, Int, integers[int16]{cells, maxInt + 1})
}

// FromLongs is FromBytes for a long variable.
func FromLongs(name string, cells []int32) *Variable {
	return newVariable(name, Long, integers[int32]{cells, maxLong + 1})
}

// Indicator makes a byte variable of n rows that is 1 in the given ones, and otherwise 0.
func Indicator(name string, n int, rows []int) *Variable {
	cells := make([]int8, n)
	for _, row := range rows {
		cells[row] = 1
	}
	return FromBytes(name, cells)
}

// RowNumbers makes a long variable that holds 1 to n.
func RowNumbers(name string, n int) *Variable {
	cells := make([]int32, n)
	for i := range cells {
		cells[i] = int32(i + 1)
	}
	return FromLongs(name, cells)
}

// FromFloats is FromBytes for a float variable.
func FromFloats(name string, cells []float32) *Variable {
	return newVariable(name, Float, floats(cells))
}

// FromDoubles is FromBytes for a double variable.
func FromDoubles(name string, cells []float64) *Variable {
	return newVariable(name, Double, doubles(cells))
}

// FromStrings is FromBytes for a string variable; t is widened if a cell needs it.
func FromStrings(name string, t Type, cells []string) *Variable {
	for _, text := range cells {
		t = t.Union(Str(len(text)))
	}
	return newVariable(name, t, texts(cells))
}

func (v *Variable) own(cells column) {
	v.cells, v.origin = cells, new(origin)
	v.numbers, _ = cells.(numericColumn)
	v.shared.Store(false)
}

// Name returns the variable's name.
func (v *Variable) Name() string { return v.name }

// Type returns the storage type.
func (v *Variable) Type() Type { return v.typ }

// IsString reports whether the variable holds text.
func (v *Variable) IsString() bool { return v.numbers == nil }

// Len returns the number of rows.
func (v *Variable) Len() int { return v.cells.size() }

// At returns the value of a numeric variable in a row, counted from 0.
func (v *Variable) At(row int) float64 { return v.numbers.at(row) }

// Text returns the value of a string variable in a row, counted from 0.
func (v *Variable) Text(row int) string { return v.cells.(textColumn).text(row) }

// Values returns the values of a numeric variable in the given rows.
func (v *Variable) Values(rows []int) []float64 {
	values := make([]float64, len(rows))
	v.Gather(values, rows)
	return values
}

// Gather is Values into a slice of the caller's.
func (v *Variable) Gather(values []float64, rows []int) { v.numbers.gather(values, rows) }

// IsMissing reports whether a row holds a missing value or the empty string.
func (v *Variable) IsMissing(row int) bool {
	if v.IsString() {
		return v.Text(row) == ""
	}
	return missing.Is(v.At(row))
}

// Compare orders two rows by this variable, as cmp.Compare does.
func (v *Variable) Compare(a, b int) int {
	if v.IsString() {
		return cmp.Compare(v.Text(a), v.Text(b))
	}
	return cmp.Compare(v.At(a), v.At(b))
}

// Set stores x in a numeric variable, promoting its type if that cannot hold x. NaN and the
// infinities are stored as missing.
func (v *Variable) Set(row int, x float64) {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		x = missing.Dot
	}
	if !v.typ.Holds(x) {
		v.Widen(v.typ.For(x))
	}
	v.unshare()
	v.numbers.set(row, x)
}

// SetText stores text in a string variable, widening its type if need be.
func (v *Variable) SetText(row int, text string) {
	v.Widen(Str(len(text)))
	v.unshare()
	v.cells.(texts)[row] = text
}

// CopyCell gives a row the value that source, of the same kind, has in sourceRow, without rounding.
// It reports whether that changed the row.
func (v *Variable) CopyCell(row int, source *Variable, sourceRow int) bool {
	if v.IsString() {
		text := source.Text(sourceRow)
		if text == v.Text(row) {
			return false
		}
		v.SetText(row, text)
		return true
	}
	x := source.At(sourceRow)
	if x == v.At(row) {
		return false
	}
	v.Widen(source.typ)
	v.Set(row, x)
	return true
}

func (v *Variable) unshare() {
	if v.shared.Load() {
		v.own(v.cells.resized(v.Len()))
	}
}

// Widen promotes the variable so that it also holds every value of type t. A default display
// format follows the type.
func (v *Variable) Widen(t Type) {
	t = v.typ.Union(t)
	if t == v.typ {
		return
	}
	if v.Format == v.typ.DefaultFormat() {
		v.Format = t.DefaultFormat()
	}
	v.typ = t
	if v.IsString() {
		return
	}
	wider := newColumn(t, v.Len()).(numericColumn)
	if cells, isDouble := wider.(doubles); isDouble {
		copy(cells, v.span(cells, 0))
	} else {
		for row := range v.Len() {
			wider.set(row, v.At(row))
		}
	}
	v.own(wider)
}

// Clone returns an independent copy, in constant time.
func (v *Variable) Clone() *Variable { return v.Renamed(v.name) }

// Renamed is Clone under another name.
func (v *Variable) Renamed(name string) *Variable {
	v.shared.Store(true)
	clone := v.like()
	clone.name, clone.cells, clone.numbers, clone.origin = name, v.cells, v.numbers, v.origin
	clone.shared.Store(true)
	return clone
}

// SharesCells reports whether one variable is a Clone of the other, and neither was written to since.
func (v *Variable) SharesCells(other *Variable) bool { return v.origin == other.origin }

// Take returns a copy that holds the given rows; a negative row gives a missing value.
func (v *Variable) Take(rows []int) *Variable { return v.with(v.cells.take(rows)) }

// with returns a variable like v that owns the given cells.
func (v *Variable) with(cells column) *Variable {
	like := v.like()
	like.own(cells)
	return like
}

func (v *Variable) like() *Variable {
	return &Variable{Label: v.Label, Format: v.Format, ValueLabel: v.ValueLabel, Chars: slices.Clone(v.Chars), name: v.name, typ: v.typ}
}
