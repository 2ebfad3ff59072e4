package postestimate

import (
	"fmt"
	"slices"

	"github.com/mish-stats/mish/engine/dist"
	"github.com/mish-stats/mish/engine/linear"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang/choose"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
)

const (
	waldOptions = "noSVYadjust Mtest Mtest(string) matvlc(name)"
	testOptions = "Accumulate NOTest COMmon CONStant " + waldOptions
)

var testCommands = []session.Command{
	{Name: "TEst", Syntax: session.FreeForm, Options: declaring(testOptions), Page: page, Run: test},
	{Name: "testparm", Syntax: `anything(id="varlist") [, Equal EQuation(string) ` + waldOptions + "]", Page: page, Run: testParameters},
}

func test(c *session.Call) error {
	f, err := fitOf(c.E)
	if err != nil {
		return err
	}
	spec, err := bindOptions(c, testOptions)
	if err != nil {
		return err
	}
	var restrictions []linear.Restriction
	if (spec == "" || c.Has("accumulate")) && c.LastTest.Of == f.b {
		restrictions = c.LastTest.Restrictions
	}
	if spec == "" && restrictions == nil {
		return rc.New(rc.NoLastTest, "last test not found").Advise("Say what to test, as in: test x1 = x2")
	}
	if spec != "" {
		added, err := f.coefficients(c).Restrictions(spec, linear.Options{Common: c.Has("common"), Constant: c.Has("constant")})
		if err != nil {
			return err
		}
		restrictions = slices.Concat(restrictions, added)
	}
	return f.report(c, restrictions)
}

func testParameters(c *session.Call) error {
	f, err := fitOf(c.E)
	if err != nil {
		return err
	}
	coefficients := f.coefficients(c)
	columns, err := coefficients.Matching(c.Text, c.Option("equation").Text)
	if err != nil {
		return err
	}
	restrictions := coefficients.Zero(columns)
	if c.Has("equal") {
		restrictions = coefficients.Equal(columns)
	}
	if len(restrictions) == 0 {
		return rc.New(rc.NotFound, "no such variables").
			Advise("The varlist names no coefficient of the model, or only one for the option equal. A factor variable needs its i.")
	}
	return f.report(c, restrictions)
}

// wald is a test, by chi-squared if residualDF is missing and otherwise by F.
type wald struct {
	statistic, df, residualDF, p float64
	kept                         []int
}

func (w wald) name() string {
	return choose.If(missing.Is(w.residualDF), "chi2", "F")
}

// test is adjusted for a survey design with d degrees of freedom as (d-k+1) W / (k d) ~ F(k, d-k+1)
// (Korn and Graubard, 1990).
func (f fit) test(restrictions []linear.Restriction, isAdjusted bool) wald {
	w := wald{residualDF: f.Number("df_r")}
	w.statistic, w.kept = linear.Wald(restrictions, f.b.Cells, f.Covariance(), int(max(min(f.Number("rank"), float64(f.b.Cols())), 0)))
	w.df = float64(len(w.kept))
	if d := w.residualDF; isAdjusted && w.df > 0 {
		w.residualDF = max(d-w.df+1, 0)
		w.statistic *= w.residualDF / d
	}
	switch {
	case w.df == 0 || w.residualDF <= 0 || missing.Is(missing.Clean(w.statistic)):
		w.statistic, w.p = missing.Dot, missing.Dot
	case missing.Is(w.residualDF):
		w.p = dist.Chi2Tail(w.df, w.statistic)
	default:
		w.statistic /= w.df
		w.p = dist.FTail(w.df, w.residualDF, w.statistic)
	}
	return w
}

func (f fit) report(c *session.Call, restrictions []linear.Restriction) error {
	method, err := adjustmentOf(c.Option("mtest").Text)
	if err != nil {
		return err
	}
	isSurvey := f.Text("prefix") == "svy" && !missing.Is(f.Number("df_r"))
	if c.Has("nosvyadjust") && f.Text("prefix") != "svy" {
		return rc.New(rc.Syntax, "option nosvyadjust not allowed").Advise("It applies only after svy.")
	}
	isAdjusted := isSurvey && !c.Has("nosvyadjust")
	if isSurvey {
		c.Printf("\n%s Wald test", choose.If(isAdjusted, "Adjusted", "Unadjusted"))
	}
	f.writeRestrictions(c, restrictions)
	c.LastTest, c.R = session.Hypothesis{Restrictions: restrictions, Of: f.b}, nil
	if c.Has("matvlc") {
		weights := make([][]float64, len(restrictions))
		for i, r := range restrictions {
			weights[i] = r.Weights()
		}
		c.Matrices[c.Option("matvlc").Text] = matrix.Square(matrix.New(1, len(weights)).ColNames, linear.Variance(weights, f.Covariance()))
	}
	if c.Has("notest") {
		return nil
	}
	joint := f.test(restrictions, isAdjusted)
	f.store(&c.R, joint)
	dropped := 0
	for i := range restrictions {
		if !slices.Contains(joint.kept, i) {
			dropped++
			c.Printf("       Constraint %d dropped", i+1)
			c.R.SetInt(fmt.Sprint("dropped_", dropped), i+1)
		}
	}
	c.R.SetBool("drop", dropped > 0)
	if c.Has("mtest") {
		each := make([]wald, len(restrictions))
		for i := range each {
			each[i] = f.test(restrictions[i:i+1], isAdjusted)
		}
		method.report(c, each, joint)
	} else {
		joint.write(c)
	}
	f.notePooled(c)
	return nil
}

func (f fit) writeRestrictions(c *session.Call, restrictions []linear.Restriction) {
	c.Printf("")
	for i, r := range restrictions {
		c.Printf(" (%2d)  %s", i+1, r.Text(f.b.ColNames))
	}
}

func (f fit) store(r *stored.Results, w wald) {
	r.SetNumber("p", w.p)
	r.SetNumber(w.name(), w.statistic)
	r.SetNumber("df", w.df)
	if !missing.Is(w.residualDF) {
		r.SetNumber("df_r", w.residualDF)
	}
	if rss := f.Number("rss"); f.Text("vce") == "ols" && !missing.Is(rss) && !missing.Is(w.statistic) {
		r.SetNumber("ss", w.statistic*w.df*rss/w.residualDF)
		r.SetNumber("rss", rss)
	}
}

func (w wald) write(c *session.Call) {
	label := fmt.Sprintf("chi2(%3.0f)", w.df)
	if w.name() == "F" {
		label = fmt.Sprintf("F(%3.0f,%6s)", w.df, report.Number(w.residualDF))
	}
	c.Printf("\n%20s =%8s\n%20s =%10s", label, fixed(w.statistic, 2), "Prob > "+w.name(), fixed(w.p, 4))
}
