package report

import (
	"cmp"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/engine/survey"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
)

// fact is a line of a header in two columns; one without a label is blank.
type fact struct{ label, value string }

// alignFacts returns lines of equal width, as "label = value".
func alignFacts(facts []fact) []string {
	labels, values := 0, 0
	for _, f := range facts {
		labels, values = max(labels, len(f.label)), max(values, len(f.value))
	}
	lines := make([]string, len(facts))
	for i, f := range facts {
		if f.label != "" {
			lines[i] = format.Left(f.label, labels) + " = " + format.Right(f.value, values)
		}
	}
	return lines
}

// writeColumns sets lines at the left margin beside lines that end at a width.
func writeColumns(w io.Writer, left, right []string, width int) {
	count := max(len(left), len(right))
	left, right = append(left, make([]string, count-len(left))...), append(right, make([]string, count-len(right))...)
	for i := range count {
		SideBySide(w, left[i], right[i], width)
	}
}

func fixedText(x float64, places int) string { return strings.TrimSpace(format.Fixed(x, 12, places)) }

// populationSize shows a sum of weights with about nine digits.
func populationSize(x float64) string {
	if missing.Is(x) || x >= 1e15 {
		return Number(x)
	}
	text := strings.TrimSpace(format.Commas(x, 24, max(9-len(format.Count(x)), 0)))
	if strings.Contains(text, ".") {
		text = strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
	}
	return text
}

// SurveyHeader prints what stands above the coefficients of a model under svy, from its e(), with a blank
// line before and after.
func SurveyHeader(w io.Writer, e stored.Results) { surveyHeader(w, e, Width) }

func surveyHeader(w io.Writer, e stored.Results, width int) {
	k, df := e.Number("df_m"), e.Number("df_r")
	facts := append(append([]fact{{"Number of obs", format.Count(e.Number("N"))}}, populationFacts(e)...), fact{"Design df", populationSize(df)})
	if e.Get("F").Kind != stored.Absent {
		if e.Text("adjust") == "" && k > 0 {
			df -= k - 1
		}
		if df <= 0 {
			df = missing.Dot
		}
		facts = append(facts, fact{fmt.Sprintf("F(%s, %s)", Number(k), Number(df)), fixedText(e.Number("F"), 2)}, fact{"Prob > F", fixedText(e.Number("p"), 4)})
	}
	if r2 := e.Number("r2"); !missing.Is(r2) {
		facts = append(facts, fact{"R-squared", fixedText(r2, 4)})
	}
	fmt.Fprintf(w, "\n%s\n\n", e.Text("title"))
	writeColumns(w, alignFacts(unitFacts(e)), alignFacts(facts), width)
	fmt.Fprintln(w)
}

func unitFacts(e stored.Results) []fact {
	return []fact{{"Number of strata", format.Count(e.Number("N_strata"))}, {"Number of PSUs", format.Count(e.Number("N_psu"))}}
}

func populationFacts(e stored.Results) []fact {
	facts := []fact{{"Population size", populationSize(e.Number("N_pop"))}}
	if members := e.Number("N_sub"); !missing.Is(members) {
		facts = append(facts, fact{"Subpop. no. obs", format.Count(members)}, fact{"Subpop. size", populationSize(e.Number("N_subpop"))})
	}
	return facts
}

// SurveyNotes prints what stands beneath a table under svy. For other estimates it prints nothing.
func SurveyNotes(w io.Writer, e stored.Results) {
	note := func(text string) { Paragraph(w, "Note: ", text) }
	switch omitted := e.Number("N_strata_omit"); {
	case omitted == 1:
		note("1 stratum omitted because it contains no subpopulation members.")
	case omitted > 1 && !missing.Is(omitted):
		note(format.Count(omitted) + " strata omitted because they contain no subpopulation members.")
	}
	if e.Number("singleton") == 1 {
		note(map[survey.SingleUnit]string{
			survey.Missing:   "Missing standard errors because of stratum with single sampling unit. To find it, type svydescribe; see also singleunit() of svyset.",
			survey.Certainty: "Strata with single sampling unit treated as certainty units.",
			survey.Scaled:    "Variance scaled to handle strata with a single sampling unit.",
			survey.Centered:  "Strata with single sampling unit centered at overall mean.",
		}[survey.SingleUnit(e.Text("singleunit"))])
	}
	if e.Number("census") == 1 {
		note("Zero standard errors because the fpc gives a sampling rate of 100%.")
	}
}

// SurveySettings prints the design as svyset does.
func SurveySettings(w io.Writer, s survey.Settings) {
	weights := "Sampling weights"
	if s.WeightKind == lang.ImportanceWeight {
		weights = "Importance weights"
	}
	line := func(label, value string) {
		fmt.Fprintf(w, "%s: %s\n", format.Right(label, len(weights)), Printable(value))
	}
	fmt.Fprintln(w)
	line(weights, cmp.Or(s.Weight, "<none>"))
	line("VCE", s.VCE)
	if s.DF > 0 {
		line("Design df", format.Macro(s.DF))
	}
	line("Single unit", string(s.SingleUnit))
	for k, stage := range s.Stages {
		n := strconv.Itoa(k + 1)
		line("Strata "+n, cmp.Or(stage.Strata, "<one>"))
		line("Sampling unit "+n, cmp.Or(stage.Unit, "<observations>"))
		line("FPC "+n, cmp.Or(stage.FPC, "<zero>"))
	}
}
