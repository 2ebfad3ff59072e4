package mata

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/lists"
	syntax "github.com/mish-stats/mish/lang/mata"
	"github.com/mish-stats/mish/lang/rc"
)

// function is one entry of the function table.
type function struct {
	// parameters has a letter for each: n a real scalar, s a string scalar, N a real matrix, Q a
	// square one, S a string matrix, A any matrix. Those after | are optional.
	parameters string
	run        func(m *machine, args []Value) (Value, error)
}

type functionTable map[string]function

var functions = lists.Union(cellFunctions(), randomFunctions(), shapeFunctions, summaryFunctions, algebraFunctions, hostFunctions, dataFunctions)

// of makes a function of one argument that cannot fail.
func of(parameter string, f func(v Value) Value) function {
	return function{parameter, func(_ *machine, args []Value) (Value, error) { return f(args[0]), nil }}
}

// HasFunction reports whether there is a function of this name.
func HasFunction(name string) bool {
	_, known := functions[name]
	return known
}

func (m *machine) call(node syntax.Call) (Value, error) {
	f, known := functions[node.Function]
	if !known {
		err := rc.New(notFound, "%s() not found", node.Function).Advise("mish has only some of Mata's functions; its manual lists them.")
		return Value{}, lang.Suggest(err, node.Function, slices.Sorted(maps.Keys(functions)))
	}
	args, err := m.evaluateAll(node.Arguments...)
	if err != nil {
		return Value{}, err
	}
	var result Value
	if err = cmp.Or(checkArguments(f.parameters, args), checkRoom(workingCopies(node.Function), args...)); err == nil {
		result, err = f.run(m, args)
	}
	if err != nil && m.ctx.Err() == nil {
		failure := rc.From(err)
		failure.Message = node.Function + "(): " + failure.Message
		return Value{}, failure
	}
	return result, err
}

// workingCopies returns about how many values like its largest argument a function makes.
func workingCopies(function string) int {
	switch function {
	case "rows", "cols", "length", "rowshape", "colshape", "diagonal", "trace":
		return 0
	case "mean", "sort", "order", "jumble":
		return 4
	case "variance", "cross", "quadcross", "invsym", "cholinv", "cholesky", "luinv", "cholsolve", "lusolve":
		return 7
	}
	return 2
}

func checkArguments(parameters string, args []Value) error {
	required, optional, _ := strings.Cut(parameters, "|")
	letters := required + optional
	switch {
	case len(args) < len(required):
		return wrongCount.with("It takes at least %d, not %d.", len(required), len(args))
	case len(args) > len(letters):
		return wrongCount.with("In mish it takes at most %d, not %d.", len(letters), len(args))
	}
	for i, arg := range args {
		switch letter := rune(letters[i]); {
		case strings.ContainsRune("nNQ", letter) && arg.IsString:
			return notReal.with("Argument %d must be numeric.", i+1)
		case strings.ContainsRune("sS", letter) && !arg.IsString:
			return notString.with("Argument %d must be a string.", i+1)
		case strings.ContainsRune("ns", letter) && !arg.isScalar():
			return conformability.with("Argument %d must be 1 x 1, not %s.", i+1, arg.shape())
		case letter == 'Q' && arg.Rows != arg.Cols:
			return notSquare.with("Argument %d is %s.", i+1, arg.shape())
		}
	}
	return nil
}
