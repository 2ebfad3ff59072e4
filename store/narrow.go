package store

import (
	"math"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/lang/missing"
)

// Stored returns what a variable of the numeric type t reads back for x: Coerce, and a float's rounding.
func (t Type) Stored(x float64) float64 {
	if x = t.Coerce(x); t == Float && !missing.Is(x) {
		return float64(float32(x))
	}
	return x
}

// floatWhole is the size from which a float lacks some whole numbers.
const floatWhole = 1 << 24

// Spoils reports whether the numeric type t would change x by more than the last decimals of a float.
func (t Type) Spoils(x float64) bool {
	size := math.Abs(x)
	return size < missing.Dot && (t != Float || size > floatWhole) && t.Stored(x) != x
}

// Fitting returns the numeric type t, promoted until it spoils none of the values.
func (t Type) Fitting(values []float64) Type {
	for _, x := range values {
		if !t.Spoils(x) {
			continue
		}
		if t = t.For(x); t.Spoils(x) {
			return Double
		}
	}
	return t
}

// Recast returns a copy of v in another type of its kind, which coerces or cuts the values. The default
// format of a string follows the type.
func (v *Variable) Recast(t Type) *Variable {
	recast := v.with(newColumn(t, v.Len()))
	recast.typ = t
	for row := range v.Len() {
		if v.IsString() {
			recast.cells.(texts)[row] = t.Cut(v.Text(row))
		} else {
			recast.numbers.set(row, t.Coerce(v.At(row)))
		}
	}
	if v.IsString() && v.Format == v.typ.DefaultFormat() {
		recast.Format = t.DefaultFormat()
	}
	return recast
}

// Narrowest returns the narrowest numeric type that stores each of the values exactly.
func Narrowest(values []float64) Type {
	t, fitFloat := Byte, true
	for _, x := range values {
		t, fitFloat = t.For(x), fitFloat && Float.Stored(x) == x
	}
	switch {
	case t <= Long:
		return t
	case fitFloat:
		return Float
	}
	return Double
}

// FromNumbers makes a variable of a numeric type from values that it coerces. NaN is stored as missing.
func FromNumbers(name string, t Type, values []float64) *Variable {
	v := NewVariable(name, t, len(values))
	for row, x := range values {
		if !math.IsNaN(x) && !math.IsInf(x, 0) {
			v.numbers.set(row, t.Coerce(x))
		}
	}
	return v
}

// Spell returns x with all the digits of a whole number, and otherwise the fewest that a variable of the
// numeric type t reads back as x.
func (t Type) Spell(x float64) string {
	bits := 64
	if t == Float {
		bits = 32
	}
	switch size := math.Abs(x); {
	case missing.Is(x):
		return missing.Name(x)
	case x == 0:
		return "0"
	case size >= 1e21 || size < 1e-7:
		return strconv.FormatFloat(x, 'e', -1, bits)
	case x == math.Trunc(x):
		return strconv.FormatFloat(x, 'f', 0, 64)
	case size < 1:
		return strings.Replace(strconv.FormatFloat(x, 'f', -1, bits), "0.", ".", 1)
	}
	return strconv.FormatFloat(x, 'f', -1, bits)
}
