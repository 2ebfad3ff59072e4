package summary

import (
	"cmp"
	"context"
	"maps"
	"math/big"
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/store"
)

// Gaps is where one variable is missing, among some rows.
type Gaps struct {
	Name  string
	Count int
	where *big.Int // bit i stands for the ith of the rows
}

// FindGaps examines some rows of a numeric variable. With softOnly, .a to .z count as values.
func FindGaps(v *store.Variable, rows []int, softOnly bool) Gaps {
	g := Gaps{Name: v.Name(), where: new(big.Int)}
	for i, x := range slices.Backward(v.Values(rows)) { // the highest bit first, so that it allocates once
		if x == missing.Dot || !softOnly && missing.Is(x) {
			g.where.SetBit(g.where, i, 1)
			g.Count++
		}
	}
	return g
}

// Implies reports whether other is missing wherever g is.
func (g Gaps) Implies(other Gaps) bool {
	inner, outer := g.where.Bits(), other.where.Bits()
	if g.Count > other.Count || len(inner) > len(outer) {
		return false
	}
	for i, word := range inner {
		if word&^outer[i] != 0 {
			return false
		}
	}
	return true
}

// Pattern is a combination of missing values, and the number of rows that have it.
type Pattern struct {
	Marks     string // a digit for each variable: 1 if it has a value, 0 if it is missing
	Frequency int
}

// Missing returns the number of variables that are missing.
func (p Pattern) Missing() int { return strings.Count(p.Marks, "0") }

// Patterns returns the patterns that occur in the n rows that were examined: the complete one
// first, then the others from the most frequent. Ties are in the order of their marks.
func Patterns(ctx context.Context, variables []Gaps, n int) ([]Pattern, error) {
	counts, marks := map[string]*Pattern{}, make([]byte, len(variables))
	for i := range n {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for j, g := range variables {
			marks[j] = '1' - byte(g.where.Bit(i))
		}
		p := counts[string(marks)]
		if p == nil {
			p = &Pattern{Marks: string(marks)}
			counts[p.Marks] = p
		}
		p.Frequency++
	}
	var patterns []Pattern
	for p := range maps.Values(counts) {
		patterns = append(patterns, *p)
	}
	slices.SortFunc(patterns, func(a, b Pattern) int {
		return cmp.Or(min(a.Missing(), 1)-min(b.Missing(), 1), b.Frequency-a.Frequency, strings.Compare(a.Marks, b.Marks))
	})
	return patterns, nil
}

// Chain is a run of groups of variables. Those of a group are missing in the same rows, and each
// group is missing wherever the one before it is.
type Chain [][]Gaps

// Nest returns chains that between them have every variable and every direct implication. Each is
// as long as it can be; one chain alone means that the pattern is monotone.
func Nest(ctx context.Context, variables []Gaps) ([]Chain, error) {
	groups := groupAlike(variables)
	next, previous, err := directImplications(ctx, groups)
	if err != nil {
		return nil, err
	}
	var paths [][]int
	isTold := map[[2]int]bool{}
	for from := range groups {
		if len(next[from])+len(previous[from]) == 0 {
			paths = append(paths, []int{from})
		}
		for _, to := range next[from] {
			if isTold[[2]int{from, to}] {
				continue
			}
			path := []int{from, to}
			for len(previous[path[0]]) > 0 {
				path = slices.Insert(path, 0, previous[path[0]][0])
			}
			for last := to; len(next[last]) > 0; last = next[last][0] {
				path = append(path, next[last][0])
			}
			for i := range path[1:] {
				isTold[[2]int{path[i], path[i+1]}] = true
			}
			paths = append(paths, path)
		}
	}
	slices.SortFunc(paths, slices.Compare)
	chains := make([]Chain, len(paths))
	for i, path := range paths {
		for _, g := range path {
			chains[i] = append(chains[i], groups[g])
		}
	}
	return chains, nil
}

// groupAlike gathers the variables that are missing in the same rows, from the least often missing.
func groupAlike(variables []Gaps) [][]Gaps {
	var groups [][]Gaps
	for _, g := range variables {
		isAlike := func(group []Gaps) bool { return group[0].Count == g.Count && g.Implies(group[0]) }
		if i := slices.IndexFunc(groups, isAlike); i >= 0 {
			groups[i] = append(groups[i], g)
		} else {
			groups = append(groups, []Gaps{g})
		}
	}
	slices.SortStableFunc(groups, func(a, b []Gaps) int { return a[0].Count - b[0].Count })
	return groups
}

// directImplications lists, in both directions, those that do not pass through a third group.
func directImplications(ctx context.Context, groups [][]Gaps) (next, previous [][]int, err error) {
	next, previous = make([][]int, len(groups)), make([][]int, len(groups))
	for from := range groups {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		for to := from + 1; to < len(groups); to++ {
			leadsThere := func(g int) bool { return groups[g][0].Implies(groups[to][0]) }
			if leadsThere(from) && !slices.ContainsFunc(next[from], leadsThere) {
				next[from], previous[to] = append(next[from], to), append(previous[to], from)
			}
		}
	}
	return next, previous, nil
}
