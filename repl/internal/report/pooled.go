package report

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/model"
	"github.com/mish-stats/mish/engine/pool"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/engine/survey"
	"github.com/mish-stats/mish/lang/choose"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
)

const pooledTitle = "Multiple-imputation estimates"

// PooledHeading is what stands above a table of mi estimate.
type PooledHeading struct {
	E     stored.Results
	Part  pool.Part
	Width int
	// Follows leaves out what the heading of the coefficients has already said.
	Follows bool
}

// Write prints the heading, with a blank line before and after.
func (h PooledHeading) Write(w io.Writer) {
	e, left, facts := h.E, []string{"Transformations"}, []fact(nil)
	if !h.Follows {
		left, facts = h.sample()
	}
	degrees := func(name string) string { return strings.TrimSpace(format.Commas(e.Number(h.Part.Of(name)), 10, 2)) }
	facts = append(facts, fact{"Average RVI", decimals(e.Number(h.Part.Of("rvi_avg")), 4)}, fact{"Largest FMI", decimals(e.Number(h.Part.Of("fmi_max")), 4)})
	if e.Text("dfadjust_mi") == "Small sample" {
		facts = append(facts, fact{"Complete DF", format.Macro(e.Number("df_c_mi"))})
	}
	setting := func(label, value string) string { return label + format.Right(value, 29-len(label)) }
	left = append(left, make([]string, max(len(facts)-len(left), 0))...)
	left = append(left, setting("DF adjustment:", e.Text("dfadjust_mi")), "")
	facts = append(facts, fact{"DF:     min", degrees("df_min")}, fact{"        avg", degrees("df_avg")}, fact{"        max", degrees("df_max")})
	if h.Part == pool.Coefficients && survey.StatisticOf(e) == "" {
		left = append(left, "", setting("Model F test:", e.Text("modeltest_mi")))
		facts = append(facts, fact{fmt.Sprintf("F(%4.0f,%s)", e.Number("df_m_mi"), format.Fixed(e.Number("df_r_mi"), 7, 1)), decimals(e.Number("F_mi"), 2)},
			fact{"Prob > F", decimals(e.Number("p_mi"), 4)})
	}
	if kind := cmp.Or(e.Text("vcetype"), map[string]string{"analytic": "Analytic"}[e.Text("vce")], strings.ToUpper(e.Text("vce"))); kind != "" {
		left = append(left, setting("Within VCE type:", kind))
	}
	fmt.Fprintln(w)
	h.write(w, left, facts)
	fmt.Fprintln(w)
}

func (h PooledHeading) write(w io.Writer, left []string, facts []fact) {
	facts[0] = fact{format.Left(facts[0].label, choose.If(h.Width == Width, 17, 15)), format.Right(facts[0].value, 10)}
	writeColumns(w, left, alignFacts(facts), h.Width)
}

func (h PooledHeading) sample() (left []string, facts []fact) {
	e := h.E
	left = []string{pooledTitle, e.Text("title")}
	facts = []fact{{"Imputations", format.Count(e.Number("M_mi"))}, {"Number of obs", format.Count(e.Number("N_mi"))}}
	if e.Text("prefix") == "svy" {
		left = append(append(left, ""), alignFacts(unitFacts(e))...)
		facts = append(append(facts, fact{}), populationFacts(e)...)
	}
	if clusters := e.Number("N_clust"); !missing.Is(clusters) {
		facts = append(facts, fact{"No. of clusters", format.Count(clusters)})
	}
	return left, facts
}

// WriteBrief prints the heading of the table of variances.
func (h PooledHeading) WriteBrief(w io.Writer) {
	left, facts := h.sample()
	fmt.Fprintln(w)
	h.write(w, left[:2], facts[:1])
}

// VarianceColumns are those of vartable, for a table of pool.Figures.
func VarianceColumns() *Column {
	return &Column{
		Above:   "        Imputation variance                             Relative",
		Heading: "    Within   Between     Total       RVI       FMI    efficiency",
		Cell: func(table *matrix.Matrix, j int) string {
			var line strings.Builder
			for _, row := range []int{pool.RowWithin, pool.RowBetween, pool.RowTotal, pool.RowRVI, pool.RowFMI} {
				line.WriteString("  " + format.General(table.At(row, j), 8))
			}
			return line.String() + "      " + format.General(table.At(pool.RowEfficiency, j), 8)
		},
	}
}

// DegreesColumns are those that dftable has for the confidence interval, for a table of pool.Figures.
func DegreesColumns() *Column {
	return &Column{Above: "% increase", Heading: "df   std. err.", Cell: func(table *matrix.Matrix, j int) string {
		return format.Fixed(table.At(model.RowDF, j), 10, 1) + "   " + format.Fixed(table.At(pool.RowIncrease, j), 9, 2)
	}}
}
