package mvn

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/mat"

	"github.com/mish-stats/mish/engine/impute"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

const (
	// rounding is the share of a variable's sum of squares below which its residuals are only rounding.
	rounding = 1e-26
	// runaway is how many times its variance from available cases a drawn variance may be.
	runaway = 1e12
)

// checkEstimable returns an error unless the n rows where variable j is observed determine its coefficients.
// The chain would let the others wander without bound.
func (m *model) checkEstimable(j, n int, fit regression, data *store.Dataset, terms []lang.Term) error {
	name := m.names[j]
	switch {
	case !(mat.Trace(fit.cross) < math.MaxFloat64):
		return rc.New(rc.BadData, "numerical overflow").Advise("The square of %s is too large for a double. Rescale it.", name)
	case n <= m.q:
		return rc.New(rc.FewObservations, "insufficient observations").
			Advise("%s has %s for %s, which leaves its variance unknown. Use fewer predictors.", name, format.Plural(n, "observed value"), format.Plural(m.q, "coefficient"))
	case fit.dependent < 0 || fit.dependent == m.q:
		return nil
	}
	err := rc.New(rc.Failed, "mi impute mvn: the coefficients of %s are not identified", name)
	for _, f := range slices.Concat(terms...) {
		if level, count := unobservedLevel(data.Variable(name), data.Variable(f.Variable), m.design.Rows); f.Categorical && count > 0 {
			return err.Advise("%s is missing in each of the %s where %s == %g.", name, format.Plural(count, "observation"), f.Variable, level).
				Advise("Merge that level with another, leave %s out, or add: if %[1]s != %g", f.Variable, level)
		}
	}
	return err.Advise("In the %d observations where it is observed, these predictors are constant or collinear: %s", n, list(m.predictors, fit.relation())).
		Advise("Leave one of them out.")
}

// unobservedLevel returns the lowest level of a factor at which a variable is never observed, and its count.
func unobservedLevel(v, factor *store.Variable, rows []int) (level float64, count int) {
	counts, isObserved := map[float64]int{}, map[float64]bool{}
	for _, row := range rows {
		level := factor.At(row)
		counts[level]++
		isObserved[level] = isObserved[level] || !v.IsMissing(row)
	}
	for _, level := range slices.Sorted(maps.Keys(counts)) {
		if !isObserved[level] {
			return level, counts[level]
		}
	}
	return 0, 0
}

func (m *model) checkVaries(j int, residual, total float64) error {
	if residual > rounding*total {
		return nil
	}
	return rc.New(rc.Failed, "mi impute mvn: %s has no residual variance", m.names[j]).
		Advise("Where it is observed, it is constant or the predictors determine it. Leave it out, and fill it in with mi impute regress.")
}

// checkPosterior returns an error if there are too few rows for the posterior to be a distribution. Even with
// all else observed, a variable needs n - q + λ > 0; and even with nothing missing, Σ needs n - q + λ > p - 1.
// Without a ridge, nor may a variable be fitted exactly by X and those that are always observed with it.
func (m *model) checkPosterior() error {
	improper := func(subject string, n int, bound float64) error {
		return rc.New(rc.FewObservations, "insufficient observations").
			Advise("%s in %s. With %s and %s, the %s prior needs %.0f for a proper posterior.", subject, format.Plural(n, "observation"),
				format.Plural(m.p, "imputed variable"), format.Plural(m.q, "coefficient")+" each", m.prior.name, math.Floor(bound)+1).
			Advise("Use fewer variables or predictors, or type: prior(ridge, df(%d))", max(m.p+m.q-m.n, 1))
	}
	bound := float64(m.q) - m.lambda()
	for j, name := range m.names {
		n, exact := m.count(j), 0
		if m.prior.df == 0 && n < m.q+m.p {
			exact = m.q + len(slices.DeleteFunc(m.everyVariable(), func(k int) bool { return k == j || m.count(j, k) < n }))
		}
		if bound := max(bound, float64(exact)); float64(n) <= bound {
			return improper(name+" is observed", n, bound)
		}
	}
	if bound += float64(m.p - 1); float64(m.n) <= bound {
		return improper("Something is observed", m.n, bound)
	}
	return nil
}

