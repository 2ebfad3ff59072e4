package matrices

import (
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/choose"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
)

var algebraCommands = []session.Command{
	{Name: "MATrix ACcum", Syntax: session.FreeForm, Options: session.Binds(accumSyntax), Page: "matrices", Run: session.Abandonable(accumulate)},
	{Name: "MATrix VECACcum", Syntax: session.FreeForm, Options: session.Binds(vecaccumSyntax), Page: "matrices", Run: accumulateVector},
	{Name: "MATrix SYMEigen", Syntax: session.FreeForm, Page: "matrices", Run: session.Abandonable(symmetricEigen)},
	{Name: "MATrix svd", Syntax: session.FreeForm, Page: "matrices", Run: session.Abandonable(singularValues)},
}

const accumulated = "varlist(numeric fv) [if] [in] [aweight fweight iweight pweight] "

var (
	accumSyntax    = lang.MustParseSyntax(accumulated + "[, noCONStant Deviations Means(name)]")
	vecaccumSyntax = lang.MustParseSyntax(accumulated + "[, noCONStant]")
)

// accumulation is the columns of "NAME = varlist ..." in its complete rows, the constant last.
type accumulation struct {
	design.Sample
	target  string
	names   []matrix.Name
	columns [][]float64
}

func newAccumulation(c *session.Call, syntax *lang.Syntax) (*accumulation, error) {
	target, source, err := cutAssignment(c)
	if err != nil {
		return nil, err
	}
	if err := lang.CheckName(target); err != nil {
		return nil, err
	}
	if err := c.Bind(syntax, source); err != nil {
		return nil, err
	}
	sample, err := c.Sample()
	if err != nil {
		return nil, err
	}
	if sample = sample.Complete(c.Data, lang.VariablesOf(c.Terms)...); len(sample.Rows) == 0 {
		return nil, noObservations()
	}
	if sample.Kind == lang.AnalyticWeight {
		sample = sample.Normalized()
	}
	d, err := design.New(c.Data, c.Terms, sample, false)
	if err != nil {
		return nil, err
	}
	if err := matrix.CheckRoom(len(sample.Rows)+len(d.Columns), len(d.Columns), choose.If(c.Has("deviations"), 2, 1)); err != nil {
		return nil, err
	}
	a := &accumulation{Sample: sample, target: target}
	for _, column := range d.Columns {
		values := column.Values(c.Data, sample.Rows)
		if column.Status != design.Kept {
			clear(values)
		}
		a.names, a.columns = append(a.names, matrix.Name{Name: column.Name()}), append(a.columns, values)
	}
	if !c.Has("noconstant") {
		a.names, a.columns = append(a.names, matrix.Name{Name: matrix.Constant}), append(a.columns, slices.Repeat([]float64{1}, len(sample.Rows)))
	}
	return a, matrix.CheckSize(1, float64(len(a.names)))
}

// product is the sum of w x y.
func (a *accumulation) product(x, y []float64) float64 {
	terms := floats.MulTo(make([]float64, len(x)), x, y)
	if a.Weights != nil {
		floats.Mul(terms, a.Weights)
	}
	return missing.Clean(floats.SumCompensated(terms))
}

func (a *accumulation) keep(c *session.Call, m *matrix.Matrix) {
	setMatrix(c, a.target, m)
	c.R = nil
	c.R.SetNumber("N", a.Count())
	c.R.SetNumber("sum_w", a.Total())
}

// accumulate forms X'WX. With deviations, the row of the constant still holds the plain sums.
func accumulate(c *session.Call) error {
	a, err := newAccumulation(c, accumSyntax)
	if err != nil {
		return err
	}
	m, means, centred := matrix.Named(a.names, a.names), make([]float64, len(a.names)), slices.Clone(a.columns)
	for i, column := range a.columns {
		means[i] = stat.Mean(column, a.Weights)
		source := a.columns
		if c.Has("deviations") && (c.Has("noconstant") || i < len(a.columns)-1) {
			source, centred[i] = centred, slices.Clone(column)
			floats.AddConst(-means[i], centred[i])
		}
		for j := range i + 1 {
			if err := c.Context().Err(); err != nil {
				return err
			}
			m.Set(i, j, a.product(source[i], source[j]))
			m.Set(j, i, m.At(i, j))
		}
	}
	if c.Has("means") {
		setMatrix(c, c.Option("means").Names[0], matrix.Row(matrix.Constant, a.names, means))
	}
	a.keep(c, m)
	c.Printf("(obs=%s)", format.Count(a.Count()))
	return nil
}

// accumulateVector forms y'WX, where y is the first variable.
func accumulateVector(c *session.Call) error {
	a, err := newAccumulation(c, vecaccumSyntax)
	switch {
	case err != nil:
		return err
	case !c.Terms[0].IsPlain():
		return rc.New(rc.Syntax, "the first variable may not be a factor variable")
	case len(a.columns) < 2:
		return rc.New(rc.TooFewVariables, "too few variables specified").Advise("Type matrix vecaccum NAME = y x1 x2 ...")
	}
	var products []float64
	for _, column := range a.columns[1:] {
		products = append(products, a.product(a.columns[0], column))
	}
	a.keep(c, matrix.Row(a.names[0].Name, a.names[1:], products))
	return nil
}

// symmetricEigen orders the eigenvalues from the greatest, and turns each vector to a positive sum.
func symmetricEigen(c *session.Call) error {
	target, source, _ := lang.Cut(c.Tail, '=')
	names := strings.Fields(target)
	if len(names) != 2 || !lang.IsName(names[0]) || !lang.IsName(names[1]) || names[0] == names[1] {
		return rc.New(rc.Syntax, "invalid syntax").Advise("Type matrix symeigen VECTORS VALUES = MATRIX")
	}
	m, err := c.Scope().FindMatrix(source)
	if err == nil {
		err = m.CheckCopies(3)
	}
	var eigen mat.EigenSym
	switch {
	case err != nil:
		return err
	case m.HasMissing():
		return rc.New(rc.MatrixMissing, "matrix has missing values")
	case !m.IsSymmetric():
		return rc.New(rc.NotSymmetric, "matrix not symmetric")
	case !eigen.Factorize(m.Symmetric(), true):
		return rc.New(rc.NoConvergence, "convergence not achieved")
	}
	var ascending mat.Dense
	eigen.VectorsTo(&ascending)
	values, vectors := eigen.Values(nil), matrix.Named(m.RowNames, make([]matrix.Name, m.Rows()))
	slices.Reverse(values)
	for j := range values {
		vector := mat.Col(nil, len(values)-1-j, &ascending)
		if floats.Sum(vector) < 0 {
			floats.Scale(-1, vector)
		}
		vectors.ColNames[j].Name = "e" + strconv.Itoa(j+1)
		vectors.Dense().SetCol(j, vector)
	}
	setMatrix(c, names[0], vectors)
	setMatrix(c, names[1], matrix.Row("r1", vectors.ColNames, values))
	return nil
}
