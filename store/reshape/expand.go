package reshape

import (
	"context"
	"math"

	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/store"
)

// Expand returns data in which row i stands counts[i] times, rounded; once if that is missing or
// below 1. The copies follow all the original rows. A marker, if named, is a new variable that is 1 in them.
func Expand(ctx context.Context, data *store.Dataset, counts []float64, marker string) (*store.Dataset, error) {
	total := float64(data.Len())
	for _, count := range counts {
		total += copiesFor(count)
	}
	if err := store.CheckRoom(total, store.RowSize(data.Variables()...)); err != nil {
		return nil, err
	}
	rows := append(make([]int, 0, int(total)), data.Rows()...)
	for row, count := range counts {
		for range int(copiesFor(count)) {
			rows = append(rows, row)
		}
	}
	expanded, err := take(ctx, data, rows)
	if err != nil {
		return nil, err
	}
	if len(rows) == data.Len() {
		expanded.SortedBy, expanded.Changed = data.SortedBy, data.Changed
	}
	if marker == "" {
		return expanded, nil
	}
	isCopy := make([]int8, len(rows))
	for row := data.Len(); row < len(rows); row++ {
		isCopy[row] = 1
	}
	return expanded, expanded.Add(store.FromBytes(marker, isCopy))
}

func copiesFor(count float64) float64 {
	if missing.Is(count) {
		return 0
	}
	return max(math.Round(count)-1, 0)
}
