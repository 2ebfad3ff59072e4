package reshape

import (
	"context"
	"slices"

	"github.com/mish-stats/mish/store"
)

// Collapse returns a dataset with a row for each of groups, which are those of data by the named
// variables. It has these variables, and then the summaries, which have a row for each group.
func Collapse(data *store.Dataset, by []string, groups [][]int, summaries []*store.Variable) (*store.Dataset, error) {
	return rebuild(data, len(groups), append(takeNamed(data, by, firstRows(groups)), summaries...), by)
}

// Contract returns the combinations of the named variables that occur in some rows, in ascending order,
// and the total of the weights, by row of data, of each. With zeros, it adds the
// combinations of their values that do not occur.
func Contract(ctx context.Context, data *store.Dataset, by []string, rows []int, weights []float64, zeros bool) (*store.Dataset, []float64, error) {
	groups := data.Groups(rows, by)
	counts := make([]float64, len(groups))
	for g, group := range groups {
		for _, row := range group {
			counts[g] += weights[row]
		}
	}
	found, err := Collapse(data, by, groups, nil)
	if err != nil {
		return nil, nil, err
	}
	if zeros {
		return cross(ctx, found, counts)
	}
	return found, counts, ctx.Err()
}

// cross returns every combination of the values of found's variables, the last changing fastest.
func cross(ctx context.Context, found *store.Dataset, counts []float64) (*store.Dataset, []float64, error) {
	names, total := found.Names(), 1.0
	levels := make([][][]int, len(names))
	for i := range names {
		levels[i] = found.Groups(found.Rows(), names[i:i+1])
		total *= float64(len(levels[i]))
		if err := store.CheckRoom(total, store.RowSize(found.Variables()...)); err != nil {
			return nil, nil, err
		}
	}
	variables, places, rows := make([]*store.Variable, len(names)), make([]int, found.Len()), make([]int, int(total))
	stride := 1
	for i, groups := range slices.Backward(levels) {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		for row := range rows {
			rows[row] = groups[row/stride%len(groups)][0]
		}
		variables[i] = found.Variable(names[i]).Take(rows)
		for level, group := range groups {
			for _, row := range group {
				places[row] += level * stride
			}
		}
		stride *= len(groups)
	}
	spread := make([]float64, len(rows))
	for row, place := range places {
		spread[place] = counts[row]
	}
	crossed, err := rebuild(found, len(rows), variables, names)
	return crossed, spread, err
}
