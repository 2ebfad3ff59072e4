// Package choose has the conditional expression that Go lacks.
package choose

// If returns yes or no. Both are evaluated, so they should be plain values, such as two wordings.
func If[T any](holds bool, yes, no T) T {
	if holds {
		return yes
	}
	return no
}
