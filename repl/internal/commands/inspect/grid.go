package inspect

import (
	"io"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/summary"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/lists"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

// The least width of a cell or a row's heading in a two-way table, and the greatest of a heading.
const (
	gridCell    = 10
	gridHeading = 21
)

// grid lays out a two-way table.
type grid struct {
	down, across  *store.Variable
	rows, columns []summary.Level
	// cell returns the lines of a cell. The totals are one past the last row and column.
	cell func(i, j int) []string
}

// write prints as many panels as the line size needs, each with the row totals.
func (g grid) write(c *session.Call) error {
	if c.Out() == io.Discard {
		return nil
	}
	stubs, heads := headings(c, g.down, g.rows), headings(c, g.across, g.columns)
	stubWidth, width := min(max(widest(stubs), gridCell), gridHeading), g.headingWidth(c, heads)+1
	for i := range stubs {
		for j := range heads {
			width = max(width, widest(g.cell(i, j)))
		}
	}
	inPanel := max((c.Settings.LineSize-stubWidth-2)/(width+1)-1, 1)
	if c.Has("wrap") {
		inPanel = len(g.columns)
	}
	for first := 0; first < len(g.columns); first += inPanel {
		end := min(first+inPanel, len(g.columns))
		body := (end - first) * (width + 1)
		table := report.NewTable(c.Out(), stubWidth+1, body, width)
		c.Printf("")
		line := ""
		for _, head := range heads[first:end] {
			line += format.Right(format.Truncate(head, width-1), width) + " "
		}
		writeHeading(table, titleLines(g.down, stubWidth), append(centred(titleLines(g.across, body-1), body), line), format.Right("Total", width))
		for i, stub := range stubs {
			if err := c.Context().Err(); err != nil {
				return err
			}
			totals := g.cell(i, len(g.columns))
			if i == 0 || i == len(g.rows) || len(totals) > 1 {
				table.Rule()
			}
			lines := make([]string, len(totals))
			for j := first; j < end; j++ {
				for k, text := range g.cell(i, j) {
					lines[k] += format.Right(text, width) + " "
				}
			}
			for k, line := range lines {
				table.Row(report.Fit(stub, stubWidth)+" ", line, format.Right(totals[k], width))
				stub = ""
			}
		}
		table.Flush()
	}
	return nil
}

// headingWidth returns the width to which the columns' headings are cut: never so little that a
// number loses digits or, within reason, that two of them read alike.
func (g grid) headingWidth(c *session.Call, heads []string) int {
	width := gridCell - 1
	for j, level := range g.columns {
		if !g.across.IsString() {
			if _, isLabelled := c.Data.LabelOf(g.across, g.across.At(level.Row)); !isLabelled || c.Has("nolabel") {
				width = max(width, format.Columns(heads[j]))
			}
		}
	}
	for ; width < gridHeading; width++ {
		cut := make([]string, len(heads))
		for j, head := range heads {
			cut[j] = strings.TrimSpace(format.Truncate(head, width))
		}
		if len(lists.Distinct(cut)) == len(lists.Distinct(heads)) {
			break
		}
	}
	return width
}

// headings returns the texts of some levels, and then "Total".
func headings(c *session.Call, v *store.Variable, levels []summary.Level) []string {
	text := cellText(c.Data, v, !c.Has("nolabel"))
	var texts []string
	for _, level := range levels {
		texts = append(texts, text(level.Row))
	}
	return append(texts, "Total")
}

func widest(texts []string) (width int) {
	for _, text := range texts {
		width = max(width, format.Columns(text))
	}
	return width
}

func titleLines(v *store.Variable, width int) []string { return wrapHard(titleOf(v), width) }

// centred indents lines to the middle of a width, with an odd blank on the left.
func centred(lines []string, width int) []string {
	for i, line := range lines {
		lines[i] = strings.Repeat(" ", max(width-format.Columns(line)+1, 0)/2) + line
	}
	return lines
}

// writeHeading adds the lines over the stub and over the body so that they end together, on the
// line that has the headings of any further panels.
func writeHeading(table *report.Table, stub, body []string, further ...string) {
	height := max(len(stub), len(body))
	stub, body = slices.Concat(make([]string, height-len(stub)), stub), slices.Concat(make([]string, height-len(body)), body)
	for i := range height - 1 {
		table.OpenRow(stub[i]+" ", body[i])
	}
	table.Row(append([]string{stub[height-1] + " ", body[height-1]}, further...)...)
}
