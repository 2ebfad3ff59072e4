package postestimate

import (
	"cmp"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/model"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
)

var tableCommands = []session.Command{{
	Name: "ESTimates TABle", Page: page, Run: estimatesTable,
	Syntax: "[anything] [, b b(string) se se(string) t t(string) p p(string) STFmt(string) star star(numlist max=3 >0 <1 descending) " +
		"STats(namelist) Keep(string) Drop(string) EQuations(numlist integer >0) eform VARWidth(integer) MODELWidth(integer) TItle(string)]",
}}

const maxColumnWidth = 244

// tableLine is one of the lines that a coefficient has: b, se, t or p.
type tableLine struct {
	name   string
	row    int // of r(table)
	format format.Format
}

type tableLayout struct {
	lines       []tableLine
	statistics  format.Format
	stars       []float64
	stub, width int
}

func layoutOf(c *session.Call) (l tableLayout, err error) {
	for row, name := range []string{model.RowEstimate: "b", model.RowError: "se", model.RowStatistic: "t", model.RowP: "p"} {
		line := tableLine{name, row, format.MustParse(cmp.Or(map[string]string{"t": "%7.2f", "p": "%7.4f"}[name], "%10.0g"))}
		if name == "se" {
			line.format = l.lines[0].format
		}
		if c.Option(name).Text != name && c.Has(name) {
			if line.format, err = numberFormat(c, name, ""); err != nil {
				return l, err
			}
		}
		if name == "b" || c.Has(name) {
			l.lines, l.width = append(l.lines, line), max(l.width, line.format.Width())
		}
	}
	if l.statistics = l.lines[0].format; c.Has("stfmt") {
		if l.statistics, err = numberFormat(c, "stfmt", ""); err != nil {
			return l, err
		}
	}
	if l.stars = c.Option("star").Numbers; c.Has("star") && l.stars == nil {
		l.stars = []float64{.05, .01, .001}
	}
	if l.stars != nil && len(l.lines) > 1 {
		return l, rc.New(rc.Syntax, "option star not allowed").Advise("It cannot be combined with se, t or p.")
	}
	for _, option := range []string{"varwidth", "modelwidth"} {
		if c.Has(option) && (c.Int(option) < 5 || c.Int(option) > maxColumnWidth) {
			return l, rc.New(rc.Syntax, "option %s() must be between 5 and %d", option, maxColumnWidth)
		}
	}
	l.stub, l.width = cmp.Or(c.Int("varwidth"), 12), max(l.width, l.statistics.Width(), c.Int("modelwidth"), 7)
	return l, nil
}

func (l tableLayout) cell(text, stars string) string {
	return " " + format.Right(strings.TrimSpace(text), l.width) + format.Left(stars, len(l.stars)) + "  "
}

func (l tableLayout) legend() string {
	var parts []string
	for i, level := range l.stars {
		parts = append(parts, strings.Repeat("*", i+1)+" p<"+report.Number(level))
	}
	if parts != nil {
		return strings.Join(parts, "; ")
	}
	for _, line := range l.lines {
		parts = append(parts, line.name)
	}
	return strings.Join(parts, "/")
}

func estimatesTable(c *session.Call) error {
	models, err := named(c, cmp.Or(c.Text, "."))
	l, layoutErr := layoutOf(c)
	if err := cmp.Or(err, layoutErr); err != nil {
		return err
	}
	compared, err := compare(c, models)
	if err != nil {
		return err
	}
	shown := slices.DeleteFunc(slices.Clone(compared.names), compared.isOnlyBase)
	for _, name := range shown {
		if !c.Has("varwidth") { // abbreviated, the cells of an interaction would look alike
			l.stub = max(l.stub, format.Columns(name.Name))
		}
	}
	if c.Printf(""); c.Has("title") {
		c.Printf("%s\n", c.Option("title").Text)
	}
	width := len(models) * len(l.cell("", ""))
	t := report.NewTable(c.Out(), l.stub+1, width)
	row := func(stub string, cell func(m int) string) {
		var line strings.Builder
		for m := range models {
			line.WriteString(cell(m))
		}
		t.Row(format.Abbreviate(stub, l.stub)+" ", line.String())
	}
	t.Edge()
	row("Variable", func(m int) string {
		name := strings.Replace(models[m].Name, ".", "Active", 1)
		return " " + format.Center(format.Abbreviate(name, l.width+len(l.stars)), l.width+len(l.stars)) + "  "
	})
	hasEquations := len(matrix.Equations(compared.names)) > 1 || len(matrix.Equations(slices.Concat(compared.matched...))) > 1
	for i, name := range shown {
		if i == 0 || name.Equation != shown[i-1].Equation {
			if t.Rule(); hasEquations {
				t.Row(format.Left(format.Abbreviate(cmp.Or(name.Equation, "_"), l.stub), l.stub+1))
			}
		}
		stub := name.Name
		for _, line := range l.lines {
			row(stub, func(m int) string { return l.cell(compared.entry(m, name, line, l.stars)) })
			stub = ""
		}
	}
	statistics := c.Option("stats").Names
	for i, name := range statistics {
		if i == 0 {
			t.Rule()
		}
		row(name, func(m int) string {
			x := statistic(models[m].Results, name)
			switch {
			case x == notApplicable:
				return l.cell("", "")
			case name == "N" && !c.Has("stfmt"):
				return l.cell(fixed(x, 0), "")
			}
			return l.cell(l.statistics.Number(x), "")
		})
	}
	t.Edge()
	if len(l.lines) > 1 || l.stars != nil {
		report.SideBySide(c.Out(), "", "Legend: "+l.legend(), l.stub+2+width)
	}
	c.R = compared.results(statistics)
	return nil
}

func (t *comparison) isOnlyBase(name matrix.Name) bool {
	for m, names := range t.matched {
		if j := position(names, name); j >= 0 && !t.isBase[m][j] {
			return false
		}
	}
	return true
}

// entry returns what model m shows on one line of a coefficient.
func (t *comparison) entry(m int, name matrix.Name, line tableLine, levels []float64) (text, stars string) {
	j := position(t.matched[m], name)
	isFixed := j >= 0 && t.fits[m].b.Cells[j] == 0 && t.fits[m].v.At(j, j) == 0
	switch {
	case j < 0 || isFixed && line.row != model.RowEstimate:
		return "", ""
	case isFixed && t.matched[m][j].Empty:
		return "(empty)", ""
	case isFixed && t.isBase[m][j]:
		return "(base)", ""
	case isFixed:
		return "(omitted)", ""
	}
	for _, level := range levels {
		if t.tables[m].At(model.RowP, j) < level {
			stars += "*"
		}
	}
	return line.format.Number(t.tables[m].At(line.row, j)), stars
}
