package reshape

import (
	"context"
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// Wide returns the wide form of long data, sorted by I. The variables of I come first, then those of
// the stubs by value of J, then the rest, which must be constant within I.
func Wide(ctx context.Context, long *store.Dataset, l Layout) (*Reshaped, error) {
	stubs, constants, err := l.roles(long)
	if err != nil {
		return nil, err
	}
	result := &Reshaped{}
	levels, err := l.levels(long, result)
	if err != nil {
		return nil, err
	}
	var firsts []int
	groupOf := make([]int32, long.Len())
	for group := range long.EachGroup(l.I) {
		for _, row := range group {
			groupOf[row] = int32(len(firsts))
		}
		firsts = append(firsts, group[0])
	}
	if err := store.CheckRoom(float64(len(firsts)), len(result.Values)*store.RowSize(stubs...)); err != nil {
		return nil, rc.From(err).Advise("%s has %s, and each needs its own variables.", l.J, format.Plural(len(result.Values), "value"))
	}
	variables, rows := takeNamed(long, l.I, firsts), make([]int, len(firsts))
	for level, value := range result.Values {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for g := range rows {
			rows[g] = none
		}
		for _, row := range levels[level] {
			if other := rows[groupOf[row]]; other != none {
				return nil, l.repeated(long, other, row)
			}
			rows[groupOf[row]] = row
		}
		for i, stub := range stubs {
			v := stub.Renamed(l.WideName(l.Stubs[i], value)).Take(rows)
			v.Label = value + " " + stub.Name()
			variables = append(variables, v)
		}
	}
	l.Ignored = nil
	for _, v := range constants {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for row, g := range groupOf {
			if v.Compare(firsts[g], row) != 0 {
				return nil, l.varying(long, v.Name(), firsts[g], row)
			}
		}
		if _, looksWide := l.valueIn(v.Name()); looksWide {
			l.Ignored = append(l.Ignored, v.Name())
		}
		variables = append(variables, v.Take(firsts))
	}
	if result.Data, err = rebuild(long, len(firsts), variables, l.I); err != nil {
		return nil, err
	}
	l.record(result.Data)
	recordLooks(result.Data, append(stubs, long.Variable(l.J)))
	return result, nil
}

// roles returns the variables of the stubs in long data, and those that have no role.
func (l Layout) roles(long *store.Dataset) (stubs, constants []*store.Variable, err error) {
	if err := l.check(long); err != nil {
		return nil, nil, err
	}
	if !long.Has(l.J) {
		return nil, nil, notFound(l.J).Advise("The data may be wide already. If not, name in j() the variable that tells the observations of an i() apart.")
	}
	for _, stub := range l.Stubs {
		v := long.Variable(l.LongName(stub))
		if v == nil {
			return nil, nil, notFound(l.LongName(stub)).Advise("Each stub must be a variable of the long data.")
		}
		stubs = append(stubs, v)
	}
	return stubs, slices.DeleteFunc(slices.Clone(long.Variables()), func(v *store.Variable) bool {
		return v.Name() == l.J || slices.Contains(l.I, v.Name()) || slices.Contains(stubs, v)
	}), nil
}

// levels finds the values of J for a result, and returns the rows that have each.
func (l Layout) levels(long *store.Dataset, result *Reshaped) ([][]int, error) {
	j := long.Variable(l.J)
	switch {
	case long.Len() == 0:
		return nil, rc.New(rc.NoObservations, "no observations")
	case j.IsString() && !l.IsString:
		return nil, rc.New(rc.TypeMismatch, "variable %s is string; specify option string", l.J)
	case !j.IsString() && l.IsString:
		return nil, rc.New(rc.TypeMismatch, "variable %s is numeric", l.J).Advise("Leave out the option string.")
	}
	rowsOf := map[string][]int{}
	for _, rows := range long.Groups(long.Rows(), []string{l.J}) {
		if j.IsMissing(rows[0]) {
			return nil, rc.New(rc.Failed, "variable %s contains missing values", l.J).
				Advise("The first is in observation %d. Fill them in, or type: drop if missing(%s)", rows[0]+1, l.J)
		}
		value := valueAt(j, rows[0])
		result.Values, rowsOf[value] = append(result.Values, value), rows
	}
	if len(l.Values) > 0 {
		result.Values = l.inOrder(slices.Clone(l.Values))
	}
	if len(result.Values)*len(l.Stubs) > store.MaxVariables {
		return nil, rc.New(rc.TooManyValues, "variable %s takes on too many values", l.J).
			Advise("It has %s, and each needs its own variables. Are i() and j() the wrong way round?", format.Count(len(result.Values)))
	}
	levels, left := make([][]int, len(result.Values)), long.Len()
	for level, value := range result.Values {
		for _, stub := range l.Stubs {
			if err := lang.CheckNewVariable(l.WideName(stub, value), store.New(0)); err != nil {
				return nil, rc.From(err).Advise("The value %s of %s cannot be part of this name. Recode it, or use encode or egen group().", lang.Excerpt(value), l.J)
			}
		}
		levels[level] = rowsOf[value]
		left -= len(levels[level])
	}
	if left > 0 {
		result.Remarks = append(result.Remarks, "(note: "+format.Plural(left, "observation")+" with other values of "+l.J+" left out)")
	}
	return levels, nil
}

func valueAt(j *store.Variable, row int) string {
	if j.IsString() {
		return j.Text(row)
	}
	return spell(j.At(row))
}

func (l Layout) repeated(long *store.Dataset, first, second int) error {
	return rc.New(rc.AssertionFalse, "values of variable %s not unique within %s", l.J, strings.Join(l.I, " ")).
		Advise("Observations %d and %d both have %s.", first+1, second+1, long.Describe(first, append(slices.Clone(l.I), l.J))).
		Advise("To list them all, type: reshape error")
}

func (l Layout) varying(long *store.Dataset, name string, first, second int) error {
	return rc.New(rc.AssertionFalse, "variable %s not constant within %s", name, strings.Join(l.I, " ")).
		Advise("It differs between observations %d and %d, where %s. Add it to the stubs, or drop it.", first+1, second+1, long.Describe(first, l.I)).
		Advise("To list them all, type: reshape error")
}
