package mata

import (
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/store"
)

// dataFunctions read and change the dataset.
var dataFunctions = functionTable{
	"st_nobs":     {"", func(m *machine, _ []Value) (Value, error) { return count(m.data.Len()), nil }},
	"st_nvar":     {"", func(m *machine, _ []Value) (Value, error) { return count(len(m.data.Variables())), nil }},
	"st_varindex": {"S", variableIndexes},
	"st_varname":  {"N", variableNames},
	"st_addvar":   {"SS", addVariables},
	"st_data":     {"NA|A", func(m *machine, args []Value) (Value, error) { return m.readData(args, false) }},
	"st_sdata":    {"NA|A", func(m *machine, args []Value) (Value, error) { return m.readData(args, true) }},
	"st_store":    {"NAA|N", func(m *machine, args []Value) (Value, error) { return Value{}, m.writeData(args, false) }},
	"st_sstore":   {"NAA|S", func(m *machine, args []Value) (Value, error) { return Value{}, m.writeData(args, true) }},
}

func (m *machine) ownData() {
	if !m.ownsData {
		m.data, m.ownsData = m.data.Clone(), true
	}
}

func variableIndexes(m *machine, args []Value) (Value, error) {
	names := m.data.Names()
	result := blank(args[0].Rows, args[0].Cols, false)
	for k, name := range args[0].Texts {
		if !m.data.Has(name) {
			return Value{}, badVariable.with("No variable is named %q.", lang.Excerpt(name))
		}
		result.Numbers[k] = float64(slices.Index(names, name) + 1)
	}
	return result, nil
}

func variableNames(m *machine, args []Value) (Value, error) {
	names, err := m.namesOf(args[0])
	return textRow(names), err
}

// namesOf returns the variables that a vector gives by position or as varlists; "." gives all.
func (m *machine) namesOf(which Value) (names []string, err error) {
	if which.IsString {
		if names, err = lang.ExpandVarlist(strings.Join(which.Texts, " "), m.data); err != nil {
			return nil, badVariable.with("%v", err)
		}
		return names, nil
	}
	positions, err := listed(which, len(m.data.Variables()))
	if err != nil {
		return nil, outOfRange.with("The variables are numbered 1 to %d.", len(m.data.Variables()))
	}
	for _, j := range positions {
		names = append(names, m.data.Variables()[j].Name())
	}
	return names, nil
}

func addVariables(m *machine, args []Value) (Value, error) {
	types, names := args[0], args[1]
	if names.Rows != 1 || !spreads(types, names) {
		return Value{}, conformability.with("It takes a row of names, and one type or a type for each.")
	}
	m.ownData()
	for j, name := range names.Texts {
		t, known := store.ParseType(types.Texts[j%types.Cols])
		if !known {
			return Value{}, outOfRange.with("%q is not a storage type.", lang.Excerpt(types.Texts[j%types.Cols]))
		}
		if err := lang.CheckNewVariable(name, m.data); err != nil {
			return Value{}, outOfRange.with("%v", err)
		}
		if err := unallocated(store.CheckRoom(float64(m.data.Len()), t.CellSize())); err != nil {
			return Value{}, err
		}
		if err := m.data.Add(store.NewVariable(name, t, m.data.Len())); err != nil {
			return Value{}, err
		}
	}
	return variableIndexes(m, args[1:])
}

// observations reads ".", a column of observation numbers, or rows of (first, last).
func (m *machine) observations(which Value) (rows []int, err error) {
	switch which.Cols {
	case 1:
		rows, err = listed(which, m.data.Len())
	case 2:
		for i := 0; i < which.Rows && err == nil; i++ {
			var span []int
			span, err = spanned(Value{Rows: 1, Cols: 2, Numbers: which.row(i)}, m.data.Len())
			if rows = append(rows, span...); len(rows) > maxCells {
				return nil, checkSize(len(rows), 1)
			}
		}
	default:
		return nil, conformability.with("Observations are given as a column of numbers, or as rows of (first, last).")
	}
	if err != nil {
		return nil, outOfRange.with("The observations are numbered 1 to %d.", m.data.Len())
	}
	return rows, nil
}

// region returns the cells that (observations, variables[, selector]) mean. A selector is a variable
// that is not zero in the rows to keep, or 0 for the rows without missing values, or "" for all.
func (m *machine) region(args []Value, isString bool) (rows []int, variables []*store.Variable, err error) {
	names, err := m.namesOf(args[1])
	if err != nil {
		return nil, nil, err
	}
	for _, name := range names {
		if m.data.IsString(name) != isString {
			return nil, nil, typeMismatch.with("%s is %s. st_data() and st_store() take numbers, st_sdata() and st_sstore() strings.", name, m.data.Variable(name).Type())
		}
		variables = append(variables, m.data.Variable(name))
	}
	rows, err = m.selectedRows(args, variables)
	return rows, variables, err
}

// selectedRows returns the rows of a region, given its variables.
func (m *machine) selectedRows(args []Value, variables []*store.Variable) ([]int, error) {
	rows, err := m.observations(args[0])
	if err != nil || len(args) == 2 || args[2].equals(text("")) || args[2].equals(number(missing.Dot)) {
		return rows, err
	}
	if args[2].equals(number(0)) {
		for _, v := range variables {
			rows = slices.DeleteFunc(rows, v.IsMissing)
		}
		return rows, nil
	}
	names, err := m.namesOf(args[2])
	if err != nil {
		return nil, err
	}
	if len(names) != 1 || m.data.IsString(names[0]) {
		return nil, outOfRange.with("Observations are selected by one numeric variable.")
	}
	selector := m.data.Variable(names[0])
	return slices.DeleteFunc(rows, func(row int) bool { return selector.At(row) == 0 }), nil
}

func (m *machine) readData(args []Value, isString bool) (Value, error) {
	if list := strings.Join(args[1].Texts, " "); !isString && strings.ContainsAny(list, ".#") {
		return m.readTerms(list, args)
	}
	rows, variables, err := m.region(args, isString)
	if err == nil {
		err = checkSize(len(rows), len(variables))
	}
	if err != nil {
		return Value{}, err
	}
	if !isString {
		return reals(len(rows), len(variables), func(i, j int) float64 { return variables[j].At(rows[i]) }), nil
	}
	result := blank(len(rows), len(variables), true)
	for k := range result.Texts {
		result.Texts[k] = variables[k%result.Cols].Text(rows[k/result.Cols])
	}
	return result, nil
}

// writeData never promotes a variable: it stores what replace, nopromote would.
func (m *machine) writeData(args []Value, isString bool) error {
	m.ownData()
	values := args[len(args)-1]
	rows, variables, err := m.region(args[:len(args)-1], isString)
	switch {
	case err != nil:
		return err
	case values.IsString != isString:
		return typeMismatch.with("st_store() stores numbers, and st_sstore() strings.")
	case values.Rows != len(rows) || values.Cols != len(variables):
		return conformability.with("The data selected are %d x %d, and the values %s.", len(rows), len(variables), values.shape())
	}
	for j, v := range variables {
		for i, row := range rows {
			if isString {
				v.SetText(row, v.Type().Cut(values.Texts[i*values.Cols+j]))
			} else {
				v.Set(row, v.Type().Coerce(values.at(i, j)))
			}
		}
		m.data.Touch(v.Name())
	}
	return nil
}
