package mata

import (
	"slices"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/series"
)

// readTerms is st_data() for a varlist with factor variables or time-series operators. A base or
// omitted column is zero.
func (m *machine) readTerms(list string, args []Value) (Value, error) {
	terms, err := lang.ParseSeriesTerms(list, m.data)
	if err != nil {
		return Value{}, badVariable.with("%v", err)
	}
	names := lang.VariablesOf(terms)
	if err := lang.CheckNumeric(lang.Underlying(names), m.data); err != nil {
		return Value{}, typeMismatch.with("st_data() takes numeric variables, and st_sdata() strings.")
	}
	data, err := series.Attach(m.data, names)
	if err != nil {
		return Value{}, err
	}
	variables := make([]*store.Variable, len(names))
	for j, name := range names {
		variables[j] = data.Variable(name)
	}
	rows, err := m.selectedRows(args, variables)
	if err != nil {
		return Value{}, err
	}
	columns, err := columnsOf(data, terms, rows)
	if err == nil {
		err = checkSize(len(rows), len(columns))
	}
	if err != nil {
		return Value{}, err
	}
	result := blank(len(columns), len(rows), false)
	for j, column := range columns {
		if v := data.Variable(column.Name()); v != nil { // which keeps the kinds of missing value
			v.Gather(result.row(j), rows)
			continue
		}
		for i, x := range column.Values(data, rows) {
			if column.Status != design.Kept {
				x -= x // zero, unless missing
			}
			result.row(j)[i] = missing.Clean(x)
		}
	}
	return result.transposed(), m.ctx.Err()
}

// columnsOf expands terms by the levels in those of rows that have every categorical variable.
func columnsOf(data *store.Dataset, terms []lang.Term, rows []int) ([]design.Column, error) {
	sample := design.Sample{Rows: rows}
	for _, f := range slices.Concat(terms...) {
		if !f.Categorical {
			continue
		}
		if sample = sample.Complete(data, f.Variable); len(sample.Rows) == 0 {
			return nil, outOfRange.with("No observation is left to take the levels of %s from.", f.Variable)
		}
	}
	d, err := design.New(data, terms, sample, true)
	if err != nil {
		return nil, err
	}
	return d.Columns, nil
}
