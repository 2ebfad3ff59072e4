package pool

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/mat"
)

func fiveEstimates() []Estimate {
	var estimates []Estimate
	for i, b := range [][]float64{{1, .5}, {1.3, .42}, {.8, .61}, {1.1, .47}, {1.4, .55}} {
		estimates = append(estimates, Estimate{b, mat.NewSymDense(2, []float64{.04 + float64(i+1)/1000, .005, .005, .01})})
	}
	return estimates
}

// The expected values are from R: pool.scalar of mice, and the D1 test of mitml. Tolerance 1e-9.
func TestAgainstR(t *testing.T) {
	large, small := Combine(fiveEstimates(), math.Inf(1)), Combine(fiveEstimates(), 40)
	both := []int{0, 1}
	for name, pair := range map[string][2]float64{
		"estimate":    {large.B[0], 1.12},
		"variance":    {large.Total.At(0, 0), .1114},
		"RVI":         {large.Coefficient(0).RVI, 1.590697674419},
		"FMI":         {large.Coefficient(0).FMI, .670725777177},
		"df":          {large.Coefficient(0).DF, 10.610068055128},
		"small df":    {small.Coefficient(0).DF, 6.166105068709},
		"single test": {small.Test(both[:1], false).ResidualDF, 6.166105068709},
		"average RVI": {large.averageRVI(both), 1.31488888889},
		"F":           {large.Test(both, false).F, 9.60838586499},
		"F df":        {large.Test(both, false).ResidualDF, 13.86450404044},
		"Reiter's df": {small.Test(both, false).ResidualDF, 7.02194484873},
	} {
		if got, want := pair[0], pair[1]; !(math.Abs(got/want-1) < 1e-9) {
			t.Errorf("%s is %.12g, want %.12g", name, got, want)
		}
	}
}

func TestEqualEstimatesGiveTheCompleteDataAnswer(t *testing.T) {
	same := Estimate{[]float64{.1, 1.0 / 3}, mat.NewSymDense(2, []float64{.01, 0, 0, 1.0 / 9})}
	p := Combine([]Estimate{same, same, same, same, same, same, same}, math.Inf(1))
	c, test := p.Coefficient(1), p.Test([]int{0, 1}, false)
	if p.B[1] != same.B[1] || c.RVI != 0 || c.FMI != 0 || !math.IsInf(c.DF, 1) {
		t.Errorf("estimate %v, diagnostics %+v", p.B[1], c)
	}
	// Both z are 1, so 2F = 2 is chi-squared with 2 degrees of freedom, whose tail is exp(-1).
	if math.Abs(test.P-math.Exp(-1)) > 1e-12 {
		t.Errorf("test %+v", test)
	}
}
