package inspect

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/engine/summary"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/choose"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

var summarizeCommand = session.Command{
	Name:   "SUmmarize",
	Syntax: "[varlist(fv ts)] [if] [in] [aweight fweight iweight] [, Detail MEANonly Format SEParator(integer 5) vsquish]",
	Page:   "inspect", By: session.ByEachGroup, Run: session.Abandonable(summarize),
}

// subject is what one line of summarize is about: a variable, or the indicator of one of its levels.
type subject struct {
	variable *store.Variable
	term     int // its position in the varlist
	isLevel  bool
	level    float64
}

func (s subject) series(sample design.Sample) summary.Series {
	observed := summary.Observed(s.variable, sample)
	if s.isLevel {
		return observed.Indicator(s.level)
	}
	return observed
}

func summarize(c *session.Call) error {
	if err := cmp.Or(c.Exclusive("detail", "meanonly"), c.AtLeast("separator", 0)); err != nil {
		return err
	}
	if c.Has("detail") && c.Weight.Kind == lang.ImportanceWeight {
		return rc.New(rc.NotAllowed, "iweights not allowed").Advise("The option detail takes aweights or fweights.")
	}
	sample, err := c.Sample()
	if err != nil {
		return err
	}
	return withSeries(c, func() error { return summarizeSample(c, sample) })
}

func summarizeSample(c *session.Call, sample design.Sample) error {
	subjects, err := findSubjects(c, sample)
	if err != nil {
		return err
	}
	table := newSummaryTable(c)
	results := meanResults(summary.Totals{})
	for _, s := range subjects {
		if err := c.Context().Err(); err != nil {
			return err
		}
		series := s.series(sample)
		totals := series.Totals()
		switch {
		case c.Has("meanonly"):
			results = meanResults(totals)
		case c.Has("detail"):
			d := newDetail(series, totals)
			d.write(c, s)
			results = d.results()
		default:
			variance := series.Variance(totals)
			table.add(s, totals, variance)
			results = summaryResults(totals, variance)
		}
	}
	table.Flush()
	c.R = results
	return nil
}

func findSubjects(c *session.Call, sample design.Sample) ([]subject, error) {
	var subjects []subject
	for i, term := range c.Terms {
		f := term[0]
		v := c.Data.Variable(f.Variable)
		switch {
		case len(term) > 1:
			return nil, rc.New(rc.Syntax, "interactions are not available in summarize").
				Advise("Make the product of %s with generate, or pick a group with if.", strings.Join(lang.VariablesOf(c.Terms[i:i+1]), " and "))
		case f.Omitted || len(f.OmittedLevels) > 0 || f.Base != lang.DefaultBase && f.Base != lang.NoBase:
			return nil, rc.New(rc.Syntax, "base and omitted levels are not available in summarize").
				Advise("Type i.%s for all of its levels, or name some, as in i(1 2).%s", f.Variable, f.Variable)
		}
		levels, err := factorLevels(c.Data, f, sample)
		if err != nil {
			return nil, err
		}
		if len(levels) == 0 {
			subjects = append(subjects, subject{variable: v, term: i})
		}
		for _, level := range levels {
			subjects = append(subjects, subject{v, i, true, level})
		}
	}
	return subjects, nil
}

// factorLevels returns the levels that were typed, or else those in the sample; none if f is continuous.
func factorLevels(data *store.Dataset, f lang.Factor, sample design.Sample) ([]float64, error) {
	if !f.Categorical {
		return nil, nil
	}
	if err := lang.CheckNumeric([]string{f.Variable}, data); err != nil {
		return nil, err
	}
	v := data.Variable(f.Variable)
	found, _, err := summary.Frequencies(v, sample.Complete(data, f.Variable))
	if err != nil {
		return nil, err
	}
	levels := make([]float64, len(found))
	for i, level := range found {
		x := v.At(level.Row)
		if x < 0 || x != math.Trunc(x) {
			kind := choose.If(x < 0, "negative", "noninteger")
			return nil, rc.New(rc.BadFactor, "%s: factor variables may not contain %s values", f.Variable, kind).
				Advise("It is %g in observation %d. If it is continuous, type it without an operator.", x, level.Row+1)
		}
		levels[i] = x
	}
	if len(f.Levels) > 0 {
		return f.Levels, nil
	}
	return levels, nil
}

