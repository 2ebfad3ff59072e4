package linear

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/mish-stats/mish/engine/matrix"
)

// cancellation is the share of its terms below which a sum is only their rounding.
const cancellation = 1e-14

// Variance returns G V G' for the rows of G, of which there must be one. A combination whose variance
// cancels to rounding, as one that the model constrains, gets exact zeros.
func Variance(g [][]float64, v matrix.Covariance) *mat.SymDense {
	result := mat.NewSymDense(len(g), nil)
	rights := make([][]float64, len(g))
	for i, row := range g {
		left, right, varies := v.Split(nil, row)
		if !varies {
			continue
		}
		rights[i] = right
		for k, earlier := range rights[:i+1] {
			if earlier != nil {
				result.SetSym(k, i, floats.Dot(left, earlier))
			}
		}
	}
	return result
}

// Wald returns (Rb - r)'(R V R')⁻¹(Rb - r) over the restrictions that can be tested, and which those are.
// One is dropped if it has no variance given those before it, or would exceed the rank of V.
func Wald(restrictions []Restriction, b []float64, v matrix.Covariance, rank int) (statistic float64, kept []int) {
	weights, distances := independentWeights(restrictions), make([]float64, len(restrictions))
	for i, r := range restrictions {
		distances[i] = r.At(b)
	}
	root, kept := matrix.Root(Variance(weights, v), matrix.RankTolerance)
	kept = kept[:min(len(kept), rank)]
	z := make([]float64, len(restrictions))
	for _, i := range kept {
		z[i] = (distances[i] - floats.Dot(root.RawRowView(i)[:i], z[:i])) / root.At(i, i)
	}
	return floats.Dot(z, z), kept
}

// independentWeights returns R with zeros for each row that is a combination of earlier ones. Elimination
// on R itself finds those however ill-conditioned V is.
func independentWeights(restrictions []Restriction) [][]float64 {
	weights := make([][]float64, len(restrictions))
	var reduced [][]float64
	var pivots []int
	for i, r := range restrictions {
		row := slices.Clone(r.Weights())
		for k, earlier := range reduced {
			multiple := row[pivots[k]] / earlier[pivots[k]]
			for j := 0; j < len(row) && multiple != 0; j++ {
				step := multiple * earlier[j]
				if row[j] -= step; math.Abs(row[j]) <= cancellation*math.Abs(step) {
					row[j] = 0
				}
			}
		}
		weights[i] = row
		if largest := floats.Norm(row, math.Inf(1)); largest > 0 {
			weights[i], reduced = r.Weights(), append(reduced, row)
			pivots = append(pivots, slices.IndexFunc(row, func(x float64) bool { return math.Abs(x) == largest }))
		}
	}
	return weights
}
