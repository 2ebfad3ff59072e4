package mi

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/expr"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/mi"
)

var variableCommands = []session.Command{
	{Name: "mi PASsive", Syntax: session.FreeForm, Governs: session.AfterColon, Page: "mi-variables", By: session.ByAtOnce, Run: abandonable(passive)},
	{Name: "mi reset", Syntax: "varlist [=exp] [if] [in] [, m(string) NOUPdate]", Page: "mi-variables", Run: reset},
	{Name: "mi REName", Syntax: `anything(id="old and new names") [, NOUPdate]`, Page: "mi-variables", Run: rename},
	{Name: "mi VARYing", Syntax: "[varlist(default=none)] [, UNREGistered NOUPdate]", Page: "mi-variables", Run: abandonable(varying)},
}

func reset(c *session.Call) error {
	set, err := OpenUpdated(c)
	if err != nil {
		return err
	}
	for _, name := range c.Names {
		if set.Role(name) > mi.Passive {
			return rc.New(rc.Syntax, "variable %s not registered as imputed or passive", name).Advise("To make it the same in every imputation, type: mi register regular %s", name)
		}
	}
	imputations, err := chooseImputations(c.Option("m").Text, 1, set.M)
	if err != nil {
		return err
	}
	original, total := set.View(0), 0
	for _, m := range imputations {
		scope := expr.Scope{Data: set.View(m), Env: c.Session}
		rows, err := scope.Select(c.Context(), c.If, c.In)
		if err != nil {
			return err
		}
		for _, name := range c.Names {
			values, err := resetValues(scope, original.Variable(name), c.Exp, rows)
			if err != nil {
				return err
			}
			changed, _ := set.Assign(m, values)
			total += changed
		}
	}
	if err = Keep(c, set); err == nil {
		c.Printf("(%s reset)", format.Plural(total, "value"))
	}
	return err
}

// resetValues returns a variable of an imputation with some rows set to an expression, or else to m=0.
func resetValues(scope expr.Scope, original *store.Variable, expression string, rows []int) (*store.Variable, error) {
	v := scope.Data.Variable(original.Name()).Clone()
	if expression == "" {
		for _, row := range rows {
			v.CopyCell(row, original, row)
		}
		return v, nil
	}
	value, err := scope.Compile(expression)
	if err != nil {
		return nil, err
	}
	if value.IsString() != v.IsString() {
		return nil, rc.New(rc.TypeMismatch, "type mismatch").Advise("One of %s and the expression is a string, and the other is numeric.", v.Name())
	}
	for _, row := range rows {
		if v.IsString() {
			v.SetText(row, value.Text(row))
		} else {
			v.Set(row, value.Number(row))
		}
	}
	return v, nil
}

func rename(c *session.Call) error {
	set, err := OpenUpdated(c)
	if err != nil {
		return err
	}
	words := strings.Fields(c.Text)
	if len(words) != 2 {
		return rc.New(rc.Syntax, "invalid syntax").Advise("Type mi rename OLD NEW, for one variable at a time.")
	}
	old, err := lang.FindVariable(words[0], c.Data)
	if err == nil {
		err = set.Rename(old, words[1])
	}
	if err != nil {
		return err
	}
	return Keep(c, set)
}

// problems are the rows of the table of mi varying.
var problems = []struct {
	title, result string
	role          mi.Role
	variation     mi.Variation
}{
	{"imputed nonvarying", "ivars", mi.Imputed, mi.Constant},
	{"passive nonvarying", "pvars", mi.Passive, mi.Constant},
	{"unregistered varying", "uvars_v", mi.Unregistered, mi.Varying},
	{"*unregistered/super varying", "uvars_s_v", mi.Unregistered, mi.LikeImputed},
	{"unregistered super varying", "uvars_s_s", mi.Unregistered, mi.SuperVarying},
}

func varying(c *session.Call) error {
	set, err := OpenUpdated(c)
	if err != nil {
		return err
	}
	if c.Given && c.Has("unregistered") {
		return rc.New(rc.Syntax, "a varlist and option unregistered may not be combined")
	}
	if err := Keep(c, set); err != nil {
		return err
	}
	rule := "  " + strings.Repeat("-", report.Width-2)
	c.Printf("\n%29s   variable names\n%s", "Possible problem", rule)
	c.R = nil
	for _, problem := range problems {
		if problem.role != mi.Unregistered && c.Has("unregistered") {
			continue
		}
		names := slices.DeleteFunc(set.Variables(problem.role), func(name string) bool {
			return c.Given && !slices.Contains(c.Names, name) || set.Variation(name) != problem.variation
		})
		report.Paragraph(c.Out(), fmt.Sprintf("%29s:  ", problem.title), cmp.Or(strings.Join(names, " "), "(none)"))
		c.R.SetText(problem.result, names...)
	}
	c.Printf("%s", rule)
	report.Paragraph(c.Out(), "  * ", "These differ in complete observations, but only where they are . in m=0: registered as imputed, they would be merely varying.")
	return nil
}
