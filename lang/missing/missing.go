// Package missing defines Stata's 27 missing values. As in a .dta file they are doubles above
// every number, so that ordinary comparison gives number < . < .a < ... < .z.
package missing

import "math"

const (
	// Dot is the system, or soft, missing value ".".
	Dot = 0x1p1023
	// Count is the number of missing values: ".", then the hard ones ".a" to ".z".
	Count = 27

	spacing = 0x1p1011
)

// Is reports whether x is any missing value.
func Is(x float64) bool { return x >= Dot }

// IsHard reports whether x is one of .a to .z, which are never imputed.
func IsHard(x float64) bool { return x > Dot }

// Value returns the missing value with the given index: 0 for ".", 1 for ".a", 26 for ".z".
func Value(index int) float64 { return Dot + float64(index)*spacing }

// Index is the inverse of Value.
func Index(x float64) int { return int(min((x-Dot)/spacing, Count-1)) }

// Name returns the missing value x as it is typed.
func Name(x float64) string {
	if index := Index(x); index > 0 {
		return "." + string(rune('a'+index-1))
	}
	return "."
}

// Parse returns the missing value that text names, if it names one.
func Parse(text string) (float64, bool) {
	switch {
	case text == ".":
		return Dot, true
	case len(text) == 2 && text[0] == '.' && text[1] >= 'a' && text[1] <= 'z':
		return Value(int(text[1]-'a') + 1), true
	}
	return 0, false
}

// Clean turns the result of arithmetic into a value: NaN and overflow become ".".
func Clean(x float64) float64 {
	if math.Abs(x) < Dot {
		return x
	}
	return Dot
}
