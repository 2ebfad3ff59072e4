package mvn

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/mish-stats/mish/engine/expr"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/choose"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// The kinds of initial values, as r(init_em) spells them.
const (
	availableCases = "ac"
	completeCases  = "cc"
	givenValues    = "user"
)

var matricesSyntax = lang.MustParseSyntax("[, Betas(string asis) SDs(string asis) VARs(string asis) corr(string asis) cov(string asis)]")

// start says where the first parameters come from.
type start struct {
	kind  string
	given *lang.Args
}

// readMatrices reads a list such as "betas(b) cov(v)"; others names what else might have been typed.
func readMatrices(text, others string) (start, error) {
	args, err := matricesSyntax.Bind(", "+text, store.New(0))
	switch {
	case err != nil:
		return start{}, rc.From(err).Advise("For initial values, type %s, or a list of betas(), sds(), vars(), corr() and cov().", others)
	case args.Has("sds") && args.Has("vars") || args.Has("cov") && slices.ContainsFunc([]string{"sds", "vars", "corr"}, args.Has):
		return start{}, rc.New(rc.Syntax, "initial variances are given twice").Advise("Type cov(), or else corr() with one of sds() and vars().")
	}
	return start{givenValues, args}, nil
}

func (m *model) start(scope expr.Scope, s start) (parameters, error) {
	switch s.kind {
	case availableCases:
		theta := m.newParameters()
		for j, variance := range m.variances {
			theta.sigma.SetSym(j, j, variance)
		}
		return theta, nil
	case completeCases:
		cross, n := m.jointly(m.everyVariable()...)
		if fit := regress(cross, m.q); fit.dependent < 0 && n >= m.q+m.p {
			return fit.estimates(float64(n - m.q)), nil
		}
		return parameters{}, rc.New(rc.Failed, "init(cc): the complete cases give no initial values").
			Advise("There are %d, and the model needs %d that are not collinear. Type init(ac).", n, m.q+m.p)
	}
	beta, err := m.readBeta(scope, cmp.Or(s.given.Option("betas").Text, "0"))
	if err != nil {
		return parameters{}, err
	}
	sigma, err := m.readSigma(scope, s.given)
	if err != nil {
		return parameters{}, err
	}
	if fit := regress(sigma, 0); fit.dependent >= 0 {
		return parameters{}, rc.New(rc.NotPositive, "initial variance matrix not positive definite").
			Advise("It leaves %s no variance given the variables before it. Check cov() or corr().", m.typedNames()[fit.dependent])
	}
	return m.working(parameters{beta, sigma}), nil
}

func evaluate(scope expr.Scope, option, text string) (*matrix.Matrix, error) {
	given, err := scope.EvaluateMatrix(text)
	if err == nil && given.HasMissing() {
		err = rc.New(rc.MatrixMissing, "matrix has missing values")
	}
	if err != nil {
		return nil, rc.From(err).Advise("The fault is in option %s().", option)
	}
	return given, nil
}

func isVector(m *matrix.Matrix, n int) bool { return len(m.Cells) == n && min(m.Rows(), m.Cols()) == 1 }

func misshapen(option string, given *matrix.Matrix, wanted string, args ...any) error {
	return rc.New(rc.Conformability, "conformability error").
		Advise("%s() is %d x %d, and must be "+wanted+".", append([]any{option, given.Rows(), given.Cols()}, args...)...)
}

// readVector reads n numbers, or one that stands for all.
func readVector(scope expr.Scope, option, text string, n int) ([]float64, error) {
	switch given, err := evaluate(scope, option, text); {
	case err != nil:
		return nil, err
	case len(given.Cells) == 1 || isVector(given, n):
		return slices.Repeat(given.Cells, n/len(given.Cells)), nil
	default:
		return nil, misshapen(option, given, "a number or a vector of %d", n)
	}
}

func (m *model) readBeta(scope expr.Scope, text string) (*mat.Dense, error) {
	switch given, err := evaluate(scope, "betas", text); {
	case err != nil:
		return nil, err
	case given.Rows() == m.q && given.Cols() == m.p:
		return given.Dense(), nil
	case given.Rows() == m.p && given.Cols() == m.q || len(given.Cells) == 1 || isVector(given, m.p*m.q):
		return mat.DenseCopyOf(mat.NewDense(m.p, m.q, slices.Repeat(given.Cells, m.p*m.q/len(given.Cells))).T()), nil
	default:
		return nil, misshapen("betas", given, "a number, or %d x %d with a column for each variable, or a vector of %d", m.q, m.p, m.p*m.q)
	}
}

func (m *model) readSigma(scope expr.Scope, args *lang.Args) (*mat.SymDense, error) {
	if args.Has("cov") {
		return m.readSymmetric(scope, "cov", args.Option("cov").Text)
	}
	option := choose.If(args.Has("vars"), "vars", "sds")
	spreads, err := readVector(scope, option, cmp.Or(args.Option(option).Text, "1"), m.p)
	if err != nil {
		return nil, err
	}
	if slices.Min(spreads) <= 0 {
		return nil, rc.New(rc.Syntax, "%s() must be positive", option)
	}
	sigma, err := m.readSymmetric(scope, "corr", cmp.Or(args.Option("corr").Text, "0"))
	if err != nil {
		return nil, err
	}
	for i := range m.p {
		if option == "vars" {
			spreads[i] = math.Sqrt(spreads[i])
		}
		if math.Abs(sigma.At(i, i)-1) > 1e-6 {
			return nil, rc.New(rc.Syntax, "corr() must have ones on its diagonal").Advise("For a matrix of covariances, type cov().")
		}
		for j := range i + 1 {
			sigma.SetSym(i, j, sigma.At(i, j)*spreads[i]*spreads[j])
		}
	}
	return sigma, nil
}

// readSymmetric reads a symmetric matrix, or its lower triangle column by column; for corr(), also one number.
func (m *model) readSymmetric(scope expr.Scope, option, text string) (*mat.SymDense, error) {
	given, err := evaluate(scope, option, text)
	if err != nil {
		return nil, err
	}
	cells, isCommon := given.Cells, option == "corr" && len(given.Cells) == 1
	switch isSquare := given.Rows() == m.p && given.Cols() == m.p && !isCommon; {
	case isSquare && !given.IsSymmetric():
		return nil, rc.New(rc.NotSymmetric, "matrix not symmetric").Advise("The fault is in option %s().", option)
	case isSquare:
		return given.Clone().Symmetric(), nil
	case !isCommon && !isVector(given, m.p*(m.p+1)/2):
		return nil, misshapen(option, given, "%d x %d, or a vector of %d", m.p, m.p, m.p*(m.p+1)/2)
	}
	sigma := mat.NewSymDense(m.p, nil)
	for j := range m.p {
		for i := j; i < m.p; i++ {
			if sigma.SetSym(i, j, cells[0]); !isCommon {
				cells = cells[1:]
			} else if i == j {
				sigma.SetSym(i, j, 1)
			}
		}
	}
	return sigma, nil
}
