package impute

import (
	"context"
	"errors"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/random"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store/memory"
)

// maxResamples is how many bootstrap samples in a row may fail before the imputation does.
const maxResamples = 50

// refit fits the model to a resample of its rows. A resample can be degenerate where the data are not,
// as when it draws only the zeros of a rare level; then another is drawn.
func (u *univariate) refit(s *Step) (Drawer, error) {
	for attempt := 1; ; attempt++ {
		drawer, err := u.fit(s, resample(u.fitted, s.Random), true)
		switch {
		case err == nil || errors.Is(err, context.Canceled) || memory.IsExhausted(err):
			return drawer, err
		case attempt == maxResamples:
			return nil, rc.From(err).Advise("So ended %d bootstrap samples in a row, in m=%d. Leave out option bootstrap, or simplify the model.", maxResamples, s.M)
		}
		s.Then(func() { u.redrawn++ })
	}
}

// resample draws as many rows as there are, with replacement. With fweights it draws from the rows that
// they stand for, by a binomial for each row given the draws before it.
func resample(sample design.Sample, stream *random.Stream) design.Sample {
	drawn := design.Sample{Kind: sample.Kind}
	if sample.Kind == lang.FrequencyWeight {
		draws, population := sample.Total(), sample.Total()
		for i, w := range sample.Weights {
			if count := stream.Binomial(draws, min(w/population, 1)); count > 0 {
				drawn.Rows, drawn.Weights = append(drawn.Rows, sample.Rows[i]), append(drawn.Weights, count)
				draws -= count
			}
			population -= w
		}
		return drawn
	}
	for range sample.Rows {
		i := min(int(stream.Uniform()*float64(len(sample.Rows))), len(sample.Rows)-1)
		drawn.Rows = append(drawn.Rows, sample.Rows[i])
		if sample.Weights != nil {
			drawn.Weights = append(drawn.Weights, sample.Weights[i])
		}
	}
	return drawn
}
