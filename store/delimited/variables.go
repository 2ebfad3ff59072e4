package delimited

import (
	"fmt"
	"math"
	"slices"

	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/heading"
)

// nameColumns leaves the columns that become variables, and names them.
func (r *reader) nameColumns() error {
	r.columns = slices.DeleteFunc(r.columns, func(c column) bool { return !c.wanted })
	before := len(r.columns)
	if r.headings != nil && r.Names == nil {
		r.columns = slices.DeleteFunc(r.columns, func(c column) bool { return c.heading == "" && c.tally.isEmpty() })
	}
	if dropped := before - len(r.columns); dropped > 0 {
		r.note("skipped %s with neither a name nor a value", format.Plural(dropped, "column"))
	}
	if len(r.Names) > len(r.columns) {
		return rc.New(rc.TooManyVariables, "too many variables specified").
			Advise("%d names are given, and %s has %s.", len(r.Names), r.name, format.Plural(len(r.columns), "column"))
	}
	headings := make([]string, len(r.columns))
	isRecased := false
	for i, c := range r.columns[len(r.Names):] {
		headings[len(r.Names)+i] = r.Case.Apply(c.heading)
		isRecased = isRecased || r.Case.Apply(c.heading) != c.heading
	}
	copy(headings, r.Names)
	names := heading.Names(headings, heading.Preserve, func(i int) string { return fmt.Sprint("v", r.columns[i].number) })
	for i, name := range names {
		if r.columns[i].name = name; i >= len(r.Names) {
			headings[i] = r.columns[i].heading
		}
	}
	if isRecased && r.Case == heading.Lower {
		r.note("names put in lower case; case(preserve) keeps their capitals")
	}
	if changes := heading.Changes(headings, names); changes != "" && r.headings != nil {
		r.note("%s", changes)
	}
	return nil
}

func (r *reader) addVariables() error {
	rows := 0
	for _, b := range r.blocks {
		rows += b.rows
	}
	variables := make([]*store.Variable, len(r.columns))
	err := inParallel(r.ctx, len(variables), func(i int) error {
		variables[i] = r.variable(&r.columns[i])
		return nil
	})
	if len(variables) == 0 {
		rows = 0
	}
	r.table.Data = store.New(rows)
	for i := 0; i < len(variables) && err == nil; i++ {
		err = r.table.Data.Add(variables[i])
	}
	return err
}

func (r *reader) variable(c *column) (v *store.Variable) {
	switch c.plan.storage {
	case inFloats:
		v = numeric(c.name, r.typeOf(&c.tally), closeGaps(c.floats, r.blocks), floatDot, floatStep)
	case inDoubles:
		v = numeric(c.name, r.typeOf(&c.tally), closeGaps(c.doubles, r.blocks), missing.Dot, missing.Value(1)-missing.Dot)
	default:
		v = store.FromStrings(c.name, store.Str(1), closeGaps(c.texts, r.blocks))
		v.Format = v.Type().DefaultFormat()
	}
	if greatest := max(c.tally.most, -c.tally.least); v.Type() == store.Double && !c.tally.hasFraction && greatest >= 1e9 && greatest <= maxExact {
		v.Format = fmt.Sprintf("%%%d.0f", int(math.Log10(greatest))+2) // an identifier is shown in full
	}
	if c.heading != c.name {
		v.Label = heading.Label(c.heading)
	}
	return v
}

// closeGaps moves the rows of the blocks together, where some had fewer rows than lines.
func closeGaps[T float32 | float64 | string](cells []T, blocks []block) []T {
	n := 0
	for _, b := range blocks {
		if n != b.first {
			copy(cells[n:], cells[b.first:][:b.rows])
		}
		n += b.rows
	}
	return cells[:n:n]
}

// numeric makes a variable of cells in which the missing values start at dot, a step apart.
func numeric[T float32 | float64](name string, t store.Type, cells []T, dot, step T) *store.Variable {
	switch t {
	case store.Byte:
		return store.FromBytes(name, recode[T, int8](cells, dot, step, math.MaxInt8-missing.Count+1, 1))
	case store.Int:
		return store.FromInts(name, recode[T, int16](cells, dot, step, math.MaxInt16-missing.Count+1, 1))
	case store.Long:
		return store.FromLongs(name, recode[T, int32](cells, dot, step, math.MaxInt32-missing.Count+1, 1))
	case store.Float:
		return store.FromFloats(name, recode[T, float32](cells, dot, step, floatDot, floatStep))
	}
	return store.FromDoubles(name, recode[T, float64](cells, dot, step, missing.Dot, missing.Value(1)-missing.Dot))
}

func recode[From float32 | float64, To int8 | int16 | int32 | float32 | float64](cells []From, dot, step From, newDot, newStep To) []To {
	if same, ok := any(cells).([]To); ok {
		return same
	}
	recoded := make([]To, len(cells))
	for i, x := range cells {
		if x < dot {
			recoded[i] = To(x)
		} else {
			recoded[i] = newDot + newStep*To((x-dot)/step)
		}
	}
	return recoded
}
