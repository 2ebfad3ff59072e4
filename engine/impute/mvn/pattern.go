package mvn

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/blas/blas64"

	"github.com/mish-stats/mish/store"
)

// pattern is the rows that lack the same variables.
type pattern struct {
	missing []int
	rows    []int
	// reduced stands for the rows of [X Y], with 0 where Y is missing: it has their cross-products, in no more
	// rows than there are observed columns. So an iteration takes as long whatever the size of a pattern.
	reduced [][]float64
}

// findPatterns groups rows, in the order of their first appearance.
func findPatterns(data *store.Dataset, names []string, rows []int) (patterns []pattern) {
	variables := make([]*store.Variable, len(names))
	for j, name := range names {
		variables[j] = data.Variable(name)
	}
	positions, key := map[string]int{}, make([]byte, len(names))
	var missing []int
	for _, row := range rows {
		missing = missing[:0]
		for j, v := range variables {
			if key[j] = 0; v.IsMissing(row) {
				key[j], missing = 1, append(missing, j)
			}
		}
		at, seen := positions[string(key)]
		if !seen {
			at = len(patterns)
			positions[string(key)], patterns = at, append(patterns, pattern{missing: slices.Clone(missing)})
		}
		patterns[at].rows = append(patterns[at].rows, row)
	}
	return patterns
}

func (p *pattern) observes(variables ...int) bool {
	return !slices.ContainsFunc(variables, func(j int) bool { return slices.Contains(p.missing, j) })
}

// reduce sets reduced to the rows themselves if they are few, and otherwise to the R of their QR decomposition,
// which Givens rotations find a row at a time. Read fills the q predictors and the variables of a row.
func (p *pattern) reduce(q, width int, read func(cells []float64, row int)) {
	next := func(cells []float64, row int) []float64 {
		read(cells, row)
		for _, j := range p.missing {
			cells[q+j] = 0
		}
		return cells
	}
	if len(p.rows) <= width-len(p.missing) {
		for _, row := range p.rows {
			p.reduced = append(p.reduced, next(make([]float64, width), row))
		}
		return
	}
	triangle, cells := make([][]float64, width), make([]float64, width)
	for j := range triangle {
		if triangle[j] = make([]float64, width); p.observes(j - q) {
			p.reduced = append(p.reduced, triangle[j])
		}
	}
	for _, row := range p.rows {
		next(cells, row)
		for j, upper := range triangle {
			if cells[j] != 0 {
				length := math.Hypot(upper[j], cells[j])
				blas64.Rot(vector(upper[j:]), vector(cells[j:]), upper[j]/length, cells[j]/length)
			}
		}
	}
}

func vector(x []float64) blas64.Vector { return blas64.Vector{N: len(x), Inc: 1, Data: x} }
