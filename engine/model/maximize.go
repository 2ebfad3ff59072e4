package model

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store/progress"
)

const (
	maxHalvings = 100
	// negligibleGain is a predicted rise in the log likelihood that its rounding may hide.
	negligibleGain = 1e-7
	// polishAbove is the scaled gradient below which every coefficient is within 3e-7 standard errors
	// of the maximum.
	polishAbove = 1e-13
	// A plateau is so many iterations that are not concave, and change the log likelihood by less than this share.
	plateauLength, plateauChange = 8, 1e-5
)

// Iteration is one line of the iteration log. Vectors and matrices are laid out as e(b) is.
type Iteration struct {
	Number     int
	Technique  string
	LogLik     float64
	Pseudo     bool // the variance will be a robust one
	NotConcave bool
	Halvings   int // of the step that led here
	// The quantities that the tolerances bound; the first two are NaN at iteration 0.
	CoefficientChange, LogLikChange, ScaledGradient float64
	// Details computes the coefficients, the gradient and the negative Hessian.
	Details func() (b, gradient, information *matrix.Matrix)
}

// maximum is where a maximization ended.
type maximum struct {
	point
	converged bool
	precision *matrix.Precision // of the information, if that is definite and there are no constraints
	history   []float64         // the log likelihood at each iteration
}

// maximizer climbs an objective by Newton-Raphson on the observed information, or another technique.
type maximizer struct {
	*objective
	maximizeOptions
	space
	ridge    []float64 // the precision of a normal prior about zero for each parameter, or nil
	uncentre func(theta []float64) []float64
	log      func(Iteration, point)
	// unit is a change in the objective that is worth 1 in a log likelihood. It keeps small weights, or
	// the scale of an outcome, from loosening the tolerance.
	unit    float64
	isWarm  bool          // the start may be the maximum already
	isHasty bool          // see Problem.HasFallback
	inverse *mat.SymDense // what bfgs and dfp take for the inverse information
}

// run stops when g(-H)^-1 g' is within nrtolerance and the relative change in either the coefficients
// or the log likelihood is within its tolerance.
func (m *maximizer) run(start []float64) (maximum, error) {
	m.enter(start)
	result := maximum{point: m.at(start)}
	if !result.isFinite() && m.ctx.Err() == nil {
		return result, rc.New(rc.NotFeasible, "initial values not feasible").Advise("The likelihood cannot be computed there. Rescale the offset, or give other values in from().")
	}
	state := Iteration{CoefficientChange: math.NaN(), LogLikChange: math.NaN()}
	task := progress.Begin(m.ctx, "iteration", 0)
	defer task.End()
	for flat := 0; m.ctx.Err() == nil; state.Number++ {
		var newton []float64
		var concave bool
		newton, concave, result.precision = m.solve(result.point)
		state.Technique, state.LogLik, state.NotConcave = m.techniqueAt(state.Number), result.logLik, !concave
		state.ScaledGradient = floats.Dot(newton, result.gradient) / m.unit
		result.history = append(result.history, result.logLik)
		m.log(state, result.point)

		settled := state.CoefficientChange <= m.tolerance || state.LogLikChange <= m.lTolerance || m.isWarm && state.ScaledGradient <= polishAbove
		result.converged = settled && (m.nrTolerance < 0 || concave && state.ScaledGradient < m.nrTolerance)
		if result.converged && m.isDefault {
			m.polish(&result, newton, state.ScaledGradient)
		}
		if flat++; concave || !(state.LogLikChange < plateauChange) {
			flat = 0
		}
		// A step that went nowhere would be repeated to the last iteration.
		if result.converged || state.Number >= m.iterations || state.Halvings == maxHalvings || m.isHasty && flat == plateauLength {
			break
		}
		task.Advance(1)
		before := result.point
		result.point, state.Halvings = m.climb(before, m.direction(state, before, newton))
		if state.Technique == "bhhh" && state.Halvings == 0 {
			result.point = m.lengthen(before, result.point)
		}
		m.learn(state.Technique, before, result.point)
		state.CoefficientChange = relativeChange(m.uncentre(result.theta), m.uncentre(before.theta))
		state.LogLikChange = relativeChange([]float64{result.logLik}, []float64{before.logLik})
	}
	return result, m.ctx.Err()
}

// polish takes one more step. A very short one leaves the information as it is, and needs no evaluation.
func (m *maximizer) polish(result *maximum, newton []float64, scaledGradient float64) {
	if scaledGradient > polishAbove {
		result.point, _ = m.climb(result.point, newton)
		_, _, result.precision = m.solve(result.point)
		return
	}
	result.theta = floats.AddTo(make([]float64, len(newton)), result.theta, newton)
}

func (m *maximizer) at(theta []float64) point { return m.evaluate(theta, true) }

