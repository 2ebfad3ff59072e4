package matrices

import (
	"slices"
	"strings"

	"gonum.org/v1/gonum/mat"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
)

// singularValues factors A as U diag(w) V', with the greatest singular value first.
func singularValues(c *session.Call) error {
	target, source, found := lang.Cut(c.Tail, '=')
	names := strings.Fields(target)
	distinct := slices.Compact(slices.Sorted(slices.Values(names)))
	if !found || len(names) != 3 || len(distinct) != 3 || slices.ContainsFunc(names, func(name string) bool { return !lang.IsName(name) }) {
		return rc.New(rc.Syntax, "invalid syntax").Advise("Type matrix svd U w V = MATRIX")
	}
	m, err := c.Scope().FindMatrix(source)
	if err == nil {
		err = m.CheckCopies(8)
	}
	var svd mat.SVD
	switch {
	case err != nil:
		return err
	case m.HasMissing():
		return rc.New(rc.MatrixMissing, "matrix has missing values")
	case m.Rows() < m.Cols():
		return rc.New(rc.Conformability, "conformability error").Advise("The matrix has fewer rows than columns. Factor its transpose.")
	case !svd.Factorize(m.Dense(), mat.SVDThin):
		return rc.New(rc.NoConvergence, "convergence not achieved")
	}
	u, v := matrix.Named(m.RowNames, m.ColNames), matrix.Named(m.ColNames, m.ColNames)
	svd.UTo(u.Dense())
	svd.VTo(v.Dense())
	for i, factor := range []*matrix.Matrix{u, matrix.Row("r1", m.ColNames, svd.Values(nil)), v} {
		setMatrix(c, names[i], factor.Map(missing.Clean))
	}
	return nil
}
