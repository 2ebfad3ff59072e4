package change

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/mish-stats/mish/engine/expr"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

var drawCommands = []session.Command{{
	Name: "drawnorm",
	Syntax: `anything(id="newvarlist") [, n(numlist max=1 integer >0) Means(string) SDs(string) CORR(string) COV(string) ` +
		"CStorage(string) forcepsd TOL(real 1e-8) seed(string) Double clear]",
	Page: "sampling", Run: drawnorm,
}}

// drawnorm draws all rows of one variable, then of the next, and applies the lower Cholesky factor.
func drawnorm(c *session.Call) error {
	data, err := drawnormData(c)
	if err != nil {
		return err
	}
	names, err := lang.ExpandNewVarlist(c.Text, data)
	if err != nil {
		return err
	}
	// Each new variable has its cells, and its standard normals.
	k := len(names)
	if err := cmp.Or(store.CheckRoom(float64(data.Len()), k*2*store.Double.CellSize()), matrix.CheckRoom(k, k, 1)); err != nil {
		return err
	}
	means, err := vectorOption(c, "means", len(names), 0)
	if err != nil {
		return err
	}
	root, err := covarianceRoot(c, len(names))
	if err != nil {
		return err
	}
	if err := reseed(c); err != nil {
		return err
	}
	t := c.Settings.Type
	if c.Has("double") {
		t = store.Double
	}
	normals := make([][]float64, len(names))
	for j, name := range names {
		normals[j] = make([]float64, data.Len())
		for row := range normals[j] {
			if row%expr.RowsPerCheck == 0 && c.Context().Err() != nil {
				return c.Context().Err()
			}
			normals[j][row] = c.Random().Normal()
		}
		values := make([]float64, data.Len())
		for k, z := range normals[:j+1] {
			floats.AddScaled(values, root.At(j, k), z)
		}
		floats.AddConst(means[j], values)
		if err := data.Add(store.FromNumbers(name, t, values)); err != nil {
			return err
		}
	}
	if c.Has("clear") || data.Len() != c.Data.Len() {
		c.Printf("(obs %s)", format.Count(data.Len()))
	}
	c.Data = data
	return nil
}

func reseed(c *session.Call) error {
	if !c.Has("seed") {
		return nil
	}
	return c.Random().Restart(c.Option("seed").Text)
}

// drawnormData returns the dataset to add to: a new one if the number of rows is to change.
func drawnormData(c *session.Call) (*store.Dataset, error) {
	n := cmp.Or(c.Real("n"), float64(c.Data.Len()))
	switch err := store.CheckRows(n); {
	case err != nil:
		return nil, err
	case n == 0:
		return nil, rc.New(rc.NoObservations, "no observations").Advise("Give the option n(#), or first type set obs #.")
	case c.Has("clear"):
	case int(n) == c.Data.Len():
		return c.Data.Clone(), nil
	case c.Data.HasUnsavedChanges():
		return nil, rc.New(rc.DataChanged, "no; dataset in memory has changed since last saved").
			Advise("An n() other than the present number of observations replaces the data. Save them, or add the option clear.")
	}
	return store.New(int(n)), nil
}

