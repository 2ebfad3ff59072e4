package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang/choose"
	"github.com/mish-stats/mish/lang/format"
)

func generalizedHeader(w io.Writer, e stored.Results) {
	value := func(name string) string { return Number(e.Number(name)) }
	total := func(label string, x float64) string { return format.Left(label, 16) + " = " + format.General(x, 12) }
	optimization := choose.If(e.Text("opt") == "irls", "MQL Fisher scoring", "ML")
	writeHeader(w, []string{e.Text("title"), "Optimization     : " + optimization}, []string{total("Deviance", e.Number("deviance")), total("Pearson", e.Number("deviance_p"))},
		append(observationLines(e), statistic{"Residual df", format.Count(e.Number("df"))}, statistic{"Scale parameter", value("phi")},
			statistic{"(1/df) Deviance", value("dispers")}, statistic{"(1/df) Pearson", value("dispers_p")}), 15, 10)
	function := func(label, formula, name string) {
		fmt.Fprintf(w, "%s[%s]\n", format.Left(label+formula+" ", 50), name)
	}
	fmt.Fprintln(w)
	function("Variance function: V(u) = ", e.Text("varfuncf"), e.Text("varfunct"))
	function("Link function    : g(u) = ", e.Text("linkf"), e.Text("linkt"))
	fmt.Fprintln(w)
	writeHeader(w, nil, []string{total(likelihoodName(strings.HasPrefix(e.Text("vcetype"), "Robust")), e.Number("ll"))},
		[]statistic{{"AIC", value("aic")}, {"BIC", value("bic")}}, 15, 10)
}
