package store

import (
	"math"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/lang/missing"
)

// Type is a storage type: one of the constants, or the result of Str.
type Type int

// The numeric types from narrow to wide, and the long string.
const (
	Byte Type = iota + 1
	Int
	Long
	Float
	Double
	StrL
)

// MaxStr is the greatest width of a fixed-width string, in bytes.
const MaxStr = 2045

// The greatest number of each type; the codes of the missing values lie above.
const (
	maxByte  = 100
	maxInt   = 32740
	maxLong  = 2147483620
	maxFloat = 0x1p127 - 0x1p103
)

var typeNames = [...]string{Byte: "byte", Int: "int", Long: "long", Float: "float", Double: "double", StrL: "strL"}

// Str returns the narrowest string type that holds width bytes.
func Str(width int) Type {
	if width > MaxStr {
		return StrL
	}
	return StrL + Type(max(width, 1))
}

// ParseType returns the type that name spells, such as "float" or "str12".
func ParseType(name string) (Type, bool) {
	for t := Byte; t <= StrL; t++ {
		if name == typeNames[t] {
			return t, true
		}
	}
	digits, isString := strings.CutPrefix(name, "str")
	width, err := strconv.ParseUint(digits, 10, 16)
	if !isString || err != nil || width < 1 || width > MaxStr {
		return 0, false
	}
	return Str(int(width)), true
}

// String returns the type as it is typed.
func (t Type) String() string {
	if t > StrL {
		return "str" + strconv.Itoa(t.Width())
	}
	return typeNames[t]
}

// IsString reports whether the type holds text.
func (t Type) IsString() bool { return t >= StrL }

// Width returns the bytes that a value takes in a row of a .dta file.
func (t Type) Width() int {
	if t > StrL {
		return int(t - StrL)
	}
	return [...]int{Byte: 1, Int: 2, Long: 4, Float: 4, Double: 8, StrL: 8}[t]
}

// DefaultFormat returns the display format of a new variable.
func (t Type) DefaultFormat() string {
	if t > StrL {
		return "%" + strconv.Itoa(max(t.Width(), 9)) + "s"
	}
	return [...]string{Byte: "%8.0g", Int: "%8.0g", Long: "%12.0g", Float: "%9.0g", Double: "%10.0g", StrL: "%9s"}[t]
}

// Holds reports whether the numeric type t can store x. Float holds whatever it can round.
func (t Type) Holds(x float64) bool {
	switch {
	case t == Double || missing.Is(x):
		return true
	case t == Float:
		return math.Abs(x) <= maxFloat
	case x != math.Trunc(x):
		return false
	case t == Byte:
		return x >= -math.MaxInt8 && x <= maxByte
	case t == Int:
		return x >= -math.MaxInt16 && x <= maxInt
	}
	return x >= -math.MaxInt32 && x <= maxLong
}

// For returns the type that a numeric variable of type t is promoted to in order to store x.
func (t Type) For(x float64) Type {
	switch {
	case t.Holds(x):
		return t
	case x != math.Trunc(x):
		return t.Union(Float)
	case t < Int && Int.Holds(x):
		return Int
	case t < Long && Long.Holds(x):
		return Long
	}
	return Double
}

// Union returns the narrowest type that holds every value of t and of u, which are both numeric or
// both strings.
func (t Type) Union(u Type) Type {
	switch {
	case t == StrL || u == StrL:
		return StrL
	case min(t, u) == Long && max(t, u) == Float:
		return Double
	}
	return max(t, u)
}
