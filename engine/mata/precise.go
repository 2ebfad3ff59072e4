package mata

import (
	"math"

	"github.com/mish-stats/mish/lang/missing"
)

// preciseCross is X' diag(w) Z, summed in twice the precision of a double.
func (m *machine) preciseCross(x, w, z Value) (Value, error) {
	if err := checkSize(x.Cols, z.Cols); err != nil {
		return Value{}, err
	}
	left, right := x.transposed(), z.transposed()
	product := reals(x.Cols, z.Cols, func(i, j int) float64 {
		if m.ctx.Err() != nil {
			return 0
		}
		return missing.Clean(preciseDot(left.row(i), w.Numbers, right.row(j)))
	})
	if x.equals(z) {
		product = mirrored(product)
	}
	return product, m.ctx.Err()
}

// preciseDot is Σ x w z with the rounding error of each product and sum carried along: Dot2 of Ogita,
// Rump and Oishi (2005). The conversions keep the compiler from fusing what must be rounded.
func preciseDot(x, w, z []float64) float64 {
	var sum, lost float64
	for k := range x {
		weighted := float64(x[k] * w[k])
		term := float64(weighted * z[k])
		lost += math.FMA(weighted, z[k], -term) + math.FMA(x[k], w[k], -weighted)*z[k]
		next := sum + term
		added := next - sum
		lost += (sum - (next - added)) + (term - added)
		sum = next
	}
	return sum + lost
}
