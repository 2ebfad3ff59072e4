// Package expr compiles expressions against a dataset. Names, types and functions are resolved once;
// what remains is a function of the row.
package expr

import (
	"context"
	"sync/atomic"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/random"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/parallel"
)

// Env gives an expression everything but the data.
type Env interface {
	Scalar(name string) stored.Value
	Matrix(name string) *matrix.Matrix
	// Stored returns r(name), e(name), s(name) or c(name), by class.
	Stored(class byte, name string) stored.Value
	Random() *random.Stream
	LastMatches() *Matches
}

// Scope is what expressions are compiled against.
type Scope struct {
	Data *store.Dataset
	Env  Env
	By   *By // nil unless under the prefix by
}

// Compiled is an expression as a function of the row, counted from 0. Either Number or Text is set.
// Random functions and sum() have effects, so evaluate each row once, in order.
type Compiled struct {
	Number    func(row int) float64
	Text      func(row int) string
	Variables []string // those that it reads
	HasSeries bool     // it has a time-series operator

	matrix    *matrix.Matrix // in place of Number and Text, for an argument of a function
	isPlain   bool           // any rows may be evaluated at once
	setsMatch bool           // of an argument: it calls regexm() or the like
}

// IsString reports whether the expression gives text.
func (c Compiled) IsString() bool { return c.Text != nil }

// Value evaluates the expression on one row.
func (c Compiled) Value(row int) stored.Value {
	if c.IsString() {
		return stored.TextValue(c.Text(row))
	}
	return stored.NumberValue(c.Number(row))
}

// Compile parses and compiles text.
func (s Scope) Compile(text string) (Compiled, error) {
	tree, err := lang.ParseExpr(text)
	if err != nil {
		return Compiled{}, err
	}
	return s.CompileTree(tree)
}

// CompileTree compiles a parsed expression.
func (s Scope) CompileTree(tree lang.Expr) (Compiled, error) {
	c := compiler{Scope: s}
	compiled, err := c.compile(tree)
	compiled.Variables, compiled.HasSeries = c.variables, c.times != nil
	compiled.isPlain = !c.hasCalls && c.times == nil && s.By == nil
	return compiled, err
}

// CompileNumber is Compile for an expression that must be numeric.
func (s Scope) CompileNumber(text string) (Compiled, error) {
	compiled, err := s.Compile(text)
	if err == nil && compiled.IsString() {
		return compiled, typeMismatch("%s is a string, and a number is needed here.", lang.Excerpt(text))
	}
	return compiled, err
}

// Evaluate returns the value of text on the first row, as display and scalar do.
func (s Scope) Evaluate(text string) (stored.Value, error) {
	compiled, err := s.Compile(text)
	if err != nil {
		return stored.Value{}, err
	}
	return compiled.Value(0), nil
}

// EvaluateNumber is Evaluate for an expression that must be numeric.
func (s Scope) EvaluateNumber(text string) (float64, error) {
	compiled, err := s.CompileNumber(text)
	if err != nil {
		return 0, err
	}
	return compiled.Number(0), nil
}

// RowsPerCheck is how many rows a loop handles between looks at its context.
const RowsPerCheck = 4096

// Each calls visit on the rows in the range where the condition is true; either may be "". The
// condition is evaluated just before each visit, so it sees what earlier visits changed.
func (s Scope) Each(ctx context.Context, condition, inRange string, visit func(row int)) error {
	start, end, err := s.Range(inRange)
	if err != nil {
		return err
	}
	var test Compiled
	if condition != "" {
		if test, err = s.CompileNumber(condition); err != nil {
			return err
		}
	}
	for row := start; row < end; row++ {
		if (row-start)%RowsPerCheck == RowsPerCheck-1 && ctx.Err() != nil {
			return ctx.Err()
		}
		if condition == "" || test.Number(row) != 0 {
			visit(row)
		}
	}
	return nil
}

// IsKnownTrue reports whether a numeric expression is true in every row, if several cores can find that out. False
// settles nothing: an expression that may have effects is not evaluated, nor is one on few rows.
func (s Scope) IsKnownTrue(ctx context.Context, claim Compiled) bool {
	const partRows = 16 * RowsPerCheck
	n := s.Data.Len()
	if !claim.isPlain || n <= partRows {
		return false
	}
	var fails atomic.Bool
	parallel.Each(ctx, (n+partRows-1)/partRows, func(part int) {
		holds := !fails.Load() && ctx.Err() == nil
		for row, end := part*partRows, min((part+1)*partRows, n); row < end && holds; row++ {
			holds = claim.Number(row) != 0
		}
		if !holds {
			fails.Store(true)
		}
	})
	return !fails.Load()
}

// Select returns the rows that Each would visit.
func (s Scope) Select(ctx context.Context, condition, inRange string) ([]int, error) {
	if condition == "" {
		start, end, err := s.Range(inRange)
		if err != nil {
			return nil, err
		}
		rows := store.Allocate[int](max(end-start, 0))
		for i := range rows {
			rows[i] = start + i
		}
		return rows, nil
	}
	var rows []int
	err := s.Each(ctx, condition, inRange, func(row int) { rows = append(rows, row) })
	return rows, err
}

func typeMismatch(advice string, args ...any) error {
	return rc.New(rc.TypeMismatch, "type mismatch").Advise(advice, args...)
}
