package dta

import (
	"math"

	"github.com/mish-stats/mish/lang/missing"
)

// The codes of "." in formats 113 and later. Those of .a to .z follow, a step apart.
const (
	byteDot = math.MaxInt8 - (missing.Count - 1)
	intDot  = math.MaxInt16 - (missing.Count - 1)
	longDot = math.MaxInt32 - (missing.Count - 1)

	floatDot  = 0x1p127
	floatStep = 0x1p115
)

// earlyDoubleDot is the code of "." in a double in formats up to 105.
const earlyDoubleDot = 0x1p333

// integerValue returns what a cell means in an integer type whose present code of "." is dot.
// Before format 113 the only missing value was the type's greatest integer.
func (l layout) integerValue(cell, dot int32) float64 {
	switch {
	case l.hasHardMissing() && cell >= dot:
		return missing.Value(int(cell - dot))
	case cell == dot+(missing.Count-1):
		return missing.Dot
	}
	return float64(cell)
}

// integerCell is the inverse of integerValue in the present formats.
func integerCell(x float64, dot int32) int32 {
	if missing.Is(x) {
		return dot + int32(missing.Index(x))
	}
	return int32(x)
}

// cleanDouble returns x if it is a finite number or exactly a missing value, and otherwise ".".
func cleanDouble(x float64) float64 {
	if x >= -math.MaxFloat64 && x < missing.Dot || x > missing.Dot && x == missing.Value(missing.Index(x)) {
		return x
	}
	return missing.Dot
}

// floatValue returns what a float cell means: as cleanDouble does, "." if nothing else.
func floatValue(cell float32) float64 {
	x := float64(cell)
	if x >= -math.MaxFloat32 && x < floatDot {
		return x
	}
	if index := (x - floatDot) / floatStep; index > 0 && index < missing.Count && index == math.Trunc(index) {
		return missing.Value(int(index))
	}
	return missing.Dot
}

// floatCell is the inverse of floatValue.
func floatCell(x float64) float32 {
	if math.Abs(x) < missing.Dot {
		return float32(x)
	}
	return float32(floatDot + float64(missing.Index(cleanDouble(x)))*floatStep)
}
