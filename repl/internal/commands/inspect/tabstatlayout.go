package inspect

import (
	"cmp"
	"strings"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
)

// narrowestStub is the least width of a group's or a statistic's name in tabstat.
const narrowestStub = 8

// statisticsLayout is how tabstat shows its groups.
type statisticsLayout struct {
	*session.Call
	statisticsAcross bool
	formats          []format.Format // of each variable
}

func newStatisticsLayout(c *session.Call) (statisticsLayout, error) {
	l := statisticsLayout{Call: c, statisticsAcross: len(c.Names) == 1}
	if err := cmp.Or(c.AtLeast("labelwidth", 1), c.AtLeast("varwidth", 1)); err != nil {
		return l, err
	}
	if c.Has("columns") {
		word := c.Option("columns").Text
		l.statisticsAcross = lang.Abbreviates(word, "Statistics") || word == "stats"
		if !l.statisticsAcross && !lang.Abbreviates(word, "Variables") && word != "vars" {
			return l, rc.New(rc.Syntax, "option columns() incorrectly specified").Advise("Type columns(variables) or columns(statistics).")
		}
	}
	common, err := format.Parse(cmp.Or(c.Option("formatted").Text, "%9.0g"))
	if err == nil && common.IsString() {
		err = rc.New(rc.InvalidFormat, "invalid %%format").Advise("The option format() takes a format for numbers, such as %%9.2f.")
	}
	for _, name := range c.Names {
		if c.Has("format") && !c.Has("formatted") {
			common = displayFormat(c.Data.Variable(name))
		}
		l.formats = append(l.formats, common)
	}
	return l, err
}

// cells returns a group's numbers as they are shown, line by line.
func (l statisticsLayout) cells(m *matrix.Matrix) [][]string {
	lines := make([][]string, m.Rows())
	if l.statisticsAcross {
		lines = make([][]string, m.Cols())
	}
	for i, statistic := range m.RowNames {
		for j, f := range l.formats {
			text, line := strings.TrimSpace(f.Number(m.At(i, j))), i
			if l.Has("format") && isDate(l.Data.Variable(l.Names[j])) && !isLocation(statistic.Name) {
				text = report.Number(m.At(i, j))
			}
			if l.statisticsAcross {
				line = j
			}
			lines[line] = append(lines[line], text)
		}
	}
	return lines
}

// isLocation reports whether a statistic of dates is itself a date.
func isLocation(heading string) bool {
	return heading == "Mean" || heading == "Min" || heading == "Max" || strings.HasPrefix(heading, "p")
}

func (l statisticsLayout) write(groups []statisticsOf) {
	var statistics []string
	for _, name := range groups[0].RowNames {
		statistics = append(statistics, name.Name)
	}
	down, across, corner, nameWidth := statistics, l.Names, "Stats", narrowestStub
	if l.statisticsAcross {
		down, across, corner, nameWidth = l.Names, statistics, "Variable", min(max(l.Int("varwidth"), narrowestStub), lang.MaxName)
	}
	cells, width := make([][][]string, len(groups)), 10
	for g, group := range groups {
		cells[g] = l.cells(group.Matrix)
		for _, line := range cells[g] {
			width = max(width, widest(line)+1)
		}
	}
	stubOf := l.stubs(groups, nameWidth)
	stubWidth := format.Columns(stubOf("", ""))
	if l.Has("by") && !l.Has("longstub") {
		l.writeLegend(down)
	}
	inPanel := max((l.Settings.LineSize-stubWidth-1)/width, 1)
	for first := 0; first < len(across); first += inPanel {
		end := min(first+inPanel, len(across))
		var heads []string
		for _, name := range across[first:end] {
			heads = append(heads, format.Abbreviate(name, width-2))
		}
		l.Printf("")
		table := report.NewTable(l.Out(), stubWidth, width*len(heads))
		table.Row(stubOf(l.Variable("by"), corner), fields(heads, width))
		for g, group := range groups {
			if g == 0 || group.isTotal || len(down) > 1 && !l.Has("noseparator") {
				table.Rule()
			}
			for i, line := range cells[g] {
				table.Row(stubOf(group.group, down[i]), fields(line[first:end], width))
				group.group = ""
			}
		}
		table.Edge()
	}
}

// stubs returns what makes the left of a line: its group, the name of what it shows, or both.
func (l statisticsLayout) stubs(groups []statisticsOf, nameWidth int) func(group, name string) string {
	groupWidth := format.Columns(l.Variable("by"))
	for _, g := range groups {
		groupWidth = max(groupWidth, format.Columns(g.group))
	}
	groupWidth = max(min(groupWidth, l.Int("labelwidth")), narrowestStub)
	return func(group, name string) string {
		group, name = report.Fit(group, groupWidth), format.Right(format.Abbreviate(name, nameWidth), nameWidth)+" "
		switch {
		case !l.Has("by"):
			return name
		case l.Has("longstub"):
			return format.Left(group, groupWidth+1) + name
		}
		return format.Right(group, groupWidth) + " "
	}
}

// writeLegend names the lines of each group, which a short stub does not.
func (l statisticsLayout) writeLegend(down []string) {
	l.Printf("")
	by := l.Data.Variable(l.Variable("by"))
	if l.statisticsAcross {
		writeItems(l.Call, "Summary for variables: ", down, " ")
	} else {
		writeItems(l.Call, "Summary statistics: ", strings.Fields(strings.Join(down, ", ")), " ")
	}
	name := by.Name()
	if by.Label != "" {
		name += " (" + by.Label + ")"
	}
	l.Printf("Group variable: %s", report.Printable(name))
}
