package expr

import (
	"cmp"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/lists"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
)

// function is one entry of the function table.
type function struct {
	// parameters has a letter for each: n a number, s a string, m a matrix, a either a number or a
	// string, = one of the same type as every other =, p a regular expression. Those after | are
	// optional, and a final * repeats the last.
	parameters string
	build      func(c *compiler, args []Compiled) Compiled
}

type functionTable map[string]function

var functions = lists.Union(
	mathFunctions, logicFunctions, distributionFunctions, randomFunctions, matrixMeasures,
	stringFunctions, unicodeFunctions, encodingFunctions, regexFunctions, programmingFunctions, dateFunctions, durationFunctions,
)

func (c *compiler) call(node lang.Call) (Compiled, error) {
	if name, isName := onlyName(node); isName && node.Function == "scalar" {
		if value := c.Env.Scalar(name); value.Kind != stored.Absent {
			return fromValue(value)
		}
		return Compiled{}, rc.New(rc.NotFound, "scalar %s not found", name)
	}
	if slices.Contains(callFunctions, node.Function) && len(node.Arguments) == 0 {
		return fromValue(c.Env.Stored('c', node.Function))
	}
	f, known := functions[node.Function]
	if givesMatrix(node.Function) {
		return Compiled{}, matrixOutOfPlace()
	}
	if !known {
		return Compiled{}, cmp.Or(CheckFunction(node.Function), unknownFunction(node.Function))
	}
	args, err := c.arguments(node, f.parameters)
	if err == nil && node.Function == "det" {
		err = args[0].matrix.CheckCopies(1)
	}
	if err != nil {
		return Compiled{}, err
	}
	return f.build(c, args), nil
}

func onlyName(node lang.Call) (string, bool) {
	if len(node.Arguments) != 1 {
		return "", false
	}
	name, ok := node.Arguments[0].(lang.Name)
	return string(name), ok
}

func (c *compiler) arguments(node lang.Call, parameters string) ([]Compiled, error) {
	parameters, repeats := strings.CutSuffix(parameters, "*")
	required, optional, _ := strings.Cut(parameters, "|")
	letters := required + optional
	if n := len(node.Arguments); n < len(required) || n > len(letters) && !repeats {
		err := rc.New(rc.Syntax, "invalid syntax")
		if n < len(required) {
			return nil, err.Advise("%s() takes at least %d arguments, not %d.", node.Function, len(required), n)
		}
		return nil, err.Advise("%s() takes at most %d arguments, not %d.", node.Function, len(letters), n)
	}
	args := make([]Compiled, len(node.Arguments))
	for i, argument := range node.Arguments {
		var err error
		letter := letters[min(i, len(letters)-1)]
		matchCalls := c.matchCalls
		switch letter {
		case 'm':
			args[i].matrix, err = c.matrix(argument)
		case 'p':
			args[i], err = c.pattern(argument, dialectOf(node.Function))
		default:
			args[i], err = c.compile(argument)
		}
		args[i].setsMatch = c.matchCalls > matchCalls
		if err != nil {
			return nil, err
		}
		wantsString := letter == 's' || letter == 'p' || letter == '=' && args[strings.IndexByte(letters, '=')].IsString()
		switch {
		case letter == 'a' || args[i].IsString() == wantsString:
		case wantsString:
			return nil, typeMismatch("Argument %d of %s() must be a string.", i+1, node.Function)
		default:
			return nil, typeMismatch("Argument %d of %s() must be a number.", i+1, node.Function)
		}
	}
	return args, nil
}

// numbers makes a function of numbers that is missing where an argument is, or where f gives NaN.
func numbers(parameters string, f func(x []float64) float64) function {
	return function{parameters, func(_ *compiler, args []Compiled) Compiled { return applyAll(f, args) }}
}

func applyAll(f func(x []float64) float64, args []Compiled) Compiled {
	x := make([]float64, len(args))
	return number(func(row int) float64 {
		for i := range args {
			x[i] = args[i].Number(row)
		}
		if slices.ContainsFunc(x, missing.Is) {
			return missing.Dot
		}
		return missing.Clean(f(x))
	})
}

func of1(f func(x float64) float64) function {
	return numbers("n", func(x []float64) float64 { return f(x[0]) })
}

func of2(f func(x, y float64) float64) function {
	return numbers("nn", func(x []float64) float64 { return f(x[0], x[1]) })
}

func of3(f func(x, y, z float64) float64) function {
	return numbers("nnn", func(x []float64) float64 { return f(x[0], x[1], x[2]) })
}
