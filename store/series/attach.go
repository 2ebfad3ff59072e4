package series

import (
	"slices"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// maxCells bounds the variables that Attach makes at 4 GB.
const maxCells = 1 << 29

// Open indexes the data by their own settings, for a name that has a time-series operator.
func Open(data *store.Dataset, name string) (*Index, error) {
	if err := CheckSet(data, name); err != nil {
		return nil, err
	}
	index, err := Read(data).Index(data)
	if err != nil {
		return nil, rc.From(err).Advise("%s needs the data to be as tsset or xtset would accept them.", name)
	}
	return index, nil
}

// Apply returns an operator on a numeric variable as a function of the row. It reads the variable
// when called, and so sees what was written since. A lag or lead keeps the kind of a missing value.
func (x *Index) Apply(operator lang.SeriesOperator, v *store.Variable) func(row int) float64 {
	terms := operator.Polynomial()
	return func(row int) float64 {
		sum := 0.0
		for _, term := range terms {
			at := x.earlier(row, term.Lag)
			switch {
			case at >= 0 && len(terms) == 1:
				return v.At(at)
			case at < 0 || v.IsMissing(at):
				return missing.Dot
			}
			sum += float64(term.Coefficient * v.At(at)) // not fused, so that all processors agree
		}
		return missing.Clean(sum)
	}
}

// Attach returns data that have a variable for each of names that has a time-series operator. That is
// data itself if it lacks none, and otherwise a clone with doubles that are named "L.x" and so on.
// The clone is for reading, and must not become the data in memory.
func Attach(data *store.Dataset, names []string) (*store.Dataset, error) {
	lacking := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !lang.HasSeriesOperator(name) || data.Has(name) })
	if len(lacking) == 0 {
		return data, nil
	}
	slices.Sort(lacking)
	if lacking = slices.Compact(lacking); len(lacking)*data.Len() > maxCells {
		return nil, rc.New(rc.MatrixLimit, "too many time-series operators").
			Advise("%d of them on %d observations exceed %d cells.", len(lacking), data.Len(), maxCells)
	}
	if err := store.CheckRoom(float64(data.Len()), len(lacking)*store.Double.CellSize()); err != nil {
		return nil, rc.From(err).Advise("Each time-series operator makes a variable, and there are %d.", len(lacking))
	}
	sources := lang.Underlying(lacking)
	if i := slices.IndexFunc(sources, func(name string) bool { return !data.Has(name) }); i >= 0 {
		return nil, rc.New(rc.NotFound, "variable %s not found", sources[i])
	}
	if err := lang.CheckNumeric(sources, data); err != nil {
		return nil, err
	}
	index, err := Open(data, lacking[0])
	if err != nil {
		return nil, err
	}
	attached := data.Clone()
	for _, name := range lacking {
		if err := attached.Add(index.variable(data, name)); err != nil {
			return nil, err
		}
	}
	return attached, nil
}

// variable makes a name such as "L.x". A lag or lead is shown, and has its base level, as its source.
func (x *Index) variable(data *store.Dataset, name string) *store.Variable {
	operator, variable := lang.SplitSeries(name)
	source := data.Variable(variable)
	value, cells := x.Apply(operator, source), make([]float64, data.Len())
	for row := range cells {
		cells[row] = value(row)
	}
	v := store.FromDoubles(name, cells)
	if source.Label != "" {
		v.Label = source.Label + ", " + operator.String()
	}
	if operator.IsShift() {
		v.Format, v.ValueLabel, v.Chars = source.Format, source.ValueLabel, slices.Clone(source.Chars)
	} else if source.Type() != store.Double {
		v.Format = store.Float.DefaultFormat()
	}
	return v
}
