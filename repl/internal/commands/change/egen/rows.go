package egen

import (
	"iter"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/expr"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/commands/change/newvar"
	"github.com/mish-stats/mish/store"
)

const (
	numericList  = "varlist(numeric)"
	valuesOption = "Values(numlist integer missingokay)"
)

// The functions of several variables within a row.
var rowFunctions = []function{
	{name: "anycount", oldName: "neqany", argument: numericList, required: valuesOption, compute: anyCount(store.MaxVariables)},
	{name: "anymatch", oldName: "eqany", argument: numericList, required: valuesOption, compute: anyCount(1)},
	{name: "anyvalue", oldName: "any", argument: "varname(numeric)", required: valuesOption, compute: anyValue},
	{name: "diff", argument: "varlist(min=2)", compute: differ},
	{name: "rowfirst", oldName: "rfirst", argument: "varlist", compute: firstObserved(slices.All)},
	{name: "rowlast", oldName: "rlast", argument: "varlist", compute: firstObserved(slices.Backward)},
	{name: "rowmax", oldName: "rmax", argument: numericList, compute: overRow(maximum)},
	{name: "rowmean", oldName: "rmean", argument: numericList, compute: overRow(mean)},
	{name: "rowmedian", argument: numericList, compute: overRow(median)},
	{name: "rowmin", oldName: "rmin", argument: numericList, compute: overRow(minimum)},
	{name: "rowmiss", oldName: "rmiss", argument: "varlist", compute: rowMissing},
	{name: "rownonmiss", oldName: "robs", argument: "varlist", options: "Strok", compute: rowObserved},
	{name: "rowpctile", argument: numericList, options: percentOption, compute: overRow(percentile)},
	{name: "rowsd", oldName: "rsd", argument: numericList, compute: overRow(standardDeviation)},
	{name: "rowtotal", oldName: "rsum", argument: numericList, options: "Missing", compute: overRow(total)},
}

// eachRow sets the selected rows of values. It stops at an interruption, which egen then reports.
func eachRow[T float64 | string](r *request, values []T, value func(row int) T) []T {
	for i, row := range r.rows {
		if i%expr.RowsPerCheck == 0 && r.Context().Err() != nil {
			break
		}
		values[row] = value(row)
	}
	return values
}

func overRow(reduce statistic) func(r *request) (*store.Variable, error) {
	return func(r *request) (*store.Variable, error) {
		variables, cells := r.variables(), make([]float64, len(r.Names))
		return r.numbers(eachRow(r, r.blank(), func(row int) float64 {
			for j, v := range variables {
				cells[j] = v.At(row)
			}
			return reduce(r, cells)
		})), nil
	}
}

// counter returns a function that counts the variables which pass a test in a row.
func (r *request) counter(passes func(v *store.Variable, row int) bool) func(row int) float64 {
	variables := r.variables()
	return func(row int) (n float64) {
		for _, v := range variables {
			if passes(v, row) {
				n++
			}
		}
		return n
	}
}

func rowMissing(r *request) (*store.Variable, error) {
	return r.numbers(eachRow(r, r.blank(), r.counter((*store.Variable).IsMissing))), nil
}

func rowObserved(r *request) (*store.Variable, error) {
	if err := lang.CheckNumeric(r.Names, r.Data); err != nil && !r.Has("strok") {
		return nil, rc.From(err).Advise("The option strok counts strings that are not empty.")
	}
	return r.numbers(eachRow(r, r.blank(), r.counter(func(v *store.Variable, row int) bool { return !v.IsMissing(row) }))), nil
}

// anyCount counts, up to a limit, the variables that have one of values(). It is 0 outside the selected rows.
func anyCount(limit float64) func(r *request) (*store.Variable, error) {
	return func(r *request) (*store.Variable, error) {
		wanted := r.Option("values").Numbers
		matches := r.counter(func(v *store.Variable, row int) bool { return slices.Contains(wanted, v.At(row)) })
		values := eachRow(r, make([]float64, r.Data.Len()), func(row int) float64 { return min(matches(row), limit) })
		return newvar.Labelled(r.numbersAs(store.Narrowest(values), values), strings.Join(r.Names, " ")+" == "+lang.JoinNumbers(wanted)), nil
	}
}

func anyValue(r *request) (*store.Variable, error) {
	v, wanted := r.variables()[0], r.Option("values").Numbers
	values := eachRow(r, r.blank(), func(row int) float64 {
		if slices.Contains(wanted, v.At(row)) {
			return v.At(row)
		}
		return missing.Dot
	})
	return newvar.Labelled(r.numbersAs(store.Narrowest(values), values), v.Name()+" if "+v.Name()+" == "+lang.JoinNumbers(wanted)), nil
}

// checkOneKind returns an error if some of the variables are strings and some are not.
func (r *request) checkOneKind() error {
	for _, name := range r.Names {
		if r.Data.IsString(name) != r.Data.IsString(r.Names[0]) {
			return rc.New(rc.TypeMismatch, "type mismatch").Advise("Of %s and %s, one is a string and one is numeric.", r.Names[0], name)
		}
	}
	return nil
}

func differ(r *request) (*store.Variable, error) {
	if err := r.checkOneKind(); err != nil {
		return nil, err
	}
	first := r.variables()[0]
	unlike := r.counter(func(v *store.Variable, row int) bool {
		if v.IsString() {
			return v.Text(row) != first.Text(row)
		}
		return v.At(row) != first.At(row)
	})
	values := eachRow(r, r.blank(), func(row int) float64 { return min(unlike(row), 1) })
	return newvar.Labelled(r.numbers(values), "diff "+strings.Join(r.Names, " ")), nil
}

func firstObserved(inOrder func([]*store.Variable) iter.Seq2[int, *store.Variable]) func(r *request) (*store.Variable, error) {
	return func(r *request) (*store.Variable, error) {
		if err := r.checkOneKind(); err != nil {
			return nil, err
		}
		variables := r.variables()
		if variables[0].IsString() {
			return r.texts(eachRow(r, make([]string, r.Data.Len()), func(row int) string {
				for _, v := range inOrder(variables) {
					if !v.IsMissing(row) {
						return v.Text(row)
					}
				}
				return ""
			})), nil
		}
		return r.numbers(eachRow(r, r.blank(), func(row int) float64 {
			for _, v := range inOrder(variables) {
				if !v.IsMissing(row) {
					return v.At(row)
				}
			}
			return missing.Dot
		})), nil
	}
}
