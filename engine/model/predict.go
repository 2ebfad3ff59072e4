package model

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/expr"
	"github.com/mish-stats/mish/engine/kernel"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
)

// statistic is one thing that predict can compute. It needs nothing but e() and the data, so that it
// follows ereturn repost and estimates restore.
type statistic struct {
	option string // as in a lang.Syntax
	label  string
	// of returns the statistic as a function of the place in p.rows. It calls p.fail for an error.
	of func(p *prediction) func(i int) float64
	// all, in place of that, returns a column for each equation or outcome, and their names.
	all func(p *prediction) (columns [][]float64, names []string)
}

func (s statistic) name() string {
	name, _, _ := strings.Cut(strings.ToLower(s.option), "(")
	return name
}

// Statistics is what predict offers after a model. The first is the default.
type Statistics []statistic

// Linear is the statistics of any estimates.
var Linear = Statistics{linearPrediction, predictionError}

var (
	linearPrediction = statistic{option: "xb", label: "Linear prediction", of: func(p *prediction) func(int) float64 {
		return p.ofIndex(func(xb float64) float64 { return xb })
	}}
	predictionError = statistic{option: "stdp", label: "S.E. of the prediction", of: func(p *prediction) func(int) float64 {
		variance := p.variance()
		return func(i int) float64 { return math.Sqrt(variance[i]) }
	}}
)

// Options declares the statistics, and the options that go with them.
func (s Statistics) Options() string {
	options := []string{"NOOFFset EQuation(string) Outcome(string)"}
	for _, each := range s {
		options = append(options, each.option)
	}
	return strings.Join(options, " ")
}

// Predicted is the result of Predict.
type Predicted struct {
	Columns []PredictedColumn
	Assumed string // says which statistic was taken, if none was asked for
}

// PredictedColumn is the values of one new variable, which are NaN where undefined.
type PredictedColumn struct {
	Label  string
	Rows   []int
	Values []float64
}

// Predict computes the statistic that args ask for. Of one that has several columns it returns them all,
// or else that of equation() or outcome().
func (s Statistics) Predict(ctx context.Context, scope expr.Scope, e stored.Results, args *lang.Args, rows []int, all bool) (Predicted, error) {
	var result Predicted
	asked := slices.DeleteFunc(slices.Clone(s), func(each statistic) bool { return !args.Has(each.name()) })
	if len(asked) > 1 {
		return result, rc.New(rc.Syntax, "only one statistic may be specified").Advise("Choose between %s and %s.", asked[0].name(), asked[1].name())
	}
	chosen := append(asked, s[0])[0]
	if len(asked) == 0 {
		result.Assumed = "option " + chosen.name() + " assumed; " + strings.ToLower(chosen.label[:1]) + strings.TrimSuffix(chosen.label[1:], " of outcome %s")
	}
	p := &prediction{ctx: ctx, scope: scope, e: e, args: args, rows: rows, argument: args.Option(chosen.name()).Text}
	p.equations, p.equationNames = equations(e.Matrix("b"))
	if chosen.all == nil {
		value, values := chosen.of(p), make([]float64, len(rows))
		for i := 0; i < len(rows) && p.err == nil; i++ {
			values[i] = value(i)
		}
		result.Columns = []PredictedColumn{{chosen.label, rows, values}}
		return result, cmp.Or(p.err, ctx.Err())
	}
	columns, names := chosen.all(p)
	for j, values := range columns {
		result.Columns = append(result.Columns, PredictedColumn{strings.ReplaceAll(chosen.label, "%s", names[j]), rows, values})
	}
	if all && (args.Has("equation") || args.Has("outcome")) {
		p.fail(rc.New(rc.Syntax, "equation() and outcome() go with one new variable"))
	}
	if j := p.choose(names); !all && p.err == nil {
		result.Columns = result.Columns[j : j+1]
	}
	return result, cmp.Or(p.err, ctx.Err())
}

// prediction is what a statistic is computed from. After a failure its methods return zeros.
type prediction struct {
	ctx           context.Context
	scope         expr.Scope
	e             stored.Results
	args          *lang.Args
	argument      string // of the statistic's option
	rows          []int
	equations     [][]int
	equationNames []string
	err           error
}

func (p *prediction) fail(err error) { p.err = cmp.Or(p.err, err) }

// choose returns the place among names of what equation() or outcome() asks for.
func (p *prediction) choose(names []string) int {
	typed := cmp.Or(p.args.Option("equation").Text, p.args.Option("outcome").Text)
	if values := p.e.Matrix("out"); values != nil && len(values.Cells) == len(names) {
		// An outcome goes by its value and by the name of its equation alike.
		x, isNumber := lang.ParseNumber(typed)
		if k := slices.Index(values.Cells, x); isNumber && k >= 0 {
			return k
		}
		names = p.equationNames
	}
	e, err := findEquation(names, typed)
	p.fail(err)
	return e
}

// evaluate returns an expression in each row, with NaN where it is missing.
func (p *prediction) evaluate(text string) []float64 {
	values := make([]float64, len(p.rows))
	compiled, err := p.scope.CompileNumber(text)
	if p.fail(err); err != nil {
		return values
	}
	for i, row := range p.rows {
		if values[i] = compiled.Number(row); missing.Is(values[i]) {
			values[i] = math.NaN()
		}
	}
	return values
}

