package methods

import (
	"cmp"
	"math"
	"slices"
	"sort"
	"sync"

	"gonum.org/v1/gonum/stat"

	"github.com/mish-stats/mish/engine/random"
)

type donor struct{ mean, value float64 }

func compareDonors(a, b donor) int {
	if a.mean != b.mean {
		return cmp.Compare(a.mean, b.mean)
	}
	return cmp.Compare(a.value, b.value)
}

// donors are in ascending order, between two that are infinitely far. Bins of equal width in the means stand in
// for most of the sorting and the searching.
type donors struct {
	all        []donor
	starts     []int32 // of each bin in all, and then the end
	low, scale float64
	last       float64 // bin
	slack      float64
	fetched    float64 // keeps the compiler from dropping the look-ups of matchAll
}

// few is the most donors that a bin may have for them to be sorted and searched one by one.
const few = 16

// idleDonors keeps their room between the steps of a chain.
var idleDonors = sync.Pool{New: func() any { return new(donors) }}

func (p *donors) arrange(means, values []float64) {
	// The bins cover three standard deviations either way, and the outermost take the rest.
	centre, spread := stat.MeanStdDev(everyFew(means), nil)
	n, bins := len(means), len(means)+1
	p.slack = slackOf(centre, spread)
	p.low, p.scale, p.last = centre-3*spread, float64(bins)/(6*spread), float64(bins-1)
	p.all, p.starts = slices.Grow(p.all[:0], n+2)[:n+2], slices.Grow(p.starts[:0], bins+2)[:bins+2]
	clear(p.starts)
	for _, mean := range means {
		p.starts[p.bin(mean)+2]++
	}
	var crowded []int
	p.starts[0], p.starts[1] = 1, 1
	for i := 2; i < len(p.starts); i++ {
		if p.starts[i] > few {
			crowded = append(crowded, i-2)
		}
		p.starts[i] += p.starts[i-1]
	}
	p.all[0], p.all[n+1] = donor{mean: math.Inf(-1)}, donor{mean: math.Inf(1)}
	for i, mean := range means {
		next := &p.starts[p.bin(mean)+1]
		p.all[*next] = donor{mean, values[i]}
		*next++
	}
	for _, bin := range crowded {
		slices.SortFunc(p.all[p.starts[bin]:p.starts[bin+1]], compareDonors)
	}
	insertInOrder(p.all[1 : n+1])
}

// slackOf returns how much two distances may differ by rounding alone. Whole-numbered predictors often put donors
// equally far on both sides, and the last bit must not choose between them.
func slackOf(centre, spread float64) float64 {
	if slack := 0x1p-48*math.Abs(centre) + 1e-12*spread; slack < math.MaxFloat64 {
		return slack
	}
	return 0
}

// insertInOrder sorts donors that are all near their places.
func insertInOrder(all []donor) {
	for i, d := range all {
		j := i
		for ; j > 0 && all[j-1].mean >= d.mean && (all[j-1].mean > d.mean || all[j-1].value > d.value); j-- {
			all[j] = all[j-1]
		}
		all[j] = d
	}
}

func everyFew(x []float64) (some []float64) {
	for i := 0; i < len(x); i += len(x)/500 + 1 {
		some = append(some, x[i])
	}
	return some
}

func (p *donors) bin(mean float64) int {
	switch place := (mean - p.low) * p.scale; {
	case !(place > 0):
		return 0
	case place >= p.last:
		return int(p.last)
	default:
		return int(place)
	}
}

// matchAll replaces each mean by a donor's value. It looks up a batch at a time first, so that the waits for memory overlap.
func (p *donors) matchAll(means []float64, k int, stream *random.Stream) {
	for batch := range slices.Chunk(means, 64) {
		for _, mean := range batch {
			start := int(p.starts[p.bin(mean)])
			p.fetched += p.all[max(start-2, 0)].value + p.all[min(start+2, len(p.all)-1)].value
		}
		for i, mean := range batch {
			batch[i] = p.match(mean, k, stream)
		}
	}
}

// match takes a uniform for each of the k nearest, nearest first; the smallest wins. All donors at the winning
// distance share the win evenly, by a hash of that uniform, which leaves the stream alone.
func (p *donors) match(mean float64, k int, stream *random.Stream) float64 {
	if math.IsNaN(mean - mean) {
		return math.NaN()
	}
	bin := p.bin(mean)
	split, members := int(p.starts[bin]), p.all[p.starts[bin]:p.starts[bin+1]]
	rank, smallest := drawRank(k, stream)
	if len(members) > few {
		split += sort.Search(len(members), func(i int) bool { return members[i].mean >= mean })
	}
	for p.all[split].mean < mean {
		split++
	}
	lower, upper, passed := split-1, split, math.Inf(-1)
	for {
		toLower, toUpper := mean-p.all[lower].mean, p.all[upper].mean-mean
		nearest, beyond, isLower := upper, min(upper+1, len(p.all)-1), 0
		if toLower <= toUpper {
			nearest, beyond, isLower = lower, max(lower-1, 0), 1
		}
		distance := min(toLower, toUpper)
		if rank > 0 {
			rank, passed, lower, upper = rank-1, distance, lower-isLower, upper+1-isLower
			continue
		}
		if far := distance + p.slack; passed < distance-p.slack && max(toLower, toUpper) > far && math.Abs(p.all[beyond].mean-mean) > far {
			return p.all[nearest].value
		}
		return p.amongTied(mean, distance, lower, split, upper, mix(smallest))
	}
}

// drawRank returns the place of the smallest of k uniforms, and its bits.
func drawRank(k int, stream *random.Stream) (rank int, smallest uint64) {
	smallest = math.MaxUint64 // bits order as positive numbers do, and need no branch
	for i := range k {
		u := math.Float64bits(stream.Uniform())
		if u < smallest {
			rank = i
		}
		smallest = min(smallest, u)
	}
	return rank, smallest
}

// amongTied chooses by a hash among the donors at a distance. Those from split on lie at or above the mean, and
// lower and upper are where the search stopped on each side.
func (p *donors) amongTied(mean, distance float64, lower, split, upper int, hash uint64) float64 {
	// These give the distance of the ith nearest donor on each side.
	below := func(i int) float64 { return mean - p.all[max(split-1-i, 0)].mean }
	above := func(i int) float64 { return p.all[min(split+i, len(p.all)-1)].mean - mean }
	nearBelow, farBelow := tied(below, split-1-lower, distance-p.slack, distance+p.slack)
	nearAbove, farAbove := tied(above, upper-split, distance-p.slack, distance+p.slack)
	choice := int(hash % uint64(farBelow-nearBelow+farAbove-nearAbove))
	if choice < farBelow-nearBelow {
		return p.all[split-farBelow+choice].value
	}
	return p.all[split+nearAbove+choice-(farBelow-nearBelow)].value
}

// tied returns the range in which an ascending function is from low to high, given a place that is within it or just after.
func tied(at func(int) float64, place int, low, high float64) (first, end int) {
	for first = place; first > 0 && at(first-1) >= low; {
		first--
	}
	reach := 0
	for at(place+reach) <= high {
		reach = 2*reach + 1
	}
	return first, place + sort.Search(reach, func(i int) bool { return at(place+i) > high })
}

// mix is the finalizer of SplitMix64 (Steele, Lea and Flood 2014).
func mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
