package prefix

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/survey"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/choose"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/commands/estimate"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
)

const tableOptions = "Level(cilevel) noHeader notable EForm"

var replaySyntax = lang.MustParseSyntax("[, noLegend Verbose " + tableOptions + "]")

func isReplay(c *session.Call) bool {
	_, _, hasCommand := lang.Cut(c.Tail, ':')
	tail := strings.TrimSpace(c.Tail)
	return !hasCommand && (tail == "" || tail[0] == ',')
}

func replay(c *session.Call) error {
	if c.E.Text("prefix") != c.Name || c.E.Matrix("b") == nil {
		return rc.New(rc.NoEstimates, "last estimates not found").Advise("Type %s EXPRESSIONS, OPTIONS: COMMAND", c.Name)
	}
	if err := c.Bind(replaySyntax, c.Tail); err != nil {
		return session.Advise(err, "Without a colon and a command, %s only shows its last results again.", c.Name)
	}
	show(c)
	return nil
}

// modelOf returns nil unless a command is that of a built-in model, and fits the data in memory.
func modelOf(s *session.Session, command string) *estimate.Model {
	if m, err := estimate.BindModel(s, command); err == nil {
		return m
	}
	return nil
}

// show prints the e() of bootstrap or jackknife, and sets r(table).
func show(c *session.Call) {
	style := estimate.Style{Level: estimate.Level(c), NoHeader: true}
	m := modelOf(c.Session, c.E.Text("command"))
	if m != nil && !c.Has("level") {
		style.Level = estimate.Level(m.Call)
	}
	isModel := m != nil && c.E.Text("cmd") == m.Name
	if isModel && m.Has(strings.ToLower(m.Estimator.Ratio)) {
		style.Ratio = strings.ToLower(m.Estimator.Ratio)
	}
	if c.Has("eform") {
		style.Ratio = "eform"
	}
	table := func() error { c.R = estimate.Show(c.Session, c.E, style); return nil }
	switch {
	case survey.StatisticOf(c.E) != "" && !c.Has("notable") && !c.Has("eform"):
		c.R = report.Means(c.Out(), c.E, c.Data, report.MeansStyle{Level: style.Level, NoHeader: c.Has("noheader")})
	case c.Has("notable"):
		writeHeader(c)
		_ = c.Quietly(table) // which cannot fail
	case isModel && !c.Has("noheader") && !c.Has("eform"):
		m.Show(style.Level)
	case isModel:
		style.NoHeader = c.Has("noheader")
		_ = table()
	default:
		writeHeader(c)
		_ = table()
	}
	writeFailures(c)
}

// writeHeader prints the counts and the legend.
func writeHeader(c *session.Call) {
	if c.Has("noheader") {
		return
	}
	c.Printf("")
	title := c.E.Text("vcetype") + " results"
	counts := [][2]string{{"Number of strata", "N_strata"}, {"Number of obs", "N"}, {"Replications", "N_reps"}}
	width := max(len(format.Count(c.E.Number("N"))), len(format.Count(c.E.Number("N_reps"))))
	for _, count := range counts {
		if n := c.E.Number(count[1]); !missing.Is(n) {
			report.SideBySide(c.Out(), title, format.Left(count[0], 13)+" = "+format.Right(format.Count(n), width), report.Width)
			title = ""
		}
	}
	c.Printf("")
	if c.Has("nolegend") || c.E.Text("cmd") != c.E.Text("prefix") && !c.Has("verbose") {
		return
	}
	legendLine(c, "Command", c.E.Text("command"))
	for j, name := range namesOf(c.E) {
		expression := c.E.Text(fmt.Sprint("exp", j+1))
		if c.Has("verbose") || !strings.HasSuffix(expression, "["+name.Name+"]") {
			legendLine(c, name.String(), expression)
		}
	}
	if counter := c.E.Text("nfunction"); counter != "" {
		legendLine(c, "n()", counter)
	}
	c.Printf("")
}

func writeFailures(c *session.Call) {
	if n := c.E.Number("N_misreps"); n > 0 && !missing.Is(n) {
		report.Paragraph(c.Out(), "Note: ", fmt.Sprintf(
			"One or more parameters could not be estimated in %s; standard-error estimates include only complete replications. The first failure: %s.",
			format.Plural(n, c.E.Text("prefix")+" replicate"), c.E.Text("failure")))
	}
}

// interval is a kind of bootstrap confidence interval.
type interval struct{ option, mark, name string }

func estatBootstrap(c *session.Call) error {
	kinds := []interval{{"normal", "N", "Normal"}, {"percentile", "P", "Percentile"}, {"bc", "BC", "Bias-corrected"}}
	for _, result := range []string{"b", "bias", "se", "ci_normal", "ci_percentile", "ci_bc"} {
		if m := c.E.Matrix(result); c.E.Text("prefix") != "bootstrap" || m == nil || m.Cols() != len(namesOf(c.E)) {
			return rc.New(rc.NoEstimates, "last estimates not found").Advise("estat bootstrap follows bootstrap, or a model with vce(bootstrap).")
		}
	}
	chosen := slices.DeleteFunc(slices.Clone(kinds), func(kind interval) bool { return !c.Has(kind.option) && !c.Has("all") })
	if len(chosen) == 0 {
		chosen = kinds[2:]
	}
	writeHeader(c)
	names, stub := namesOf(c.E), 12
	label := func(name matrix.Name) string {
		if len(matrix.Equations(names)) == 1 {
			return name.Name
		}
		return name.String()
	}
	for _, name := range names {
		stub = max(stub, format.Columns(label(name)))
	}
	t := report.NewTable(c.Out(), stub+1, 64)
	t.Edge()
	t.Row("", "    Observed               Bootstrap")
	t.Row(c.E.Text("depvar")+" ", " coefficient       Bias    std. err."+format.Right("["+format.Macro(c.E.Number("level"))+"% conf. interval]", 22))
	t.Rule()
	for j, name := range names {
		cell := func(result string, row, width int) string {
			return format.Right(format.General(c.E.Matrix(result).At(row, j), width-2), width)
		}
		if !isFree(c.E, j) && c.E.Text("cmd") != "bootstrap" {
			continue
		}
		left, numbers := label(name)+" ", cell("b", 0, 12)+cell("bias", 0, 11)+cell("se", 0, 12)
		for _, kind := range chosen {
			t.Row(left, cmp.Or(numbers, format.Left("", 35))+" "+cell("ci_"+kind.option, 0, 11)+cell("ci_"+kind.option, 1, 11)+format.Right("("+kind.mark+")", 6))
			left, numbers = "", ""
		}
	}
	t.Edge()
	for i, kind := range chosen {
		c.Printf("%-4s %2s: %s", choose.If(i == 0, "Key:", ""), kind.mark, kind.name)
	}
	writeFailures(c)
	return nil
}
