package inspect

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/summary"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/lists"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

var codebookCommand = session.Command{
	Name: "codebook", Syntax: "[varlist] [if] [in] [, All Header Notes Mv Tabulate(integer 9) Problems Detail Compact]",
	Page: "codebook", Run: session.Abandonable(codebook),
}

// contents is what one variable holds in a sample.
type contents struct {
	*store.Variable
	sample       design.Sample
	values, gaps []summary.Level // the distinct values, and the distinct missing values
}

func newContents(v *store.Variable, sample design.Sample) (contents, error) {
	k := contents{Variable: v, sample: sample}
	levels, err := levelsIn(v, sample)
	k.values = levels[:0]
	for _, level := range levels {
		if v.IsMissing(level.Row) {
			k.gaps = append(k.gaps, level)
		} else {
			k.values = append(k.values, level)
		}
	}
	return k, err
}

func totalOf(levels []summary.Level) (total float64) {
	for _, level := range levels {
		total += level.Frequency
	}
	return total
}

func codebook(c *session.Call) error {
	for _, option := range []string{"all", "header", "notes", "mv", "tabulate", "problems", "detail"} {
		if err := c.Exclusive("compact", option); err != nil {
			return err
		}
	}
	if err := cmp.Or(c.Needs("detail", "problems"), c.AtLeast("tabulate", 0)); err != nil {
		return err
	}
	sample, err := c.Sample()
	if err != nil {
		return err
	}
	if c.Has("header") || c.Has("all") {
		writeCodebookHeader(c)
	}
	found, gaps := problems{}, codebookGaps(c, sample)
	var compact [][]string
	for _, name := range c.Names {
		if err := c.Context().Err(); err != nil {
			return err
		}
		k, err := newContents(c.Data.Variable(name), sample)
		if err != nil {
			return err
		}
		found.add(c.Data, k)
		if c.Has("compact") {
			compact = append(compact, k.compactLine())
		} else if !c.Has("problems") || c.Has("detail") {
			codebookEntry{c, k}.write(gaps)
		}
	}
	if c.Has("compact") {
		writeCompact(c, compact)
	}
	if c.Has("problems") {
		found.write(c)
	}
	c.R = found.results()
	return nil
}

// codebookGaps returns what the option mv compares: the listed numeric variables that have missing values.
func codebookGaps(c *session.Call, sample design.Sample) []summary.Gaps {
	var gaps []summary.Gaps
	for _, name := range lists.Distinct(c.Names) {
		if v := c.Data.Variable(name); c.Has("mv") && !v.IsString() {
			gaps = append(gaps, summary.FindGaps(v, sample.Rows, false))
		}
	}
	return slices.DeleteFunc(gaps, func(g summary.Gaps) bool { return g.Count == 0 })
}

func writeCodebookHeader(c *session.Call) {
	c.Printf("")
	writeFact(c, "Dataset", cmp.Or(c.Data.File, "[unnamed]"))
	writeFact(c, "Last saved", cmp.Or(c.Data.Timestamp, "never"))
	if c.Data.HasUnsavedChanges() {
		writeFact(c, "", "DATA HAVE CHANGED SINCE LAST SAVED")
	}
	c.Printf("")
	writeFact(c, "Label", cmp.Or(c.Data.Label, "[none]"))
	writeFact(c, "Number of variables", format.Count(len(c.Data.Variables())))
	writeFact(c, "Number of observations", format.Count(c.Data.Len()))
	writeFact(c, "Size", format.Count(rowWidth(c.Data)*c.Data.Len())+" bytes ignoring labels, etc.")
	writeNotes(c, "_dta", c.Data.Chars)
}

// writeFact writes a line of a codebook; without a name, one that continues the line before.
func writeFact(c *session.Call, name, text string) {
	if name != "" {
		name += ":"
	}
	c.Printf("%s", strings.TrimRight(format.Right(name, 23)+" "+report.Printable(text), " "))
}

func writeNotes(c *session.Call, owner string, chars store.Chars) {
	if !hasNotes(chars) || !c.Has("notes") && !c.Has("all") {
		return
	}
	notes := map[int]string{}
	for _, char := range chars {
		if number, err := strconv.Atoi(strings.TrimPrefix(char.Name, "note")); err == nil && number > 0 {
			notes[number] = char.Value
		}
	}
	c.Printf("\n%s:", report.Printable(owner))
	for _, number := range slices.Sorted(maps.Keys(notes)) {
		report.Paragraph(c.Out(), format.Right(strconv.Itoa(number), 3)+".  ", report.Printable(notes[number]))
	}
}

func (k contents) compactLine() []string {
	t := summary.Observed(k.Variable, k.sample).Totals()
	return []string{
		k.Name(), format.Macro(totalOf(k.values)), strconv.Itoa(len(k.values)),
		report.Number(t.Mean), report.Number(t.Min), report.Number(t.Max), k.Label,
	}
}

func writeCompact(c *session.Call, lines [][]string) {
	const label, narrowestLabel = 6, 12
	lines = slices.Insert(lines, 0, []string{"Variable", "Obs", "Unique", "Mean", "Min", "Max", "Label"})
	var widths [label]int
	for _, line := range lines {
		for j := range widths {
			line[j] = report.Printable(line[j])
			widths[j] = max(widths[j], format.Columns(line[j]))
		}
	}
	c.Printf("")
	for i, line := range lines {
		text := format.Left(line[0], widths[0])
		for j, gap := range []int{2, 1, 2, 2, 2} {
			text += format.Right(line[j+1], widths[j+1]+gap)
		}
		text += "  " + report.Fit(report.Printable(line[label]), max(c.Settings.LineSize-format.Columns(text)-2, narrowestLabel))
		if c.Printf("%s", strings.TrimRight(text, " ")); i == 0 {
			describeRule(c)
		}
	}
	describeRule(c)
}

// unit returns the greatest power of ten of which all of the values are multiples, as far as
// their type has digits to tell.
func (k contents) unit() float64 {
	bits, mostDigits := 64, 17
	if k.Type() == store.Float {
		bits, mostDigits = 32, 9
	}
	least := math.MaxInt
	for _, level := range k.values {
		x := math.Abs(k.At(level.Row))
		// Neither a whole number, nor one whose every digit lies above the unit so far, can lower it.
		if x != 0 && (least > 0 || x != math.Trunc(x) && x < math.Pow10(least+mostDigits)) {
			mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(x, 'e', -1, bits), "e")
			power, _ := strconv.Atoi(exponent)
			least = min(least, power-max(len(mantissa)-len("1."), 0))
		}
	}
	if least == math.MaxInt {
		return 1
	}
	return math.Pow10(least)
}
