package estimate

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/model"
	"github.com/mish-stats/mish/engine/survey"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/choose"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

var predictCommands = []session.Command{
	{Name: "predict", Syntax: session.FreeForm, Options: predictOptions, Page: "predict", Run: session.Abandonable(predict)},
	{Name: "_predict", Syntax: session.FreeForm, Options: linearOptions, Page: "predict", Run: func(c *session.Call) error { return predictWith(c, model.Linear) }},
	{Name: "MATrix SCOre", Syntax: `anything(id="new variable") =exp [if] [in] [, EQuation(string) Missval(real) replace FORCEzero]`, Page: "predict", Run: session.Undoable(score)},
}

func predictSyntax(statistics model.Statistics) *lang.Syntax {
	return lang.MustParseSyntax(`anything(id="new variable") [if] [in] [, ` + statistics.Options() + "]")
}

func linearOptions(*session.Session, string) []*lang.Syntax {
	return []*lang.Syntax{predictSyntax(model.Linear)}
}

// predictOptions returns the options after the last model, or after any if there is none.
func predictOptions(s *session.Session, tail string) []*lang.Syntax {
	syntaxes := linearOptions(s, tail)
	for _, estimator := range model.Estimators() {
		syntax := predictSyntax(estimator.Statistics)
		if s.E.Text("predict") == estimator.Predictor() {
			return []*lang.Syntax{syntax}
		}
		syntaxes = append(syntaxes, syntax)
	}
	return syntaxes
}

// predict goes by e(predict), which may name a program.
func predict(c *session.Call) error {
	if c.E.Text("mi") != "" {
		return rc.New(rc.WrongEstimates, "requested action not valid after most recent estimation command").
			Advise("These estimates are pooled. Type mi estimate, saving(FILE): COMMAND, and then: mi predict NAME using FILE")
	}
	if statistic := survey.StatisticOf(c.E); statistic != "" {
		return rc.New(rc.WrongEstimates, "predict is not allowed after %s", statistic).Advise("Its estimates are in _b[] and e(b).")
	}
	name := c.E.Text("predict")
	for _, estimator := range model.Estimators() {
		if name == estimator.Predictor() {
			return predictWith(c, estimator.Statistics)
		}
	}
	if name != "" && name != "predict" {
		return c.Execute(name + " " + c.Tail)
	}
	return predictWith(c, model.Linear)
}

func predictWith(c *session.Call, statistics model.Statistics) error {
	if c.E.Matrix("b") == nil {
		return NoneFound()
	}
	if err := c.Bind(predictSyntax(statistics), c.Tail); err != nil {
		return err
	}
	rows, err := c.Rows()
	if err != nil {
		return err
	}
	list, isStub := strings.CutSuffix(c.Text, "*")
	names, err := newVariablesSyntax.Bind(list+choose.If(isStub, "1", ""), c.Data)
	if err != nil {
		return err
	}
	scope := c.Scope()
	// Lags are made once here, and not for each block of rows. One that is needed and cannot be made fails below.
	if attached, err := design.Attach(c.Data, c.E.Matrix("b").ColNames...); err == nil {
		scope.Data = attached
	}
	result, err := statistics.Predict(c.Context(), scope, c.E, c.Args, rows, isStub || len(names.Names) > 1)
	if err != nil {
		return err
	}
	for stub, j := strings.TrimSuffix(names.Names[0], "1"), 1; isStub && j < len(result.Columns); j++ {
		names.Names, names.Types = append(names.Names, stub+strconv.Itoa(j+1)), append(names.Types, names.Types[0])
	}
	if len(names.Names) != len(result.Columns) {
		code := choose.If(len(names.Names) < len(result.Columns), rc.TooFewVariables, rc.TooManyVariables)
		return rc.New(code, "this statistic needs %s", format.Plural(len(result.Columns), "new variable"))
	}
	data := c.Data.Clone()
	for j, column := range result.Columns {
		if err := lang.CheckNewVariable(names.Names[j], data); err != nil {
			return err
		}
		v, err := numericVariable(c, names.Names[j], names.Types[j], column.Rows, column.Values)
		if err != nil {
			return err
		}
		v.Label = column.Label
		if err := data.Add(v); err != nil {
			return err
		}
	}
	if c.Data = data; result.Assumed != "" {
		c.Printf("(%s)", result.Assumed)
	}
	if blank := countMissing(data.Variable(names.Names[0])); blank > 0 {
		c.Printf("(%s generated)", format.Plural(blank, "missing value"))
	}
	return nil
}

var newVariablesSyntax = lang.MustParseSyntax("newvarlist")

// numericVariable returns a variable of a type as typed, or of the default one, with values in some rows.
func numericVariable(c *session.Call, name, typed string, rows []int, values []float64) (*store.Variable, error) {
	t, _ := store.ParseType(cmp.Or(typed, c.Settings.Type.String()))
	v := store.NewVariable(name, t, c.Data.Len())
	if v.IsString() {
		return nil, rc.New(rc.TypeMismatch, "type mismatch").Advise("A prediction is numeric.")
	}
	for i, row := range rows {
		v.Set(row, missing.Clean(values[i]))
	}
	return v, nil
}

func countMissing(v *store.Variable) (count int) {
	for row := range v.Len() {
		if v.IsMissing(row) {
			count++
		}
	}
	return count
}

// score is matrix score: the product of the data with a vector whose columns are named after variables.
func score(c *session.Call) error {
	b, err := c.Scope().FindMatrix(c.Exp)
	if err != nil {
		return err
	}
	if b.Rows() != 1 {
		return rc.New(rc.Conformability, "conformability error").Advise("%s must be a row vector.", c.Exp)
	}
	columns, err := model.Equation(b, c.Option("equation").Text)
	if err != nil {
		return err
	}
	if c.Has("forcezero") {
		columns = slices.DeleteFunc(columns, func(j int) bool { return model.CheckTerm(c.Data, b.ColNames[j]) != nil })
	}
	rows, err := c.Rows()
	if err != nil {
		return err
	}
	values, err := model.Score(c.Data, rows, b, columns)
	if err != nil {
		return err
	}
	for i, x := range values {
		if values[i] = missing.Clean(x); missing.Is(values[i]) && c.Has("missval") {
			values[i] = c.Real("missval")
		}
	}
	return storeScore(c, rows, values)
}

func storeScore(c *session.Call, rows []int, values []float64) error {
	if c.Has("replace") {
		name, err := lang.FindVariable(c.Text, c.Data)
		if err = cmp.Or(err, lang.CheckNumeric([]string{name}, c.Data)); err != nil {
			return err
		}
		for i, row := range rows {
			c.Data.Variable(name).Set(row, values[i])
		}
		c.Data.Touch(name)
		return nil
	}
	names, err := lang.MustParseSyntax("newvarname").Bind(c.Text, c.Data)
	if err != nil {
		return err
	}
	v, err := numericVariable(c, names.Names[0], names.Types[0], rows, values)
	if err != nil {
		return err
	}
	return c.Data.Add(v)
}
