package summary

import (
	"cmp"
	"context"
	"encoding/binary"
	"maps"
	"math"
	"slices"
	"sort"

	"github.com/mish-stats/mish/lang/rc"
)

const (
	// equallyLikely is the relative gap within which two tables count as equally probable.
	equallyLikely = 1e-7
	// pathResolution is the gap between logarithms within which paths to a node are merged.
	pathResolution = 1e-10
	// exactRoom is how many paths the exact test may hold for each unit of room.
	exactRoom = 5_000_000
	// maxExactTotal keeps the rounding of ln n! well under equallyLikely.
	maxExactTotal = 2_000_000
	// nodeCost is the memory of a node, in paths.
	nodeCost = 8

	outOfRoom rc.Code = 910
)

// FisherOneSided returns the smaller tail of the hypergeometric distribution of a 2 x 2 table.
func (t Crosstab) FisherOneSided() float64 {
	tail := func(a, b, c, d float64) float64 { // as a and d fall
		logChoose := func(k, rest float64) float64 { return logFactorial(k+rest) - logFactorial(k) - logFactorial(rest) }
		sum := 0.0
		for ; a >= 0 && d >= 0; a, b, c, d = a-1, b+1, c+1, d-1 {
			sum += math.Exp(logChoose(a, b) + logChoose(c, d) - logChoose(a+c, b+d))
		}
		return sum
	}
	a, b, c, d := t.Cells[0][0], t.Cells[0][1], t.Cells[1][0], t.Cells[1][1]
	return min(tail(a, b, c, d), tail(b, a, d, c), 1)
}

func logFactorial(n float64) float64 {
	x, _ := math.Lgamma(n + 1)
	return x
}

// Fisher returns the total probability, given the margins, of the tables that are no more probable
// than this one, whose cells are whole numbers. It is the network algorithm of Mehta and Patel (1983):
// the columns are filled in turn, and a part-filled table is settled as soon as bounds show that all
// of its completions count, or none. Its memory is in proportion to room.
func (t Crosstab) Fisher(ctx context.Context, room int) (float64, error) {
	n := network{ctx: ctx, room: float64(room) * exactRoom}
	if t.Total > maxExactTotal {
		return 0, rc.New(outOfRoom, "too many observations for the exact test").Advise("It takes at most %d. Use the option chi2.", maxExactTotal)
	}
	n.logFactorial = make([]float64, int(t.Total)+1)
	for k := range n.logFactorial {
		n.logFactorial[k] = logFactorial(float64(k))
	}
	rows, columns := sortedTotals(t.Rows), sortedTotals(t.Columns)
	if len(rows) > len(columns) {
		rows, columns = columns, rows
	}
	n.threshold = t.Sum(func(i, j int) float64 { return n.logFactorial[int(t.Cells[i][j])] }) - equallyLikely
	stage := map[string]*node{"": {left: rows, paths: map[float64]path{0: {mass: 1}}}}
	for ; len(columns) > 1; columns = columns[1:] {
		n.next, n.columns, n.held = map[string]*node{}, columns, 0
		for _, key := range slices.Sorted(maps.Keys(stage)) {
			if n.leave(stage[key]); ctx.Err() != nil {
				return 0, ctx.Err()
			} else if n.held > n.room {
				return 0, errOutOfRoom(room)
			}
			delete(stage, key)
		}
		stage = n.next
	}
	return min(n.total.total(), 1), nil
}

func errOutOfRoom(room int) error {
	return rc.New(outOfRoom, "exceeded memory limits using exact(%d)", room).
		Advise("The table is too large to enumerate. Use the option chi2, or allow more memory with exact(%d).", 2*room)
}

func sortedTotals(levels []Level) []int {
	totals := make([]int, len(levels))
	for i, level := range levels {
		totals[i] = int(level.Frequency)
	}
	slices.Sort(totals)
	return totals
}

// network is the state of the enumeration. The cost of some cells is Σ ln n!, and the probability of a
// table is in proportion to exp(-cost).
type network struct {
	ctx          context.Context
	logFactorial []float64
	threshold    float64 // a table counts if its cost is at least the threshold
	columns      []int   // the totals of those not yet filled
	next         map[string]*node
	total        accumulator
	held, room   float64
}

// node stands for the part-filled tables that leave the same row totals to be filled.
type node struct {
	left        []int // ascending
	least, most float64
	paths       map[float64]path
}

// path is the ways to a node that have one cost, and the probability of passing along them.
type path struct{ cost, mass float64 }

