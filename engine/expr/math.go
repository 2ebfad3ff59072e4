package expr

import (
	"math"

	"github.com/mish-stats/mish/engine/dist"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/store"
)

var mathFunctions = functionTable{
	"abs":         of1(math.Abs),
	"sign":        of1(func(x float64) float64 { return truth(x > 0) - truth(x < 0) }),
	"sqrt":        of1(math.Sqrt),
	"exp":         of1(math.Exp),
	"expm1":       of1(math.Expm1),
	"ln":          of1(math.Log),
	"log":         of1(math.Log),
	"log10":       of1(log10),
	"ln1p":        of1(math.Log1p),
	"log1p":       of1(math.Log1p),
	"ln1m":        of1(log1m),
	"log1m":       of1(log1m),
	"logit":       of1(func(p float64) float64 { return math.Log(p / (1 - p)) }),
	"invlogit":    of1(dist.InvLogit),
	"cloglog":     of1(func(p float64) float64 { return math.Log(-log1m(p)) }),
	"invcloglog":  of1(func(x float64) float64 { return -math.Expm1(-math.Exp(x)) }),
	"lngamma":     of1(logGamma),
	"lnfactorial": of1(logFactorial),
	"digamma":     of1(dist.Digamma),
	"trigamma":    of1(dist.Trigamma),
	"comb":        of2(combinations),
	"mod":         of2(modulus),
	"sin":         of1(math.Sin),
	"cos":         of1(math.Cos),
	"tan":         of1(math.Tan),
	"asin":        of1(math.Asin),
	"acos":        of1(math.Acos),
	"atan":        of1(math.Atan),
	"atan2":       of2(math.Atan2),
	"sinh":        of1(math.Sinh),
	"cosh":        of1(math.Cosh),
	"tanh":        of1(math.Tanh),
	"asinh":       of1(math.Asinh),
	"acosh":       of1(math.Acosh),
	"atanh":       of1(math.Atanh),

	"floor":  rounding(math.Floor),
	"ceil":   rounding(math.Ceil),
	"int":    rounding(math.Trunc),
	"trunc":  rounding(math.Trunc),
	"float":  rounding(toFloat),
	"round":  {"n|n", round},
	"reldif": {"nn", relativeDifference},
	"min":    extreme(func(x, y float64) float64 { return min(x, y) }),
	"max":    extreme(func(x, y float64) float64 { return max(x, y) }),
	"sum":    {"n", runningSum},

	"maxbyte":   fixed(100),
	"maxint":    fixed(32740),
	"maxlong":   fixed(2147483620),
	"maxfloat":  fixed(0x1p127 - 0x1p103),
	"maxdouble": fixed(math.Nextafter(missing.Dot, 0)),
	"minbyte":   fixed(-math.MaxInt8),
	"minint":    fixed(-math.MaxInt16),
	"minlong":   fixed(-math.MaxInt32),
	"minfloat":  fixed(0x1p103 - 0x1p127),
	"mindouble": fixed(-math.Nextafter(missing.Dot, 0)),
	"epsfloat":  fixed(0x1p-23),
	"epsdouble": fixed(0x1p-52),
}

func fixed(x float64) function { return numbers("", func([]float64) float64 { return x }) }

func log1m(x float64) float64 { return math.Log1p(-x) }

// log10 is exact at the powers of ten, where math.Log10(1000) falls short of 3.
func log10(x float64) float64 {
	y := math.Log10(x)
	if whole := math.Round(y); math.Abs(whole) <= 300 && math.Pow10(int(whole)) == x {
		return whole
	}
	return y
}

func logGamma(x float64) float64 {
	y, _ := math.Lgamma(x)
	return y
}

func logFactorial(n float64) float64 {
	if n < 0 || n != math.Trunc(n) {
		return math.NaN()
	}
	return logGamma(n + 1)
}

func combinations(n, k float64) float64 {
	if k < 0 || k > n || n != math.Trunc(n) || k != math.Trunc(k) {
		return math.NaN()
	}
	k = min(k, n-k)
	count := 1.0
	for i := 1.0; i <= k && count < missing.Dot; i++ {
		count = math.Round(count / i * (n - k + i))
	}
	return count
}

// modulus is x - y floor(x/y), for positive y.
func modulus(x, y float64) float64 {
	if y <= 0 {
		return math.NaN()
	}
	return x - float64(y*math.Floor(x/y))
}

func toFloat(x float64) float64 {
	if !store.Float.Holds(x) {
		return math.NaN()
	}
	return float64(float32(x))
}

// rounding makes a function that leaves .a to .z as they are, and never gives a negative zero.
func rounding(f func(float64) float64) function {
	return function{"n", func(_ *compiler, args []Compiled) Compiled {
		return number(func(row int) float64 {
			x := args[0].Number(row)
			if missing.Is(x) {
				return x
			}
			return missing.Clean(f(x)) + 0
		})
	}}
}

// round goes to the nearest multiple of its second argument; halves go up, so round(-4.5) is -4.
func round(_ *compiler, args []Compiled) Compiled {
	unit := append(args, constant(1))[1].Number
	return number(func(row int) float64 {
		x, y := args[0].Number(row), math.Abs(unit(row))
		switch {
		case missing.Is(y):
			return missing.Dot
		case missing.Is(x) || y == 0 || math.Abs(x/y) >= 0x1p52:
			return x
		}
		return missing.Clean(math.Floor(x/y+.5) * y)
	})
}

// relativeDifference is |x - y|/(|y| + 1); it is 0 for the same missing value.
func relativeDifference(_ *compiler, args []Compiled) Compiled {
	return number(func(row int) float64 { return relDif(args[0].Number(row), args[1].Number(row)) })
}

func relDif(x, y float64) float64 {
	switch {
	case x == y:
		return 0
	case missing.Is(x) || missing.Is(y):
		return missing.Dot
	}
	return missing.Clean(math.Abs(x-y) / (math.Abs(y) + 1))
}

// extreme passes over missing values unless all are missing.
func extreme(choose func(x, y float64) float64) function {
	return function{"n*", func(_ *compiler, args []Compiled) Compiled {
		return number(func(row int) float64 {
			best := args[0].Number(row)
			for i := 1; i < len(args); i++ {
				switch x := args[i].Number(row); {
				case missing.Is(x) == missing.Is(best):
					best = choose(best, x)
				case missing.Is(best):
					best = x
				}
			}
			return best
		})
	}}
}

func runningSum(c *compiler, args []Compiled) Compiled {
	total, group := 0.0, 0
	return number(func(row int) float64 {
		if start, _ := c.group(row); start != group {
			total, group = 0, start
		}
		if x := args[0].Number(row); !missing.Is(x) {
			total += x
		}
		return missing.Clean(total)
	})
}
