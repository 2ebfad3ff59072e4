package expr

import (
	"math"

	"github.com/mish-stats/mish/engine/random"
)

// A random function with a missing or impossible argument gives missing and takes no draw.
var randomFunctions = functionTable{
	"runiform":     drawing("|nn", uniform),
	"uniform":      drawing("", uniform),
	"runiformint":  drawing("nn", func(s *random.Stream, x []float64) float64 { return s.UniformInt(x[0], x[1]) }),
	"rnormal":      drawing("|nn", normal),
	"rlogistic":    drawing("|nn", logistic),
	"rt":           drawing("n", func(s *random.Stream, x []float64) float64 { return s.T(x[0]) }),
	"rchi2":        drawing("n", func(s *random.Stream, x []float64) float64 { return s.Chi2(x[0]) }),
	"rbeta":        drawing("nn", func(s *random.Stream, x []float64) float64 { return s.Beta(x[0], x[1]) }),
	"rpoisson":     drawing("n", func(s *random.Stream, x []float64) float64 { return s.Poisson(x[0]) }),
	"rbinomial":    drawing("nn", func(s *random.Stream, x []float64) float64 { return s.Binomial(x[0], x[1]) }),
	"rnbinomial":   drawing("nn", func(s *random.Stream, x []float64) float64 { return s.NegBinomial(x[0], x[1]) }),
	"rexponential": drawing("n", func(s *random.Stream, x []float64) float64 { return scaled(0, positive(x[0]), s.Exponential) }),
	"rgamma": drawing("nn", func(s *random.Stream, x []float64) float64 {
		return scaled(0, positive(x[1]), func() float64 { return s.Gamma(x[0]) })
	}),
}

func drawing(parameters string, draw func(s *random.Stream, x []float64) float64) function {
	return function{parameters, func(c *compiler, args []Compiled) Compiled {
		stream := c.Env.Random()
		return applyAll(func(x []float64) float64 { return draw(stream, x) }, args)
	}}
}

// scaled is location + scale draw(); the conversion keeps the two roundings on every processor.
func scaled(location, scale float64, draw func() float64) float64 {
	if !(scale >= 0) {
		return math.NaN()
	}
	return location + float64(scale*draw())
}

func uniform(s *random.Stream, x []float64) float64 {
	switch len(x) {
	case 0:
		return s.Uniform()
	case 1:
		return math.NaN()
	}
	return scaled(x[0], x[1]-x[0], s.Uniform)
}

// normal takes (), (mean) or (mean, sd).
func normal(s *random.Stream, x []float64) float64 {
	parameters := [2]float64{0, 1}
	copy(parameters[:], x)
	return scaled(parameters[0], parameters[1], s.Normal)
}

// logistic takes (), (scale) or (mean, scale).
func logistic(s *random.Stream, x []float64) float64 {
	parameters := [2]float64{0, 1}
	copy(parameters[2-len(x):], x)
	return scaled(parameters[0], parameters[1], s.Logistic)
}
