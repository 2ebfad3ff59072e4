package mvn

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/random"
)

// conditioner has the distribution of a row's missing values given its observed ones. Let K = Σ⁻¹, and LL' be
// its block for the missing variables. With e the row's residuals where 0 stands for each missing value, and g
// their part of Ke, they are L⁻ᵀ(z - L⁻¹g) for standard normal z. So a pattern costs only a small factor L.
type conditioner struct {
	precision *mat.Dense
	logDet    float64 // ln |Σ|

	root    [][]float64 // L, for the pattern at hand
	missing []int
}

func (m *model) newConditioner(sigma *mat.SymDense) (*conditioner, error) {
	factor := regress(sigma, 0)
	if factor.dependent >= 0 {
		return nil, m.singular(factor)
	}
	precision, _ := matrix.Invert(sigma)
	c := &conditioner{precision: mat.DenseCopyOf(precision), logDet: logDeterminant(factor.root), root: make([][]float64, m.p)}
	for i := range c.root {
		c.root[i] = make([]float64, i+1)
	}
	return c, nil
}

// choose turns to a pattern.
func (c *conditioner) choose(missing []int) {
	c.missing = missing
	for i, a := range missing {
		row, precision := c.root[i], c.precision.RawRowView(a)
		for j, b := range missing[:i+1] {
			rest := precision[b]
			for k, x := range c.root[j][:j] {
				rest -= row[k] * x
			}
			if j < i {
				row[j] = rest / c.root[j][j]
			} else {
				row[j] = math.Sqrt(rest)
			}
		}
	}
}

// patternLogDet returns ln |LL'|, which added to ln |Σ| gives that of the block for the observed variables.
func (c *conditioner) patternLogDet() (sum float64) {
	for i := range c.missing {
		sum += 2 * math.Log(c.root[i][i])
	}
	return sum
}

// fill turns g into the missing values: a draw, or without a stream their expectation.
func (c *conditioner) fill(g []float64, stream *random.Stream) {
	for i := range g {
		sum := -g[i]
		for j, x := range c.root[i][:i] {
			sum -= x * g[j]
		}
		g[i] = sum / c.root[i][i]
	}
	for i := 0; i < len(g) && stream != nil; i++ {
		g[i] += stream.Normal()
	}
	c.scale(g)
}

// scale turns z into L⁻ᵀz.
func (c *conditioner) scale(z []float64) {
	for i := len(z) - 1; i >= 0; i-- {
		z[i] /= c.root[i][i]
		for j, x := range c.root[i][:i] {
			z[j] -= x * z[i]
		}
	}
}

// complete returns [X Y]'[X Y] with the missing values drawn under some parameters: the I step. Without a stream
// it returns the expectation of that, which is the E step, and the log likelihood less its term in 2π.
//
// Noise is spherical, so it may be added to a pattern's reduced rows in place of the real ones. The other rows of
// the rotation are zeros: they add only the cross-products of their noise, which are Wishart.
func (m *model) complete(theta parameters, c *conditioner, stream *random.Stream) (cross *mat.SymDense, logLikelihood float64) {
	width := m.q + m.p
	residual := mat.NewDense(m.p, width, nil) // [-B' I] takes a row to its residuals
	for j := range m.p {
		floats.ScaleTo(residual.RawRowView(j)[:m.q], -1, mat.Col(nil, j, theta.beta))
		residual.Set(j, m.q+j, 1)
	}
	var gain mat.Dense
	gain.Mul(c.precision, residual)

	// Filling u into a row w adds uh' + hu' to the cross-products, where h = w + u/2. This sums uh'.
	added, zeros, scratch := mat.NewDense(m.p, width, nil), make([]float64, width), make([]float64, m.p)
	add := func(cells, u []float64) {
		for i, a := range c.missing {
			sums := added.RawRowView(a)
			floats.AddScaled(sums, u[i], cells)
			for j, b := range c.missing {
				sums[m.q+b] += u[i] * u[j] / 2
			}
		}
	}
	deviance := float64(m.n) * c.logDet
	for _, p := range m.patterns {
		c.choose(p.missing)
		u := scratch[:len(p.missing)]
		for _, cells := range p.reduced {
			for i, a := range p.missing {
				u[i] = floats.Dot(gain.RawRowView(a), cells)
			}
			c.fill(u, stream)
			add(cells, u)
		}
		if stream == nil {
			deviance += float64(len(p.rows)) * (c.patternLogDet() - float64(len(u)))
		}
		for i := 0; i < len(u) && p.noise(u, i, stream); i++ {
			c.scale(u)
			add(zeros, u)
		}
	}

	cross = mat.NewSymDense(width, nil)
	cross.CopySym(m.known)
	for a := range m.p {
		for j, x := range added.RawRowView(a) {
			if j == m.q+a {
				x *= 2
			}
			cross.SetSym(m.q+a, j, cross.At(m.q+a, j)+x)
		}
	}
	for j := 0; j < m.p && stream == nil; j++ {
		deviance += mat.Inner(gain.RowView(j), cross, residual.RowView(j))
	}
	return cross, -deviance / 2
}

// noise sets z to row i of a root of the cross-products of the standard noise that the reduced rows have not had,
// and reports whether there is such a row. Without a stream they had none, and n rows are expected to have nI.
func (p *pattern) noise(z []float64, i int, stream *random.Stream) bool {
	if stream == nil {
		clear(z)
		z[i] = math.Sqrt(float64(len(p.rows)))
		return true
	}
	df := len(p.rows) - len(p.reduced)
	if i < df {
		bartlett(z, i, float64(df), stream)
	}
	return i < df
}

// bartlett draws row i of the upper triangle U for which U'U is standard Wishart (Bartlett 1933).
func bartlett(z []float64, i int, df float64, stream *random.Stream) {
	clear(z[:i])
	z[i] = math.Sqrt(stream.Chi2(df - float64(i)))
	for j := i + 1; j < len(z); j++ {
		z[j] = stream.Normal()
	}
}
