package methods

import (
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/stat"

	"github.com/mish-stats/mish/engine/random"
)

// countedDonors are donors with fweights. They match as donors would with each repeated so many times.
type countedDonors struct {
	all    []countedDonor // ascending, between two that are infinitely far
	before []float64      // the total count of those before each
	slack  float64
}

type countedDonor struct {
	donor
	count float64
}

func newCountedDonors(means, values, counts []float64) *countedDonors {
	p := &countedDonors{all: make([]countedDonor, len(means)+2), slack: slackOf(stat.MeanStdDev(everyFew(means), nil))}
	p.all[0].mean, p.all[len(means)+1].mean = math.Inf(-1), math.Inf(1)
	for i, mean := range means {
		p.all[i+1] = countedDonor{donor{mean, values[i]}, counts[i]}
	}
	slices.SortFunc(p.all[1:len(means)+1], func(a, b countedDonor) int { return compareDonors(a.donor, b.donor) })
	total := 0.0
	for _, d := range p.all {
		p.before = append(p.before, total)
		total += d.count
	}
	return p
}

// match needs a total count of at least k.
func (p *countedDonors) match(mean float64, k int, stream *random.Stream) float64 {
	if math.IsNaN(mean - mean) {
		return math.NaN()
	}
	rank, smallest := drawRank(k, stream)
	// from returns the first donor that passes a test of how far it lies above the mean.
	from := func(passes func(above float64) bool) int {
		return sort.Search(len(p.all), func(i int) bool { return passes(p.all[i].mean - mean) })
	}
	split, distance := from(func(above float64) bool { return above >= 0 }), 0.0
	for lower, upper, passed := split-1, split, 0.0; passed <= float64(rank); {
		if toLower, toUpper := mean-p.all[lower].mean, p.all[upper].mean-mean; toLower <= toUpper {
			distance, passed, lower = toLower, passed+p.all[lower].count, lower-1
		} else {
			distance, passed, upper = toUpper, passed+p.all[upper].count, upper+1
		}
	}
	near, far := distance-p.slack, distance+p.slack
	firstBelow := from(func(above float64) bool { return -above <= far })
	endBelow := min(from(func(above float64) bool { return -above < near }), split)
	firstAbove := max(from(func(above float64) bool { return above >= near }), split)
	endAbove := from(func(above float64) bool { return above > far })
	below, above := p.before[endBelow]-p.before[firstBelow], p.before[endAbove]-p.before[firstAbove]
	first, end, choice := firstBelow, endBelow, float64(mix(smallest)%uint64(max(min(below+above, 1<<63), 1)))
	if choice >= below && endAbove > firstAbove {
		first, end, choice = firstAbove, endAbove, choice-below
	}
	return p.all[first+sort.Search(end-first-1, func(i int) bool { return p.before[first+i+1]-p.before[first] > choice })].value
}
