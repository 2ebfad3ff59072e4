package model

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/mish-stats/mish/engine/kernel"
)

// likelihood fills in the log likelihood of some rows and its derivatives, given their indexes.
type likelihood func(r *rows)

// rows is a block of observations on its way through a likelihood. Each equation has an index xβ; a
// parameter such as ln(alpha) is an equation with only a constant.
type rows struct {
	kernel.Block
	index       [][]float64   // by equation
	logLik      []float64     // unweighted, like the derivatives
	score       [][]float64   // ∂l/∂index, by equation
	information [][][]float64 // -∂²l/∂index∂index, for equations a <= b
}

// objective is a log likelihood as a function of the coefficients of its equations, laid end to end.
type objective struct {
	ctx        context.Context
	likelihood likelihood
	equations  [][][]float64 // the columns of each
	offset     []float64     // of the first equation
	weights    []float64
}

// clearDerivatives is for a likelihood in which a row touches only some equations.
func (r *rows) clearDerivatives() {
	for a := range r.score {
		clear(r.score[a])
		for _, values := range r.information[a][a:] {
			clear(values)
		}
	}
}

// point is the objective at some coefficients.
type point struct {
	theta       []float64
	logLik      float64
	gradient    []float64
	information *mat.SymDense // the negative Hessian
}

func (p point) isFinite() bool {
	sum := p.logLik + floats.Sum(p.gradient) + floats.Sum(p.information.RawSymmetric().Data)
	return !math.IsNaN(sum) && !math.IsInf(sum, 0)
}

func (o *objective) len() int { return len(o.equations[len(o.equations)-1][0]) }

// starts returns where each equation's coefficients begin, and then their total.
func (o *objective) starts() []int {
	starts := []int{0}
	for e, columns := range o.equations {
		starts = append(starts, starts[e]+len(columns))
	}
	return starts
}

func newRows(equations, n int) *rows {
	vectors := func() [][]float64 {
		each := make([][]float64, equations)
		for e := range each {
			each[e] = make([]float64, n)
		}
		return each
	}
	r := &rows{index: vectors(), logLik: make([]float64, n), score: vectors()}
	for range equations {
		r.information = append(r.information, vectors())
	}
	return r
}

// each runs the likelihood on every block in order. It stops early if the context is cancelled.
func (o *objective) each(theta []float64, visit func(r *rows)) {
	var r *rows
	starts := o.starts()
	for block := range kernel.Blocks(o.len()) {
		if o.ctx.Err() != nil {
			return
		}
		if r == nil || r.Len() != block.Len() {
			r = newRows(len(o.equations), block.Len())
		}
		r.Block = block
		for e, columns := range o.equations {
			clear(r.index[e])
			block.AddProduct(r.index[e], columns, theta[starts[e]:])
		}
		if o.offset != nil {
			floats.Add(r.index[0], block.Of(o.offset))
		}
		o.likelihood(r)
		visit(r)
	}
}

func (o *objective) at(theta []float64) point {
	p := point{theta: theta, gradient: make([]float64, len(theta)), information: mat.NewSymDense(len(theta), nil)}
	starts := o.starts()
	o.each(theta, func(r *rows) {
		weighted := func(values []float64) []float64 {
			if o.weights != nil {
				floats.Mul(values, r.Of(o.weights))
			}
			return values
		}
		p.logLik += floats.Sum(weighted(r.logLik))
		for a, columns := range o.equations {
			r.AddProjection(p.gradient[starts[a]:], columns, weighted(r.score[a]))
			for b := a; b < len(o.equations); b++ {
				r.AddCrossProduct(p.information, starts[a], starts[b], columns, o.equations[b], weighted(r.information[a][b]))
			}
		}
	})
	return p
}

// scoreProduct returns the sum over rows of w s s', where s is a row's unweighted score.
func (o *objective) scoreProduct(theta, weights []float64) *mat.SymDense {
	product, starts := mat.NewSymDense(len(theta), nil), o.starts()
	o.each(theta, func(r *rows) {
		for a := range o.equations {
			for b := a; b < len(o.equations); b++ {
				factor := floats.MulTo(r.logLik, r.score[a], r.score[b])
				if weights != nil {
					floats.Mul(factor, r.Of(weights))
				}
				r.AddCrossProduct(product, starts[a], starts[b], o.equations[a], o.equations[b], factor)
			}
		}
	})
	return product
}

// clusterTotals returns the weighted score of each cluster, as a row.
func (o *objective) clusterTotals(theta []float64, clusterOf []int, clusters int) *mat.Dense {
	totals, starts := mat.NewDense(clusters, len(theta), nil), o.starts()
	o.each(theta, func(r *rows) {
		for e, columns := range o.equations {
			if o.weights != nil {
				floats.Mul(r.score[e], r.Of(o.weights))
			}
			for i, score := range r.score[e] {
				total := totals.RawRowView(clusterOf[r.First+i])[starts[e]:]
				for j, column := range columns {
					total[j] += score * column[r.First+i]
				}
			}
		}
	})
	return totals
}
