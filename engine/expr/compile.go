package expr

import (
	"math"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/series"
)

type compiler struct {
	Scope
	variables  []string
	matchCalls int           // of regexm() and the like, so far
	hasCalls   bool          // of functions, which may have effects
	times      *series.Index // made for the first time-series operator
}

func number(f func(row int) float64) Compiled { return Compiled{Number: f} }
func text(f func(row int) string) Compiled    { return Compiled{Text: f} }
func constant(x float64) Compiled             { return number(func(int) float64 { return x }) }
func constantText(s string) Compiled          { return text(func(int) string { return s }) }

func truth(b bool) float64 {
	if b {
		return 1
	}
	return 0
}

func (c *compiler) compile(tree lang.Expr) (Compiled, error) {
	switch node := tree.(type) {
	case lang.Number:
		return constant(float64(node)), nil
	case lang.String:
		return constantText(string(node)), nil
	case lang.Name:
		return c.name(string(node))
	case lang.Indicator:
		return c.indicator(node)
	case lang.Stored:
		return c.stored(node)
	case lang.Coefficient:
		return c.coefficient(node)
	case lang.Subscript:
		return c.subscript(node)
	case lang.TimeSpan:
		return c.timeSpan(node)
	case lang.Call:
		c.hasCalls = true
		return c.call(node)
	case lang.Unary:
		return c.unary(node)
	case lang.Binary:
		return c.binary(node)
	}
	return Compiled{}, matrixOutOfPlace()
}

func matrixOutOfPlace() error {
	return typeMismatch("A matrix stands where one value is needed. Take a cell, as in A[1,1], or use the matrix command.")
}

func (c *compiler) numeric(tree lang.Expr, use string) (func(int) float64, error) {
	compiled, err := c.compile(tree)
	if err == nil && compiled.IsString() {
		return nil, typeMismatch("%s takes a number, not a string.", use)
	}
	return compiled.Number, err
}

// name prefers a variable to a scalar of the same name, as Stata does. Unlike Stata, it prefers a
// scalar to a variable that the name only abbreviates.
func (c *compiler) name(name string) (Compiled, error) {
	switch name {
	case "_n":
		return number(func(row int) float64 {
			start, _ := c.group(row)
			return float64(row - start + 1)
		}), nil
	case "_N":
		return number(func(row int) float64 {
			start, end := c.group(row)
			return float64(end - start)
		}), nil
	case "_pi":
		return constant(math.Pi), nil
	case "_cons":
		return constant(1), nil
	case "_rc":
		return fromValue(c.Env.Stored('c', "rc"))
	}
	if lang.HasSeriesOperator(name) {
		return c.operated(name)
	}
	if scalar := c.Env.Scalar(name); scalar.Kind != stored.Absent && !c.Data.Has(name) {
		return fromValue(scalar)
	}
	v, err := c.variable(name)
	switch {
	case err != nil && c.Env.Matrix(name) != nil:
		return Compiled{}, matrixOutOfPlace()
	case err != nil:
		return Compiled{}, err
	case c.Data.Len() == 0:
		return c.cell(v, func(int) float64 { return 0 }), nil
	case v.IsString():
		return text(v.Text), nil
	}
	return number(v.At), nil
}

func (c *compiler) variable(word string) (*store.Variable, error) {
	name, err := lang.FindVariable(word, c.Data)
	if err != nil {
		return nil, err
	}
	if !slices.Contains(c.variables, name) {
		c.variables = append(c.variables, name)
	}
	return c.Data.Variable(name), nil
}

func fromValue(v stored.Value) (Compiled, error) {
	switch v.Kind {
	case stored.Number:
		return constant(v.Number), nil
	case stored.Text:
		return constantText(v.Text), nil
	case stored.Matrix:
		return Compiled{}, matrixOutOfPlace()
	}
	return constant(missing.Dot), nil
}

func (c *compiler) indicator(node lang.Indicator) (Compiled, error) {
	value, err := c.numeric(lang.Name(node.Variable), "A factor variable")
	return number(func(row int) float64 {
		if x := value(row); !missing.Is(x) {
			return truth(x == node.Level)
		}
		return missing.Dot
	}), err
}

func (c *compiler) stored(node lang.Stored) (Compiled, error) {
	if node == (lang.Stored{Class: 'e', Name: "sample"}) {
		sample := c.Data.Hidden(c.Env.Stored('e', "sample").Text)
		if sample == nil || sample.Len() == 0 {
			return constant(0), nil
		}
		return number(func(row int) float64 { return truth(sample.At(row) == 1) }), nil
	}
	value := c.Env.Stored(node.Class, node.Name)
	if node.Class == 'c' && value.Kind == stored.Absent {
		return Compiled{}, rc.New(rc.UnknownFunction, "c(%s) undefined", node.Name).Advise("mish has no such setting.")
	}
	return fromValue(value)
}

