package postestimate

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/dist"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/choose"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
)

var likelihoodCommands = []session.Command{
	{Name: "lrtest", Syntax: `anything(id="name of stored estimates") [, force STats df(real)]`, Page: page, Run: likelihoodRatio},
	{Name: "estat ic", Syntax: "[, n(integer) df(integer)]", Page: page, Run: func(c *session.Call) error { return criteriaOf(c, ".") }},
	{Name: "ESTimates STATs", Syntax: "[anything] [, n(integer) df(integer)]", Page: page, Run: func(c *session.Call) error {
		return criteriaOf(c, cmp.Or(c.Text, "."))
	}},
}

// criteria returns AIC = -2 ll + 2 k and BIC = -2 ll + k ln n.
func criteria(ll, k, n float64) (aic, bic float64) {
	switch {
	case missing.Is(ll) || missing.Is(k):
		return missing.Dot, missing.Dot
	case missing.Is(n):
		return -2*ll + 2*k, missing.Dot
	}
	return -2*ll + 2*k, missing.Clean(-2*ll + k*math.Log(n))
}

func criteriaOf(c *session.Call, list string) error {
	models, err := named(c, list)
	n, nErr := positive(c, "n", 0)
	df, dfErr := positive(c, "df", 0)
	if err := cmp.Or(err, nErr, dfErr); err != nil {
		return err
	}
	if list == "." && missing.Is(c.E.Number("ll")) {
		return rc.New(rc.WrongEstimates, "likelihood information not found in last estimation results").Advise("Pooled and survey estimates have no e(ll).")
	}
	c.R = nil
	c.R.SetMatrix("S", writeCriteria(c, models, n, df))
	return nil
}

// writeCriteria takes each model's own n and df where those are 0.
func writeCriteria(c *session.Call, models []session.Estimates, n, df float64) *matrix.Matrix {
	c.Printf("\nAkaike's information criterion and Bayesian information criterion\n")
	t := report.NewTable(c.Out(), 13, 63)
	t.Edge()
	t.Row("Model ", "          N   ll(null)  ll(model)      df        AIC        BIC")
	t.Rule()
	table := &matrix.Matrix{ColNames: matrix.Names("N", "ll0", "ll", "df", "AIC", "BIC")}
	cell := func(x float64) string { return "  " + format.General(x, 9) }
	for _, m := range models {
		e := m.Results
		size, k := cmp.Or(n, e.Number("N")), cmp.Or(df, rankOf(e))
		aic, bic := criteria(e.Number("ll"), k, size)
		table.RowNames = append(table.RowNames, matrix.Name{Name: m.Name})
		table.Cells = append(table.Cells, size, e.Number("ll_0"), e.Number("ll"), k, aic, bic)
		t.Row(format.Abbreviate(m.Name, 12)+" ", format.Commas(size, 11, 0)+cell(e.Number("ll_0"))+cell(e.Number("ll"))+format.Fixed(k, 8, 0)+cell(aic)+cell(bic))
	}
	t.Edge()
	if n > 0 {
		c.Printf("Note: BIC uses N = %s, as given in n().", format.Count(n))
	} else {
		c.Printf("Note: BIC uses N = number of observations. See [R] BIC note.")
	}
	return table
}

// composite is one side of a likelihood-ratio test: a model, or several that were fitted to separate rows.
type composite struct {
	models    []session.Estimates
	ll, df, n float64
}

func compositeOf(c *session.Call, list string) (m composite, err error) {
	if m.models, err = named(c, list); err != nil {
		return m, err
	}
	for _, each := range m.models {
		e := each.Results
		if e.Text("mi") != "" || e.Text("prefix") == "svy" {
			return m, rc.New(rc.BadEstimates, "lrtest is not appropriate with %s estimation results", choose.If(e.Text("mi") != "", "mi", "survey")).
				Advise("%s has no likelihood. Use a Wald test.", each.Name)
		}
		if missing.Is(e.Number("ll")) || missing.Is(rankOf(e)) {
			return m, rc.New(rc.Failed, "%s does not contain scalar e(ll) and matrix e(V)", each.Name).Advise("lrtest compares fits by maximum likelihood.")
		}
		m.ll, m.df, m.n = m.ll+e.Number("ll"), m.df+rankOf(e), missing.Clean(m.n+e.Number("N"))
	}
	return m, nil
}