// count returns the number of rows in which all of some variables are observed.
func (m *model) count(variables ...int) (n int) {
	for _, p := range m.patterns {
		if p.observes(variables...) {
			n += len(p.rows)
		}
	}
	return n
}

// noteSparseness reports what the patterns leave to the prior.
func (m *model) noteSparseness(s *impute.Step) {
	if n := m.count(m.everyVariable()...); n < m.q+m.p && m.lambda() == 0 {
		s.Note("with only %s, the posterior under this prior is improper, and a long chain may fail. Consider prior(ridge, df(%d)).",
			format.Plural(n, "complete observation"), m.p)
	}
	var pairs []string
	for j, name := range m.names {
		for k, other := range m.names[:j] {
			if !slices.ContainsFunc(m.patterns, func(p pattern) bool { return p.observes(j, k) }) {
				pairs = append(pairs, other+" and "+name)
			}
		}
	}
	if len(pairs) > 1 {
		pairs[0] += " (and " + format.Plural(len(pairs)-1, "other pair") + ")"
	}
	if len(pairs) > 0 {
		s.Note("%s are never observed together, so the data say nothing of their partial correlation.", pairs[0])
	}
}

// checkCollinearity returns an error if some variables obey an exact linear relation wherever all are observed,
// which draws Σ towards a singular matrix. A relation among the complete cases is tried on ever more rows.
func (m *model) checkCollinearity() error {
	for variables := m.everyVariable(); m.prior.df == 0; {
		cross, n := m.jointly(variables...)
		fit := regress(cross, m.q)
		if fit.dependent < m.q || n <= fit.dependent {
			break
		}
		var involved []int
		for _, column := range fit.relation() {
			if column >= m.q {
				involved = append(involved, variables[column-m.q])
			}
		}
		if len(involved) == len(variables) {
			return rc.New(rc.Failed, "mi impute mvn: collinear imputation variables detected").
				Advise("In the %d observations that have them all, one of these follows from the others and the predictors: %s", n, list(m.names, involved)).
				Advise("Leave one out, and compute it afterwards with mi passive.")
		}
		variables = involved
	}
	return nil
}

// singular explains a dependent column of Σ, or of [X Y].
func (m *model) singular(fit regression) error {
	names := slices.Concat(m.predictors[:fit.q], m.names)
	err := rc.New(rc.Failed, "mi impute mvn: variance-covariance matrix (Sigma) is not positive definite")
	if relation := fit.relation(); len(relation) > 1 {
		err.Advise("%s has become a linear function of: %s", names[fit.dependent], list(names, relation[:len(relation)-1]))
	} else {
		err.Advise("The variance of %s has become 0 or infinite.", names[fit.dependent])
	}
	return m.adviseRidge(err)
}

func (m *model) checkBounded(sigma *mat.SymDense) error {
	for j, variance := range m.variances {
		if !(sigma.At(j, j) < runaway*variance) {
			return m.adviseRidge(rc.New(rc.Failed, "mi impute mvn: posterior distribution is not proper").
				Advise("The variance of %s, which has %s, ran away to %.3g.", m.names[j], format.Plural(m.count(j), "observed value"), sigma.At(j, j)))
		}
	}
	return nil
}

func (m *model) adviseRidge(err *rc.Error) error {
	return err.Advise("%d of the %d observations are complete.", m.count(m.everyVariable()...), m.n+m.blank).
		Advise("Use fewer variables or predictors, or type: prior(ridge, df(%g))", max(2*m.prior.df, float64(m.p)))
}

// locate says where a failure happened.
func locate(err error, where string, args ...any) error {
	var failure *rc.Error
	if errors.As(err, &failure) {
		failure.Advice = slices.Insert(failure.Advice, 0, "This happened "+fmt.Sprintf(where, args...)+".")
	}
	return err
}

func list(names []string, chosen []int) string {
	words := make([]string, len(chosen))
	for i, j := range chosen {
		words[i] = names[j]
	}
	return strings.Join(words, " ")
}
