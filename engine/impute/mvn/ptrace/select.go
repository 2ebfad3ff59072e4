package ptrace

import (
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// Select returns an ordinary dataset of m, iter and some parameters, stored as a given type. The selections are
// a list such as "b[bmi, *] v[bmi, age]"; without any, all parameters are taken.
func (t *Trace) Select(selections string, kind store.Type) (*store.Dataset, error) {
	wanted, all := map[string]bool{}, t.Parameters()
	for rest := strings.TrimSpace(selections); rest != ""; rest = strings.TrimSpace(rest) {
		var s Parameter
		var err error
		if s, rest, err = cutSelection(rest); err != nil {
			return nil, err
		}
		found := false
		for _, p := range all {
			if s.matches(p) {
				wanted[p.Name], found = true, true
			}
		}
		if !found {
			return nil, rc.New(rc.NotFound, "%s not found", s.Label()).
				Advise("The trace has b[y, x] and v[y, y] for y: %s", strings.Join(t.Y, " ")).Advise("and for x: %s", strings.Join(t.X, " "))
		}
	}
	data := store.New(t.Data.Len())
	_, _ = data.Add(t.Data.Variable("m").Clone()), data.Add(t.Data.Variable("iter").Clone()) // the names are new
	for _, p := range all {
		if len(wanted) > 0 && !wanted[p.Name] {
			continue
		}
		saved, v := t.Data.Variable(p.Name), store.NewVariable(p.Name, kind, data.Len())
		for row := range data.Len() {
			v.Set(row, saved.At(row))
		}
		v.Label = saved.Label
		if err := data.Add(v); err != nil {
			return nil, err
		}
	}
	return data, nil
}

// cutSelection reads the first of some selections, as a Parameter whose Row and Column are patterns.
func cutSelection(text string) (selection Parameter, rest string, err error) {
	name, rest, opens := strings.Cut(text, "[")
	inside, rest, closes := strings.Cut(rest, "]")
	row, column, hasBoth := strings.Cut(inside, ",")
	if name = strings.TrimSpace(name); !opens || !closes || !hasBoth || name != "b" && name != "v" {
		return selection, "", rc.New(rc.Syntax, "invalid selection %s", lang.Excerpt(text)).Advise("Type b[y, x] or v[y, y], with names or * for y and x.")
	}
	return Parameter{Matrix: name, Row: strings.TrimSpace(row), Column: strings.TrimSpace(column)}, rest, nil
}

func (p Parameter) matches(other Parameter) bool {
	fits := func(row, column string) bool { return lang.Match(p.Row, row) && lang.Match(p.Column, column) }
	return p.Matrix == other.Matrix && (fits(other.Row, other.Column) || p.Matrix == "v" && fits(other.Column, other.Row))
}
