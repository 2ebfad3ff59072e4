package format

import (
	"bytes"
	"math"
	"slices"
	"strconv"
)

// The functions of this file write a finite number, unpadded, into an empty buffer.

const (
	// exponentOverhead counts the cells of -1.23e+45 that are not decimals.
	exponentOverhead = len("-1.e+45")
	// shortestExponentForm is the length below which nothing is gained by an exponent.
	shortestExponentForm = len("1.2e+34")
	// smallestPlainPower: below 1e-5, at any width, an exponent shows more digits than plain form.
	smallestPlainPower = -5
	// exactDigits is how many decimal digits a double always holds.
	exactDigits = 15
)

// appendGeneral writes %g. One cell is kept for the sign and one for the point, needed or not,
// which leaves width-2 digits; zeros after the point count among them. A positive significant
// limits the decimals further, but never blanks out whole digits.
func appendGeneral(text []byte, x float64, width, significant int, commas bool) []byte {
	if x == 0 {
		return append(text, '0')
	}
	room := max(width-2, 1)
	wholeRoom := max(room, shortestExponentForm-1)
	size := math.Abs(x)
	if size < math.Pow10(max(smallestPlainPower, -room)) || size >= math.Pow10(wholeRoom)-0.5 {
		return appendGeneralExponent(text, x, width, significant)
	}

	power := decimalPower(size)
	whole := max(power+1, 0)
	decimals := room - whole
	if commas = commas && whole+commaCount(whole) < width; commas {
		decimals -= commaCount(whole)
	}
	if significant > 0 {
		decimals = min(decimals, significant-power-1)
	}
	text = appendPlain(text, x, whole, max(decimals, 0))
	// Rounding may have added a whole digit, so the room for commas is checked again.
	if whole = wholeDigits(text); commas && whole+commaCount(whole) < width {
		text = insertCommas(text)
	}
	return text
}

func appendGeneralExponent(text []byte, x float64, width, significant int) []byte {
	if significant > 0 {
		return appendExponent(text, x, width, max(significant-1, 1))
	}
	return appendExponent(text, x, width, 0)
}

// decimalPower returns the floor of log10(size). The logarithm itself is slower, and inexact
// next to a power of ten.
func decimalPower(size float64) int {
	power := smallestPlainPower
	for size >= math.Pow10(power+1) {
		power++
	}
	return power
}

// appendPlain writes x, which has the given number of whole digits, to at most the given
// decimals and without leading or trailing zeros. An exact tie is rounded away from zero.
func appendPlain(text []byte, x float64, whole, decimals int) []byte {
	if integer := int64(x); math.Abs(x) < 1e18 && float64(integer) == x {
		return strconv.AppendInt(text, integer, 10)
	}
	if x < 0 {
		text, x = append(text, '-'), -x
	}
	if whole+decimals <= exactDigits && isTie(x, decimals) {
		x = math.Nextafter(x, math.Inf(1))
	}
	start := len(text)
	text = strconv.AppendFloat(text, x, 'f', decimals, 64)
	if decimals > 0 {
		text = bytes.TrimSuffix(bytes.TrimRight(text, "0"), []byte("."))
	}
	if text[start] == '0' && len(text) > start+1 {
		text = slices.Delete(text, start, start+1)
	}
	return text
}

// isTie reports whether size lies exactly halfway between two numbers of the given decimals,
// which a binary fraction does only if it is an odd multiple of 2^-(decimals+1).
func isTie(size float64, decimals int) bool {
	_, fraction := math.Modf(size * float64(int64(1)<<decimals))
	return fraction == 0.5
}

// appendFixed writes %f, rounding the exact binary value. It turns to an exponent when the text,
// not counting its point, is longer than both the width and the shortest exponent form.
func appendFixed(text []byte, x float64, width, decimals int, commas bool) []byte {
	text = strconv.AppendFloat(text, x, 'f', decimals, 64)
	whole := wholeDigits(text)
	limit := max(width, shortestExponentForm) + min(decimals, 1)
	switch {
	case len(text) > limit && whole > 1:
		return appendExponent(text[:0], x, width, 0)
	case commas && len(text)+commaCount(whole) <= width:
		return insertCommas(text)
	}
	return text
}

// appendExponent writes %e with as many decimals as fit beside a sign, and at least one.
// A positive limit caps them. A third digit in the exponent takes the place of a decimal.
func appendExponent(text []byte, x float64, width, limit int) []byte {
	room := max(width-exponentOverhead, 1)
	decimals := room
	if limit > 0 {
		decimals = min(limit, room)
	}
	text = strconv.AppendFloat(text, x, 'e', decimals, 64)
	if decimals < room || !hasLongExponent(text) {
		return text
	}
	text = strconv.AppendFloat(text[:0], x, 'e', decimals-1, 64)
	if decimals == 1 {
		text = insertRun(text, bytes.IndexByte(text, 'e'), '.', 1)
	}
	return text
}

func hasLongExponent(text []byte) bool { return text[len(text)-len("e+100")] == 'e' }

// appendHex writes %21x: the sign, significand and binary exponent of x, all in hexadecimal.
func appendHex(text []byte, x float64) []byte {
	const fractionBits, exponentMask, exponentBias = 52, 0x7ff, 0x3ff
	bits := math.Float64bits(x)
	biased := int64(bits >> fractionBits & exponentMask)
	text = append(text, signOf(x < 0), '0'+byte(min(biased, 1)), '.')
	text = appendDigits(text, int64(bits&(1<<fractionBits-1)), 16, fractionBits/4)
	exponent := biased - exponentBias
	text = append(text, 'X', signOf(exponent < 0))
	return appendDigits(text, max(exponent, -exponent), 16, 3)
}

func signOf(negative bool) byte {
	if negative {
		return '-'
	}
	return '+'
}

// appendDigits adds n, which is not negative, to any text, zero-filled to count digits.
func appendDigits(text []byte, n int64, base, count int) []byte {
	start := len(text)
	text = strconv.AppendInt(text, n, base)
	return insertRun(text, start, '0', max(count-(len(text)-start), 0))
}

// wholeEnd returns the position just after the whole part of a number in plain form.
func wholeEnd(text []byte) int {
	if point := bytes.IndexByte(text, '.'); point >= 0 {
		return point
	}
	return len(text)
}

func wholeDigits(text []byte) int {
	if text[0] == '-' {
		return wholeEnd(text) - 1
	}
	return wholeEnd(text)
}

func commaCount(whole int) int { return max(whole-1, 0) / 3 }

func insertCommas(text []byte) []byte {
	at := wholeEnd(text)
	for range commaCount(wholeDigits(text)) {
		at -= 3
		text = insertRun(text, at, ',', 1)
	}
	return text
}
