package expr

import (
	"math"
	"slices"

	"github.com/mish-stats/mish/lang/missing"
)

var logicFunctions = functionTable{
	"cond":     {"n==|=", conditional},
	"missing":  {"a*", anyMissing},
	"mi":       {"a*", anyMissing},
	"inlist":   {"==*", inList},
	"inrange":  {"===", inRange},
	"clip":     classifier("nnn", clip),
	"irecode":  classifier("nn*", intervalNumber),
	"recode":   classifier("nn*", intervalTop),
	"autocode": numbers("nnnn", autocode),
}

func numbersOf(args []Compiled) []func(int) float64 {
	each := make([]func(int) float64, len(args))
	for i, arg := range args {
		each[i] = arg.Number
	}
	return each
}

func textsOf(args []Compiled) []func(int) string {
	each := make([]func(int) string, len(args))
	for i, arg := range args {
		each[i] = arg.Text
	}
	return each
}

func conditional(_ *compiler, args []Compiled) Compiled {
	if args[1].IsString() {
		return text(choose(args[0], textsOf(args[1:])))
	}
	return number(choose(args[0], numbersOf(args[1:])))
}

// choose evaluates every operand, last to first, which is the order of Stata's random draws. But a
// condition that calls regexm() goes first, or regexs() in a branch would read the row before.
func choose[T float64 | string](condition Compiled, branches []func(int) T) func(int) T {
	return func(row int) T {
		var test float64
		if condition.setsMatch {
			test = condition.Number(row)
		}
		var values [3]T
		for i, branch := range slices.Backward(branches) {
			values[i] = branch(row)
		}
		if !condition.setsMatch {
			test = condition.Number(row)
		}
		switch {
		case test == 0:
			return values[1]
		case missing.Is(test) && len(branches) == 3:
			return values[2]
		}
		return values[0]
	}
}

func anyMissing(_ *compiler, args []Compiled) Compiled {
	return number(func(row int) float64 {
		found := false
		for i := range args {
			if arg := &args[i]; arg.IsString() && arg.Text(row) == "" || !arg.IsString() && missing.Is(arg.Number(row)) {
				found = true
			}
		}
		return truth(found)
	})
}

func inList(_ *compiler, args []Compiled) Compiled {
	if args[0].IsString() {
		return firstAmongRest(textsOf(args))
	}
	return firstAmongRest(numbersOf(args))
}

func firstAmongRest[T float64 | string](each []func(int) T) Compiled {
	return number(func(row int) float64 {
		wanted, found := each[0](row), false
		for _, candidate := range each[1:] {
			found = candidate(row) == wanted || found
		}
		return truth(found)
	})
}

// inRange is false for a missing value, and takes a missing limit as no limit.
func inRange(_ *compiler, args []Compiled) Compiled {
	if args[0].IsString() {
		return number(func(row int) float64 {
			s, low, high := args[0].Text(row), args[1].Text(row), args[2].Text(row)
			return truth(low <= s && s <= high)
		})
	}
	return number(func(row int) float64 {
		x, low, high := args[0].Number(row), args[1].Number(row), args[2].Number(row)
		return truth(!missing.Is(x) && (low <= x || missing.Is(low)) && x <= high)
	})
}

// classifier makes a function of a value and limits that returns a missing value as it is.
func classifier(parameters string, f func(x float64, limits []float64) float64) function {
	return function{parameters, func(_ *compiler, args []Compiled) Compiled {
		values := make([]float64, len(args))
		return number(func(row int) float64 {
			for i := range args {
				values[i] = args[i].Number(row)
			}
			if missing.Is(values[0]) {
				return values[0]
			}
			return f(values[0], values[1:])
		})
	}}
}

func clip(x float64, limits []float64) float64 {
	switch low, high := limits[0], limits[1]; {
	case missing.Is(low):
		return min(x, high)
	case low > high:
		return missing.Dot
	default:
		return min(max(x, low), high)
	}
}

// intervalNumber counts the ascending limits that lie below x.
func intervalNumber(x float64, limits []float64) float64 {
	if !slices.IsSorted(limits) {
		return missing.Dot
	}
	below, _ := slices.BinarySearch(limits, x)
	return float64(below)
}

// intervalTop is the first limit that x does not exceed, or the last.
func intervalTop(x float64, limits []float64) float64 {
	below := intervalNumber(x, limits)
	if missing.Is(below) {
		return below
	}
	return limits[min(int(below), len(limits)-1)]
}

// autocode is the upper end of the one of n equal intervals from low to high that holds x.
func autocode(args []float64) float64 {
	x, n, low, high := args[0], math.Trunc(args[1]), args[2], args[3]
	if n < 1 || low >= high {
		return math.NaN()
	}
	return low + min(max(math.Ceil((x-low)*n/(high-low)), 1), n)*(high-low)/n
}
