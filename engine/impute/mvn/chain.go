package mvn

import (
	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/mat"

	"github.com/mish-stats/mish/engine/impute"
	"github.com/mish-stats/mish/engine/impute/mvn/ptrace"
	"github.com/mish-stats/mish/engine/random"
	"github.com/mish-stats/mish/store/progress"
)

// chain is a run of data augmentation (Tanner and Wong 1987).
type chain struct {
	model     *model
	theta     parameters
	iteration int // the last; the burn-in ends at 0
	isBurntIn bool

	trace *ptrace.Recorder // nil without saveptrace()
	wlf   *worstFunction   // nil without savewlf()
}

func (m *method) newChain(model *model, start parameters, weights []float64) (_ *chain, err error) {
	c := &chain{model: model, theta: start, iteration: -m.burnin}
	if m.wlf.path != "" {
		c.wlf = &worstFunction{wlfSpec: m.wlf, weights: weights, origin: model.public(start).list()}
	}
	c.trace, err = model.newTrace(m.tracePath, "MCMC")
	return c, err
}

// advance runs the chain up to its next imputation.
func (m *method) advance(s *impute.Step) (err error) {
	c, count := m.chain, m.burnin
	if c.isBurntIn {
		count = m.burnBetween
	}
	m.beginStretch(s.M, c.isBurntIn, count)
	defer m.endDots()
	task := progress.Begin(m.request.Context, "iteration", count)
	defer task.End()
	for i := 1; i <= count; i++ {
		if err := m.request.Context.Err(); err != nil {
			return err
		}
		c.iteration++
		if c.theta, err = c.model.augment(c.theta, s.Random); err != nil {
			if s.M == 0 {
				return locate(err, "at iteration %d of the chain", i)
			}
			return locate(err, "in m=%d, at iteration %d of the chain", s.M, c.iteration+m.burnin)
		}
		c.record(s.M)
		m.dot(i)
		task.Advance(1)
	}
	c.isBurntIn = true
	return nil
}

func (c *chain) record(m int) {
	if c.trace != nil {
		c.trace.Add(m, c.iteration, c.model.public(c.theta).list())
	}
	if c.wlf != nil && c.iteration%c.wlf.every == 0 {
		c.wlf.add(m, c.iteration, c.model.public(c.theta).list())
	}
}

// augment is one iteration. It draws the missing values; then Σ from its inverse Wishart posterior, with
// n - q + λ degrees of freedom; then B from a normal around least squares, with variance Σ ⊗ (X'X)⁻¹.
func (m *model) augment(theta parameters, stream *random.Stream) (parameters, error) {
	c, err := m.newConditioner(theta.sigma)
	if err != nil {
		return theta, err
	}
	cross, _ := m.complete(theta, c, stream)
	m.addPrior(cross)
	completed := regress(cross, m.q)
	if completed.dependent >= 0 {
		return theta, m.singular(completed)
	}
	// With U'U standard Wishart and RR' the residual cross-products, Σ = FF' for F = RU⁻¹.
	upper, factor := mat.NewTriDense(m.p, mat.Upper, nil).RawTriangular(), completed.residualRoot()
	for i := range m.p {
		bartlett(upper.Data[i*upper.Stride:][:m.p], i, float64(m.n-m.q)+m.lambda(), stream)
	}
	blas64.Trsm(blas.Right, blas.NoTrans, 1, upper, factor.RawMatrix())
	normals := make([]float64, m.q*m.p)
	for i := range normals {
		normals[i] = stream.Normal()
	}
	var noise mat.Dense
	var sigma mat.SymDense
	noise.Mul(mat.NewDense(m.q, m.p, normals), factor.T())
	sigma.SymOuterK(1, factor)
	return parameters{completed.coefficients(&noise), &sigma}, m.checkBounded(&sigma)
}
