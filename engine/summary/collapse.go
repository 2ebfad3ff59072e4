package summary

import (
	"context"
	"slices"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/reshape"
)

// CollapseTarget is a variable of a collapsed dataset: a statistic of the source in each group.
type CollapseTarget struct {
	Name, Source string
	Statistic    Aggregate
}

// Collapse returns a dataset with a row for each group of a sample. A statistic that needs a fraction
// is stored as a double if its source is a long or a double, and else in the type fractions.
func Collapse(ctx context.Context, data *store.Dataset, sample design.Sample, by []string, targets []CollapseTarget, fractions store.Type) (*store.Dataset, error) {
	for _, target := range targets {
		if err := target.Statistic.check(data.Variable(target.Source), sample.Kind); err != nil {
			return nil, err
		}
	}
	if len(sample.Rows) == 0 {
		return nil, rc.New(rc.NoObservations, "no observations")
	}
	c := collapser{groups: data.Groups(sample.Rows, by), kind: sample.Kind}
	c.rows = slices.Concat(c.groups...)
	if sample.Weights != nil {
		byRow := make([]float64, data.Len())
		for i, row := range sample.Rows {
			byRow[row] = sample.Weights[i]
		}
		c.weights = store.FromDoubles("", byRow).Values(c.rows)
	}
	summaries := make([]*store.Variable, len(targets))
	for i, target := range targets {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		source, statistic := data.Variable(target.Source), target.Statistic
		if statistic.pick != nil {
			summaries[i] = c.pick(target.Name, source, statistic)
		} else {
			summaries[i] = statistic.variable(target.Name, source, c.compute(source, statistic), fractions)
		}
		summaries[i].Label = "(" + statistic.title + ") " + target.Source
	}
	return reshape.Collapse(data, by, c.groups, summaries)
}

type collapser struct {
	groups  [][]int
	rows    []int     // the groups end to end
	weights []float64 // of rows; nil without weights
	kind    lang.WeightKind

	source *store.Variable // that was summarized last
	values []float64       // its values in rows
}

func (c *collapser) pick(name string, source *store.Variable, statistic Aggregate) *store.Variable {
	rows := make([]int, len(c.groups))
	for g, group := range c.groups {
		rows[g] = statistic.pick(source, group)
	}
	v := source.Renamed(name).Take(rows)
	v.ValueLabel, v.Chars = "", nil
	return v
}

func (c *collapser) compute(source *store.Variable, statistic Aggregate) []float64 {
	if c.source != source {
		c.source, c.values = source, slices.Grow(c.values[:0], len(c.rows))[:len(c.rows)]
		source.Gather(c.values, c.rows)
	}
	results, s, start := make([]float64, len(c.groups)), Series{kind: c.kind}, 0
	for g, group := range c.groups {
		s.values, s.weights = slices.Grow(s.values[:0], len(group)), s.weights[:0]
		for i := start; i < start+len(group); i++ {
			if missing.Is(c.values[i]) {
				continue
			}
			if s.values = append(s.values, c.values[i]); c.weights != nil {
				s.weights = append(s.weights, c.weights[i])
			}
		}
		results[g], start = statistic.of(s), start+len(group)
	}
	if statistic.isShare {
		total := Series{values: results}.Totals().Sum
		for g := range results {
			results[g] = 100 * results[g] / total
		}
	}
	return results
}
