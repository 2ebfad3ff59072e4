package session

import (
	"math"
	"slices"

	"github.com/mish-stats/mish/engine/impute"
	"github.com/mish-stats/mish/repl/internal/plot"
	"github.com/mish-stats/mish/store/mi"
)

// Graphs are the pictures in memory. A figure does not change once it is here.
type Graphs struct {
	Named     map[string]*plot.Figure
	Current   string // the name of the one last made or displayed
	AreHidden bool   // set graphics off
}

// Chains is the course of the last mi impute chained.
type Chains struct {
	Histories   []impute.History
	First, Last int // the imputations that it made; Last is 0 if none
	digest      uint64
}

// NewChains records a run that has just ended.
func NewChains(set *mi.Set, r *impute.Report) *Chains {
	c := &Chains{Histories: r.Histories, First: r.First}
	if !r.DrawsNothing {
		c.Last = r.M
	}
	c.digest = c.digestOf(set)
	return c
}

// BelongTo reports whether mi data still have the values that the run ended with, in any order and style.
func (c *Chains) BelongTo(set *mi.Set) bool { return c.Last <= set.M && c.digest == c.digestOf(set) }

// digestOf sums a hash of each value of the variables in the last imputation.
func (c *Chains) digestOf(set *mi.Set) (digest uint64) {
	data, seen := set.View(c.Last), map[string]bool{}
	rows, values := data.Rows(), make([]float64, 1024)
	for _, h := range c.Histories {
		if !data.Has(h.Variable) || data.IsString(h.Variable) {
			return 0
		}
		if seen[h.Variable] {
			continue
		}
		seen[h.Variable], digest = true, 31*digest+1
		for block := range slices.Chunk(rows, len(values)) {
			data.Variable(h.Variable).Gather(values[:len(block)], block)
			for _, x := range values[:len(block)] {
				bits := math.Float64bits(x)
				bits = (bits ^ bits>>32) * 0x9e3779b97f4a7c15
				digest += bits ^ bits>>29
			}
		}
	}
	return digest
}