// evaluate is that of the objective with its prior.
func (m *maximizer) evaluate(theta []float64, isWhole bool) point {
	p := m.objective.evaluate(theta, isWhole)
	for j, precision := range m.ridge {
		p.logLik -= precision * theta[j] * theta[j] / 2
		if p.gradient[j] -= precision * theta[j]; isWhole {
			p.information.SetSym(j, j, p.information.At(j, j)+precision)
		}
	}
	return p
}

func relativeChange(after, before []float64) (greatest float64) {
	for i := range after {
		greatest = max(greatest, math.Abs(after[i]-before[i])/(math.Abs(before[i])+1))
	}
	return greatest
}

// climb takes a step, halving it until the log likelihood does not fall.
func (m *maximizer) climb(from point, step []float64) (to point, halvings int) {
	isTiny := math.Abs(floats.Dot(step, from.gradient)) < negligibleGain*m.unit
	for ; halvings < maxHalvings && m.ctx.Err() == nil; halvings++ {
		to = m.at(floats.AddScaledTo(make([]float64, len(step)), from.theta, math.Ldexp(1, -halvings), step))
		if to.isFinite() && (to.logLik >= from.logLik || isTiny && to.logLik > from.logLik-1e3*negligibleGain*m.unit) {
			return to, halvings
		}
	}
	return from, maxHalvings
}

// lengthen doubles a step while the log likelihood rises. Where the model fits badly, the outer product
// of the scores far exceeds the information, and its steps are too short.
func (m *maximizer) lengthen(from, to point) point {
	for range maxHalvings {
		step := floats.SubTo(make([]float64, len(to.theta)), to.theta, from.theta)
		further := m.at(floats.AddTo(step, step, to.theta))
		if !further.isFinite() || further.logLik <= to.logLik {
			break
		}
		to = further
	}
	return to
}

func (m *maximizer) direction(state Iteration, p point, newton []float64) []float64 {
	switch state.Technique {
	case "nr":
		if m.inverse = nil; state.NotConcave {
			return m.nonConcaveDirection(p)
		}
		return newton
	case "bhhh":
		m.inverse = nil
	}
	if m.inverse == nil {
		m.inverse, _ = m.invert(m.scoreProduct(p.theta, m.weights))
	}
	return multiply(m.inverse, p.gradient)
}

// nonConcaveDirection works on the information scaled to a unit diagonal. Marquardt's method adds to
// every eigenvalue until all are positive; difficult leaves the positive ones alone, and takes the
// others by their size.
func (m *maximizer) nonConcaveDirection(p point) []float64 {
	if m.basis == nil {
		return m.ridgeStep(p)
	}
	return multiply(m.basis, m.ridgeStep(point{gradient: multiply(m.basis.T(), p.gradient), information: m.reduce(p.information)}))
}

func (m *maximizer) ridgeStep(p point) []float64 {
	const floor = 1e-8
	k := len(p.gradient)
	scales := make([]float64, k)
	for i := range scales {
		scales[i] = 1 / math.Sqrt(max(math.Abs(p.information.At(i, i)), 1e-100))
	}
	var eigen mat.EigenSym
	if !eigen.Factorize(matrix.Sandwich(mat.NewDiagDense(k, scales), p.information), true) {
		return p.gradient
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	values := eigen.Values(nil)
	shift := 2*math.Abs(slices.Min(values)) + floor
	along := multiply(vectors.T(), floats.MulTo(make([]float64, k), p.gradient, scales))
	for i, value := range values {
		if m.difficult {
			along[i] /= max(math.Abs(value), floor)
		} else {
			along[i] /= value + shift
		}
	}
	step := multiply(&vectors, along)
	floats.Mul(step, scales)
	return step
}

// learn updates the inverse information from a step s and the fall y in the gradient, by the formulas
// of Broyden, Fletcher, Goldfarb and Shanno or of Davidon, Fletcher and Powell.
func (m *maximizer) learn(technique string, before, after point) {
	if technique != "bfgs" && technique != "dfp" {
		return
	}
	k := len(before.theta)
	s := mat.NewVecDense(k, floats.SubTo(make([]float64, k), after.theta, before.theta))
	y := mat.NewVecDense(k, floats.SubTo(make([]float64, k), before.gradient, after.gradient))
	hy := mat.NewVecDense(k, multiply(m.inverse, y.RawVector().Data))
	sy, yhy := mat.Dot(s, y), mat.Dot(y, hy)
	switch {
	case !(sy > 0 && yhy > 0):
		m.inverse = nil
	case technique == "dfp":
		m.inverse.SymRankOne(m.inverse, 1/sy, s)
		m.inverse.SymRankOne(m.inverse, -1/yhy, hy)
	default:
		m.inverse.SymRankOne(m.inverse, (1+yhy/sy)/sy, s)
		m.inverse.RankTwo(m.inverse, -1/sy, s, hy)
	}
}

func multiply(a mat.Matrix, x []float64) []float64 {
	var product mat.VecDense
	product.MulVec(a, mat.NewVecDense(len(x), x))
	return product.RawVector().Data
}
