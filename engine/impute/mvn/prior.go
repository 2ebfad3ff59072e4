package mvn

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/mat"
)

const (
	uniform = "uniform"
	ridge   = "ridge"
)

// prior is flat in B. In Σ it is |Σ|^-(λ+p+1)/2 exp(-tr(Σ⁻¹Ψ)/2): uniform has λ = -(p+1) and jeffreys λ = 0, both
// with Ψ = 0; ridge has λ = df, and Ψ = df times the diagonal of the variances from available cases.
type prior struct {
	name string
	df   float64 // 0 unless the prior is ridge
}

func (p prior) String() string {
	if p.name == ridge {
		return fmt.Sprintf("ridge, df=%g", p.df)
	}
	return p.name
}

// objective names what EM maximizes.
func (p prior) objective() string {
	if p.name == uniform {
		return "log likelihood"
	}
	return "log posterior"
}

func (m *model) lambda() float64 {
	if m.prior.name == uniform {
		return -float64(m.p + 1)
	}
	return m.prior.df
}

// addPrior adds Ψ to the part of some cross-products that belongs to Y.
func (m *model) addPrior(cross *mat.SymDense) {
	for j, variance := range m.variances {
		cross.SetSym(m.q+j, m.q+j, cross.At(m.q+j, m.q+j)+m.prior.df*variance)
	}
}

func (m *model) logPrior(c *conditioner) float64 {
	sum := (m.lambda() + float64(m.p+1)) * c.logDet
	for j, variance := range m.variances {
		sum += m.prior.df * variance * c.precision.At(j, j)
	}
	return -sum / 2
}

// logDeterminant returns ln |LL'|.
func logDeterminant(root mat.Matrix) (sum float64) {
	n, _ := root.Dims()
	for j := range n {
		sum += 2 * math.Log(root.At(j, j))
	}
	return sum
}
