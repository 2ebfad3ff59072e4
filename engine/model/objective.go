package model

import (
	"context"
	"math"
	"sync"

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

	// scoreOnly lets the likelihood leave out the rest.
	scoreOnly bool
	spares    [][]float64
	// byCount is for nbreg. It lasts as long as the parameters do.
	byCount []countTerms
}

// objective is a log likelihood as a function of the coefficients of its equations, laid end to end.
type objective struct {
	ctx        context.Context
	likelihood likelihood
	equations  [][][]float64 // the columns of each
	offset     []float64     // of the first equation
	weights    []float64
	idle       sync.Pool // of rows
}

// clearDerivatives is for a likelihood in which a row touches only some equations.
func (r *rows) clearDerivatives() {
	for a := range r.score {
		clear(r.score[a])
		for b := a; b < len(r.score) && !r.scoreOnly; b++ {
			clear(r.information[a][b])
		}
	}
}

// spare returns the ith vector that the likelihood may use as it likes.
func (r *rows) spare(i int) []float64 {
	for len(r.spares) <= i {
		r.spares = append(r.spares, make([]float64, r.Len(), cap(r.logLik)))
	}
	return r.spares[i]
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
	vectors := func(first int) [][]float64 {
		each, cells := make([][]float64, equations), make([]float64, (equations-first)*n)
		for e := first; e < equations; e++ {
			each[e], cells = cells[:n:n], cells[n:]
		}
		return each
	}
	r := &rows{index: vectors(0), logLik: make([]float64, n), score: vectors(0)}
	for a := range equations {
		r.information = append(r.information, vectors(a))
	}
	return r
}

// resize fits the vectors to a block.
func (r *rows) resize(block kernel.Block) {
	isSame := block.Len() == len(r.logLik)
	if r.Block = block; isSame {
		return
	}
	r.logLik = r.logLik[:r.Len()]
	for _, vectors := range append([][][]float64{r.index, r.score, r.spares}, r.information...) {
		for e, values := range vectors {
			if values != nil {
				vectors[e] = values[:r.Len()]
			}
		}
	}
}

// each runs the likelihood on the blocks of a span in order. It stops early if the context is cancelled.
func (o *objective) each(span kernel.Span, theta []float64, scoreOnly bool, visit func(r *rows)) {
	r, isKept := o.idle.Get().(*rows)
	if !isKept {
		r = newRows(len(o.equations), min(o.len(), kernel.BlockSize))
	}
	defer o.idle.Put(r)
	starts := o.starts()
	r.scoreOnly, r.byCount = scoreOnly, r.byCount[:0]
	for block := range span.Blocks() {
		if o.ctx.Err() != nil {
			return
		}
		r.resize(block)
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

// sum adds up size numbers over the blocks, on several cores.
func (o *objective) sum(theta []float64, scoreOnly bool, size int, add func(r *rows, sums []float64)) []float64 {
	return kernel.Sum(o.ctx, o.len(), size, func(span kernel.Span, sums []float64) {
		o.each(span, theta, scoreOnly, func(r *rows) { add(r, sums) })
	})
}

func weigh(values, weights []float64) []float64 {
	if weights == nil {
		return values
	}
	return kernel.Multiply(values, values, weights)
}

func (o *objective) at(theta []float64) point { return o.evaluate(theta, true) }

// evaluate gives only the gradient unless the point is to be whole.
func (o *objective) evaluate(theta []float64, isWhole bool) point {
	k, starts := len(theta), o.starts()
	size := 1 + k
	if isWhole {
		size += k * k
	}
	sums := o.sum(theta, !isWhole, size, func(r *rows, sums []float64) {
		weights := r.Of(o.weights)
		for a, columns := range o.equations {
			r.AddProjection(sums[1+starts[a]:], columns, weigh(r.score[a], weights))
		}
		if isWhole {
			sums[0] += floats.Sum(weigh(r.logLik, weights))
			o.addProducts(r, sums[1+k:], starts, func(a, b int) []float64 { return weigh(r.information[a][b], weights) })
		}
	})
	p := point{theta: theta, logLik: sums[0], gradient: sums[1 : 1+k : 1+k]}
	if isWhole {
		p.information = o.completed(sums[1+k:])
	}
	return p
}

// shareColumns reports whether two equations have the same columns, so that their cross products are symmetric.
func (o *objective) shareColumns(a, b int) bool {
	x, y := o.equations[a], o.equations[b]
	return len(x) == len(y) && len(x) > 0 && &x[0] == &y[0]
}

// addProducts adds X'WY for each pair of equations to the cells of a square matrix, for completed.
func (o *objective) addProducts(r *rows, cells []float64, starts []int, weights func(a, b int) []float64) {
	k := starts[len(o.equations)]
	for a, columns := range o.equations {
		for b := a; b < len(o.equations); b++ {
			switch corner := (kernel.Corner{Cells: cells[starts[a]*k+starts[b]:], Stride: k}); {
			case o.shareColumns(a, b):
				r.AddGram(corner, columns, weights(a, b))
			case len(o.equations[b]) == 1: // a constant: its products are a column of the matrix
				products := make([]float64, len(columns))
				r.AddProjection(products, columns, kernel.Multiply(r.logLik, weights(a, b), r.Of(o.equations[b][0])))
				for j, x := range products {
					corner.Cells[j*k] += x
				}
			default:
				r.AddCrossProduct(corner, columns, o.equations[b], weights(a, b))
			}
		}
	}
}

// completed mirrors the parts that addProducts left as triangles.
func (o *objective) completed(cells []float64) *mat.SymDense {
	starts := o.starts()
	k := starts[len(o.equations)]
	for a, columns := range o.equations {
		for b := a; b < len(o.equations); b++ {
			for i := 0; i < len(columns) && o.shareColumns(a, b); i++ {
				for j := range i {
					cells[(starts[a]+i)*k+starts[b]+j] = cells[(starts[a]+j)*k+starts[b]+i]
				}
			}
		}
	}
	return mat.NewSymDense(k, cells)
}

// scoreProduct returns the sum over rows of w s s', where s is a row's unweighted score.
func (o *objective) scoreProduct(theta, weights []float64) *mat.SymDense {
	starts := o.starts()
	return o.completed(o.sum(theta, true, len(theta)*len(theta), func(r *rows, cells []float64) {
		o.addProducts(r, cells, starts, func(a, b int) []float64 {
			return weigh(kernel.Multiply(r.logLik, r.score[a], r.score[b]), r.Of(weights))
		})
	}))
}

// clusterTotals returns the weighted score of each cluster, as a row.
func (o *objective) clusterTotals(theta []float64, clusterOf []int, clusters int) *mat.Dense {
	totals, starts := mat.NewDense(clusters, len(theta), nil), o.starts()
	o.each(kernel.Span{End: o.len()}, theta, true, func(r *rows) {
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
