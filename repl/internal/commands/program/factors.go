package program

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/series"
)

var factorCommands = []session.Command{
	{Name: "fvexpand", Syntax: "[varlist(fv ts default=none)] [if] [in]", Page: "programs", Run: expandFactors},
	{Name: "fvrevar", Syntax: "[varlist(fv ts default=none)] [if] [in] [, SUBstitute List TSonly stub(name)]", Page: "programs", Run: makeFactors},
	{Name: "tsrevar", Syntax: "[varlist(ts default=none)] [, SUBstitute List]", Page: "series", Run: makeSeries},
	{Name: "fvunab", Syntax: session.FreeForm, Page: "programs", Run: unabbreviateFactors},
}

// factorColumns expands the command's terms by the levels in the rows that have every variable.
func factorColumns(c *session.Call, data *store.Dataset) ([]design.Column, []int, error) {
	sample, err := c.Sample()
	if err != nil {
		return nil, nil, err
	}
	var operated []lang.Term
	for _, term := range c.Terms {
		if !term.IsPlain() {
			operated = append(operated, term)
		}
	}
	if err := lang.CheckNumeric(lang.VariablesOf(operated), c.Data); err != nil {
		return nil, nil, err
	}
	complete := sample.Complete(data, c.Names...)
	if len(complete.Rows) == 0 && len(operated) > 0 {
		return nil, nil, rc.New(rc.NoObservations, "no observations").Advise("The levels of a factor variable are those of the rows that have every variable.")
	}
	d, err := design.New(data, c.Terms, complete, true)
	if err != nil {
		return nil, nil, err
	}
	return d.Columns, sample.Rows, nil
}

func expandFactors(c *session.Call) error {
	data, err := series.Attach(c.Data, c.Names)
	if err != nil {
		return err
	}
	columns, _, err := factorColumns(c, data)
	if err != nil {
		return err
	}
	names := make([]string, len(columns))
	for j, column := range columns {
		names[j] = column.Name()
	}
	c.R = nil
	c.R.SetText("varlist", names...)
	if slices.ContainsFunc(c.Terms, func(t lang.Term) bool { return !t.IsPlain() }) {
		c.R.SetText("fvops", "true")
	}
	if slices.ContainsFunc(c.Names, lang.HasSeriesOperator) {
		c.R.SetText("tsops", "true")
	}
	return nil
}

// makeFactors gives each column that is not a plain variable a temporary one. That of a base is zero.
func makeFactors(c *session.Call) error {
	if c.Has("list") || c.Has("tsonly") {
		return makeSeries(c)
	}
	source, err := series.Attach(c.Data, c.Names)
	if err != nil {
		return err
	}
	columns, rows, err := factorColumns(c, source)
	if err != nil {
		return err
	}
	data, names := c.Data.Clone(), make([]string, len(columns))
	for j, column := range columns {
		if names[j] = column.Name(); c.Data.Has(names[j]) {
			continue
		}
		if names[j], err = substituteName(c, data); err != nil {
			return err
		}
		v := store.NewVariable(names[j], store.Double, data.Len())
		v.Chars.Set("fvrevar", column.Name())
		for i, x := range column.Values(source, rows) {
			if column.Status != design.Kept {
				x *= 0
			}
			v.Set(rows[i], x)
		}
		if err := data.Add(v); err != nil {
			return err
		}
	}
	c.Data, c.R = data, nil
	c.R.SetText("varlist", names...)
	return nil
}

// substituteName returns a name for the next variable that is added to data, a clone of those in memory.
func substituteName(c *session.Call, data *store.Dataset) (string, error) {
	name := c.TempName()
	if c.Has("stub") {
		name = c.Variable("stub") + strconv.Itoa(len(data.Variables())-len(c.Data.Variables())+1)
	}
	return name, lang.CheckNewVariable(name, data)
}

// makeSeries gives each variable that has a time-series operator a temporary one, and leaves factor
// operators as they are. With the option list it only names the underlying variables.
func makeSeries(c *session.Call) error {
	switch {
	case c.Has("list") && (c.Has("substitute") || c.Has("tsonly") || c.Has("stub")):
		return rc.New(rc.Syntax, "option list may not be combined with other options").Advise("It makes no variables.")
	case c.Has("list"):
		c.R = nil
		c.R.SetText("varlist", lang.Underlying(c.Names)...)
		return nil
	}
	data, substitutes, err := substituteSeries(c)
	if err != nil {
		return err
	}
	terms := c.Terms
	if terms == nil {
		for _, name := range c.Names {
			terms = append(terms, lang.Continuous(name))
		}
	}
	for _, term := range terms {
		for i, f := range term {
			term[i].Variable = cmp.Or(substitutes[f.Variable], f.Variable)
		}
	}
	c.Data, c.R = data, nil
	c.R.SetText("varlist", lang.JoinTerms(terms))
	return nil
}

// substituteSeries returns the data with the new variables, which are missing outside if and in, and
// the name of each by what it stands for.
func substituteSeries(c *session.Call) (*store.Dataset, map[string]string, error) {
	source, err := series.Attach(c.Data, c.Names)
	if err != nil {
		return nil, nil, err
	}
	rows, err := c.Rows()
	if err != nil {
		return nil, nil, err
	}
	taken := slices.Repeat([]int{-1}, source.Len())
	for _, row := range rows {
		taken[row] = row
	}
	data, substitutes := c.Data.Clone(), map[string]string{}
	for _, name := range c.Names {
		if !lang.HasSeriesOperator(name) || substitutes[name] != "" {
			continue
		}
		if substitutes[name], err = substituteName(c, data); err != nil {
			return nil, nil, err
		}
		v := source.Variable(name).Take(taken).Renamed(substitutes[name])
		v.Chars.Set("tsrevar", name)
		if err := data.Add(v); err != nil {
			return nil, nil, err
		}
	}
	return data, substitutes, nil
}

var factorListSyntax = lang.MustParseSyntax("[varlist(fv ts default=none)]")

func unabbreviateFactors(c *session.Call) error {
	name, list, found := strings.Cut(c.Tail, ":")
	if name = strings.TrimSpace(name); !found || !lang.IsName("_"+name) || name == "" {
		return rc.New(rc.Syntax, "invalid syntax").Advise("Type fvunab MACRO : VARLIST")
	}
	err := c.Bind(factorListSyntax, list)
	if err == nil {
		err = series.CheckSet(c.Data, c.Names...)
	}
	if err == nil {
		c.SetLocal(name, lang.JoinTerms(c.Terms))
	}
	return err
}
