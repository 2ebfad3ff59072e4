package inspect

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/summary"
	"github.com/mish-stats/mish/lang/choose"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

// codebookEntry shows one variable in full.
type codebookEntry struct {
	call *session.Call
	contents
}

func (e codebookEntry) write(gaps []summary.Gaps) {
	c := e.call
	c.Printf("")
	describeRule(c)
	report.SideBySide(c.Out(), report.Printable(e.Name()), report.Printable(cmp.Or(e.Label, "(unlabeled)")), c.Settings.LineSize)
	describeRule(c)
	c.Printf("")
	if e.IsString() {
		e.writeStrings()
	} else {
		e.writeNumbers()
	}
	e.writeImplications(gaps)
	writeNotes(c, e.Name(), e.Chars)
}

// writeLines writes a block of lines after a blank one, with a name before the first.
func (e codebookEntry) writeLines(name string, lines ...string) {
	if len(lines) > 0 {
		e.call.Printf("")
	}
	for _, line := range lines {
		writeFact(e.call, name, line)
		name = ""
	}
}

// twoFacts puts a second fact to the right of the text of a first.
func twoFacts(text, name, second string) string {
	return text + field(name+":", 36-format.Columns(text)) + " " + second
}

func (e codebookEntry) share(levels []summary.Level) string {
	return format.Count(totalOf(levels)) + "/" + format.Count(len(e.sample.Rows))
}

func (e codebookEntry) isTabulated() bool { return len(e.values) <= e.call.Int("tabulate") }

// listed returns a line for each level, or else for the quintiles of the values, missing ones included.
func (e codebookEntry) listed(levels []summary.Level, text func(row int) string) []string {
	var lines []string
	running, fifth := 0.0, 1
	for _, level := range levels {
		if e.isTabulated() {
			lines = append(lines, format.Right(format.Count(level.Frequency), 5)+"  "+text(level.Row))
			continue
		}
		for running += level.Frequency; fifth < 5 && int(running) >= len(e.sample.Rows)*fifth/5; fifth++ {
			lines = append(lines, text(level.Row))
		}
	}
	return lines
}

func (e codebookEntry) writeListed(heading string, lines []string) {
	if e.isTabulated() {
		e.writeLines("Tabulation", append([]string{"Freq.  " + heading}, lines...)...)
	} else {
		e.writeLines("Examples", lines...)
	}
}

func (e codebookEntry) writeStrings() {
	const longestShown = 45
	kind := "String (" + e.Type().String() + ")"
	if e.isTooWide() {
		kind += fmt.Sprintf(", but longest is str%d", e.longest())
	}
	writeFact(e.call, "Type", kind)
	e.writeLines("Unique values", twoFacts(format.Count(len(e.values)), `Missing ""`, e.share(e.gaps)))
	e.writeListed("Value", e.listed(slices.Concat(e.gaps, e.values), func(row int) string {
		return `"` + report.Shorten(report.Printable(e.Text(row)), longestShown) + `"`
	}))
	var blanks []string
	for _, place := range []string{"leading", "embedded", "trailing"} {
		if e.hasBlanks(place) {
			blanks = append(blanks, place)
		}
	}
	if len(blanks) > 0 {
		e.writeLines("Warning", "Variable has "+strings.Join(blanks, " and ")+" blanks.")
	}
}

