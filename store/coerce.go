package store

import (
	"math"

	"github.com/mish-stats/mish/lang/missing"
)

// Coerce returns what a numeric type stores for x without being promoted: an integer type cuts off
// the fraction, and a value out of range becomes missing.
func (t Type) Coerce(x float64) float64 {
	if t < Float {
		x = math.Trunc(x)
	}
	if !t.Holds(x) {
		return missing.Dot
	}
	return x
}

// Cut returns as much of text as a string type stores without being widened.
func (t Type) Cut(text string) string {
	if t == StrL {
		return text
	}
	return text[:min(len(text), t.Width())]
}
