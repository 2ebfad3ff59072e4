package pooling

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

// formula is the expression of mi predictnl, with a variable standing in for each predict() and xb().
type formula struct {
	*session.Call
	text  string
	calls []predictionCall
}

type predictionCall struct{ variable, command, options string }

var predictionFunction = regexp.MustCompile(`\b(predict|xb)\(`)

func parseFormula(c *session.Call, text string) (*formula, error) {
	f := &formula{Call: c}
	for {
		at := predictionFunction.FindStringIndex(text)
		if at == nil {
			f.text += text
			return f, nil
		}
		inside, rest, isClosed := lang.CutGroup(text[at[1]-1:])
		if !isClosed {
			return nil, rc.New(rc.Syntax, "parentheses do not balance")
		}
		call := predictionCall{c.UnusedName(), "predict", inside}
		if text[at[0]] == 'x' {
			if call.command, call.options = "_predict", "xb"; strings.TrimSpace(inside) != "" {
				call.options = "xb equation(" + inside + ")"
			}
		}
		f.text, f.calls, text = f.text+text[:at[0]]+call.variable+" ", append(f.calls, call), rest
	}
}

// values evaluates the formula at e(b), with NaN for missing.
func (f *formula) values() ([]float64, error) {
	scope := f.Scope()
	scope.Data = f.Data.Clone()
	for _, call := range f.calls {
		values, err := predicted(f.Call, call.command, call.options)
		if err != nil {
			return nil, err
		}
		v := store.NewVariable(call.variable, store.Double, len(values))
		for row, x := range values {
			v.Set(row, missing.Clean(x))
		}
		if err := scope.Data.Add(v); err != nil {
			return nil, err
		}
	}
	compiled, err := scope.CompileNumber(f.text)
	if err != nil {
		return nil, err
	}
	values := make([]float64, f.Data.Len())
	for row := range values {
		if values[row] = compiled.Number(row); missing.Is(values[row]) {
			values[row] = math.NaN()
		}
	}
	return values, nil
}

// variances returns g'Vg for each row. With V = LL', that is the sum of the squared slopes along the columns of
// L, whose central differences have a natural step and lose nothing to correlated coefficients.
func (f *formula) variances() ([]float64, error) {
	const step = 1e-4
	e := f.E
	defer func() { f.E = e }()
	root, independent := matrix.Root(e.Matrix("V").Symmetric(), matrix.RankTolerance)
	variances := make([]float64, f.Data.Len())
	for _, column := range independent {
		var sides [2][]float64
		for side, distance := range []float64{-step, step} {
			b := e.Matrix("b").Clone()
			for j := range b.Cells {
				b.Cells[j] += distance * root.At(j, column)
			}
			f.E = slices.Clone(e)
			f.E.SetMatrix("b", b)
			var err error
			if sides[side], err = f.values(); err != nil {
				return nil, err
			}
		}
		for row := range variances {
			slope := (sides[1][row] - sides[0][row]) / (2 * step)
			variances[row] += slope * slope
		}
	}
	return variances, nil
}
