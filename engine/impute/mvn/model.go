package mvn

import (
	"context"
	"slices"
	"strings"

	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/mat"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/impute"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// model is Y = XB + E for one by() group, the rows of E being normal with variance Σ. It is kept on a working
// scale that costs no digits: X is centred, and Y is the residuals of each variable's own regression on X.
type model struct {
	names      []string // of Y, from the most observed to the least
	typed      []int    // the place among them of each variable, in the order typed
	predictors []string // of X, the constant last
	design     *design.Design
	prior      prior

	n, q, p  int // rows, predictors and variables
	blank    int // rows in which no variable is observed: they say nothing of the parameters, and are not in n
	patterns []pattern

	offset    *mat.Dense    // the coefficients from available cases, which were taken out of Y
	variances []float64     // their mean squared errors
	known     *mat.SymDense // [X Y]'[X Y], with 0 for a missing value
}

func newModel(spec *spec, s *impute.Step) (*model, error) {
	ctx, data, sample := spec.request.Context, s.Scope.Data, union(s.Samples)
	m := &model{names: impute.ByMissingness(data, spec.variables, sample.Rows), p: len(spec.variables), prior: spec.prior}
	for _, name := range spec.variables {
		m.typed = append(m.typed, slices.Index(m.names, name))
	}
	sample, err := m.chooseRows(s, sample, lang.VariablesOf(spec.terms))
	if err != nil {
		return nil, err
	}
	if err := m.buildDesign(spec, s, sample); err != nil {
		return nil, err
	}
	if err := matrix.CheckSize(float64(m.q+m.p), float64(m.q+m.p)); err != nil {
		return nil, err
	}
	if err := m.readPatterns(ctx, data); err != nil {
		return nil, err
	}
	if err := m.regressEach(ctx, data, spec.terms); err != nil {
		return nil, err
	}
	m.known = mat.NewSymDense(m.q+m.p, nil)
	for _, p := range m.patterns {
		for _, cells := range p.reduced {
			blas64.Syr(1, vector(cells), m.known.RawSymmetric())
		}
	}
	if spec.emOnly {
		return m, m.checkCollinearity()
	}
	if err := m.checkPosterior(); err != nil {
		return nil, err
	}
	m.noteSparseness(s)
	return m, m.checkCollinearity()
}

// chooseRows returns the rows that have every predictor and some variable.
func (m *model) chooseRows(s *impute.Step, all design.Sample, needs []string) (design.Sample, error) {
	data := s.Scope.Data
	sample := all.Complete(data, needs...)
	if left := len(all.Rows) - len(sample.Rows); left > 0 {
		lacking := slices.DeleteFunc(needs, func(name string) bool { return !slices.ContainsFunc(all.Rows, data.Variable(name).IsMissing) })
		if len(sample.Rows) == 0 {
			return sample, rc.New(rc.NoObservations, "no observations").Advise("Each one lacks a predictor: %s. Impute those too, or leave them out.", strings.Join(lacking, " "))
		}
		s.Note("missing predictors (%s) kept %s out of the model.", strings.Join(lacking, " "), format.Plural(left, "observation"))
	}
	isUsed := make([]bool, data.Len())
	for _, name := range m.names {
		observed, hard := 0, 0
		for i, x := range data.Variable(name).Values(sample.Rows) {
			if missing.IsHard(x) {
				hard++
			} else if x != missing.Dot {
				isUsed[sample.Rows[i]] = true
				observed++
			}
		}
		if observed == 0 {
			return sample, rc.New(rc.NoObservations, "no observations").Advise("%s is never observed in the imputation sample, so no model can be fitted. Leave it out.", name)
		}
		if hard > 0 {
			s.Note("%s has %s, which the model takes as unobserved and does not fill in.", name, format.Plural(hard, "hard missing value"))
		}
	}
	used := sample.Where(func(row int) bool { return isUsed[row] })
	m.n, m.blank = len(used.Rows), len(sample.Rows)-len(used.Rows)
	return used, nil
}

func (m *model) buildDesign(spec *spec, s *impute.Step, sample design.Sample) (err error) {
	if m.design, err = design.New(s.Scope.Data, spec.terms, sample, !spec.args.Has("noconstant")); err != nil {
		return err
	}
	if err := m.design.Build(spec.request.Context, s.Scope.Data); err != nil {
		return err
	}
	for _, column := range m.design.Columns {
		switch column.Status {
		case design.Kept:
			m.predictors = append(m.predictors, column.Label())
		case design.Collinear:
			s.NoteOmitted("%s omitted because of collinearity.", column.Label())
		case design.Empty:
			s.Note("%s identifies no observations in the sample.", column.Label())
		}
	}
	if m.design.Constant {
		m.predictors = append(m.predictors, matrix.Constant)
	}
	m.q = len(m.predictors)
	return nil
}

func (m *model) readPatterns(ctx context.Context, data *store.Dataset) error {
	columns := slices.Clone(m.design.X)
	for _, name := range m.names {
		columns = append(columns, data.Variable(name).Values(m.design.Rows))
	}
	place := make([]int, data.Len())
	for i, row := range m.design.Rows {
		place[row] = i
	}
	m.patterns = findPatterns(data, m.names, m.design.Rows)
	for i := 0; i < len(m.patterns) && ctx.Err() == nil; i++ {
		m.patterns[i].reduce(m.q, m.q+m.p, func(cells []float64, row int) {
			for j, column := range columns {
				cells[j] = column[place[row]]
			}
		})
	}
	return ctx.Err()
}

// regressEach regresses each variable on X in the rows where it is observed, and leaves its residuals in Y.
func (m *model) regressEach(ctx context.Context, data *store.Dataset, terms []lang.Term) error {
	m.offset, m.variances = mat.NewDense(m.q, m.p, nil), make([]float64, m.p)
	for j := range m.p {
		cross, n := m.jointly(j)
		fit := regress(cross, m.q)
		if err := m.checkEstimable(j, n, fit, data, terms); err != nil {
			return err
		}
		beta, sum := mat.Col(nil, 0, fit.coefficients(nil)), 0.0
		for _, p := range m.patterns {
			for i := 0; i < len(p.reduced) && p.observes(j); i++ {
				cells := p.reduced[i]
				cells[m.q+j] -= blas64.Dot(vector(cells[:m.q]), vector(beta))
				sum += cells[m.q+j] * cells[m.q+j]
			}
		}
		if err := m.checkVaries(j, sum, cross.At(m.q, m.q)); err != nil {
			return err
		}
		m.offset.SetCol(j, beta)
		if m.variances[j] = sum / float64(n-m.q); ctx.Err() != nil {
			break
		}
	}
	return ctx.Err()
}

// jointly returns the cross-products of X and some variables in the n rows where all of those are observed.
func (m *model) jointly(variables ...int) (cross *mat.SymDense, n int) {
	cross = mat.NewSymDense(m.q+len(variables), nil)
	chosen := make([]float64, m.q+len(variables))
	for _, p := range m.patterns {
		if !p.observes(variables...) {
			continue
		}
		n += len(p.rows)
		for _, cells := range p.reduced {
			copy(chosen, cells[:m.q])
			for i, j := range variables {
				chosen[m.q+i] = cells[m.q+j]
			}
			blas64.Syr(1, vector(chosen), cross.RawSymmetric())
		}
	}
	return cross, n
}

// everyVariable returns 0, 1, ..., p-1.
func (m *model) everyVariable() []int { return slices.Sorted(slices.Values(m.typed)) }