func (m composite) String() string {
	names := make([]string, len(m.models))
	for i, each := range m.models {
		names[i] = each.Name
	}
	if len(names) == 1 {
		return names[0]
	}
	return "(" + strings.Join(names, ", ") + ")"
}

func (m composite) rows(c *session.Call) []int {
	var rows []int
	for _, each := range m.models {
		rows = append(rows, c.SampleRows(each.Results)...)
	}
	slices.Sort(rows)
	return rows
}

// checkComparable refuses what makes the test invalid.
func checkComparable(c *session.Call, a, b composite) *rc.Error {
	first := a.models[0].Results
	estimator := func(e stored.Results) string { return strings.Replace(e.Text("cmd"), "logistic", "logit", 1) }
	for _, each := range slices.Concat(a.models, b.models) {
		switch e := each.Results; {
		case e.Text("vcetype") == "Robust" || e.Text("vce") == "robust" || e.Text("clustvar") != "" || e.Text("wtype") == "pweight":
			return rc.New(rc.Failed, "LR test likely invalid for models with robust VCE")
		case e.Number("converged") == 0:
			return rc.New(rc.Failed, "model %s did not converge", each.Name)
		case estimator(e) != estimator(first):
			return rc.New(rc.Failed, "test involves different estimators: %s vs. %s", first.Text("cmd"), e.Text("cmd"))
		case e.Text("depvar") != first.Text("depvar"):
			return rc.New(rc.Failed, "dependent variables differ: %s vs. %s", first.Text("depvar"), e.Text("depvar"))
		case e.Text("wtype") != first.Text("wtype") || e.Text("wexp") != first.Text("wexp"):
			return rc.New(rc.Failed, "weights differ between the models")
		}
	}
	if a.n != b.n {
		return rc.New(rc.Failed, "observations differ: %s vs. %s", report.Number(a.n), report.Number(b.n)).
			Advise("Fit the smaller model with: if e(sample)")
	}
	if these, those := a.rows(c), b.rows(c); len(these) == len(those) && !slices.Equal(these, those) {
		return rc.New(rc.Failed, "samples differ").Advise("The models have as many observations, but not the same ones.")
	}
	return nil
}

func likelihoodRatio(c *session.Call) error {
	var sides []composite
	for rest := c.Text; rest != "" || len(sides) < 2; rest = strings.TrimSpace(rest) {
		list, after, isGroup := lang.CutGroup(rest)
		if !isGroup {
			list, after = lang.CutWord(cmp.Or(rest, "."))
		}
		side, err := compositeOf(c, list)
		if err != nil {
			return err
		}
		if sides, rest = append(sides, side), after; len(sides) > 2 {
			return rc.New(rc.Syntax, "too many models specified").Advise("lrtest compares two.")
		}
	}
	full, restricted := sides[0], sides[1]
	if restricted.df > full.df || restricted.df == full.df && restricted.ll > full.ll {
		full, restricted = restricted, full
	}
	df, err := positive(c, "df", full.df-restricted.df)
	if err != nil {
		return err
	}
	if err := checkComparable(c, full, restricted); err != nil && !c.Has("force") {
		return err.Advise("The option force makes the test all the same.")
	}
	if df == 0 {
		return rc.New(rc.Failed, "df(unrestricted) = df(restricted) = %.0f", full.df).Advise("One model must have fewer parameters than the other.")
	}
	chi2 := 2 * (full.ll - restricted.ll)
	p, label := dist.Chi2Tail(df, max(chi2, 0)), "LR chi2("+report.Number(df)+")"
	c.Printf("\nLikelihood-ratio test\nAssumption: %s nested within %s\n", restricted, full)
	c.Printf("%11s = %6s\n%*s = %6s", label, fixed(chi2, 2), max(len(label), 11), "Prob > chi2", fixed(p, 4))
	if chi2 < -1e-6 {
		c.Printf("Note: The smaller model fits better, so the two are not nested.")
	}
	c.R = nil
	if c.Has("stats") {
		c.R.SetMatrix("S", writeCriteria(c, slices.Concat(restricted.models, full.models), 0, 0))
	}
	c.R.SetNumber("p", p)
	c.R.SetNumber("chi2", chi2)
	c.R.SetNumber("df", df)
	return nil
}
