package change

import (
	"cmp"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/expr"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/lists"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/memory"
)

var generateCommands = []session.Command{
	{Name: "Generate", Syntax: `anything(id="new variable") =exp [if] [in] [, before(varname) after(varname)]`, Page: "data", By: session.ByAtOnce, Run: generate},
	{Name: "replace", Syntax: "varname =exp [if] [in] [, NOPromote]", Page: "data", By: session.ByAtOnce, Run: replace},
}

func generate(c *session.Call) error {
	value, err := c.Scope().Compile(c.Exp)
	if err != nil {
		return err
	}
	v, isFixed, err := newVariable(c, value)
	if err != nil {
		return err
	}
	position, err := newPosition(c)
	if err != nil {
		return err
	}
	filled, cut := 0, 0
	err = eachCell(c, v, true, func(row int) {
		if v.IsString() {
			text := value.Text(row)
			if isFixed && v.Type().Cut(text) != text {
				text, cut = v.Type().Cut(text), cut+1
			}
			v.SetText(row, text)
		} else {
			v.Set(row, v.Type().Coerce(value.Number(row)))
		}
		if !v.IsMissing(row) {
			filled++
		}
	})
	if err != nil {
		return err
	}
	if err := c.Data.Insert(position, v); err != nil {
		return err
	}
	if blank := v.Len() - filled; blank > 0 {
		c.Printf("(%s generated)", format.Plural(blank, "missing value"))
	}
	if cut > 0 {
		c.Printf("(%s cut to fit the type %s)", format.Plural(cut, "value"), v.Type())
	}
	return nil
}

// eachCell writes the chosen rows of a variable. If it may be left half-written, it stops once its texts find no room.
func eachCell(c *session.Call, v *store.Variable, mayStop bool, write func(row int)) error {
	if !v.IsString() || !mayStop {
		return c.Scope().Each(c.Context(), c.If, c.In, write)
	}
	var texts memory.Meter
	var full error
	err := c.Scope().Each(c.Context(), c.If, c.In, func(row int) {
		if full == nil {
			write(row)
			full = texts.Add(len(v.Text(row)))
		}
	})
	return cmp.Or(full, err)
}

// newVariable reads "[type] name[:label]". The type is fixed if it was typed, but for a plain str.
func newVariable(c *session.Call, value expr.Compiled) (v *store.Variable, isFixed bool, err error) {
	declaration, valueLabel, labelled := strings.Cut(c.Text, ":")
	words := strings.Fields(declaration)
	t := c.Settings.Type
	if value.IsString() {
		t = store.Str(1)
	}
	if len(words) == 2 {
		if declared, ok := store.ParseType(words[0]); ok {
			t, words, isFixed = declared, words[1:], true
		} else if words[0] == "str" {
			t, words = store.Str(1), words[1:]
		}
	}
	if len(words) != 1 {
		return nil, false, rc.New(rc.TooManyVariables, "too many variables specified").Advise("Type generate [byte|int|long|float|double|str#] NAME = ...")
	}
	if err := cmp.Or(lang.CheckNewVariable(words[0], c.Data), store.CheckRoom(float64(c.Data.Len()), t.CellSize())); err != nil {
		return nil, false, err
	}
	v = store.NewVariable(words[0], t, c.Data.Len())
	if v.ValueLabel = strings.TrimSpace(valueLabel); labelled {
		if err := lang.CheckName(v.ValueLabel); err != nil {
			return nil, false, err
		}
	}
	return v, isFixed, checkKinds(v, value)
}

func newPosition(c *session.Call) (int, error) {
	if !c.Has("before") && !c.Has("after") {
		return len(c.Data.Variables()), nil
	}
	switch position := slices.Index(c.Data.Names(), cmp.Or(c.Variable("before"), c.Variable("after"))); {
	case c.Has("before") && c.Has("after"):
		return 0, rc.New(rc.Syntax, "options before() and after() may not be combined")
	case c.Has("before"):
		return position, nil
	default:
		return position + 1, nil
	}
}

func checkKinds(v *store.Variable, value expr.Compiled) error {
	if v.IsString() == value.IsString() {
		return nil
	}
	kinds := map[bool]string{true: "a string", false: "numeric"}
	return rc.New(rc.TypeMismatch, "type mismatch").
		Advise("%s is %s and the expression is %s. real() and string() convert.", v.Name(), kinds[v.IsString()], kinds[value.IsString()])
}

// replace writes in place, so that x[_n-1] is the new value of the row before.
func replace(c *session.Call) error {
	v := c.Data.Variable(c.Names[0])
	value, err := c.Scope().Compile(c.Exp)
	if err != nil {
		return err
	}
	if err := checkKinds(v, value); err != nil {
		return err
	}
	start, end, err := c.Scope().Range(c.In)
	if err != nil {
		return err
	}
	undo, typeBefore := backUp(c.Data, v, start, end), v.Type()
	defer func() { undo() }() // also after a panic
	assign := assigner(v, value, !c.Has("nopromote"))
	changes, toMissing := 0, 0
	err = eachCell(c, v, end-start > 1, func(row int) {
		if assign(row) {
			changes++
			if !v.IsString() && v.IsMissing(row) {
				toMissing++
			}
		}
	})
	if err != nil {
		return err
	}
	if undo = func() {}; changes > 0 {
		c.Data.Touch(v.Name())
	}
	if v.Type() != typeBefore {
		c.Printf("variable %s was %s now %s", v.Name(), typeBefore, v.Type())
	}
	if toMissing > 0 {
		c.Printf("(%s made, %s to missing)", format.Plural(changes, "real change"), format.Count(toMissing))
	} else {
		c.Printf("(%s made)", format.Plural(changes, "real change"))
	}
	return nil
}

// backUp returns a function that puts back some rows of a variable. A range too short to be interrupted does not
// copy the rest, which keeps a loop over rows linear.
func backUp(data *store.Dataset, v *store.Variable, start, end int) (undo func()) {
	switch {
	case end-start <= 1:
		return func() {}
	case end-start >= min(expr.RowsPerCheck, data.Len()):
		backup := v.Clone()
		return func() { data.Replace(backup) }
	}
	rows := lists.Sequence(start, end)
	backup := v.Take(rows)
	return func() {
		for i, row := range rows {
			v.CopyCell(row, backup, i)
		}
	}
}

// assigner returns a function that stores the value in a row, and reports whether that changed it.
func assigner(v *store.Variable, value expr.Compiled, promote bool) func(row int) bool {
	if v.IsString() {
		return func(row int) bool {
			before, text := v.Text(row), value.Text(row)
			if !promote {
				text = v.Type().Cut(text)
			}
			v.SetText(row, text)
			return text != before
		}
	}
	return func(row int) bool {
		before, x := v.At(row), value.Number(row)
		if !promote {
			x = v.Type().Coerce(x)
		}
		v.Set(row, x)
		return v.At(row) != before
	}
}
