package inspect

import (
	"cmp"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/summary"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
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

func tabulateOneWay(c *session.Call) error {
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

func newOneWay(c *session.Call) (t oneWay, err error) {
	t.variable = c.Data.Variable(c.Names[0])
	if t.sample, err = c.Sample(); err != nil {
		return t, err
	}
	if !c.Has("missing") {
		t.sample = t.sample.Complete(c.Data, c.Names[0])
	}
	t.levels, t.total, err = summary.Frequencies(t.variable, t.sample)
	if err == nil && c.Has("subpop") {
		err = t.countOnly(c.Data.Variable(c.Variable("subpop")))
	}
	if c.Has("sort") {
		slices.SortStableFunc(t.levels, func(a, b summary.Level) int { return cmp.Compare(b.Frequency, a.Frequency) })
	}
	return t, err
}

// countOnly keeps every level, but counts only the rows in which a variable is not 0.
func (t *oneWay) countOnly(member *store.Variable) error {
	counted, total, err := summary.Frequencies(t.variable, t.sample.Where(func(row int) bool { return member.At(row) != 0 }))
	for i, level := range t.levels {
		if t.levels[i].Frequency = 0; len(counted) > 0 && t.variable.Compare(level.Row, counted[0].Row) == 0 {
			t.levels[i].Frequency, counted = counted[0].Frequency, counted[1:]
		}
	}
	t.total = total
	return err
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
	keepMatrix(c, "matcell", len(t.levels), 1, func(i, _ int) float64 { return t.levels[i].Frequency })
	keepMatrix(c, "matrow", len(t.levels), 1, func(i, _ int) float64 { return t.variable.At(t.levels[i].Row) })
	return nil
}

func (t oneWay) indicators(c *session.Call) ([]*store.Variable, error) {
	v := t.variable
	if err := store.CheckRoom(float64(v.Len()), len(t.levels)); err != nil {
		return nil, session.Advise(err, "generate() makes a variable for each of the %d values.", len(t.levels))
	}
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
	if c.Has("plot") {
		t.plot(c, width, text)
		return
	}
	table := report.NewTable(c.Out(), width+1, 35)
	c.Printf("")
	writeHeading(table, titleLines(t.variable, width), []string{"      Freq.     Percent        Cum."})
	table.Rule()
	percent := func(frequency float64) string { return format.Fixed(missing.Clean(100*frequency/t.total), 12, 2) }
	cumulative := 0.0
	for _, level := range t.levels {
		cumulative += level.Frequency
		table.Row(report.Fit(text(level.Row), width)+" ", frequencyText(level.Frequency)+percent(level.Frequency)+percent(cumulative))
	}
	table.Rule()
	table.Row("Total ", frequencyText(t.total)+percent(t.total))
	table.Flush()
}

// plot shows a star for each observation, or fewer in proportion if the longest bar would not fit.
func (t oneWay) plot(c *session.Call, width int, text func(row int) string) {
	const countWidth, lineWidth = 12, 79
	room, longest := lineWidth-width-countWidth-3, 0.0
	for _, level := range t.levels {
		longest = max(longest, level.Frequency)
	}
	scale := min(float64(room)/longest, 1)
	table := report.NewTable(c.Out(), width+1, countWidth, room)
	c.Printf("")
	writeHeading(table, titleLines(t.variable, width), []string{"      Freq."}, "")
	table.Rule()
	for _, level := range t.levels {
		table.Row(report.Fit(text(level.Row), width)+" ", frequencyText(level.Frequency)+" ", strings.Repeat("*", int(math.Round(level.Frequency*scale))))
	}
	table.Rule()
	table.Row("Total ", frequencyText(t.total)+" ")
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