// cellsOption returns the cells, row by row, of an option that names a matrix or lists numbers.
func cellsOption(c *session.Call, option string) ([]float64, error) {
	text := c.Option(option).Text
	if numbers, err := lang.CheckedNumlist(strings.NewReplacer(",", " ", `\`, " ").Replace(text), ""); err == nil {
		return numbers, nil
	}
	m := c.Matrix(text)
	switch {
	case m == nil:
		return nil, rc.New(rc.NotFound, "matrix %s not found", lang.Excerpt(text)).Advise("%s() takes the name of a matrix, or numbers.", option)
	case m.HasMissing():
		return nil, rc.New(rc.MatrixMissing, "matrix %s has missing values", text)
	}
	return mat.DenseCopyOf(m.Dense()).RawMatrix().Data, nil
}

func vectorOption(c *session.Call, option string, k int, fallback float64) ([]float64, error) {
	if !c.Has(option) {
		return slices.Repeat([]float64{fallback}, k), nil
	}
	cells, err := cellsOption(c, option)
	if err == nil && len(cells) != k {
		return nil, notConformable(option, len(cells), k)
	}
	return cells, err
}

func notConformable(option string, given, wanted int) error {
	return rc.New(rc.Conformability, "%s() is not conformable", option).Advise("It has %s, and these variables need %d.", format.Plural(given, "element"), wanted)
}

// covarianceRoot returns the lower triangular L for which LL' is the covariance that the options give.
func covarianceRoot(c *session.Call, k int) (*mat.Dense, error) {
	if err := c.Exclusive("cov", "sds"); err != nil {
		return nil, err
	}
	option, err := c.Choice("corr", "cov")
	if err != nil {
		return nil, err
	}
	sds, err := vectorOption(c, "sds", k, 1)
	if err != nil {
		return nil, err
	}
	if slices.Min(sds) < 0 {
		return nil, rc.New(rc.Syntax, "sds() may not be negative")
	}
	root := mat.DenseCopyOf(mat.NewDiagDense(k, sds))
	if option == "" {
		if c.Has("cstorage") || c.Has("forcepsd") || c.Has("tol") {
			return nil, rc.New(rc.Syntax, "options cstorage(), forcepsd and tol() need corr() or cov()")
		}
		return root, nil
	}
	a, err := symmetricOption(c, option, k)
	if err != nil {
		return nil, err
	}
	if a, err = semidefinite(c, a, option); err != nil {
		return nil, err
	}
	factor, _ := matrix.Root(a, matrix.RankTolerance)
	root.Mul(mat.NewDiagDense(k, sds), factor)
	return root, nil
}

// symmetricOption reads a whole matrix, or one triangle of it row by row.
func symmetricOption(c *session.Call, option string, k int) (*mat.SymDense, error) {
	cells, err := cellsOption(c, option)
	if err != nil {
		return nil, err
	}
	storage := cmp.Or(c.Option("cstorage").Text, "full")
	isLower, isUpper := lang.Abbreviates(storage, "Lower"), lang.Abbreviates(storage, "Upper")
	wanted := k * k
	if isLower || isUpper {
		wanted = k * (k + 1) / 2
	} else if !lang.Abbreviates(storage, "Full") {
		return nil, rc.New(rc.Syntax, "cstorage(%s) invalid", storage).Advise("It is full, lower or upper.")
	}
	if len(cells) != wanted {
		return nil, notConformable(option, len(cells), wanted)
	}
	a := mat.NewSymDense(k, nil)
	for i := range k {
		for j := range k {
			if isLower && j > i || isUpper && j < i {
				continue
			}
			x := cells[0]
			if !isLower && j < i && math.Abs(x-a.At(i, j)) > 1e-12*math.Abs(x) {
				return nil, rc.New(rc.NotSymmetric, "%s() is not symmetric", option).Advise("Row %d, column %d differs from its mirror image.", i+1, j+1)
			}
			if option == "corr" && i == j && math.Abs(x-1) > 1e-8 {
				return nil, rc.New(rc.Syntax, "diagonal elements of corr() should be 1").Advise("Give a covariance matrix in cov().")
			}
			a.SetSym(i, j, x)
			cells = cells[1:]
		}
	}
	return a, nil
}

// semidefinite returns a if no eigenvalue is below -tol() times the largest. Otherwise forcepsd sets the
// negative ones to 0. The test is made on the correlations, so that the scales do not matter.
func semidefinite(c *session.Call, a *mat.SymDense, option string) (*mat.SymDense, error) {
	var eigen mat.EigenSym
	if eigen.Factorize(unitDiagonal(a), false) {
		if values := eigen.Values(nil); slices.Min(values) >= -c.Real("tol")*slices.Max(values) {
			return a, nil
		}
	}
	if !c.Has("forcepsd") || !eigen.Factorize(a, true) {
		return nil, rc.New(rc.NotPositive, "%s() is not positive (semi)definite", option).
			Advise("No variables can be so related. Check the matrix; forcepsd uses the nearest one that is possible.")
	}
	values := eigen.Values(nil)
	for i, x := range values {
		values[i] = max(x, 0)
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	c.Printf("(the negative eigenvalues of %s() were set to 0)", option)
	if a = matrix.Sandwich(&vectors, mat.NewDiagDense(len(values), values)); option == "corr" {
		return unitDiagonal(a), nil
	}
	return a, nil
}

func unitDiagonal(a *mat.SymDense) *mat.SymDense {
	scales := make([]float64, a.SymmetricDim())
	for i := range scales {
		scales[i] = 1 / math.Sqrt(cmp.Or(math.Abs(a.At(i, i)), 1))
	}
	return matrix.Sandwich(mat.NewDiagDense(len(scales), scales), a)
}
