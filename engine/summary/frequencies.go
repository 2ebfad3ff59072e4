package summary

import (
	"cmp"
	"maps"
	"slices"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// maxLevels is the greatest number of distinct values in a table of frequencies.
const maxLevels = 12_000

// Level is one distinct value of a variable.
type Level struct {
	Row       int // the first that holds the value
	Frequency float64
}

// Frequencies returns the distinct values of a variable in a sample, missing ones included, in
// ascending order, and their total frequency. Aweights are scaled to sum to the number of rows.
func Frequencies(v *store.Variable, sample design.Sample) (levels []Level, total float64, err error) {
	levels, fits := levelsUpTo(maxLevels, v, sample)
	if !fits {
		return nil, 0, rc.New(rc.TooManyValues, "too many values").
			Advise("%s has more than %d distinct values. Group them first, or type: summarize %s, detail", v.Name(), maxLevels, v.Name())
	}
	var sum accumulator
	for _, level := range levels {
		sum.add(level.Frequency)
	}
	if sample.Kind != lang.AnalyticWeight {
		return levels, sum.total(), nil
	}
	total = float64(len(sample.Rows))
	for i := range levels {
		levels[i].Frequency = levels[i].Frequency * total / sum.total()
	}
	return levels, total, nil
}

// Levels returns the distinct values of a variable in a sample, however many, in ascending order
// and with the sums of their weights.
func Levels(v *store.Variable, sample design.Sample) []Level {
	limit := maxLevels // beyond which sorting is sooner than a table
	if sample.Weights != nil {
		limit = len(sample.Rows)
	}
	levels, fits := levelsUpTo(limit, v, sample)
	if fits {
		return levels
	}
	alone := store.New(v.Len())
	_ = alone.Add(v.Clone()) // the name is new
	groups := alone.Groups(sample.Rows, alone.Names())
	levels = make([]Level, len(groups))
	for i, rows := range groups {
		levels[i] = Level{rows[0], float64(len(rows))}
	}
	return levels
}

// Split parts a sample by the values of a variable, given the levels that it has there.
func Split(v *store.Variable, levels []Level, sample design.Sample) []design.Sample {
	parts := slices.Repeat([]design.Sample{{Kind: sample.Kind}}, len(levels))
	for i, row := range sample.Rows {
		part := &parts[levelOf(v, levels, row)]
		if part.Rows = append(part.Rows, row); sample.Weights != nil {
			part.Weights = append(part.Weights, sample.Weights[i])
		}
	}
	return parts
}

func levelOf(v *store.Variable, levels []Level, row int) int {
	i, _ := slices.BinarySearchFunc(levels, row, func(level Level, row int) int { return v.Compare(level.Row, row) })
	return i
}

func levelsUpTo(limit int, v *store.Variable, sample design.Sample) (levels []Level, fits bool) {
	if v.IsString() {
		return tally(limit, sample, v.Text)
	}
	return tally(limit, sample, v.At)
}

func tally[K cmp.Ordered](limit int, sample design.Sample, valueAt func(row int) K) (levels []Level, fits bool) {
	type cell struct {
		row    int
		weight accumulator
	}
	cells := map[K]*cell{}
	for i, row := range sample.Rows {
		value := valueAt(row)
		found := cells[value]
		if found == nil {
			if len(cells) == limit {
				return nil, false
			}
			found = &cell{row: row}
			cells[value] = found
		}
		found.weight.add(sample.Weight(i))
	}
	for _, value := range slices.Sorted(maps.Keys(cells)) {
		levels = append(levels, Level{cells[value].row, cells[value].weight.total()})
	}
	return levels, true
}
