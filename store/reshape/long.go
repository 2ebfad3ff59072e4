package reshape

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// Long returns the long form of wide data, sorted by I and J, which come first.
func Long(ctx context.Context, wide *store.Dataset, l Layout) (*Reshaped, error) {
	if err := l.check(wide); err != nil {
		return nil, err
	}
	if wide.Has(l.J) {
		return nil, rc.New(rc.AlreadyDefined, "variable %s already exists", l.J).
			Advise("The data may be long already. If not, give j() a new name.")
	}
	values, err := l.valuesInNames(wide)
	if err != nil {
		return nil, err
	}
	result := &Reshaped{Values: values}
	families, err := l.families(wide, result)
	if err != nil {
		return nil, err
	}
	repeated := slices.DeleteFunc(slices.Clone(wide.Variables()), func(v *store.Variable) bool {
		return families[v.Name()] != nil && families[v.Name()].first != v
	})
	const placeBytes = 24
	if err := store.CheckRoom(float64(wide.Len())*float64(len(values)), store.RowSize(repeated...)+placeBytes); err != nil {
		return nil, err
	}
	// For each long row: its wide row, its value of J, and its place among the stacked variables of a stub.
	n := wide.Len() * len(values)
	rows, levels, cells := make([]int, 0, n), make([]int, 0, n), make([]int, 0, n)
	for group := range wide.EachGroup(l.I) {
		if len(group) > 1 {
			return nil, l.notIdentified(wide, group)
		}
		for level := range values {
			rows, levels, cells = append(rows, group[0]), append(levels, level), append(cells, level*wide.Len()+group[0])
		}
	}
	variables := append(takeNamed(wide, l.I, rows), l.levelVariable(wide, values).Take(levels))
	for _, v := range wide.Variables() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		switch f := families[v.Name()]; {
		case f == nil && !slices.Contains(l.I, v.Name()):
			variables = append(variables, v.Take(rows))
		case f != nil && f.first == v:
			variables = append(variables, f.stack(wide).Take(cells))
		}
	}
	for _, stub := range l.Stubs {
		if !slices.ContainsFunc(values, func(value string) bool { return wide.Has(l.WideName(stub, value)) }) {
			variables = append(variables, store.NewVariable(l.LongName(stub), store.Byte, n))
		}
	}
	if result.Data, err = rebuild(wide, n, variables, append(slices.Clone(l.I), l.J)); err != nil {
		return nil, err
	}
	l.record(result.Data)
	return result, nil
}

// valuesInNames returns the values of J that Long gives to wide data, in ascending order.
func (l Layout) valuesInNames(wide *store.Dataset) ([]string, error) {
	if len(l.Values) > 0 {
		return l.inOrder(slices.Clone(l.Values)), nil
	}
	var values []string
	for _, name := range wide.Names() {
		value, found := l.valueIn(name)
		if !found || slices.Contains(l.I, name) || slices.Contains(l.Ignored, name) {
			continue
		}
		if number, _ := strconv.ParseFloat(value, 64); !l.IsString && spell(number) != value {
			return nil, rc.New(rc.Syntax, "variable %s has a j that is not a plain number", name).
				Advise("A numeric %s cannot keep the digits %s. Add the option string, or list the values meant, as in j(%[1]s 1-12).", l.J, value)
		}
		values = append(values, value)
	}
	if len(values) == 0 {
		return nil, l.noWideVariables()
	}
	return l.inOrder(values), nil
}

func (l Layout) inOrder(values []string) []string {
	slices.Sort(values)
	if !l.IsString {
		slices.SortStableFunc(values, func(a, b string) int { return cmp.Compare(len(a), len(b)) })
	}
	return slices.Compact(values)
}

func (l Layout) noWideVariables() error {
	return rc.New(rc.NotFound, "no xij variables found").
		Advise("No variable has a name like %s. A stub is the name without its j; if j is text, add the option string.", l.WideName(l.Stubs[0], "#"))
}

func (l Layout) notIdentified(wide *store.Dataset, group []int) error {
	subject := "variable " + l.I[0] + " does"
	if len(l.I) > 1 {
		subject = "variables " + strings.Join(l.I, " ") + " do"
	}
	return rc.New(rc.AssertionFalse, "%s not uniquely identify the observations", subject).
		Advise("Observations %d and %d both have %s. Wide data need one observation for each i().", group[0]+1, group[1]+1, wide.Describe(group[0], l.I)).
		Advise("To list them all, type: reshape error")
}

func (l Layout) levelVariable(wide *store.Dataset, values []string) *store.Variable {
	j := store.FromStrings(l.J, store.Str(1), values)
	if !l.IsString {
		j = store.NewVariable(l.J, store.Byte, len(values))
		for level, value := range values {
			number, _ := strconv.ParseFloat(value, 64)
			j.Set(level, number)
		}
	}
	if before, found := recallLook(wide, l.J); found {
		j.Label = before.label
		if shown, err := format.Parse(before.format); err == nil && shown.IsString() == l.IsString {
			j.Format, j.ValueLabel = before.format, before.valueLabel
		}
	}
	return j
}

// family is the wide variables of a stub.
type family struct {
	name    string            // in the long form
	members []*store.Variable // by value of J; nil where the data have none
	first   *store.Variable
}

// families returns the family of each variable that has one.
func (l Layout) families(wide *store.Dataset, result *Reshaped) (map[string]*family, error) {
	families := map[string]*family{}
	for _, stub := range l.Stubs {
		f := &family{name: l.LongName(stub)}
		for _, value := range result.Values {
			name := l.WideName(stub, value)
			v := wide.Variable(name)
			f.members, f.first = append(f.members, v), cmp.Or(f.first, v)
			switch {
			case v == nil:
				result.Remarks = append(result.Remarks, fmt.Sprintf("(variable %s not found)", name))
				continue
			case families[name] != nil || slices.Contains(l.I, name):
				return nil, rc.New(rc.Syntax, "variable %s has two roles", name).
					Advise("It belongs to the stub %s, and also to another stub or to i(). Rename it.", stub)
			case v.IsString() != f.first.IsString():
				return nil, rc.New(rc.Syntax, "%s type mismatch with other %s variables", name, stub).
					Advise("%s is %s and %s is %s. Convert one with destring or tostring.", name, v.Type(), f.first.Name(), f.first.Type())
			case v.ValueLabel != "" && v.ValueLabel != f.first.ValueLabel:
				result.Remarks = append(result.Remarks, fmt.Sprintf("(note: the value label %s of %s is not attached to %s)", v.ValueLabel, name, f.name))
			}
			families[name] = f
		}
	}
	if len(families) == 0 {
		return nil, l.noWideVariables()
	}
	return families, nil
}

// stack returns the members end to end. They keep a label that they share, or had when last long.
func (f *family) stack(wide *store.Dataset) *store.Variable {
	like := f.first.Take(nil).Renamed(f.name)
	parts := []*store.Variable{like}
	for _, member := range f.members {
		if member == nil {
			member = store.NewVariable("", like.Type(), wide.Len())
		} else if member.Label != f.first.Label {
			like.Label = ""
		}
		parts = append(parts, member)
	}
	if before, found := recallLook(wide, f.name); found {
		like.Label = before.label
	}
	return store.Stack(parts...)
}
