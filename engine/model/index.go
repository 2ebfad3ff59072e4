package model

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// equations returns the columns of b, equation by equation. A parameter such as /lnalpha is an equation.
func equations(b *matrix.Matrix) (columns [][]int, names []string) {
	if first := b.ColNames[0]; first.Equation == matrix.Ancillary && first.Name == "cut1" {
		columns, names = [][]int{nil}, []string{""} // an ordered model without predictors still has an index
	}
	for j, name := range b.ColNames {
		equation := name.Equation
		if equation == matrix.Ancillary {
			equation = name.String()
		}
		e := slices.Index(names, equation)
		if e < 0 {
			e, columns, names = len(names), append(columns, nil), append(names, equation)
		}
		columns[e] = append(columns[e], j)
	}
	return columns, names
}

// findEquation returns the place of an equation that is given by name or as #2; "" is the first.
func findEquation(names []string, typed string) (int, error) {
	e := slices.Index(names, typed)
	if digits, isPosition := strings.CutPrefix(cmp.Or(typed, "#1"), "#"); isPosition {
		e, _ = strconv.Atoi(digits)
		e--
	}
	if e < 0 || e >= len(names) {
		return 0, rc.New(rc.NoEquation, "equation %s not found", typed).Advise("There are: %s", strings.Join(names, ", "))
	}
	return e, nil
}

// Equation returns the columns of a coefficient vector that belong to an equation, given as for findEquation.
func Equation(b *matrix.Matrix, typed string) ([]int, error) {
	columns, names := equations(b)
	e, err := findEquation(names, typed)
	if err != nil {
		return nil, err
	}
	return columns[e], nil
}

// CheckTerm returns an error unless the data have what a coefficient multiplies.
func CheckTerm(data *store.Dataset, name matrix.Name) error {
	_, err := termValues(data, nil, name)
	return err
}

// termValues returns what a coefficient multiplies, with NaN where a variable is missing.
func termValues(data *store.Dataset, rows []int, name matrix.Name) ([]float64, error) {
	if name.Name == matrix.Constant || name.Name == matrix.OmittedConstant || name.Equation == matrix.Ancillary {
		return slices.Repeat([]float64{1}, len(rows)), nil
	}
	data, err := design.Attach(data, name)
	if err != nil {
		return nil, err
	}
	column, err := design.ColumnNamed(name, data)
	if err != nil {
		return nil, err
	}
	return column.Values(data, rows), nil
}

// Score returns xb for some columns of a coefficient vector, with NaN where a variable is missing.
func Score(data *store.Dataset, rows []int, b *matrix.Matrix, columns []int) ([]float64, error) {
	index := make([]float64, len(rows))
	for _, j := range columns {
		values, err := termValues(data, rows, b.ColNames[j])
		if err != nil {
			return nil, err
		}
		floats.AddScaled(index, b.Cells[j], values)
	}
	return index, nil
}

// Patterns numbers the rows, from 0 in order of appearance, by their values in a key and in the columns of b.
func Patterns(data *store.Dataset, rows []int, b *matrix.Matrix, key []float64) (of []int, count int, err error) {
	type cell struct {
		pattern int
		value   float64
	}
	of = make([]int, len(rows))
	split := func(values []float64) {
		seen := map[cell]int{}
		for i, x := range values {
			c := cell{of[i], missing.Clean(x)}
			if _, found := seen[c]; !found {
				seen[c] = len(seen)
			}
			of[i] = seen[c]
		}
		count = len(seen)
	}
	split(key)
	for j := 0; j < b.Cols() && count < len(rows); j++ {
		if slices.ContainsFunc(b.ColNames[j].Parts(), func(part matrix.Part) bool { return part.Omitted }) && b.Cells[j] == 0 {
			continue
		}
		values, err := termValues(data, rows, b.ColNames[j])
		if err != nil {
			return nil, 0, err
		}
		split(values)
	}
	return of, count, nil
}
