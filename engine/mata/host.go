package mata

import (
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/store"
)

// hostFunctions read Stata's macros, scalars and matrices, or with a second argument set them.
var hostFunctions = functionTable{
	"st_local":           {"s|s", local},
	"st_global":          {"s|s", global},
	"st_numscalar":       {"s|N", numericScalar},
	"st_strscalar":       {"s|S", stringScalar},
	"st_matrix":          {"s|N", stataMatrix},
	"st_replacematrix":   {"sN", replaceMatrix},
	"st_tempname":        {"|n", temporaryNames},
	"st_matrixrowstripe": stripe(func(m *matrix.Matrix) []matrix.Name { return m.RowNames }),
	"st_matrixcolstripe": stripe(func(m *matrix.Matrix) []matrix.Name { return m.ColNames }),
}

// cutResult reads r(name), e(name), s(name) or c(name).
func cutResult(full string) (class byte, name string, found bool) {
	if len(full) < 4 || !strings.Contains("resc", full[:1]) || full[1] != '(' || !strings.HasSuffix(full, ")") {
		return 0, full, false
	}
	return full[0], full[2 : len(full)-1], true
}

func (m *machine) lookUp(full string) stored.Value {
	if class, name, isResult := cutResult(full); isResult {
		return m.host.Stored(class, name)
	}
	if found := m.host.Matrix(full); found != nil {
		return stored.Value{Kind: stored.Matrix, Matrix: found}
	}
	return m.host.Scalar(full)
}

func (m *machine) store(full string, value stored.Value) error {
	class, name, isResult := cutResult(full)
	switch {
	case !lang.IsName(name) || isResult && class != 'r' && class != 'e':
		return outOfRange.with("%q is not a name that can be set.", lang.Excerpt(full))
	case full == "e(b)" || full == "e(V)":
		return outOfRange.with("%s is set by ereturn post and ereturn repost.", full)
	case isResult:
		m.host.SetStored(class, name, value)
	default:
		m.host.SetNamed(name, value)
	}
	return nil
}

// drop removes a name if it holds the given kind of value.
func (m *machine) drop(full string, kind stored.Kind) error {
	if m.lookUp(full).Kind != kind {
		return nil
	}
	return m.store(full, stored.Value{})
}

func setMacro(set func(name, value string), name, value string, isName bool) error {
	switch {
	case !isName:
		return outOfRange.with("%q cannot name a macro.", lang.Excerpt(name))
	case len(value) > lang.MaxMacro:
		return outOfRange.with("A macro holds at most %d bytes.", lang.MaxMacro)
	}
	set(name, value)
	return nil
}

func local(m *machine, args []Value) (Value, error) {
	name := args[0].Texts[0]
	if len(args) == 1 {
		return text(m.host.Locals()[name]), nil
	}
	return Value{}, setMacro(m.host.SetLocal, name, args[1].Texts[0], name != "" && lang.IsName("_"+name))
}

func global(m *machine, args []Value) (Value, error) {
	name := args[0].Texts[0]
	_, _, isResult := cutResult(name)
	switch {
	case strings.Contains(name, "["):
		return Value{}, outOfRange.with("In mish it does not reach characteristics.")
	case isResult && len(args) == 1:
		return text(m.lookUp(name).Text), nil
	case isResult:
		return Value{}, m.store(name, stored.TextValue(args[1].Texts[0]))
	case len(args) == 1:
		return text(m.host.Global(name)), nil
	}
	return Value{}, setMacro(m.host.SetGlobal, name, args[1].Texts[0], lang.IsName(name))
}

func numericScalar(m *machine, args []Value) (Value, error) {
	if len(args) == 2 {
		return Value{}, m.storeScalar(args[0].Texts[0], args[1])
	}
	if found := m.lookUp(args[0].Texts[0]); found.Kind == stored.Number {
		return number(found.Number), nil
	}
	return Value{}, nil
}

