package mata

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/mish-stats/mish/engine/expr"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/store"
)

// borrowed lists, by their parameters, the functions that apply their Stata namesakes to each cell.
var borrowed = map[string]string{
	"N": "abs sign sqrt exp expm1 ln log log10 ln1p log1p logit invlogit cloglog invcloglog lngamma lnfactorial digamma trigamma " +
		"sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh floor ceil trunc normal lnnormal invnormal",
	"N|N":  "round",
	"N|NN": "normalden lnnormalden",
	"NN":   "mod comb reldif t ttail tden invt invttail chi2 chi2tail chi2den invchi2 invchi2tail gammap invgammap poisson poissonp poissontail",
	"NNN":  "F Ftail Fden invF invFtail ibeta invibeta betaden binomial binomialp binomialtail",
	"N|S":  "strofreal",
	"S":    "strlen strupper strlower strtrim",
	"SS":   "strpos",
	"SNN":  "substr",
}

func cellFunctions() functionTable {
	table := functionTable{
		"strtoreal": borrow("S", "real"),
		"pi":        {"", func(*machine, []Value) (Value, error) { return number(math.Pi), nil }},
		"editmissing": {"Nn", func(_ *machine, args []Value) (Value, error) {
			return args[0].mapped(func(x float64) float64 {
				if missing.Is(x) {
					return args[1].Numbers[0]
				}
				return x
			}), nil
		}},
	}
	for parameters, names := range borrowed {
		for name := range strings.FieldsSeq(names) {
			table[name] = borrow(parameters, name)
		}
	}
	return table
}

func borrow(parameters, name string) function {
	return function{parameters, func(m *machine, args []Value) (Value, error) {
		rows, cols, err := commonShape(args)
		if err != nil {
			return Value{}, err
		}
		return m.applyStata(name, rows, cols, args)
	}}
}

// commonShape returns the shape of r-conformable matrices: in each direction, all that are not 1
// long are equally long.
func commonShape(args []Value) (rows, cols int, err error) {
	whole := Value{Rows: 1, Cols: 1}
	for _, arg := range args {
		if whole.Rows == 1 {
			whole.Rows = arg.Rows
		}
		if whole.Cols == 1 {
			whole.Cols = arg.Cols
		}
		if !spreads(arg, whole) {
			return 0, 0, conformability.with("A %s argument does not fit a %s one.", arg.shape(), whole.shape())
		}
	}
	return whole.Rows, whole.Cols, checkSize(whole.Rows, whole.Cols)
}

// applyStata evaluates a function of engine/expr on each cell, row by row. The cells are shown to
// it as the observations of a dataset.
func (m *machine) applyStata(name string, rows, cols int, args []Value) (Value, error) {
	if err := checkRoom(len(args)+1, Value{Rows: rows, Cols: cols}); err != nil {
		return Value{}, err
	}
	cells, call := store.New(rows*cols), lang.Call{Function: name}
	for i, arg := range args {
		arg = arg.tiled(rows, cols)
		column := store.FromDoubles("argument"+strconv.Itoa(i), arg.Numbers)
		if arg.IsString {
			column = store.FromStrings(column.Name(), store.StrL, arg.Texts)
		}
		if err := cells.Add(column); err != nil {
			return Value{}, err
		}
		call.Arguments = append(call.Arguments, lang.Name(column.Name()))
	}
	scope := expr.Scope{Data: cells, Env: m.host}
	f, err := scope.CompileTree(call)
	if err != nil {
		return Value{}, err
	}
	if f.IsString() {
		return buildTexts(Value{Rows: rows, Cols: cols}, func(k int) (string, float64) { return f.Text(k), 1 })
	}
	result := blank(rows, cols, false)
	return result, scope.Each(m.ctx, "", "", func(k int) { result.Numbers[k] = f.Number(k) })
}

func randomFunctions() functionTable {
	table := functionTable{"rseed": {"|A", seed}, "rdiscrete": {"nnN", drawDiscrete}}
	for name, parameters := range map[string]string{
		"uniform": "", "runiform": "|NN", "runiformint": "NN", "rnormal": "NN", "rchi2": "N", "rt": "N", "rgamma": "NN",
		"rbeta": "NN", "rexponential": "N", "rpoisson": "N", "rbinomial": "NN", "rnbinomial": "NN",
	} {
		table[name] = function{"nn" + parameters, func(m *machine, args []Value) (Value, error) {
			return m.draw(name, args[0].Numbers[0], args[1].Numbers[0], args[2:])
		}}
	}
	return table
}

// draw returns r x c draws for each cell of the parameters.
func (m *machine) draw(name string, r, c float64, parameters []Value) (Value, error) {
	rows, cols, err := commonShape(parameters)
	switch {
	case err != nil:
		return Value{}, err
	case name == "runiform" && len(parameters) == 1:
		return Value{}, wrongCount.with("It takes 2 or 4.")
	case r > 1 && rows > 1 || c > 1 && cols > 1:
		return Value{}, conformability.with("In mish, parameters with several rows need r = 1, and those with several columns c = 1.")
	}
	if err := checkSize(r, c); err != nil {
		return Value{}, err
	}
	rows, cols = rows*int(r), cols*int(c)
	if err := checkSize(rows, cols); err != nil {
		return Value{}, err
	}
	return m.applyStata(name, rows, cols, parameters)
}

// drawDiscrete inverts the distribution function of 1, 2, ... at one uniform draw for each cell.
func drawDiscrete(m *machine, args []Value) (Value, error) {
	const tolerance = 1e-6 // of the sum, so that probabilities may have been stored as floats
	r, c, p := args[0].Numbers[0], args[1].Numbers[0], args[2]
	if err := checkSize(r, c); err != nil {
		return Value{}, err
	}
	if !p.isVector() {
		return Value{}, notVector.with("The probabilities are %s.", p.shape())
	}
	if p.hasMissing() || math.Abs(total(p.Numbers)-1) > tolerance || slices.Min(p.Numbers) < 0 {
		return Value{}, outOfRange.with("The probabilities must sum to 1, and none may be negative or missing.")
	}
	cumulative := floats.CumSum(make([]float64, p.size()), p.Numbers)
	return reals(int(r), int(c), func(_, _ int) float64 {
		k, _ := slices.BinarySearch(cumulative, m.host.Random().Uniform()*cumulative[p.size()-1])
		return float64(k + 1)
	}), nil
}

// seed is set seed, or without an argument returns the state of the stream.
func seed(m *machine, args []Value) (Value, error) {
	stream := m.host.Random()
	switch {
	case len(args) == 0:
		return text(stream.State()), nil
	case !args[0].isScalar():
		return Value{}, conformability.with("The seed must be 1 x 1.")
	case args[0].IsString && stream.SetState(args[0].Texts[0]) != nil:
		return Value{}, outOfRange.with("The string is not a state that rseed() returned.")
	case !args[0].IsString && stream.Restart(strconv.FormatFloat(args[0].Numbers[0], 'f', -1, 64)) != nil:
		return Value{}, outOfRange.with("A seed is a whole number from 0 to 2^31-1.")
	}
	return Value{}, nil
}
