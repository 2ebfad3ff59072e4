// Package stored holds what a command leaves in r() or e().
package stored

import (
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
)

// Kind says what a Value holds.
type Kind int

// The kinds of value. The zero Value is Absent.
const (
	Absent Kind = iota
	Number
	Text
	Matrix
	Sample // e(sample), whose Text names a hidden column of the data
)

// Value is a scalar, a macro or a matrix.
type Value struct {
	Kind   Kind
	Number float64
	Text   string
	Matrix *matrix.Matrix
}

// NumberValue returns x as a Value; NaN and infinities become missing.
func NumberValue(x float64) Value {
	if !missing.Is(x) || x > missing.Value(missing.Count-1) {
		x = missing.Clean(x)
	}
	return Value{Kind: Number, Number: x}
}

// TextValue returns text as a Value.
func TextValue(text string) Value { return Value{Kind: Text, Text: text} }

// String returns the value as it expands in a macro.
func (v Value) String() string {
	switch v.Kind {
	case Number:
		return format.Macro(v.Number)
	case Matrix:
		return "matrix"
	case Sample:
		return ""
	}
	return v.Text
}

// Entry is a named Value.
type Entry struct {
	Name string
	Value
}

// Results is a list of results in the order they were stored. Its zero value is empty.
type Results []Entry

// Get returns the named result, which may be Absent.
func (r Results) Get(name string) Value {
	if i := r.index(name); i >= 0 {
		return r[i].Value
	}
	return Value{}
}

func (r Results) index(name string) int {
	return slices.IndexFunc(r, func(e Entry) bool { return e.Name == name })
}

// Number returns the named scalar, or the missing value.
func (r Results) Number(name string) float64 {
	if v := r.Get(name); v.Kind == Number {
		return v.Number
	}
	return missing.Dot
}

// Text returns the named macro, or "".
func (r Results) Text(name string) string { return r.Get(name).Text }

// Matrix returns the named matrix, or nil.
func (r Results) Matrix(name string) *matrix.Matrix { return r.Get(name).Matrix }

// Covariance returns V, with V_root if that is its root.
func (r Results) Covariance() matrix.Covariance {
	return matrix.NewCovariance(r.Matrix("V"), r.Matrix("V_root"))
}

// Set stores a result. An Absent value or an empty text removes it.
func (r *Results) Set(name string, v Value) {
	switch i, empty := r.index(name), v.Kind == Absent || v.Kind == Text && v.Text == ""; {
	case i >= 0 && empty:
		*r = slices.Delete(*r, i, i+1)
	case i >= 0:
		(*r)[i].Value = v
	case !empty:
		*r = append(*r, Entry{name, v})
	}
}

// SetNumber stores a scalar.
func (r *Results) SetNumber(name string, x float64) { r.Set(name, NumberValue(x)) }

// SetInt stores a count.
func (r *Results) SetInt(name string, n int) { r.SetNumber(name, float64(n)) }

// SetBool stores 1 or 0.
func (r *Results) SetBool(name string, truth bool) {
	r.SetInt(name, 0)
	if truth {
		r.SetInt(name, 1)
	}
}

// SetText stores a macro: the words, separated by blanks.
func (r *Results) SetText(name string, words ...string) {
	r.Set(name, TextValue(strings.Join(words, " ")))
}

// SetMatrix stores a matrix.
func (r *Results) SetMatrix(name string, m *matrix.Matrix) {
	r.Set(name, Value{Kind: Matrix, Matrix: m})
}

// Merge stores every result of other.
func (r *Results) Merge(other Results) {
	for _, e := range other {
		r.Set(e.Name, e.Value)
	}
}
