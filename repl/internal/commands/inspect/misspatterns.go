package inspect

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/summary"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

// The marks of a pattern stand in groups, on as many lines as they need.
const (
	marksInGroup = 4
	marksInLine  = 16
)

func showPatterns(c *session.Call) error {
	if err := checkReplace(c); err != nil {
		return err
	}
	variables, n, err := findGaps(c)
	if err != nil {
		return err
	}
	if !c.Has("asis") {
		slices.SortStableFunc(variables, func(a, b summary.Gaps) int { return a.Count - b.Count })
	}
	patterns, err := summary.Patterns(c.Context(), variables, n)
	if err != nil {
		return err
	}
	if c.Has("bypatterns") {
		slices.SortStableFunc(patterns, func(a, b summary.Pattern) int { return a.Missing() - b.Missing() })
	}
	names := namesOf(variables)
	if len(names) > 0 {
		writePatterns(c, names, patterns, n)
	}
	if c.Has("replace") {
		data, err := patternData(names, patterns)
		if err != nil {
			return err
		}
		c.Data = data
		c.Printf("\n(summary data now in memory)")
	}
	complete := 0
	if n > 0 && patterns[0].Missing() == 0 {
		complete = patterns[0].Frequency
	}
	c.R = nil
	c.R.SetInt("N_complete", complete)
	c.R.SetInt("N_incomplete", n-complete)
	c.R.SetInt("K", len(patterns))
	c.R.SetText("vars", names...)
	return nil
}

// patternData has a row for each pattern.
func patternData(names []string, patterns []summary.Pattern) (*store.Dataset, error) {
	const frequencyName = "_freq"
	if slices.Contains(names, frequencyName) {
		return nil, rc.New(rc.AlreadyDefined, "variable %s already defined", frequencyName).
			Advise("The option replace keeps the frequencies under that name. Rename it, or leave it out of the varlist.")
	}
	data := store.New(len(patterns))
	var variables []*store.Variable
	for j, name := range names {
		hasValue := func(row int) bool { return patterns[row].Marks[j] == '1' }
		variables = append(variables, newIndicator(name, "1 if "+name+" is complete", data.Len(), data.Rows(), hasValue))
	}
	frequency := store.NewVariable(frequencyName, store.Long, data.Len())
	frequency.Label = "Frequency"
	for row, p := range patterns {
		frequency.Set(row, float64(p.Frequency))
	}
	return data, addVariables(data, append(variables, frequency))
}

// wholePercent rounds a share, without passing off a few rows as none.
func wholePercent(count, n int) string {
	if count > 0 && 100*count < n {
		return "<1"
	}
	return fmt.Sprint((200*count + n) / (2 * n))
}

func markLine(count int, mark func(j int) string) string {
	var line strings.Builder
	for j := range count {
		if j > 0 && j%marksInGroup == 0 {
			line.WriteString("  ")
		}
		line.WriteString(format.Right(mark(j), 3))
	}
	return line.String()
}

func writePatterns(c *session.Call, names []string, patterns []summary.Pattern, n int) {
	const indent, shareWidth, narrowest = 2, 12, 13
	numbers := markLine(min(len(names), marksInLine), func(j int) string { return fmt.Sprint(j + 1) })
	width := max(len(numbers)+1, narrowest)
	c.Printf("")
	for _, title := range []string{"Missing-value patterns", "  (1 means complete)  "} {
		c.Printf("%s", strings.TrimRight(format.Center(title, indent+shareWidth+1+width), " "))
	}
	c.Printf("")
	heading, share := "Percent   ", func(count int, sign string) string { return wholePercent(count, n) + sign + "    " }
	if c.Has("frequency") {
		heading, share = "Frequency ", func(count int, _ string) string { return format.Commas(float64(count), shareWidth-1, 0) + " " }
	}
	table := report.NewTable(c.Out(), shareWidth, width)
	table.Indent = indent
	table.Row("", "   Pattern")
	table.Row(heading, numbers)
	table.Rule()
	if patterns[0].Missing() > 0 {
		patterns = slices.Insert(slices.Clone(patterns), 0, summary.Pattern{Marks: strings.Repeat("1", len(names))})
	}
	for i, p := range patterns {
		lead := share(p.Frequency, "%")
		if i > 0 {
			lead = share(p.Frequency, " ")
			if i == 1 || len(names) > marksInLine {
				table.Row()
			}
			if c.Has("bypatterns") && p.Missing() != patterns[i-1].Missing() {
				table.Row(format.Left(fmt.Sprintf("%d:", p.Missing()), shareWidth))
			}
		}
		for marks := range slices.Chunk([]byte(p.Marks), marksInLine) {
			table.Row(lead, markLine(len(marks), func(j int) string { return string(marks[j]) }))
			lead = ""
		}
	}
	table.Rule()
	table.Row(share(n, "%"))
	table.Flush()
	writePatternKey(c, names)
}

func writePatternKey(c *session.Call, names []string) {
	c.Printf("")
	if len(names) > marksInLine {
		c.Printf("  Variables are")
	}
	for first := 0; first < len(names); first += marksInLine {
		lead := "  Variables are  "
		if len(names) > marksInLine {
			lead = format.Left(fmt.Sprintf("      Row %d:", first/marksInLine+1), len(lead))
		}
		var items []string
		for j, name := range names[first:min(first+marksInLine, len(names))] {
			items = append(items, fmt.Sprintf("(%d) %s", j+1, name))
		}
		writeItems(c, lead, items, "  ")
	}
}

// writeItems fills lines with items, none of which is broken, after a lead-in that later lines are indented by.
func writeItems(c *session.Call, lead string, items []string, gap string) {
	line := lead
	for i, item := range items {
		item = report.Printable(item)
		if i > 0 && format.Columns(line+gap+item) > c.Settings.LineSize {
			c.Printf("%s", line)
			line = strings.Repeat(" ", format.Columns(lead))
		} else if i > 0 {
			line += gap
		}
		line += item
	}
	c.Printf("%s", line)
}
