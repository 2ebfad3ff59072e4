// Package lists has the few operations on slices and maps that the standard library lacks.
package lists

import "maps"

// Map returns f of each element.
func Map[From, To any](list []From, f func(From) To) []To {
	mapped := make([]To, len(list))
	for i, element := range list {
		mapped[i] = f(element)
	}
	return mapped
}

// Pick returns the elements at some positions.
func Pick[T any](list []T, positions []int) []T {
	return Map(positions, func(i int) T { return list[i] })
}

// Sequence returns first, first+1, ... up to but without end.
func Sequence(first, end int) []int {
	positions := make([]int, end-first)
	for i := range positions {
		positions[i] = first + i
	}
	return positions
}

// Distinct returns the first of each set of equal elements, in their order.
func Distinct[T comparable](list []T) (kept []T) {
	seen := make(map[T]bool, len(list))
	for _, element := range list {
		if !seen[element] {
			seen[element], kept = true, append(kept, element)
		}
	}
	return kept
}

// Union returns the entries of all the tables. Of two with one key, the later stays.
func Union[M ~map[K]V, K comparable, V any](tables ...M) M {
	merged := M{}
	for _, table := range tables {
		maps.Copy(merged, table)
	}
	return merged
}
