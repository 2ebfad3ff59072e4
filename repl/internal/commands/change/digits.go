package change

import (
	"strconv"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/missing"
)

// readNumber is lang.ParseNumber, but a number too large to store is not taken for a missing value.
func readNumber(text string) (float64, bool) {
	x, ok := lang.ParseNumber(text)
	if ok && missing.Is(x) {
		return missing.Parse(text)
	}
	return x, ok
}

// keepsDigits reports whether x, rounded to as many digits as the number in text has, gives those digits.
// The zeros that end a whole number count.
func keepsDigits(text string, x float64) bool {
	mantissa, _, _ := strings.Cut(strings.ToLower(text), "e")
	whole, fraction, _ := strings.Cut(strings.TrimLeft(mantissa, "+-"), ".")
	digits := strings.TrimLeft(whole+strings.TrimRight(fraction, "0"), "0")
	if digits == "" || missing.Is(x) {
		return true
	}
	rounded, _, _ := strings.Cut(strconv.FormatFloat(max(x, -x), 'e', len(digits)-1, 64), "e")
	return strings.Replace(rounded, ".", "", 1) == digits
}