func (n *network) cost(counts []int) (sum float64) {
	for _, k := range counts {
		sum += n.logFactorial[k]
	}
	return sum
}

// leave follows every way of filling the next column from a node.
func (n *network) leave(from *node) {
	if len(from.paths) == 0 {
		return
	}
	paths := slices.SortedFunc(maps.Values(from.paths), func(a, b path) int { return cmp.Compare(a.cost, b.cost) })
	massFrom := make([]float64, len(paths)+1)
	for i, p := range slices.Backward(paths) {
		massFrom[i] = massFrom[i+1] + p.mass
	}
	firstFrom := func(cost float64) int {
		return sort.Search(len(paths), func(i int) bool { return paths[i].cost >= cost })
	}
	size, remaining := n.columns[0], 0
	for _, k := range from.left {
		remaining += k
	}
	logWays := n.cost(from.left) + n.logFactorial[size] + n.logFactorial[remaining-size] - n.logFactorial[remaining]
	left, steps := make([]int, len(from.left)), 0
	follow := func(cost float64) {
		rest := n.cost(left)
		chance := math.Exp(logWays - cost - rest) // multivariate hypergeometric
		if len(n.columns) == 2 {
			n.total.add(chance * massFrom[firstFrom(n.threshold-cost-rest)])
			return
		}
		to := n.reach(left, remaining-size)
		open, settled := firstFrom(n.threshold-cost-to.most), firstFrom(n.threshold-cost-to.least)
		n.total.add(chance * massFrom[settled])
		for _, p := range paths[min(open, settled):settled] {
			n.extend(to, path{p.cost + cost, p.mass * chance})
		}
	}
	var fill func(i, wanted, available int, cost float64) bool
	fill = func(i, wanted, available int, cost float64) bool {
		if i == len(left) {
			follow(cost)
			steps++
			return n.held <= n.room && (steps%4096 != 0 || n.ctx.Err() == nil)
		}
		available -= from.left[i]
		for k := max(wanted-available, 0); k <= min(wanted, from.left[i]); k++ {
			if left[i] = from.left[i] - k; !fill(i+1, wanted-k, available, cost+n.logFactorial[k]) {
				return false
			}
		}
		return true
	}
	fill(0, size, remaining, 0)
}

func (n *network) extend(to *node, p path) {
	if to.paths == nil {
		to.paths = map[float64]path{}
	}
	key := math.Round(p.cost / pathResolution)
	if known, found := to.paths[key]; found {
		p = path{known.cost, known.mass + p.mass}
	} else {
		n.held++
	}
	to.paths[key] = p
}

// reach returns the node of the next stage that has these row totals left, in any order.
func (n *network) reach(left []int, total int) *node {
	var sortedRoom [16]int
	var keyRoom [32]byte
	sorted, key := append(sortedRoom[:0], left...), keyRoom[:0]
	slices.Sort(sorted)
	for _, k := range sorted {
		key = binary.AppendUvarint(key, uint64(k))
	}
	to := n.next[string(key)]
	if to == nil {
		to = &node{left: slices.Clone(sorted)}
		later := n.columns[1:]
		to.least = n.leastCost(to.left, later, total)
		to.most = min(n.mostCost(to.left, later), n.mostCost(later, to.left))
		n.next[string(key)], n.held = to, n.held+nodeCost
	}
	return to
}

// leastCost bounds the cost of a table from below, by a Lagrangian relaxation of the row totals:
// each column is put at the mode of a multinomial distribution with the rows' shares.
func (n *network) leastCost(rows, columns []int, total int) (bound float64) {
	cells := make([]int, len(rows))
	for _, size := range columns {
		spare := size
		for i, r := range rows {
			cells[i] = size * r / total
			spare -= cells[i]
		}
		for range spare {
			best := 0
			for i, r := range rows {
				if r*(cells[best]+1) > rows[best]*(cells[i]+1) {
					best = i
				}
			}
			cells[best]++
		}
		bound += n.cost(cells)
		for i, r := range rows {
			if r > 0 {
				bound -= (float64(cells[i]) - float64(r*size)/float64(total)) * math.Log(float64(r))
			}
		}
	}
	return bound
}

// mostCost bounds it from above: each column by itself is heaped into the largest rows.
func (n *network) mostCost(rows, columns []int) (bound float64) {
	for _, size := range columns {
		for i := len(rows) - 1; size > 0; i-- {
			k := min(size, rows[i])
			bound, size = bound+n.logFactorial[k], size-k
		}
	}
	return bound
}
