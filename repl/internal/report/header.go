package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/mish-stats/mish/engine/dist"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
)

// statistic is a line at the right of a header; one without a label is blank.
type statistic struct{ label, value string }

func decimals(x float64, places int) string { return strings.TrimSpace(format.Fixed(x, 9, places)) }

// writeHeader sets the statistics in a block that ends at the right margin, with the first texts beside
// its first lines and the last texts beside its last.
func writeHeader(w io.Writer, first, last []string, statistics []statistic, labelWidth, valueWidth int) {
	for _, s := range statistics {
		labelWidth, valueWidth = max(labelWidth, len(s.label)), max(valueWidth, len(s.value))
	}
	left := make([]string, max(len(statistics), len(first)+len(last)))
	copy(left, first)
	copy(left[len(left)-len(last):], last)
	for i, text := range left {
		right := ""
		if i < len(statistics) && statistics[i].label != "" {
			right = format.Left(statistics[i].label, labelWidth) + " = " + format.Right(statistics[i].value, valueWidth)
		}
		SideBySide(w, text, right, Width)
	}
}

func observations(n float64) statistic { return statistic{"Number of obs", format.Count(n)} }

// ModelHeader prints what stands above the coefficients of a model, from its e().
func ModelHeader(w io.Writer, e stored.Results) {
	fmt.Fprintln(w)
	switch {
	case e.Text("varfunct") != "":
		generalizedHeader(w, e)
	case e.Text("model") != "ols":
		likelihoodHeader(w, e)
	case e.Text("vcetype") == "" && !missing.Is(e.Number("mss")):
		analysisOfVariance(w, e)
	default:
		writeHeader(w, []string{e.Text("title")}, nil, regressionStatistics(e), 17, 10)
	}
	fmt.Fprintln(w)
}

func observationLines(e stored.Results) []statistic {
	statistics := []statistic{observations(e.Number("N"))}
	if replications := e.Number("N_reps"); !missing.Is(replications) {
		statistics = append(statistics, statistic{"Replications", format.Count(replications)})
	}
	return statistics
}

// testLines is the model test: an F test where there are residual degrees of freedom.
func testLines(e stored.Results) []statistic {
	df, residualDF, f, p := e.Number("df_m"), e.Number("df_r"), e.Number("F"), missing.Dot
	if missing.Is(residualDF) {
		return []statistic{{fmt.Sprintf("%s chi2(%g)", e.Text("chi2type"), df), decimals(e.Number("chi2"), 2)}, {"Prob > chi2", decimals(e.Number("p"), 4)}}
	}
	if !missing.Is(f) {
		p = dist.FTail(df, residualDF, f)
	}
	return []statistic{{fmt.Sprintf("F(%.0f, %.0f)", df, residualDF), decimals(f, 2)}, {"Prob > F", decimals(p, 4)}}
}

func likelihoodHeader(w io.Writer, e stored.Results) {
	statistics := observationLines(e)
	if e.Get("N_unc").Kind != stored.Absent {
		for _, count := range []statistic{{"Uncensored", "N_unc"}, {"Left-censored", "N_lc"}, {"Right-censored", "N_rc"}, {"Interval-cens.", "N_int"}} {
			statistics = append(statistics, statistic{format.Right(count.label, 17), format.Count(e.Number(count.value))})
		}
		statistics = append(statistics, statistic{})
	}
	statistics = append(statistics, testLines(e)...)
	if r2 := e.Number("r2_p"); !missing.Is(r2) {
		statistics = append(statistics, statistic{"Pseudo R2", decimals(r2, 4)})
	}
	var last []string
	title := []string{e.Text("title")}
	if dispersion := e.Text("dispers"); dispersion != "" {
		last = append(last, "Dispersion: "+dispersion)
	}
	labelWidth, valueWidth := 13, 6
	if e.Text("llopt") != "" {
		limit := func(name, none string) string {
			return format.Right(strings.Replace(" "+e.Text(name)+" ", " . ", " "+none+" ", 1), 6)
		}
		last, labelWidth, valueWidth = []string{"Limit: Lower =" + limit("llopt", "-inf"), "       Upper =" + limit("ulopt", "+inf")}, 17, 10
		fmt.Fprintln(w, title[0])
		title = nil
	}
	last = append(last, likelihoodName(e.Text("vcetype") == "Robust")+" = "+strings.TrimSpace(format.General(e.Number("ll"), 10)))
	writeHeader(w, title, last, statistics, labelWidth, valueWidth)
}

func likelihoodName(isPseudo bool) string {
	if isPseudo {
		return "Log pseudolikelihood"
	}
	return "Log likelihood"
}

func regressionStatistics(e stored.Results) []statistic {
	statistics := append(observationLines(e), testLines(e)...)
	if r2 := e.Get("r2"); r2.Kind != stored.Absent {
		statistics = append(statistics, statistic{"R-squared", decimals(r2.Number, 4)})
	}
	if r2 := e.Get("r2_a"); r2.Kind != stored.Absent && !strings.HasPrefix(e.Text("vcetype"), "Robust") {
		statistics = append(statistics, statistic{"Adj R-squared", decimals(r2.Number, 4)})
	}
	return append(statistics, statistic{"Root MSE", strings.TrimSpace(format.General(e.Number("rmse"), 7))})
}

func analysisOfVariance(w io.Writer, e stored.Results) {
	var text strings.Builder
	t := NewTable(&text, 13, 34)
	source := func(name string, squares, df float64) {
		t.Row(name+" ", " "+format.General(squares, 11)+" "+format.Commas(df, 9, 0)+" "+format.General(squares/df, 11))
	}
	t.Row("Source ", "       SS           df       MS")
	t.Rule()
	source("Model", e.Number("mss"), e.Number("df_m"))
	source("Residual", e.Number("rss"), e.Number("df_r"))
	t.Rule()
	source("Total", e.Number("mss")+e.Number("rss"), e.Number("df_m")+e.Number("df_r"))
	t.Flush()
	writeHeader(w, strings.Split(strings.TrimSuffix(text.String(), "\n"), "\n"), nil, regressionStatistics(e), 15, 9)
}

// DispersionTest prints the test of nbreg against poisson, if e() has one. The null value lies on the
// boundary, so the statistic is an even mixture of 0 and chi2(1) (Self and Liang 1987).
func DispersionTest(w io.Writer, e stored.Results) {
	chi2, p := e.Number("chi2_c"), 1.0
	if missing.Is(chi2) {
		return
	}
	if chi2 > 0 {
		p = dist.Chi2Tail(1, chi2) / 2
	}
	parameter := map[string]string{"mean": "alpha", "constant": "delta"}[e.Text("dispers")]
	SideBySide(w, fmt.Sprintf("LR test of %s=0: chibar2(01) = %s", parameter, decimals(chi2, 2)), "Prob >= chibar2 = "+decimals(p, 3), Width)
}
