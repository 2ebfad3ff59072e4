package kernel

import "math"

// wideFrom is the number of columns from which it pays to look for those that are nearly constant.
const wideFrom = 32

// sparse computes the products of a column that has one value c in nearly all rows of a block, as the indicator
// of a rare level has even when centred: x'Wy = c Σ w y + Σ (x - c) w y, where the last sum has few terms.
type sparse struct {
	Block
	y       [][]float64
	weights []float64
	totals  []float64 // Σ w y, once needed
}

// add adds the products of x with the columns of y from first on, if x is such a column.
func (s *sparse) add(dst, x []float64, first int) bool {
	var exceptions [BlockSize / 32]int
	if len(s.y) < wideFrom || len(x) < BlockSize/8 {
		return false
	}
	common, count := x[0], 0
	if x[1] == x[2] {
		common = x[1]
	}
	for i, value := range x {
		if value == common {
			continue
		}
		if count == len(x)/32 {
			return false
		}
		exceptions[count] = i
		count++
	}
	for j, total := range s.columnTotals()[first:] {
		dst[first+j] = math.FMA(common, total, dst[first+j])
	}
	for _, i := range exceptions[:count] {
		excess := x[i] - common
		if s.weights != nil {
			excess *= s.weights[i]
		}
		for j, column := range s.y[first:] {
			dst[first+j] = math.FMA(excess, column[s.First+i], dst[first+j])
		}
	}
	return true
}

func (s *sparse) columnTotals() []float64 {
	if s.totals == nil {
		weights := s.weights
		for len(weights) < s.Len() {
			weights = append(weights, 1)
		}
		s.totals = make([]float64, len(s.y))
		s.AddProjection(s.totals, s.y, weights)
	}
	return s.totals
}
