package summary

import (
	"cmp"
	"slices"

	"github.com/mish-stats/mish/lang/missing"
)

// Ties is a rule for ranking equal values.
type Ties int

// The rules.
const (
	MeanRank   Ties = iota // equal values share the mean of their ranks
	TrackRank              // 1 + the number of lower values
	FieldRank              // 1 + the number of higher values
	UniqueRank             // equal values are ranked in their order
)

// Rank replaces each value that is not missing by its rank among those, and the others by ".".
func Rank(values []float64, ties Ties) {
	type entry struct {
		value    float64
		position int
	}
	entries := make([]entry, 0, len(values))
	for i, x := range values {
		if values[i] = missing.Dot; !missing.Is(x) {
			entries = append(entries, entry{x, i})
		}
	}
	slices.SortFunc(entries, func(a, b entry) int { return cmp.Or(cmp.Compare(a.value, b.value), a.position-b.position) })
	for start, end := 0, 0; start < len(entries); start = end {
		for end < len(entries) && entries[end].value == entries[start].value {
			end++
		}
		for i := start; i < end; i++ {
			values[entries[i].position] = [...]float64{
				MeanRank: float64(start+1+end) / 2, TrackRank: float64(start + 1),
				FieldRank: float64(len(entries) - end + 1), UniqueRank: float64(i + 1),
			}[ties]
		}
	}
}