func (c *compiler) coefficient(node lang.Coefficient) (Compiled, error) {
	b, v := c.Env.Stored('e', "b").Matrix, c.Env.Stored('e', "V").Matrix
	if b == nil || node.IsError && v == nil {
		err := rc.New(rc.NotFound, "[%s] not found", node.Name)
		if c.Env.Stored('e', "b_mi").Kind != stored.Absent {
			return Compiled{}, err.Advise("Pooled coefficients reach _b[] and _se[] only after: mi estimate, post: ...")
		}
		return Compiled{}, err.Advise("There are no estimates in memory. Fit a model first.")
	}
	wanted := matrix.ParseName(node.Name)
	j := matrix.Find(b.ColNames, wanted)
	if j < 0 {
		j = matrix.Find(b.ColNames, c.unabbreviated(wanted))
	}
	switch {
	case j < 0:
		return Compiled{}, rc.New(rc.NotFound, "[%s] not found", node.Name).Advise("To see the names of the coefficients, type: matrix list e(b)")
	case node.IsError && missing.Is(v.At(j, j)):
		return constant(missing.Dot), nil
	case node.IsError:
		return constant(missing.Clean(math.Sqrt(v.At(j, j)))), nil
	}
	return constant(b.At(0, j)), nil
}

// unabbreviated spells out the variables of a term such as 1.fem#c.ag.
func (c *compiler) unabbreviated(name matrix.Name) matrix.Name {
	parts := strings.Split(name.Name, "#")
	for i, part := range parts {
		start := strings.LastIndexByte(part, '.') + 1
		if full, err := lang.FindVariable(part[start:], c.Data); err == nil {
			parts[i] = part[:start] + full
		}
	}
	return matrix.Name{Equation: name.Equation, Name: strings.Join(parts, "#")}
}

func (c *compiler) subscript(node lang.Subscript) (Compiled, error) {
	if len(node.Indexes) == 2 {
		return c.element(node)
	}
	name, isName := node.Of.(lang.Name)
	if !isName || len(node.Indexes) != 1 {
		return Compiled{}, rc.New(rc.Syntax, "invalid subscript").Advise("A variable takes one subscript and a matrix two.")
	}
	if lang.HasSeriesOperator(string(name)) {
		return c.operatedCell(string(name), node.Indexes[0])
	}
	v, err := c.variable(string(name))
	if err != nil {
		return Compiled{}, err
	}
	index, err := c.numeric(node.Indexes[0], "A subscript")
	return c.cell(v, index), err
}

// locator returns the row that a subscript means, and whether that is within the data and the by-group.
func (c *compiler) locator(index func(int) float64) func(row int) (int, bool) {
	return func(row int) (int, bool) {
		i := index(row)
		start, end := c.group(row)
		return start + int(i) - 1, i >= 1 && i < float64(end-start+1)
	}
}

// cell is v[index], which is missing outside the data or the by-group.
func (c *compiler) cell(v *store.Variable, index func(int) float64) Compiled {
	locate := c.locator(index)
	if v.IsString() {
		return text(func(row int) string {
			if at, ok := locate(row); ok {
				return v.Text(at)
			}
			return ""
		})
	}
	return number(func(row int) float64 {
		if at, ok := locate(row); ok {
			return v.At(at)
		}
		return missing.Dot
	})
}

// element is A[i,j], by number or by name.
func (c *compiler) element(node lang.Subscript) (Compiled, error) {
	m, err := c.matrix(node.Of)
	if err != nil {
		return Compiled{}, err
	}
	i, err := c.compile(node.Indexes[0])
	if err != nil {
		return Compiled{}, err
	}
	j, err := c.compile(node.Indexes[1])
	return element(m, i, j), err
}

func element(m *matrix.Matrix, i, j Compiled) Compiled {
	return number(func(row int) float64 {
		at, across := position(m.RowNames, i.Value(row)), position(m.ColNames, j.Value(row))
		if at < 0 || across < 0 {
			return missing.Dot
		}
		return m.At(at, across)
	})
}

// position returns the place among names, counted from 0, of a subscript; or -1.
func position(names []matrix.Name, index stored.Value) int {
	switch {
	case index.Kind == stored.Text:
		return matrix.Find(names, matrix.ParseName(index.Text))
	case index.Number < 1 || index.Number >= float64(len(names)+1):
		return -1
	}
	return int(index.Number) - 1
}
