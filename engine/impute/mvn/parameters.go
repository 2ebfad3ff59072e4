package mvn

import (
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/mish-stats/mish/engine/matrix"
)

// parameters are B, with a column for each variable, and Σ. They are on the model's working scale unless they
// come from model.public.
type parameters struct {
	beta  *mat.Dense
	sigma *mat.SymDense
}

func (m *model) newParameters() parameters {
	return parameters{mat.NewDense(m.q, m.p, nil), mat.NewSymDense(m.p, nil)}
}

// public returns parameters as the user knows them: of the variables as they are, in the order typed.
func (m *model) public(theta parameters) parameters {
	shown := m.newParameters()
	for i, j := range m.typed {
		beta := mat.Col(nil, j, theta.beta)
		floats.Add(beta, mat.Col(nil, j, m.offset))
		beta[m.q-1] -= floats.Dot(m.design.Means, beta) // without a constant the means are 0
		shown.beta.SetCol(i, beta)
	}
	shown.sigma.SubsetSym(theta.sigma, m.typed)
	return shown
}

// working is the inverse of public.
func (m *model) working(shown parameters) parameters {
	theta := m.newParameters()
	for i, j := range m.typed {
		beta := mat.Col(nil, i, shown.beta)
		beta[m.q-1] += floats.Dot(m.design.Means, beta)
		floats.Sub(beta, mat.Col(nil, j, m.offset))
		theta.beta.SetCol(j, beta)
		for k, l := range m.typed {
			theta.sigma.SetSym(j, l, shown.sigma.At(i, k))
		}
	}
	return theta
}

// list returns B variable by variable, and then the lower triangle of Σ row by row.
func (theta parameters) list() []float64 {
	q, p := theta.beta.Dims()
	values := make([]float64, 0, p*q+p*(p+1)/2)
	for j := range p {
		for i := range q {
			values = append(values, theta.beta.At(i, j))
		}
	}
	for i := range p {
		for j := range i + 1 {
			values = append(values, theta.sigma.At(i, j))
		}
	}
	return values
}

func (m *model) typedNames() []string {
	names := make([]string, m.p)
	for i, j := range m.typed {
		names[i] = m.names[j]
	}
	return names
}

// matrices returns parameters for r().
func (m *model) matrices(theta parameters) (beta, sigma *matrix.Matrix) {
	shown, names := m.public(theta), matrix.Names(m.typedNames()...)
	beta = matrix.Named(matrix.Names(m.predictors...), names)
	beta.Dense().Copy(shown.beta)
	return beta, matrix.Square(names, shown.sigma)
}
