package postestimate

import (
	"math"
	"strings"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/dist"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
)

const binaryFitSyntax = "[if] [in] [, Group(integer) Table all OUTsample]"

var fitCommands = []session.Command{{Name: "estat gof", Syntax: session.FreeForm, Options: session.Declares(binaryFitSyntax), Page: page, Run: session.Sorting(goodnessOfFit)}}

func goodnessOfFit(c *session.Call) error {
	f, err := fitOf(c.E)
	if err != nil {
		return err
	}
	if f.Text("mi") != "" || f.Text("prefix") == "svy" || f.Text("wtype") == string(lang.SamplingWeight) {
		return notValid().Advise("estat gof does not apply to pooled or survey estimates, nor with pweights.")
	}
	switch f.Text("cmd") {
	case "poisson":
		return f.countFit(c)
	case "logit", "logistic", "probit":
		return f.binaryFit(c)
	}
	return notValid().Advise("estat gof follows poisson, logit, logistic and probit.")
}

// parameters is the rank of e(V), unless too few clusters can have lowered that.
func (f fit) parameters() float64 {
	if f.Text("clustvar") == "" {
		return rankOf(f.Results)
	}
	if classical := f.Matrix("V_modelbased"); classical != nil && conform(f.b, classical) {
		_, independent := matrix.Root(classical.Symmetric(), matrix.RankTolerance)
		return float64(len(independent))
	}
	estimated := 0.0
	for j := range f.v.Cols() {
		if f.v.At(j, j) > 0 {
			estimated++
		}
	}
	return estimated
}

// predictions is the outcome and its expectation in the rows of a sample that have both.
type predictions struct {
	design.Sample
	observed, expected []float64
}

// predict weighs the rows as the fit did. With mustMatch, they have to be as many as it had.
func (f fit) predict(c *session.Call, rows []int, statistic string, mustMatch bool) (p predictions, err error) {
	weight := lang.Weight{Kind: lang.WeightKind(f.Text("wtype")), Exp: strings.TrimPrefix(f.Text("wexp"), "=")}
	if p.Sample, err = design.Weigh(c.Scope(), rows, weight); err != nil {
		return p, err
	}
	outcome, err := c.Scope().CompileNumber(f.Text("depvar"))
	if err != nil {
		return p, err
	}
	name := c.UnusedName()
	data, err := c.WithData(c.Data.Clone(), func() error {
		return c.Quietly(func() error { return c.Execute("predict double " + name + ", " + statistic) })
	})
	if err != nil {
		return p, err
	}
	expected := data.Variable(name)
	if expected == nil {
		return p, notValid().Advise("predict made no variable.")
	}
	p.Sample = p.Where(func(row int) bool { return !expected.IsMissing(row) && !missing.Is(outcome.Number(row)) })
	if len(p.Rows) == 0 {
		return p, rc.New(rc.NoObservations, "no observations").Advise("If the estimates came from a file, mark their sample with estimates esample.")
	}
	if n := f.Number("N"); mustMatch && p.Count() != n && math.Abs(p.Total()-n) >= 1 {
		return p, rc.New(rc.BadData, "data have changed since estimation").Advise("The fit had %s observations, and %s are left. Fit it again.", format.Count(n), format.Count(p.Count()))
	}
	for _, row := range p.Rows {
		p.observed, p.expected = append(p.observed, outcome.Number(row)), append(p.expected, expected.At(row))
	}
	return p, nil
}

// chi2Tail is missing for a saturated model.
func chi2Tail(df, x float64) float64 {
	if df <= 0 || missing.Is(missing.Clean(x)) {
		return missing.Dot
	}
	return dist.Chi2Tail(df, max(x, 0))
}

// countFit has the deviance 2 Σ w (y ln(y/μ) - (y - μ)) and Pearson's Σ w (y - μ)²/μ.
func (f fit) countFit(c *session.Call) error {
	if err := c.Bind(lang.MustParseSyntax(""), c.Tail); err != nil {
		return err
	}
	p, err := f.predict(c, c.SampleRows(f.Results), "n", true)
	if err != nil {
		return err
	}
	var deviance, pearson float64
	for i, y := range p.observed {
		mu := p.expected[i]
		if y == 0 {
			deviance, pearson = deviance+2*p.Weight(i)*mu, pearson+p.Weight(i)*mu
			continue
		}
		deviance += 2 * p.Weight(i) * (y*math.Log1p((y-mu)/mu) - (y - mu))
		pearson += p.Weight(i) * (y - mu) * (y - mu) / mu
	}
	df := f.Number("N") - f.parameters()
	c.R = nil
	c.R.SetNumber("N", f.Number("N"))
	c.R.SetNumber("df", df)
	write := func(name, suffix string, chi2 float64) {
		c.R.SetNumber("chi2_"+suffix, chi2)
		c.R.SetNumber("p_"+suffix, chi2Tail(df, chi2))
		c.Printf("\n         %-24s = %s", name+" goodness-of-fit", format.General(missing.Clean(chi2), 9))
		c.Printf("         %-24s = %9s", "Prob > chi2("+report.Number(df)+")", fixed(chi2Tail(df, chi2), 4))
	}
	write("Deviance", "d", deviance)
	write("Pearson", "p", pearson)
	return nil
}
