package postestimate

import (
	"cmp"
	"strings"

	"gonum.org/v1/gonum/mat"

	"github.com/mish-stats/mish/engine/linear"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/model"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/commands/estimate"
	"github.com/mish-stats/mish/repl/internal/session"
)

const (
	lincomOptions = "Level(cilevel) df(real) or IRr RRr hr shr EForm"
	nlcomOptions  = "Level(cilevel) df(real) post noHEADer"
)

var combinationCommands = []session.Command{
	{Name: "lincom", Syntax: session.FreeForm, Options: declaring(lincomOptions), Page: page, Run: linearCombination},
	{Name: "nlcom", Syntax: session.FreeForm, Options: declaring(nlcomOptions), Page: page, Run: nonlinearCombination},
}

// ratioOf returns the heading of exp(b) that the options ask for, or "".
func ratioOf(c *session.Call) (string, error) {
	asked, err := c.Choice("eform", "hr", "irr", "or", "rrr", "shr")
	if e, _ := model.Find(c.E.Text("cmd")); asked == "" && e.ShowsRatios {
		asked = e.Ratio
	}
	return estimate.RatioHeading(asked), err
}

// combined returns the least e() from which a table of estimates can be shown.
func combined(names []matrix.Name, values []float64, v mat.Matrix, df float64) stored.Results {
	var e stored.Results
	e.SetMatrix("b", matrix.Row("y1", names, values))
	e.SetMatrix("V", matrix.Square(names, v))
	if !missing.Is(df) {
		e.SetNumber("df_r", df)
	}
	return e
}

func linearCombination(c *session.Call) error {
	f, err := fitOf(c.E)
	if err != nil {
		return err
	}
	text, err := bindOptions(c, lincomOptions)
	if err != nil {
		return err
	}
	if text == "" {
		return rc.New(rc.Syntax, "expression required").Advise("Type, for example: lincom x1 - x2")
	}
	if strings.Contains(text, "=") {
		return rc.New(rc.Syntax, "=exp not allowed").Advise("Type a - b for a = b, or use test.")
	}
	form, err := f.coefficients(c).Form(text)
	df, dfErr := positive(c, "df", f.Number("df_r"))
	ratio, ratioErr := ratioOf(c)
	if err := cmp.Or(err, dfErr, ratioErr); err != nil {
		return err
	}
	e := combined(matrix.Names("(1)"), []float64{form.At(f.b.Cells)}, linear.Variance([][]float64{form.Weights()}, f.Covariance()), df)
	e.SetText("depvar", f.Text("depvar"))
	f.writeRestrictions(c, []linear.Restriction{form})
	c.Printf("")
	table := estimate.Show(c.Session, e, estimate.Style{Level: estimate.Level(c), Ratio: ratio, NoHeader: true}).Matrix("table")
	if !c.Has("df") {
		f.notePooled(c)
	}
	c.R = nil
	for row, name := range []string{
		model.RowEstimate: "estimate", model.RowError: "se", model.RowStatistic: table.RowNames[model.RowStatistic].Name,
		model.RowP: "p", model.RowLower: "lb", model.RowUpper: "ub",
	} {
		c.R.SetNumber(name, table.At(row, 0))
	}
	if e.Matrix("V").Cells[0] == 0 {
		c.R.SetNumber("se", 0)
	}
	if !missing.Is(df) {
		c.R.SetNumber("df", df)
	}
	c.R.SetNumber("level", estimate.Level(c))
	return nil
}

func nonlinearCombination(c *session.Call) error {
	f, err := fitOf(c.E)
	if err != nil {
		return err
	}
	text, err := bindOptions(c, nlcomOptions)
	if err != nil {
		return err
	}
	style := estimate.Style{Level: estimate.Level(c), NoHeader: true}
	switch {
	case text == "" && f.Text("cmd") == "nlcom" && !c.Has("df"):
		c.R = estimate.Show(c.Session, c.E, style)
		return nil
	case text == "":
		return rc.New(rc.Syntax, "expression required").Advise("Type, for example: nlcom (ratio: _b[x1]/_b[x2])")
	}
	transforms, err := linear.ParseTransforms(text, "_nl_")
	df, dfErr := positive(c, "df", missing.Dot)
	if err := cmp.Or(err, dfErr); err != nil {
		return err
	}
	values, jacobian, err := f.coefficients(c).Linearize(transforms, f.b.Cells)
	if err != nil {
		return err
	}
	names, header := make([]matrix.Name, len(transforms)), "\n"
	for i, t := range transforms {
		names[i].Name, header = t.Name, header+format.Right(t.Name, 12)+": "+t.Text+"\n"
	}
	e := combined(names, values, linear.Variance(jacobian, f.Covariance()), df)
	if e.Matrix("V").HasMissing() {
		return rc.New(rc.Failed, "the variance is too large to compute").Advise("Rescale the expression, or take its logarithm.")
	}
	if n := f.Get("N"); n.Kind == stored.Number {
		e.Set("N", n)
	}
	if c.Has("noheader") {
		header = ""
	}
	c.Printf("%s", header)
	c.R = estimate.Show(c.Session, e, style)
	c.R.Merge(e)
	if !c.Has("df") {
		f.notePooled(c)
	}
	if c.Has("post") {
		e.SetText("cmd", "nlcom")
		e.SetText("properties", "b V")
		e.Set("sample", f.Get("sample"))
		c.E = e
	}
	return nil
}
