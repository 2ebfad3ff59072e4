package estimate

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/model"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
)

// ratio is the heading of exp(b), its name in a note, and the meaning of its constant.
type ratio struct{ heading, plural, baseline string }

var ratios = map[string]ratio{
	"irr":   {"IRR", "incidence-rate ratios", "incidence rate"},
	"or":    {"Odds ratio", "odds ratios", "odds"},
	"rrr":   {"RRR", "", "relative risk for each outcome"},
	"rr":    {"Risk ratio", "", "risk"},
	"hr":    {"Haz. ratio", "", ""},
	"shr":   {"SHR", "", ""},
	"eform": {"exp(b)", "", ""},
}

// ratioOf lets the family and link of a glm say what eform means.
func ratioOf(option string, e stored.Results) ratio {
	switch family, link := e.Text("varfunct"), e.Text("linkt"); {
	case option != "eform":
	case link == "Logit":
		option = "or"
	case link == "Log" && e.Text("m") != "":
		option = "rr"
	case link == "Log" && (family == "Poisson" || family == "Neg. Binomial"):
		option = "irr"
	}
	return cmp.Or(ratios[option], ratio{heading: cmp.Or(option, "Coefficient")})
}

// Show prints estimates from their e(), and returns r().
func Show(s *session.Session, e stored.Results, style Style) stored.Results {
	inference := model.Inference{B: e.Matrix("b"), V: e.Matrix("V"), Level: style.Level, Ratios: style.Ratio != ""}
	switch df := e.Number("df_r"); {
	case e.Text("mi") != "":
		inference.B, inference.V, inference.DF = e.Matrix("b_mi"), e.Matrix("V_mi"), e.Matrix("df_mi").Cells
	case inference.V == nil:
		inference.V = matrix.Named(inference.B.ColNames, inference.B.ColNames)
	case !missing.Is(df):
		inference.DF = slices.Repeat([]float64{df}, inference.B.Cols())
	}
	var r stored.Results
	r.SetNumber("level", style.Level)
	r.SetMatrix("table", inference.Table())
	if s.Out() != io.Discard && !style.NoHeader {
		writeHeader(s.Out(), e)
	}
	if s.Out() != io.Discard && !style.NoTable {
		WriteTable(s, e, r.Matrix("table"), style)
	}
	if warning := e.Text("warning"); warning != "" {
		report.Paragraph(s.Out(), "Warning: ", warning)
	}
	return r
}

func writeHeader(w io.Writer, e stored.Results) {
	if e.Text("prefix") == "svy" {
		report.SurveyHeader(w, e)
	} else {
		report.ModelHeader(w, e)
	}
}

// WriteTable prints the table of estimates that has these numbers, with its notes.
func WriteTable(s *session.Session, e stored.Results, table *matrix.Matrix, style Style) {
	w, ratio, isPooled := s.Out(), ratioOf(style.Ratio, e), e.Text("mi") != ""
	coefficients := report.Coefficients{
		Look: style.Look, Variant: style.Variant, Table: table, Heading: cmp.Or(style.Heading, ratio.heading), Offset: e.Text("offset"), Note: clusterNote(e),
		Level: style.Level, Data: s.Data, LineSize: s.Settings.LineSize, Constrained: e.Matrix("Cns") != nil,
	}
	if count := e.Number("k_aux"); count < float64(table.Cols()) {
		coefficients.Ancillary = int(count)
	}
	if outcome := e.Text("depvar"); !strings.Contains(outcome, " ") && style.Body == nil {
		coefficients.Outcome = outcome
	}
	if !isPooled {
		coefficients.VCEType = e.Text("vcetype")
	}
	if beta := e.Matrix("beta"); style.Standardized && beta != nil {
		coefficients.Last = &report.Column{Heading: "Beta", Cell: func(_ *matrix.Matrix, j int) string {
			if table.ColNames[j].Name == matrix.Constant {
				return "."
			}
			return report.Number(beta.Cells[j])
		}}
	}
	if constraints := e.Matrix("Cns"); constraints != nil && !style.NoConstraints && style.Body == nil {
		writeConstraints(w, constraints, table.ColNames)
	}
	if coefficients.Write(w); style.Body != nil {
		return
	}
	if coefficients.Ancillary > 0 && ratio.plural != "" {
		fmt.Fprintf(w, "Note: Estimates are transformed only in the first equation to %s.\n", ratio.plural)
	}
	if ratio.baseline != "" && matrix.Find(table.ColNames, matrix.Name{Name: matrix.Constant}) >= 0 {
		fmt.Fprintf(w, "Note: _cons estimates baseline %s.\n", ratio.baseline)
	}
	if !isPooled && e.Text("prefix") == "" {
		report.DispersionTest(w, e)
	}
}

func clusterNote(e stored.Results) string {
	lead := "Std. err. adjusted for"
	switch prefix := e.Text("prefix"); {
	case e.Text("clustvar") == "":
		return ""
	case e.Text("mi") != "":
		lead = "Within VCE adjusted for"
	case prefix == "bootstrap" || prefix == "jackknife":
		lead = "Replications based on"
	}
	return fmt.Sprintf("(%s %s clusters in %s)", lead, format.Count(e.Number("N_clust")), e.Text("clustvar"))
}

// RatioHeading returns the heading of exp(b) under an option such as or or irr, and "" for none.
func RatioHeading(option string) string { return ratios[option].heading }
