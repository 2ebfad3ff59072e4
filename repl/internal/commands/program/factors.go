package program

import (
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

var factorCommands = []session.Command{
	{Name: "fvexpand", Syntax: "[varlist(fv default=none)] [if] [in]", Page: "programs", Run: expandFactors},
	{Name: "fvrevar", Syntax: "[varlist(fv default=none)] [if] [in] [, SUBstitute List stub(name)]", Page: "programs", Run: makeFactors},
	{Name: "fvunab", Syntax: session.FreeForm, Page: "programs", Run: unabbreviateFactors},
}

// factorColumns expands the command's terms by the levels in the rows that have every variable.
func factorColumns(c *session.Call) ([]design.Column, []int, error) {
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
	complete := sample.Complete(c.Data, c.Names...)
	if len(complete.Rows) == 0 && len(operated) > 0 {
		return nil, nil, rc.New(rc.NoObservations, "no observations").Advise("The levels of a factor variable are those of the rows that have every variable.")
	}
	d, err := design.New(c.Data, c.Terms, complete, true)
	if err != nil {
		return nil, nil, err
	}
	return d.Columns, sample.Rows, nil
}

func expandFactors(c *session.Call) error {
	columns, _, err := factorColumns(c)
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
	return nil
}

// makeFactors gives each column that is not a plain variable a temporary one. That of a base is zero.
func makeFactors(c *session.Call) error {
	if c.Has("list") {
		c.R = nil
		c.R.SetText("varlist", c.Names...)
		return nil
	}
	columns, rows, err := factorColumns(c)
	if err != nil {
		return err
	}
	data, names := c.Data.Clone(), make([]string, len(columns))
	for j, column := range columns {
		if names[j] = column.Name(); c.Data.Has(names[j]) {
			continue
		}
		if names[j] = c.TempName(); c.Has("stub") {
			names[j] = c.Variable("stub") + strconv.Itoa(len(data.Variables())-len(c.Data.Variables())+1)
		}
		if err := lang.CheckNewVariable(names[j], data); err != nil {
			return err
		}
		v := store.NewVariable(names[j], store.Double, data.Len())
		v.Chars.Set("fvrevar", column.Name())
		for i, x := range column.Values(data, rows) {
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

var factorListSyntax = lang.MustParseSyntax("[varlist(fv default=none)]")

func unabbreviateFactors(c *session.Call) error {
	name, list, found := strings.Cut(c.Tail, ":")
	if name = strings.TrimSpace(name); !found || !lang.IsName("_"+name) || name == "" {
		return rc.New(rc.Syntax, "invalid syntax").Advise("Type fvunab MACRO : VARLIST")
	}
	err := c.Bind(factorListSyntax, list)
	if err == nil {
		c.SetLocal(name, lang.JoinTerms(c.Terms))
	}
	return err
}
