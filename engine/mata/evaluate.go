// Package mata evaluates Mata statements against a session, which it sees as a Host.
package mata

import (
	"context"
	"maps"
	"slices"

	"github.com/mish-stats/mish/engine/expr"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang"
	syntax "github.com/mish-stats/mish/lang/mata"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// Host is what Mata needs of a session, apart from its data.
type Host interface {
	expr.Env
	Locals() map[string]string
	Global(name string) string
	SetLocal(name, value string)
	SetGlobal(name, value string)
	// SetNamed stores a scalar or a matrix; an Absent value drops it.
	SetNamed(name string, value stored.Value)
	// SetStored is SetNamed for r(name) or e(name), by class.
	SetStored(class byte, name string, value stored.Value)
	// TempName returns an unused name, whose object goes when the running program ends.
	TempName() string
	// Show prints the value of a statement.
	Show(value Value)
}

// Variables are Mata's variables, which last from line to line.
type Variables map[string]Value

type machine struct {
	ctx       context.Context
	host      Host
	variables Variables
	data      *store.Dataset
	ownsData  bool // data is a clone, which may be changed
}

// Run runs a line of statements. It leaves data alone and, unless it fails, returns the data as the
// line changed them.
func Run(ctx context.Context, line string, host Host, variables Variables, data *store.Dataset) (*store.Dataset, error) {
	statements, err := syntax.Parse(line)
	if err != nil {
		return nil, err
	}
	m := machine{ctx: ctx, host: host, variables: variables, data: data}
	for _, statement := range statements {
		value, err := m.evaluate(statement)
		if err != nil {
			return nil, err
		}
		if _, assigns := statement.(syntax.Assignment); !assigns {
			host.Show(value)
		}
	}
	return m.data, nil
}

func (m *machine) evaluate(tree syntax.Expr) (Value, error) {
	if err := m.ctx.Err(); err != nil {
		return Value{}, err
	}
	switch node := tree.(type) {
	case syntax.Number:
		return number(float64(node)), nil
	case syntax.String:
		return text(string(node)), nil
	case syntax.Name:
		return m.variable(string(node))
	case syntax.Unary:
		return m.unary(node)
	case syntax.Binary:
		return m.binary(node)
	case syntax.Join:
		return m.join(node)
	case syntax.Conditional:
		return m.conditional(node)
	case syntax.Call:
		return m.call(node)
	case syntax.Subscript:
		return m.subscript(node)
	case syntax.Assignment:
		return m.assign(node)
	}
	return Value{}, rc.New(rc.Internal, "Mata cannot evaluate a %T", tree)
}

func (m *machine) evaluateAll(trees ...syntax.Expr) (values []Value, err error) {
	values = make([]Value, len(trees))
	for i, tree := range trees {
		if values[i], err = m.evaluate(tree); err != nil {
			return nil, err
		}
	}
	return values, nil
}

func (m *machine) variable(name string) (Value, error) {
	value, exists := m.variables[name]
	if !exists {
		return value, lang.Suggest(rc.New(notFound, "%s not found", name), name, slices.Sorted(maps.Keys(m.variables)))
	}
	return value, nil
}

func (m *machine) assign(node syntax.Assignment) (Value, error) {
	value, err := m.evaluate(node.Value)
	whole := value
	if err == nil && node.Part != nil {
		whole, err = m.substitute(*node.Part, value)
	}
	if err == nil {
		m.variables[string(node.Variable)] = whole
	}
	return value, err
}

func (m *machine) unary(node syntax.Unary) (Value, error) {
	v, err := m.evaluate(node.Operand)
	if err == nil && node.Operator != "(" {
		err = checkRoom(1, v)
	}
	switch {
	case err != nil || node.Operator == "(":
		return v, err
	case node.Operator == "'":
		return v.transposed(), nil
	case v.IsString:
		return v, typeMismatch.with("%s takes numbers, not strings.", node.Operator)
	case node.Operator == "!":
		return v.mapped(func(x float64) float64 { return truth(x == 0) }), nil
	}
	return v.mapped(func(x float64) float64 { return missing.Clean(0 - x) }), nil
}

func (m *machine) binary(node syntax.Binary) (Value, error) {
	if node.Operator == "&" || node.Operator == "|" {
		holds, err := m.test(node.Left)
		if err == nil && holds == (node.Operator == "&") { // otherwise the left side decides
			holds, err = m.test(node.Right)
		}
		return number(truth(holds)), err
	}
	operands, err := m.evaluateAll(node.Left, node.Right)
	if err != nil {
		return Value{}, err
	}
	return m.operate(node.Operator, operands[0], operands[1])
}

func (m *machine) test(tree syntax.Expr) (bool, error) {
	v, err := m.evaluate(tree)
	switch {
	case err != nil:
		return false, err
	case v.IsString:
		return false, notReal.with("A condition must be a number.")
	case !v.isScalar():
		return false, conformability.with("A condition must be 1 x 1, not %s. :& and :| work cell by cell.", v.shape())
	}
	return v.Numbers[0] != 0, nil
}

func (m *machine) conditional(node syntax.Conditional) (Value, error) {
	holds, err := m.test(node.Test)
	switch {
	case err != nil:
		return Value{}, err
	case holds:
		return m.evaluate(node.Then)
	}
	return m.evaluate(node.Else)
}

// join stacks the parts; to set them side by side it stacks their transposes.
func (m *machine) join(node syntax.Join) (Value, error) {
	var whole Value
	for i, tree := range node.Parts {
		part, err := m.evaluate(tree)
		if err != nil {
			return Value{}, err
		}
		// The whole is copied as it grows, and at the end.
		if err := checkRoom(3, Value{Rows: whole.size() + part.size(), Cols: 1, IsString: part.IsString}); err != nil {
			return Value{}, err
		}
		if !node.Stacked {
			part = part.transposed()
		}
		switch {
		case i == 0:
			whole = Value{Cols: part.Cols, IsString: part.IsString}
		case part.IsString != whole.IsString:
			return Value{}, typeMismatch.with("A matrix holds numbers or strings, not both.")
		case part.Cols != whole.Cols:
			return Value{}, conformability.with("Parts of %d and of %d cells do not fit together.", whole.Cols, part.Cols)
		}
		whole.Rows += part.Rows
		if err := checkSize(whole.Rows, whole.Cols); err != nil {
			return Value{}, err
		}
		whole.Numbers, whole.Texts = append(whole.Numbers, part.Numbers...), append(whole.Texts, part.Texts...)
	}
	if !node.Stacked {
		return whole.transposed(), nil
	}
	return whole, nil
}
