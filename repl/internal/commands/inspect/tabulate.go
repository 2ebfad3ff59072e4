package inspect

import (
	"cmp"
	"io"
	"math"
	"slices"
	"strconv"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/summary"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

const tabulateSyntax = "varlist [if] [in] [fweight aweight iweight] " +
	"[, Missing NOLabel NOFreq sort Generate(name) matcell(name) matrow(name)"

// The declaration lets other options through, so that a two-way table is refused as such, and not
// for its chi2 or row.
var (
	tabulateCommand = session.Command{Name: "TAbulate", Syntax: tabulateSyntax + " *]", Page: "inspect", By: session.ByEachGroup, Run: tabulate}
	oneWaySyntax    = lang.MustParseSyntax(tabulateSyntax + "]")
)

// The least and greatest widths of the values in a one-way table.
const (
	narrowestValues = 11
	widestValues    = 39
)

// oneWay is a table of frequencies.
type oneWay struct {
	variable *store.Variable
	sample   design.Sample
	levels   []summary.Level
	total    float64
}

func tabulate(c *session.Call) error {
	if err := checkOneWay(c); err != nil {
		return err
	}
	t, err := newOneWay(c)
	if err != nil {
		return err
	}
	if len(t.levels) == 0 {
		c.Printf("no observations")
	} else {
		if err := t.keep(c); err != nil {
			return err
		}
		if !c.Has("nofreq") && c.Out() != io.Discard {
			t.write(c)
		}
	}
	c.R = nil
	c.R.SetNumber("N", t.total)
	c.R.SetInt("r", len(t.levels))
	return nil
}

func checkOneWay(c *session.Call) error {
	switch {
	case len(c.Names) > 2:
		return rc.New(rc.TooManyVariables, "too many variables specified").Advise("Tabulate one variable at a time.")
	case len(c.Names) == 2:
		return rc.New(rc.Syntax, "two-way tabulate is not available in mish").
			Advise("Tabulate one variable at each value of the other, as in: tabulate %s if %s == ...", c.Names[1], c.Names[0])
	case c.Has("matrow") && c.Data.IsString(c.Names[0]):
		return rc.New(rc.Syntax, "option matrow() not allowed").Advise("%s is a string variable, and a matrix holds only numbers.", c.Names[0])
	case c.Has("matrow") && c.Variable("matrow") == c.Variable("matcell"):
		return rc.New(rc.Syntax, "options matcell() and matrow() name the same matrix").Advise("Give each its own name.")
	}
	return c.Bind(oneWaySyntax, c.Tail)
}

func newOneWay(c *session.Call) (t oneWay, err error) {
	t.variable = c.Data.Variable(c.Names[0])
	if t.sample, err = c.Sample(); err != nil {
		return t, err
	}
	if !c.Has("missing") {
		t.sample = t.sample.Complete(c.Data, c.Names[0])
	}
	t.levels, t.total, err = summary.Frequencies(t.variable, t.sample)
	if c.Has("sort") {
		slices.SortStableFunc(t.levels, func(a, b summary.Level) int { return cmp.Compare(b.Frequency, a.Frequency) })
	}
	return t, err
}

// keep makes the variables and matrices that the options ask for: all of them, or none.
func (t oneWay) keep(c *session.Call) error {
	if c.Has("matcell") || c.Has("matrow") {
		if err := matrix.CheckSize(float64(len(t.levels)), 1); err != nil {
			return err
		}
	}
	if c.Has("generate") {
		indicators, err := t.indicators(c)
		if err != nil {
			return err
		}
		if err := addVariables(c.Data, indicators); err != nil {
			return err
		}
	}
	keepColumn := func(option string, cell func(summary.Level) float64) {
		if !c.Has(option) {
			return
		}
		column := matrix.New(len(t.levels), 1)
		for i, level := range t.levels {
			column.Set(i, 0, cell(level))
		}
		delete(c.Scalars, c.Variable(option))
		c.Matrices[c.Variable(option)] = column
	}
	keepColumn("matcell", func(level summary.Level) float64 { return level.Frequency })
	keepColumn("matrow", func(level summary.Level) float64 { return t.variable.At(level.Row) })
	return nil
}

func (t oneWay) indicators(c *session.Call) ([]*store.Variable, error) {
	v := t.variable
	indicators := make([]*store.Variable, len(t.levels))
	for i, level := range t.levels {
		name := c.Variable("generate") + strconv.Itoa(i+1)
		if err := cmp.Or(lang.CheckNewVariable(name, c.Data), c.Context().Err()); err != nil {
			return nil, err
		}
		var value string
		if v.IsString() {
			value = v.Text(level.Row)
		} else if value, _ = c.Data.LabelOf(v, v.At(level.Row)); value == "" || c.Has("nolabel") {
			value = format.Fixed(v.At(level.Row), 11, 4)
		}
		isLevel := func(row int) bool { return v.Compare(row, level.Row) == 0 }
		indicators[i] = newIndicator(name, v.Name()+"=="+value, v.Len(), t.sample.Rows, isLevel)
	}
	return indicators, nil
}

func (t oneWay) write(c *session.Call) {
	text := cellText(c.Data, t.variable, !c.Has("nolabel"))
	width := t.valuesWidth(c, text)
	table := report.NewTable(c.Out(), width+1, 35)
	c.Printf("")
	heading := wrapHard(report.Printable(t.variable.Label), width)
	if len(heading) == 0 {
		heading = wrapHard(t.variable.Name(), width)
	}
	for _, line := range heading[:len(heading)-1] {
		table.Row(line + " ")
	}
	table.Row(heading[len(heading)-1]+" ", "      Freq.     Percent        Cum.")
	table.Rule()
	percent := func(frequency float64) string { return format.Fixed(100*frequency/t.total, 12, 2) }
	cumulative := 0.0
	for _, level := range t.levels {
		cumulative += level.Frequency
		table.Row(report.Fit(text(level.Row), width)+" ", frequencyText(level.Frequency)+percent(level.Frequency)+percent(cumulative))
	}
	table.Rule()
	table.Row("Total ", frequencyText(t.total)+percent(t.total))
	table.Flush()
}

// valuesWidth makes room for any text of the value label or string type, whether or not it occurs.
func (t oneWay) valuesWidth(c *session.Call, text func(row int) string) int {
	width := narrowestValues
	if t.variable.IsString() {
		width = max(width, t.variable.Type().Width())
	} else if label, found := c.Data.ValueLabels.Get(t.variable.ValueLabel); found && !c.Has("nolabel") {
		for _, labelText := range label.Texts {
			width = max(width, format.Columns(labelText))
		}
	}
	for _, level := range t.levels {
		width = max(width, format.Columns(text(level.Row)))
	}
	return min(width, widestValues)
}

func frequencyText(frequency float64) string {
	if frequency == math.Trunc(frequency) {
		return format.Commas(frequency, 11, 0)
	}
	return format.MustParse("%11.0gc").Number(frequency)
}

// wrapHard is report.Wrap that also breaks a word wider than a line.
func wrapHard(text string, width int) []string {
	var lines []string
	for _, line := range report.Wrap(text, width) {
		for format.Columns(line) > width {
			start := format.Truncate(line, width)
			if start == "" {
				break
			}
			lines, line = append(lines, start), line[len(start):]
		}
		lines = append(lines, line)
	}
	return lines
}