// outcome returns the jth dependent variable.
func (p *prediction) outcome(j int) []float64 {
	return p.evaluate(append(strings.Fields(p.e.Text("depvar")), ".", ".")[j])
}

// bare returns xb of an equation, without an offset.
func (p *prediction) bare(equation int) []float64 {
	index, err := Score(p.scope.Data, p.rows, p.e.Matrix("b"), p.equations[min(equation, len(p.equations)-1)])
	if p.fail(err); err != nil {
		return make([]float64, len(p.rows))
	}
	if rules := p.e.Matrix("rules"); rules != nil {
		for r, name := range rules.RowNames {
			values, err := termValues(p.scope.Data, p.rows, name)
			p.fail(err)
			for i, x := range values {
				if x != rules.At(r, 0) {
					index[i] = math.NaN() // like the rows that the fit left out for being predicted perfectly
				}
			}
		}
	}
	return index
}

// index is bare with the offset, which the first equation has.
func (p *prediction) index(equation int) []float64 {
	index := p.bare(equation)
	if offset := p.e.Text("offset"); offset != "" && equation == 0 && !p.args.Has("nooffset") {
		for i, x := range p.evaluate(offset) {
			index[i] += x
		}
	}
	return index
}

// indexes returns the index of every equation.
func (p *prediction) indexes() [][]float64 {
	indexes := make([][]float64, len(p.equations))
	for e := range indexes {
		indexes[e] = p.index(e)
	}
	return indexes
}

// ofIndex returns a function of the index of the chosen equation.
func (p *prediction) ofIndex(f func(xb float64) float64) func(i int) float64 {
	index := p.index(p.choose(p.equationNames))
	return func(i int) float64 { return f(index[i]) }
}

// ancillary returns the last coefficient, such as ln(alpha).
func (p *prediction) ancillary() float64 { return Ancillary(p.e.Matrix("b").Cells) }

// variance returns x V x' for the chosen equation, or NaN where that has cancelled to rounding.
func (p *prediction) variance() []float64 {
	v, columns, variance := p.e.Covariance(), p.equations[p.choose(p.equationNames)], make([]float64, len(p.rows))
	if v.V == nil {
		p.fail(rc.New(rc.WrongEstimates, "matrix e(V) not found"))
		return variance
	}
	x, row, room := make([][]float64, len(columns)), make([]float64, v.V.Cols()), make([]float64, v.V.Cols())
	for block := range kernel.Blocks(len(p.rows)) {
		for a := 0; a < len(x) && p.err == nil; a++ {
			var err error
			x[a], err = termValues(p.scope.Data, p.rows[block.First:block.End], v.V.ColNames[columns[a]])
			p.fail(cmp.Or(err, p.ctx.Err()))
		}
		for i := 0; i < block.Len() && p.err == nil; i++ {
			for a, j := range columns {
				row[j] = x[a][i]
			}
			left, right, varies := v.Split(room, row)
			if variance[block.First+i] = floats.Dot(left, right); !varies && variance[block.First+i] != 0 {
				variance[block.First+i] = math.NaN()
			}
		}
	}
	return variance
}

// limits reads the argument "a, b", each a number or a variable; a missing one is no limit.
func (p *prediction) limits() (low, high []float64) {
	first, second, found := lang.Cut(p.argument, ',')
	if !found {
		p.fail(rc.New(rc.Syntax, "invalid syntax").Advise("Give two limits, as in (0, 10); a dot is no limit."))
	}
	low, high = p.evaluate(first), p.evaluate(second)
	for i := range low {
		low[i], high[i] = Limits(missing.Clean(low[i]), missing.Clean(high[i]))
	}
	return low, high
}

// scores returns the statistic ∂l/∂xb, by equation, of a likelihood that is built from the rows that have
// every variable.
func scores(build func(p *prediction) likelihood) statistic {
	return statistic{option: "SCores", label: "equation-level score for %s", all: func(p *prediction) ([][]float64, []string) {
		all, columns := p.rows, make([][]float64, len(p.equations))
		i, index, outcome := -1, p.index(0), p.outcome(0)
		var places []int
		p.rows = design.Sample{Rows: all}.Where(func(int) bool {
			i++
			// A model with two outcomes takes a missing one as no limit.
			isKnown := !math.IsNaN(index[i]) && (!math.IsNaN(outcome[i]) || strings.Contains(p.e.Text("depvar"), " "))
			if isKnown {
				places = append(places, i)
			}
			return isKnown
		}).Rows
		r := newRows(len(p.equations), len(p.rows))
		r.Block = kernel.Block{End: len(p.rows)}
		for e := range columns {
			r.index[e], columns[e] = p.index(e), slices.Repeat([]float64{math.NaN()}, len(all))
		}
		if l := build(p); p.err == nil && len(p.rows) > 0 {
			l(r)
		}
		for e := range columns {
			for k, place := range places {
				columns[e][place] = r.score[e][k]
			}
		}
		return columns, p.equationNames
	}}
}

// rules records the columns that predicted perfectly, and the value that each has in the remaining rows.
func rules(names []string, values []float64) *matrix.Matrix {
	return &matrix.Matrix{RowNames: matrix.Names(names...), ColNames: matrix.Names("value"), Cells: values}
}
