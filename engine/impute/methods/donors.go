package methods

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/stat"
)

type donor struct{ mean, value float64 }

func compareDonors(a, b donor) int {
	if a.mean != b.mean {
		return cmp.Compare(a.mean, b.mean)
	}
	return cmp.Compare(a.value, b.value)
}

// donors are spread over bins of equal width by their means. A bin is sorted when a search first reaches it, which
// most never are.
type donors struct {
	all        []donor
	starts     []int32 // of each bin, and then the end
	isSorted   []bool
	low, scale float64
}

func newDonors(means, values []float64) *donors {
	// The bins cover three standard deviations either way, and the outermost take the rest.
	centre, spread := stat.MeanStdDev(everyFew(means), nil)
	bins := len(means)/2 + 1
	p := &donors{make([]donor, len(means)), make([]int32, bins+2), make([]bool, bins), centre - 3*spread, float64(bins) / (6 * spread)}
	for _, mean := range means {
		p.starts[p.bin(mean)+2]++
	}
	for i := 2; i < len(p.starts); i++ {
		p.starts[i] += p.starts[i-1]
	}
	for i, mean := range means {
		next := &p.starts[p.bin(mean)+1]
		p.all[*next] = donor{mean, values[i]}
		*next++
	}
	return p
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
	case place >= float64(len(p.isSorted)):
		return len(p.isSorted) - 1
	default:
		return int(place)
	}
}

// sorted returns a bin's place in all, and its donors.
func (p *donors) sorted(bin int) (start int, members []donor) {
	members = p.all[p.starts[bin]:p.starts[bin+1]]
	if !p.isSorted[bin] {
		slices.SortFunc(members, compareDonors)
		p.isSorted[bin] = true
	}
	return int(p.starts[bin]), members
}

// at returns the ith donor in ascending order.
func (p *donors) at(i int) donor {
	if bin := p.bin(p.all[i].mean); !p.isSorted[bin] {
		p.sorted(bin)
	}
	return p.all[i]
}

// match takes a uniform for each of the k nearest, nearest first; the smallest wins. All donors at the winning
// distance share the win evenly, by a hash of that uniform, which leaves the stream alone.
func (p *donors) match(mean float64, k int, uniform func() float64) float64 {
	if math.IsNaN(mean - mean) {
		return math.NaN()
	}
	rank, smallest := 0, 2.0
	for i := range k {
		if u := uniform(); u < smallest {
			rank, smallest = i, u
		}
	}
	split, members := p.sorted(p.bin(mean))
	split += sort.Search(len(members), func(i int) bool { return members[i].mean >= mean })
	// below and above give the distance of the ith nearest donor on each side.
	below := func(i int) float64 {
		if i >= split {
			return math.Inf(1)
		}
		return mean - p.at(split-1-i).mean
	}
	above := func(i int) float64 {
		if split+i >= len(p.all) {
			return math.Inf(1)
		}
		return p.at(split+i).mean - mean
	}
	passedBelow, passedAbove := 0, 0
	nextBelow, nextAbove := below(0), above(0)
	for range rank {
		if nextBelow <= nextAbove {
			passedBelow++
			nextBelow = below(passedBelow)
		} else {
			passedAbove++
			nextAbove = above(passedAbove)
		}
	}
	distance := min(nextBelow, nextAbove)
	nearBelow, farBelow := tied(below, passedBelow, distance)
	nearAbove, farAbove := tied(above, passedAbove, distance)
	choice := int(mix(math.Float64bits(smallest)) % uint64(farBelow-nearBelow+farAbove-nearAbove))
	if choice < farBelow-nearBelow {
		return p.at(split - farBelow + choice).value
	}
	return p.at(split + nearAbove + choice - (farBelow - nearBelow)).value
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