func (e codebookEntry) writeNumbers() {
	c, series := e.call, summary.Observed(e.Variable, e.sample)
	totals, kind := series.Totals(), "Numeric"
	if isDate(e.Variable) {
		kind += " " + dateKind(e.Format).name
	}
	writeFact(c, "Type", kind+" ("+e.Type().String()+")")
	label, isLabelled := c.Data.ValueLabels.Get(e.ValueLabel)
	switch unlabelled := e.unlabelled(label); {
	case e.ValueLabel == "":
	case !isLabelled:
		writeFact(c, "Label", e.ValueLabel+", but label does not exist")
	case unlabelled > 0:
		writeFact(c, "Label", fmt.Sprintf("%s, but %s not labeled", e.ValueLabel,
			format.Plural(unlabelled, "nonmissing value")+choose.If(unlabelled == 1, " is", " are")))
	default:
		writeFact(c, "Label", e.ValueLabel)
	}
	e.writeLines("Range", twoFacts("["+e.number(totals.Min)+","+e.number(totals.Max)+"]", "Units", report.Number(e.unit())))
	if isDate(e.Variable) {
		writeFact(c, "Or equivalently", twoFacts("["+e.date(totals.Min)+","+e.date(totals.Max)+"]", "Units", dateKind(e.Format).unit))
	}
	soft := slices.DeleteFunc(slices.Clone(e.gaps), func(level summary.Level) bool { return missing.IsHard(e.At(level.Row)) })
	writeFact(c, "Unique values", twoFacts(format.Count(len(e.values)), "Missing .", e.share(soft)))
	if len(soft) < len(e.gaps) {
		writeFact(c, "Unique mv codes", twoFacts(format.Count(len(e.gaps)), "Missing .*", e.share(e.gaps[len(soft):])))
	}
	switch levels := slices.Concat(e.values, e.gaps); {
	case isLabelled:
		e.writeListed(" Numeric  Label", e.listed(levels, func(row int) string {
			if e.isTabulated() {
				return format.Right(e.number(e.At(row)), 8) + "  " + label.Texts[e.At(row)]
			}
			return format.Left(e.number(e.At(row)), 5) + " " + label.Texts[e.At(row)]
		}))
	case e.isTabulated():
		e.writeListed("Value", e.listed(levels, func(row int) string { return e.number(e.At(row)) + "  " + e.date(e.At(row)) }))
	default:
		e.writeDistribution(series, totals)
	}
}

func (e codebookEntry) number(x float64) string {
	if x == math.Trunc(x) && math.Abs(x) < 1e15 {
		return format.Macro(x)
	}
	return strings.TrimSpace(format.General(x, choose.If(e.Type() == store.Float, 9, 10)))
}

// date returns x as a date, or nothing if the variable holds none.
func (e codebookEntry) date(x float64) string {
	if !isDate(e.Variable) || missing.Is(x) {
		return ""
	}
	return strings.TrimSpace(displayFormat(e.Variable).Number(x))
}

type dateUnit struct{ name, unit string }

func dateKind(dateFormat string) dateUnit {
	kind := strings.TrimPrefix(strings.TrimLeft(dateFormat, "%-"), "t") + " "
	return cmp.Or(map[byte]dateUnit{
		'c': {"date and time", "milliseconds"}, 'C': {"date and time", "milliseconds"}, 'd': {"daily date", "days"},
		'w': {"weekly date", "weeks"}, 'm': {"monthly date", "months"}, 'q': {"quarterly date", "quarters"},
		'h': {"half-yearly date", "half-years"}, 'y': {"yearly date", "years"},
	}[kind[0]], dateUnit{"generic date", "periods"})
}

func (e codebookEntry) writeDistribution(series summary.Series, totals summary.Totals) {
	mean := format.General(totals.Mean, 8)
	if isDate(e.Variable) {
		mean += " = " + e.date(totals.Mean)
	}
	e.writeLines("Mean", strings.TrimPrefix(mean, " "))
	writeFact(e.call, "Std. dev.", strings.TrimPrefix(format.General(math.Sqrt(series.Variance(totals)), 8), " "))
	ordered := series.Ordered()
	var heads, values, dates []string
	for _, p := range []int{10, 25, 50, 75, 90} {
		x := ordered.Percentile(float64(p))
		heads, values, dates = append(heads, fmt.Sprintf("%d%%", p)), append(values, format.General(x, 8)), append(dates, e.date(x))
	}
	width := max(widest(dates)+1, 10)
	lines := []string{fields(heads, width), fields(values, width)}
	if isDate(e.Variable) {
		lines = append(lines, fields(dates, width))
	}
	for i, line := range lines {
		lines[i] = strings.TrimPrefix(line, "   ")
		if isDate(e.Variable) {
			lines[i] = line[1:]
		}
	}
	e.writeLines("Percentiles", lines...)
}

// writeImplications names the variables whose being missing implies that this one is.
func (e codebookEntry) writeImplications(gaps []summary.Gaps) {
	own := slices.IndexFunc(gaps, func(g summary.Gaps) bool { return g.Name == e.Name() })
	var lines []string
	for i, g := range gaps {
		if own >= 0 && i != own && g.Implies(gaps[own]) {
			arrow := choose.If(g.Count == gaps[own].Count, "<->", "-->")
			lines = append(lines, fmt.Sprintf("%s==mv %s %s==mv", format.Right(g.Name, 12), arrow, e.Name()))
		}
	}
	e.writeLines("Missing values", lines...)
}
