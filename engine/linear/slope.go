package linear

import (
	"math"

	"github.com/mish-stats/mish/engine/dist"
)

// knownSlope returns the derivative of y = name(x...) in its ith operand, for the usual operations.
func knownSlope(name string, i int, x []float64, y float64) (slope float64, isKnown bool) {
	switch name {
	case "+":
		return 1, true
	case "-":
		return float64(1 - 2*i), true
	case "unary-":
		return -1, true
	case "*":
		return x[1-i], true
	case "/":
		return []float64{1, -y}[i] / x[1], true
	case "^":
		return []float64{x[1] * math.Pow(x[0], x[1]-1), y * math.Log(x[0])}[i], true
	case "exp":
		return y, true
	case "ln", "log":
		return 1 / x[0], true
	case "sqrt":
		return 0.5 / y, true
	case "invlogit":
		return y * dist.InvLogit(-x[0]), true
	case "normal":
		return dist.NormalDensity(x[0]), true
	case "tanh":
		return math.Pow(math.Cosh(x[0]), -2), true
	}
	return 0, false
}

// numericalSlope returns f'(x), or NaN if f is not smooth there. It extrapolates central differences to a
// step of zero (Richardson), over steps from the larger of |x| and 1 to far below the smaller, and keeps the
// estimate with the least relative error, rounding included (after Ridders, 1982).
func numericalSlope(x float64, f func(float64) float64) float64 {
	const (
		orders    = 6
		epsilon   = 0x1p-52
		tolerance = 1e-6
	)
	large, small, y := max(math.Abs(x), 1), min(math.Abs(x), 1), f(x)
	if near := 1e-7 * large; f(x+near) == y && f(x-near) == y {
		return 0
	}
	if x == 0 {
		small = 1e-9
	}
	best, bestError := math.NaN(), math.Inf(1)
	var previous []float64
	for h := math.Exp2(math.Floor(math.Log2(large))); h > small*1e-12; h /= 2 {
		above, below := f(x+h), f(x-h)
		row := []float64{(above - below) / ((x + h) - (x - h))}
		rounding := epsilon * max(math.Abs(above), math.Abs(below), math.Abs(y)) / h
		for k, power := 0, 4.0; k < min(len(previous), orders); k, power = k+1, power*4 {
			next := row[k] + (row[k]-previous[k])/(power-1)
			if relative := (math.Abs(next-previous[k]) + rounding) / math.Abs(next); relative < bestError {
				best, bestError = next, relative
			}
			row = append(row, next)
		}
		previous = row
	}
	// At a peak or on a plateau the slope is too small to have a relative error.
	near := 1e-4 * large
	switch {
	case bestError <= tolerance:
		return best
	case math.Abs(f(x+near)-y)+math.Abs(f(x-near)-y) <= tolerance*max(math.Abs(y), 1):
		return (f(x+near) - f(x-near)) / (2 * near)
	}
	return math.NaN()
}
