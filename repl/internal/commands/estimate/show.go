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

// Style is the display options of a table of estimates.
type Style struct {
	Level    float64
	Ratio    string // the option that asks for exp(b), or a heading for it, or ""
	NoHeader bool
}

// ratios has the heading of exp(b) and the meaning of its constant, by option.
var ratios = map[string]struct{ heading, baseline string }{
	"irr":   {"IRR", "incidence rate"},
	"or":    {"Odds ratio", "odds"},
	"eform": {"exp(b)", ""},
}

// Show prints estimates, pooled or not, from their e(), and returns r().
func Show(s *session.Session, e stored.Results, style Style) stored.Results {
	isPooled := e.Text("mi") != ""
	inference := model.Inference{B: e.Matrix("b"), V: e.Matrix("V"), Level: style.Level, Ratios: style.Ratio != ""}
	if inference.V == nil && !isPooled {
		inference.V = matrix.Named(inference.B.ColNames, inference.B.ColNames)
	}
	if isPooled {
		inference.B, inference.V, inference.DF = e.Matrix("b_mi"), e.Matrix("V_mi"), e.Matrix("df_mi").Cells
	} else if df := e.Number("df_r"); !missing.Is(df) {
		inference.DF = slices.Repeat([]float64{df}, inference.B.Cols())
	}
	var r stored.Results
	r.SetNumber("level", style.Level)
	r.SetMatrix("table", inference.Table())
	if s.Out() != io.Discard {
		writeEstimates(s, e, r.Matrix("table"), style)
	}
	if warning := e.Text("warning"); warning != "" {
		report.Paragraph(s.Out(), "Warning: ", warning)
	}
	return r
}

func writeEstimates(s *session.Session, e stored.Results, table *matrix.Matrix, style Style) {
	w, ratio, isPooled := s.Out(), ratios[style.Ratio], e.Text("mi") != ""
	coefficients := report.Coefficients{
		Table: table, Heading: cmp.Or(ratio.heading, style.Ratio, "Coefficient"), Offset: e.Text("offset"),
		Level: style.Level, Data: s.Data, LineSize: s.Settings.LineSize,
	}
	if outcome := e.Text("depvar"); !strings.Contains(outcome, " ") {
		coefficients.Outcome = outcome
	}
	if cluster := e.Text("clustvar"); cluster != "" {
		coefficients.Note = fmt.Sprintf("(%s adjusted for %s clusters in %s)",
			map[bool]string{true: "Within VCE", false: "Std. err."}[isPooled], format.Count(e.Number("N_clust")), cluster)
	}
	if !isPooled {
		coefficients.VCEType = e.Text("vcetype")
	}
	switch {
	case style.NoHeader:
	case isPooled:
		report.PooledHeader(w, e)
	default:
		report.ModelHeader(w, e)
	}
	coefficients.Write(w)
	if ratio.baseline != "" && matrix.Find(table.ColNames, matrix.Name{Name: matrix.Constant}) >= 0 {
		fmt.Fprintf(w, "Note: _cons estimates baseline %s.\n", ratio.baseline)
	}
	if !isPooled {
		report.DispersionTest(w, e)
	}
}
