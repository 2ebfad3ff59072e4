package matrices

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

var conversionCommands = []session.Command{
	{Name: "mkmat", Syntax: "varlist(numeric) [if] [in] [, MATrix(name) NOMISsing ROWNames(varname)]", Page: "matrices", Run: variablesToMatrix},
	{Name: "svmat", Syntax: "anything(id=matrix) [, Names(string)]", Page: "matrices", Run: matrixToVariables},
}

func noObservations() error {
	return rc.New(rc.NoObservations, "no observations").Advise("Check the if, the in and the missing values.")
}

func variablesToMatrix(c *session.Call) error {
	rows, err := c.Rows()
	if err != nil {
		return err
	}
	if c.Has("nomissing") {
		for _, name := range c.Names {
			rows = slices.DeleteFunc(rows, c.Data.Variable(name).IsMissing)
		}
	}
	if len(rows) == 0 {
		return noObservations()
	}
	if err := matrix.CheckSize(float64(len(rows)), float64(len(c.Names))); err != nil {
		return err
	}
	m := matrix.New(len(rows), len(c.Names))
	m.ColNames = matrix.Names(c.Names...)
	for j, name := range c.Names {
		for i, x := range c.Data.Variable(name).Values(rows) {
			m.Set(i, j, x)
		}
	}
	if c.Has("rownames") {
		for i, row := range rows {
			m.RowNames[i].Name = cmp.Or(rowName(c.Data.Variable(c.Variable("rownames")), row), m.RowNames[i].Name)
		}
	}
	if c.Has("matrix") {
		setMatrix(c, c.Option("matrix").Names[0], m)
		return nil
	}
	for j, name := range c.Names {
		column := matrix.Named(m.RowNames, matrix.Names(name))
		for i := range rows {
			column.Set(i, 0, m.At(i, j))
		}
		setMatrix(c, name, column)
	}
	return nil
}

// rowName spells a cell without the characters that mean something in a name; "" if it is missing.
func rowName(v *store.Variable, row int) string {
	plain := strings.NewReplacer(" ", "_", ".", "_", ":", "_")
	switch {
	case v.IsMissing(row):
		return ""
	case v.IsString():
		return plain.Replace(v.Text(row))
	}
	return plain.Replace(format.Macro(v.At(row)))
}

func matrixToVariables(c *session.Call) error {
	t, source := store.Float, c.Text
	if word, rest := lang.CutWord(source); strings.TrimSpace(rest) != "" {
		var known bool
		if t, known = store.ParseType(word); !known || t.IsString() {
			return rc.New(rc.Syntax, "invalid syntax").Advise("Type svmat [byte|int|long|float|double] MATRIX")
		}
		source = strings.TrimSpace(rest)
	}
	m, err := c.Scope().FindMatrix(source)
	if err != nil {
		return err
	}
	if err := store.CheckRoom(float64(max(m.Rows(), c.Data.Len())), m.Cols()*t.CellSize()); err != nil {
		return err
	}
	data := c.Data.Clone()
	if m.Rows() > data.Len() {
		data.Grow(m.Rows())
	}
	for j, column := range m.ColNames {
		name := variableName(c.Option("names").Text, source, column, j)
		if err := lang.CheckNewVariable(name, data); err != nil {
			return session.Advise(err, "To name the variables x1, x2, ..., add the option names(x).")
		}
		v := store.NewVariable(name, t, data.Len())
		for i := range m.Rows() {
			v.Set(i, t.Coerce(m.At(i, j)))
		}
		if err := data.Add(v); err != nil {
			return err
		}
	}
	if data.Len() > c.Data.Len() {
		c.Printf("Number of observations (_N) was %s, now %s.", format.Count(c.Data.Len()), format.Count(data.Len()))
	}
	c.Data = data
	return nil
}

// variableName names column j by the rule in svmat's names().
func variableName(rule, matrixName string, column matrix.Name, j int) string {
	switch rule {
	case "col":
		return column.Name
	case "eqcol":
		return cmp.Or(column.Equation, "_") + column.Name
	case "matcol":
		return matrixName + column.Name
	}
	return cmp.Or(rule, matrixName) + strconv.Itoa(j+1)
}
