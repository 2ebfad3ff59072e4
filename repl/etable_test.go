package repl

import (
	"encoding/csv"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/model"
	"github.com/mish-stats/mish/lang/missing"
)

// The reference is the r(table) of the command itself. Another fit comes between, so that etable has only the stored e().
func TestEtableHasTheNumbersOfEachCommand(t *testing.T) {
	t.Chdir(t.TempDir())
	s := quietSession()
	mustRun(t, s, `sysuse clinic
		keep in 1/120
		generate grade = irecode(sbp, 125, 140)
		svyset years [pweight=age]
		mi set wide
		mi register imputed bmi
		mi impute regress bmi sbp age smokes, add(4) rseed(1)`)
	rows := []int{model.RowEstimate, model.RowError, model.RowLower, model.RowUpper, model.RowStatistic, model.RowP}
	options := ""
	for _, name := range []string{"b", "se", "lb", "ub", "z", "p"} {
		options += " cstat(_r_" + name + `, nformat(%24.16e) sformat("%s"))`
	}
	for _, command := range []string{
		"regress sbp c.bmi##i.female, level(90)", "regress sbp bmi, vce(cluster years)", "logit smokes bmi", "logit smokes bmi, or",
		"logistic smokes bmi", "logistic smokes bmi, coef", "poisson visits bmi, ir", "nbreg visits bmi, irr", "ologit grade bmi, or",
		"mlogit grade bmi i.female, rrr", "intreg crp_lo crp_hi bmi", "truncreg sbp bmi, ll(110)", "glm visits bmi, family(poisson) eform",
		"mean sbp, over(female)", "proportion grade", "proportion grade, citype(wilson) percent",
		"bootstrap, reps(10) seed(1) level(80): logit smokes bmi, or", "jackknife: regress sbp bmi",
		"mi estimate: regress sbp bmi i.grade", "mi estimate, post level(99): regress sbp bmi", "mi estimate, or: logit smokes bmi",
		"mi estimate: logistic smokes bmi", "mi estimate, post: logistic smokes bmi", "mi estimate: logit smokes bmi, or", "mi estimate, irr: nbreg visits bmi",
		"mi estimate, rrr post: mlogit grade bmi", "mi estimate: mean bmi, over(female)", "mi estimate: proportion grade",
		"mi estimate, eform(OR): svy: logit smokes bmi", "mi estimate (a: 2*_b[bmi]) (b: _b[bmi]/_b[_cons]), nocoef post: regress sbp bmi",
	} {
		mustRun(t, s, "%s", command)
		want := s.R.Matrix("table")
		if strings.Contains(command, "nocoef") {
			want = s.R.Matrix("table_Q")
		}
		mustRun(t, s, "estimates store m\nregress age\netable, estimates(m) export(t.csv, replace) %s", options)
		got := readFigures(t, len(rows))
		for j, name := range want.ColNames {
			if missing.Is(want.At(model.RowError, j)) {
				continue
			}
			for i, row := range rows {
				isUntested := i >= 4 && name.Equation == matrix.Ancillary && name.Name != "sigma"
				if x := want.At(row, j); len(got) == 0 || !isUntested && !(math.Abs(got[0][i]-x) <= 1e-13*math.Abs(x)) {
					t.Fatalf("%s: %s of %s is %g, but the rest of the table is %g", command, want.RowNames[row], name, x, got)
				}
			}
			got = got[1:]
		}
	}
}

// readFigures returns the numbers of t.csv, so many for each parameter.
func readFigures(t *testing.T, count int) [][]float64 {
	content, _ := os.ReadFile("t.csv")
	lines, err := csv.NewReader(strings.NewReader(string(content))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	var figures []float64
	for _, line := range lines[1 : len(lines)-1] {
		if x, err := strconv.ParseFloat(line[1], 64); err == nil || line[0] == "" {
			figures = append(figures, x)
		}
	}
	return slices.Collect(slices.Chunk(figures, count))
}