func stringScalar(m *machine, args []Value) (Value, error) {
	if len(args) == 2 {
		return Value{}, m.storeScalar(args[0].Texts[0], args[1])
	}
	if found := m.lookUp(args[0].Texts[0]); found.Kind == stored.Text {
		return text(found.Text), nil
	}
	return Value{IsString: true}, nil
}

func (m *machine) storeScalar(name string, v Value) error {
	switch {
	case v.sameShape(Value{}) && v.IsString:
		return m.drop(name, stored.Text)
	case v.sameShape(Value{}):
		return m.drop(name, stored.Number)
	case !v.isScalar():
		return conformability.with("A scalar is 1 x 1, not %s.", v.shape())
	case v.IsString:
		return m.store(name, stored.TextValue(v.Texts[0]))
	}
	return m.store(name, stored.NumberValue(v.Numbers[0]))
}

func stataMatrix(m *machine, args []Value) (Value, error) {
	name := args[0].Texts[0]
	if len(args) == 1 {
		if found := m.lookUp(name).Matrix; found != nil {
			return Value{Rows: found.Rows(), Cols: found.Cols(), Numbers: slices.Clone(found.Cells)}, nil
		}
		return Value{}, nil
	}
	v := args[1]
	if v.size() == 0 {
		return Value{}, m.drop(name, stored.Matrix)
	}
	if err := matrix.CheckSize(float64(v.Rows), float64(v.Cols)); err != nil {
		return Value{}, err
	}
	result := matrix.New(v.Rows, v.Cols)
	copy(result.Cells, v.Numbers)
	return Value{}, m.store(name, stored.Value{Kind: stored.Matrix, Matrix: result})
}

// stripe makes a function that gets or sets names, as a column of equations and one of names.
func stripe(namesOf func(*matrix.Matrix) []matrix.Name) function {
	return function{"s|S", func(m *machine, args []Value) (Value, error) {
		found := m.lookUp(args[0].Texts[0]).Matrix
		result := Value{Cols: 2, IsString: true}
		switch {
		case found == nil && len(args) == 1:
			return result, nil
		case found == nil:
			return Value{}, outOfRange.with("Matrix %s does not exist.", lang.Excerpt(args[0].Texts[0]))
		case len(args) == 1:
			for _, name := range namesOf(found) {
				result.Rows, result.Texts = result.Rows+1, append(result.Texts, name.Equation, name.Name)
			}
			return result, nil
		case args[1].Rows != len(namesOf(found)) || args[1].Cols != 2:
			return Value{}, conformability.with("The names must be %d x 2, not %s.", len(namesOf(found)), args[1].shape())
		}
		found = found.Clone()
		for i := range args[1].Rows {
			namesOf(found)[i] = matrix.Name{Equation: args[1].Texts[2*i], Name: args[1].Texts[2*i+1]}
		}
		return Value{}, m.store(args[0].Texts[0], stored.Value{Kind: stored.Matrix, Matrix: found})
	}}
}

// replaceMatrix changes the cells of a matrix, and keeps its names.
func replaceMatrix(m *machine, args []Value) (Value, error) {
	name, v := args[0].Texts[0], args[1]
	found := m.lookUp(name).Matrix
	switch {
	case found == nil:
		return Value{}, outOfRange.with("Matrix %s does not exist. st_matrix() makes one.", lang.Excerpt(name))
	case v.Rows != found.Rows() || v.Cols != found.Cols():
		return Value{}, conformability.with("%s is %d x %d, and the values %s.", name, found.Rows(), found.Cols(), v.shape())
	}
	found = found.Clone()
	copy(found.Cells, v.Numbers)
	return Value{}, m.store(name, stored.Value{Kind: stored.Matrix, Matrix: found})
}

func temporaryNames(m *machine, args []Value) (Value, error) {
	n := append(args, number(1))[0].Numbers[0]
	if n < 0 || n > store.MaxVariables {
		return Value{}, outOfRange.with("It gives 0 to %d names.", store.MaxVariables)
	}
	names := make([]string, int(n))
	for i := range names {
		names[i] = m.host.TempName()
	}
	return textRow(names), nil
}
