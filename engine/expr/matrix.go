package expr

import (
	"cmp"
	"slices"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
)

// EvaluateMatrix returns the value of a matrix expression; a number is a 1 x 1 matrix.
func (s Scope) EvaluateMatrix(text string) (*matrix.Matrix, error) {
	tree, err := lang.ParseMatrixExpr(text)
	if err != nil {
		return nil, err
	}
	c := compiler{Scope: s}
	return c.matrixOrNumber(tree)
}

// FindMatrix is EvaluateMatrix for text that must be a matrix, such as a name or e(b).
func (s Scope) FindMatrix(text string) (*matrix.Matrix, error) {
	tree, err := lang.ParseMatrixExpr(text)
	if err != nil {
		return nil, err
	}
	c := compiler{Scope: s}
	return c.matrix(tree)
}

func joinsMatrices(operator string) bool {
	return operator == "," || operator == `\` || operator == "#"
}

func (c *compiler) isMatrix(tree lang.Expr) bool {
	switch node := tree.(type) {
	case lang.Name:
		return c.Env.Matrix(string(node)) != nil
	case lang.Stored:
		return c.Env.Stored(node.Class, node.Name).Kind == stored.Matrix
	case lang.Call:
		return givesMatrix(node.Function)
	case lang.Subscript:
		return len(node.Indexes) == 2 && slices.ContainsFunc(node.Indexes, func(index lang.Expr) bool {
			_, isSpan := index.(lang.Span)
			_, isName := index.(lang.String)
			return isSpan || isName
		})
	case lang.Unary:
		return node.Operator == "'" || c.isMatrix(node.Operand)
	case lang.Binary:
		return joinsMatrices(node.Operator) || c.isMatrix(node.Right) || c.isMatrix(node.Left)
	}
	return false
}

func (c *compiler) matrixOrNumber(tree lang.Expr) (*matrix.Matrix, error) {
	if c.isMatrix(tree) {
		return c.matrix(tree)
	}
	if node, ok := tree.(lang.Stored); ok && c.Env.Stored(node.Class, node.Name+"_mi").Kind == stored.Matrix {
		return nil, rc.New(rc.NotFound, "matrix e(%s) not found", node.Name).Advise("Use e(%s_mi), or type: mi estimate, post: ...", node.Name)
	}
	value, err := c.numeric(tree, "A matrix")
	if err != nil {
		return nil, err
	}
	m := matrix.New(1, 1)
	m.Set(0, 0, value(0))
	return m, nil
}

// matrix evaluates what must be a matrix.
func (c *compiler) matrix(tree lang.Expr) (*matrix.Matrix, error) {
	switch node := tree.(type) {
	case lang.String:
		return c.matrix(lang.Name(node))
	case lang.Name:
		return found(c.Env.Matrix(string(node)), string(node))
	case lang.Stored:
		return found(c.Env.Stored(node.Class, node.Name).Matrix, string(node.Class)+"("+node.Name+")")
	case lang.Call:
		return c.matrixCall(node)
	case lang.Subscript:
		return c.submatrix(node)
	case lang.Unary:
		return c.matrixUnary(node)
	case lang.Binary:
		return c.matrixBinary(node, c.isMatrix(node))
	}
	return nil, typeMismatch("A matrix is needed here.")
}

func found(m *matrix.Matrix, name string) (*matrix.Matrix, error) {
	if m == nil {
		return nil, rc.New(rc.NotFound, "matrix %s not found", name)
	}
	return m, nil
}

func givesMatrix(function string) bool {
	_, ok := matrixFunctions[function]
	return ok || function == "nullmat" || function == "get" || function == "matuniform"
}

func (c *compiler) matrixCall(node lang.Call) (*matrix.Matrix, error) {
	if name, isName := onlyName(node); isName && node.Function == "nullmat" {
		return c.matrix(lang.Name(name))
	}
	switch node.Function {
	case "get":
		return c.systemMatrix(node)
	case "matuniform":
		return c.uniformMatrix(node)
	}
	f, known := matrixFunctions[node.Function]
	if !known {
		return nil, typeMismatch("A matrix is needed here, and %s() does not give one.", node.Function)
	}
	args, err := c.arguments(node, f.parameters)
	if err != nil {
		return nil, err
	}
	if m := args[0].matrix; m != nil {
		if err := m.CheckCopies(workingCopies(node.Function)); err != nil {
			return nil, err
		}
	}
	return f.evaluate(args)
}

// isNull reports whether tree is nullmat() of a matrix that does not exist yet.
func (c *compiler) isNull(tree lang.Expr) bool {
	call, _ := tree.(lang.Call)
	name, isName := onlyName(call)
	return isName && call.Function == "nullmat" && c.Env.Matrix(name) == nil
}

func (c *compiler) matrixUnary(node lang.Unary) (*matrix.Matrix, error) {
	m, err := c.matrixOrNumber(node.Operand)
	if err == nil {
		err = m.CheckCopies(1)
	}
	switch {
	case err != nil:
		return nil, err
	case node.Operator == "'":
		return m.Transpose(), nil
	case node.Operator == "-":
		return m.Map(func(x float64) float64 { return 0 - x }), nil
	}
	return nil, typeMismatch("%s does not apply to a matrix.", node.Operator)
}

// matrixBinary is told whether node is a matrix: to ask again at each link of a chain would take quadratic time.
func (c *compiler) matrixBinary(node lang.Binary, isMatrix bool) (*matrix.Matrix, error) {
	switch {
	case joinsMatrices(node.Operator) && c.isNull(node.Left):
		return c.matrixOrNumber(node.Right)
	case joinsMatrices(node.Operator) && c.isNull(node.Right):
		return c.matrixOrNumber(node.Left)
	}
	hasRight := c.isMatrix(node.Right)
	hasLeft := isMatrix && !hasRight && !joinsMatrices(node.Operator) || c.isMatrix(node.Left)
	var a *matrix.Matrix
	var err error
	if chain, isChain := node.Left.(lang.Binary); isChain && hasLeft {
		a, err = c.matrixBinary(chain, true)
	} else {
		a, err = c.matrixOrNumber(node.Left)
	}
	if err != nil {
		return nil, err
	}
	b, err := c.matrixOrNumber(node.Right)
	if err == nil {
		err = cmp.Or(a.CheckCopies(1), b.CheckCopies(1))
	}
	if err != nil {
		return nil, err
	}
	switch operator := node.Operator; {
	case operator == ",":
		return matrix.Join(a, b)
	case operator == `\`:
		return matrix.Stack(a, b)
	case operator == "#":
		return matrix.Kronecker(a, b)
	case operator == "+" || operator == "-":
		return matrix.Combine(a, b, arithmetic[operator])
	case operator == "*" && !hasLeft:
		return scale(b, "*", a.At(0, 0)), nil
	case operator == "*" && hasRight:
		return matrix.Multiply(a, b)
	case (operator == "*" || operator == "/") && len(b.Cells) == 1:
		return scale(a, operator, b.At(0, 0)), nil
	}
	return nil, typeMismatch("%s does not apply to these matrices.", node.Operator)
}

func scale(m *matrix.Matrix, operator string, by float64) *matrix.Matrix {
	return m.Map(func(x float64) float64 {
		if missing.Is(by) {
			return by
		}
		return arithmetic[operator](x, by)
	})
}

func (c *compiler) submatrix(node lang.Subscript) (*matrix.Matrix, error) {
	m, err := c.matrix(node.Of)
	if err != nil {
		return nil, err
	}
	if len(node.Indexes) != 2 {
		return nil, rc.New(rc.Syntax, "invalid subscript").Advise("A matrix takes two subscripts.")
	}
	rows, err := c.span(m.RowNames, node.Indexes[0])
	if err != nil {
		return nil, err
	}
	cols, err := c.span(m.ColNames, node.Indexes[1])
	if err != nil {
		return nil, err
	}
	if err := matrix.CheckRoom(len(rows), len(cols), 1); err != nil {
		return nil, err
	}
	return m.Select(rows, cols), nil
}

// span returns the positions that a subscript selects: one, a range, or a whole "equation:".
func (c *compiler) span(names []matrix.Name, index lang.Expr) ([]int, error) {
	span, isSpan := index.(lang.Span)
	if !isSpan {
		span = lang.Span{First: index, Last: index}
	}
	if span.Last == nil {
		span.Last = lang.Number(len(names))
	}
	first, _, err := c.bounds(names, span.First)
	if err != nil {
		return nil, err
	}
	_, last, err := c.bounds(names, span.Last)
	if err != nil {
		return nil, err
	}
	if first < 0 || last < first {
		return nil, rc.New(rc.Conformability, "conformability error").Advise("A subscript lies outside the matrix, or names no row or column of it.")
	}
	positions := make([]int, last-first+1)
	for i := range positions {
		positions[i] = first + i
	}
	return positions, nil
}

func (c *compiler) bounds(names []matrix.Name, index lang.Expr) (first, last int, err error) {
	compiled, err := c.compile(index)
	if err != nil {
		return 0, 0, err
	}
	value := compiled.Value(0)
	wanted := matrix.ParseName(value.Text)
	if wanted.Equation == "" || wanted.Name != "" {
		first = position(names, value)
		return first, first, nil
	}
	first = slices.IndexFunc(names, func(n matrix.Name) bool { return n.Equation == wanted.Equation })
	last = first
	for last+1 < len(names) && names[last+1].Equation == wanted.Equation {
		last++
	}
	return first, last, nil
}