func countResults(t summary.Totals) stored.Results {
	var r stored.Results
	r.SetNumber("N", t.N)
	r.SetNumber("sum_w", t.Weight)
	return r
}

func meanResults(t summary.Totals) stored.Results {
	r := countResults(t)
	r.SetNumber("sum", t.Sum)
	if t.N > 0 {
		r.SetNumber("mean", t.Mean)
		r.SetNumber("min", t.Min)
		r.SetNumber("max", t.Max)
	}
	return r
}

func summaryResults(t summary.Totals, variance float64) stored.Results {
	r := countResults(t)
	if t.N > 0 {
		r.SetNumber("mean", t.Mean)
		r.SetNumber("Var", variance)
		r.SetNumber("sd", math.Sqrt(variance))
		r.SetNumber("min", t.Min)
		r.SetNumber("max", t.Max)
	}
	r.SetNumber("sum", t.Sum)
	return r
}

// statisticFormats returns the formats of a subject's values and of their spread, which is never a date.
func statisticFormats(c *session.Call, s subject) (value, spread format.Format) {
	general := format.MustParse("%9.0g")
	if !c.Has("format") || s.isLevel {
		return general, general
	}
	own := displayFormat(s.variable)
	if isDate(s.variable) {
		return own, general
	}
	return own, own
}

// field aligns text to the right of a width, and keeps a blank before it even if it is too wide.
func field(text string, width int) string {
	return " " + format.Right(strings.TrimSpace(text), width-1)
}

func levelText(level float64) string { return strconv.FormatFloat(level, 'f', -1, 64) }

// summaryTable has a line for each subject. Its heading waits for the first of them.
type summaryTable struct {
	*report.Table
	call        *session.Call
	showsWeight bool
	lines       int
	previous    subject
}

func newSummaryTable(c *session.Call) *summaryTable {
	const plainWidth, weightedWidth = 57, 65
	if c.Weight.Kind == lang.AnalyticWeight || c.Weight.Kind == lang.ImportanceWeight {
		return &summaryTable{Table: report.NewTable(c.Out(), stubWidth, weightedWidth), call: c, showsWeight: true}
	}
	return &summaryTable{Table: report.NewTable(c.Out(), stubWidth, plainWidth), call: c}
}

func (t *summaryTable) add(s subject, totals summary.Totals, variance float64) {
	t.lead(s)
	t.lines, t.previous = t.lines+1, s

	cells, spreadWidth := field(format.Count(totals.N), 11), 12
	if t.showsWeight {
		cells, spreadWidth = field(format.Count(totals.N), 8)+field(format.General(totals.Weight, 10), 12), 11
	}
	if totals.N > 0 {
		value, spread := statisticFormats(t.call, s)
		cells += field(value.Number(totals.Mean), 12) + field(spread.Number(math.Sqrt(variance)), spreadWidth) +
			field(value.Number(totals.Min), 11) + field(value.Number(totals.Max), 11)
	}
	if !s.isLevel {
		t.Row(stub(s.variable.Name()), cells)
		return
	}
	label, _ := t.call.Data.LabelOf(s.variable, s.level)
	t.Row(report.Fit(report.Printable(cmp.Or(label, levelText(s.level))), stubWidth-2)+"  ", cells)
}

// lead writes what comes before a subject's line: the heading, a separator, or the name of a factor.
func (t *summaryTable) lead(s subject) {
	startsTerm := t.lines == 0 || s.term != t.previous.term
	switch every := t.call.Int("separator"); {
	case t.lines == 0:
		heading := "        Obs        Mean    Std. dev.       Min        Max"
		if t.showsWeight {
			heading = "     Obs      Weight        Mean   Std. dev.       Min        Max"
		}
		t.call.Printf("")
		t.Row("Variable ", heading)
		t.Rule()
	case every > 0 && t.lines%every == 0:
		t.Rule()
	case startsTerm && (s.isLevel || t.previous.isLevel) && !t.call.Has("vsquish"):
		t.Row()
	}
	if startsTerm && s.isLevel {
		t.Row(stub(s.variable.Name()))
	}
}
