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
}

// idleDonors keeps their room between the steps of a chain.
var idleDonors = sync.Pool{New: func() any { return new(donors) }}

func (p *donors) arrange(means, values []float64) {
	// The bins cover three standard deviations either way, and the outermost take the rest.
	centre, spread := stat.MeanStdDev(everyFew(means), nil)
	n, bins := len(means), len(means)+1
	p.low, p.scale, p.last = centre-3*spread, float64(bins)/(6*spread), float64(bins-1)
	p.all, p.starts = slices.Grow(p.all[:0], n+2)[:n+2], slices.Grow(p.starts[:0], bins+2)[:bins+2]
	clear(p.starts)
	for _, mean := range means {
		p.starts[p.bin(mean)+2]++
	}
	const few = 16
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

// match takes a uniform for each of the k nearest, nearest first; the smallest wins. All donors at the winning
// distance share the win evenly, by a hash of that uniform, which leaves the stream alone.
func (p *donors) match(mean float64, k int, stream *random.Stream) float64 {
	if math.IsNaN(mean - mean) {
		return math.NaN()
	}
	bin := p.bin(mean)
	split, members := int(p.starts[bin]), p.all[p.starts[bin]:p.starts[bin+1]]
	rank, smallest := 0, uint64(math.MaxUint64) // bits order as positive numbers do, and need no branch
	for i := range k {
		u := math.Float64bits(stream.Uniform())
		if u < smallest {
			rank = i
		}
		smallest = min(smallest, u)
	}
	split += sort.Search(len(members), func(i int) bool { return members[i].mean >= mean })
	lower, upper := split-1, split
	for range rank {
		step := 0
		if mean-p.all[lower].mean <= p.all[upper].mean-mean {
			step = 1
		}
		lower, upper = lower-step, upper+1-step
	}
	distance := min(mean-p.all[lower].mean, p.all[upper].mean-mean)
	// These give the distance of the ith nearest donor on each side.
	below := func(i int) float64 { return mean - p.all[max(split-1-i, 0)].mean }
	above := func(i int) float64 { return p.all[min(split+i, len(p.all)-1)].mean - mean }
	nearBelow, farBelow := tied(below, split-1-lower, distance)
	nearAbove, farAbove := tied(above, upper-split, distance)
	choice, count := 0, farBelow-nearBelow+farAbove-nearAbove
	if count > 1 {
		choice = int(mix(smallest) % uint64(count))
	}
	if choice < farBelow-nearBelow {
		return p.all[split-farBelow+choice].value
	}
	return p.all[split+nearAbove+choice-(farBelow-nearBelow)].value
}

// tied returns the range in which an ascending function has a value, given a place that is within it or just after.
func tied(at func(int) float64, place int, value float64) (first, end int) {
	for first = place; first > 0 && at(first-1) == value; {
		first--
	}
	reach := 0
	for at(place+reach) <= value {
		reach = 2*reach + 1
	}
	return first, place + sort.Search(reach, func(i int) bool { return at(place+i) > value })
}

// mix is the finalizer of SplitMix64 (Steele, Lea and Flood 2014).
func mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
