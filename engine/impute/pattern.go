package impute

import (
	"slices"

	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/store"
)

// ByMissingness orders variables from the one that is "." in the fewest of some rows to the one that is in
// the most. Ties keep their order.
func ByMissingness(data *store.Dataset, names []string, rows []int) []string {
	counts := map[string]int{}
	for _, name := range names {
		for _, x := range data.Variable(name).Values(rows) {
			if x == missing.Dot {
				counts[name]++
			}
		}
	}
	return slices.SortedStableFunc(slices.Values(names), func(a, b string) int { return counts[a] - counts[b] })
}

// IsMonotone reports whether each variable is missing in all the rows where the one before it is ".".
func IsMonotone(data *store.Dataset, names []string, rows []int) bool {
	for j := 1; j < len(names); j++ {
		earlier, later := data.Variable(names[j-1]), data.Variable(names[j])
		if slices.ContainsFunc(rows, func(row int) bool { return earlier.At(row) == missing.Dot && !later.IsMissing(row) }) {
			return false
		}
	}
	return true
}
