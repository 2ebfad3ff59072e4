package chain

import (
	"math"
	"slices"

	"github.com/mish-stats/mish/engine/impute"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/store"
)

// course is one chain's share of the histories. Unlike savetrace(), it is always recorded.
type course struct {
	means, sds [][]float64 // by variable and iteration
	buffer     [256]float64
}

func newCourse(variables int) *course {
	return &course{means: make([][]float64, variables), sds: make([][]float64, variables)}
}

// record adds an iteration.
func (c *course) record(g *group, s *impute.Step, data *store.Dataset) {
	for j, v := range g.variables {
		mean, sd := c.moments(data.Variable(v.name), s.Wanted[j].Rows)
		c.means[j], c.sds[j] = append(c.means[j], mean), append(c.sds[j], sd)
	}
}

// moments takes one pass, about the first value so that a large mean costs no digits.
func (c *course) moments(v *store.Variable, rows []int) (mean, sd float64) {
	var n, origin, sum, squares float64
	for block := range slices.Chunk(rows, len(c.buffer)) {
		values := c.buffer[:len(block)]
		v.Gather(values, block)
		for _, x := range values {
			if missing.Is(x) {
				continue
			}
			if n == 0 {
				origin = x
			}
			x -= origin
			n, sum, squares = n+1, sum+x, squares+x*x
		}
	}
	return origin + sum/n, math.Sqrt(max(squares-sum*sum/n, 0) / (n - 1))
}

// histories gathers the courses of the chains.
type histories struct {
	all   []impute.History // for each group in turn, one for each variable
	lastM int              // of the latest chain in the group at hand
}

func (h *histories) begin(g *group, s *impute.Step) {
	for _, v := range g.variables {
		h.all = append(h.all, impute.History{Group: s.Group(), Variable: v.name})
	}
	h.lastM = 0
}

// add takes the chains of a group in order. An imputation that is made again replaces its first attempt.
func (h *histories) add(m int, c *course) {
	for j := range c.means {
		history := &h.all[len(h.all)-len(c.means)+j]
		kept := len(history.Means)
		if m == h.lastM {
			kept--
		}
		history.Means, history.SDs = append(history.Means[:kept], c.means[j]), append(history.SDs[:kept], c.sds[j])
	}
	h.lastM = m
}

// report leaves out the groups that failed, and variables with nothing imputed.
func (h *histories) report(r *impute.Report) {
	r.Histories = slices.DeleteFunc(h.all, func(history impute.History) bool {
		return len(history.Means) == 0 || !slices.ContainsFunc(history.Means[0], func(x float64) bool { return !math.IsNaN(x) }) ||
			slices.ContainsFunc(r.Groups, func(g impute.Group) bool { return g.Label == history.Group && g.Failure != nil })
	})
}
