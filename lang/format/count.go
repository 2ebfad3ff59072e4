package format

import "strings"

// Count returns a whole number with commas and without padding.
func Count[N int | float64](n N) string { return strings.TrimSpace(Commas(float64(n), 25, 0)) }

// Plural returns "1 value" or "2,000 values".
func Plural[N int | float64](n N, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Count(n) + " " + noun
}
