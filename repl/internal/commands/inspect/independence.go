package inspect

import (
	"fmt"

	"github.com/mish-stats/mish/engine/dist"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/engine/summary"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
)

// independence is the tests and measures beneath a two-way table.
type independence struct {
	lines   []string
	results stored.Results
}

func checkTests(c *session.Call) error {
	if c.Weight.Kind == lang.AnalyticWeight || c.Weight.Kind == lang.ImportanceWeight {
		for _, option := range []string{"chi2", "lrchi2", "exact", "gamma", "taub", "v", "all", "cchi2", "clrchi2"} {
			if c.Has(option) {
				return rc.New(rc.Syntax, "option %s not allowed with %ss", option, c.Weight.Kind).
					Advise("Tests and measures of association need counts: use fweights, or no weights.")
			}
		}
	}
	return c.AtLeast("exact", 1)
}

// testIndependence computes what the options ask for. A table of one row or column has none of it.
func testIndependence(c *session.Call, t summary.Crosstab) (d independence, err error) {
	d.results.SetNumber("N", t.Total)
	d.results.SetInt("r", len(t.Rows))
	d.results.SetInt("c", len(t.Columns))
	if len(t.Rows) < 2 || len(t.Columns) < 2 {
		return d, nil
	}
	wants := func(option string) bool { return c.Has(option) || c.Has("all") }
	if wants("chi2") {
		d.addChi2("Pearson", "", t.Sum(t.Pearson), t.DF())
	}
	if wants("lrchi2") {
		d.addChi2("Likelihood-ratio", "_lr", max(t.Sum(t.LikelihoodRatio), 0), t.DF())
	}
	if wants("v") {
		d.add("Cramér's V", format.Fixed(t.CramersV(), 8, 4))
		d.results.SetNumber("CramersV", t.CramersV())
	}
	gamma, tauB := t.Ordinal()
	if wants("gamma") {
		d.addAssociation("gamma", "gamma", "ase_gam", gamma)
	}
	if wants("taub") {
		d.addAssociation("Kendall's tau-b", "taub", "ase_taub", tauB)
	}
	if c.Has("exact") {
		p, err := t.Fisher(c.Context(), max(c.Int("exact"), 1))
		if err != nil {
			return d, err
		}
		if d.addExact("Fisher's exact", "p_exact", p); t.IsTwoByTwo() {
			d.addExact("1-sided Fisher's exact", "p1_exact", t.FisherOneSided())
		}
	}
	return d, nil
}

func (d *independence) add(name, text string) {
	d.lines = append(d.lines, format.Right(name, 25)+" = "+text)
}

func (d *independence) addChi2(name, suffix string, statistic float64, df int) {
	p := dist.Chi2Tail(float64(df), statistic)
	d.add(fmt.Sprintf("%s chi2(%d)", name, df), fmt.Sprintf("%8.4f   Pr = %s", statistic, format.Fixed(p, 5, 3)))
	d.results.SetNumber("chi2"+suffix, statistic)
	d.results.SetNumber("p"+suffix, p)
}

func (d *independence) addAssociation(name, valueName, errorName string, a summary.Association) {
	d.add(name, format.Fixed(a.Value, 8, 4)+"  ASE = "+format.Fixed(a.Error, 5, 3))
	d.results.SetNumber(valueName, a.Value)
	d.results.SetNumber(errorName, a.Error)
}

func (d *independence) addExact(name, resultName string, p float64) {
	d.add(name, format.Fixed(p, 21, 3))
	d.results.SetNumber(resultName, p)
}
