// Package report prints Stata-styled tables. It takes values and a writer, and knows no session.
package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/olekukonko/tablewriter"
	"github.com/olekukonko/tablewriter/renderer"
	"github.com/olekukonko/tablewriter/tw"

	"github.com/mish-stats/mish/lang/format"
)

// Table is rows of panels with a bar between each two, and rules across them. The first panel, the
// stub, is aligned right and the others left; the numbers within a panel are padded by the caller,
// through their formats. A cell that is too wide widens its panel and is never cut.
//
// A table is written a section at a time, so that a long one streams. End it with Edge or Flush.
type Table struct {
	Indent int  // blanks to the left of every line
	Boxed  bool // with a bar on both sides, as in list

	w       io.Writer
	widths  []int
	drawn   map[rule]string
	rows    [][]string
	margins []string
}

// rule is a line across a table, by the symbols at its ends and where it meets a bar.
type rule struct{ end, junction string }

var (
	innerRule = rule{"|", "+"}
	outerRule = rule{"+", "-"}
)

// maxSection is the most rows that are held back before they are written.
const maxSection = 500

// NewTable returns a table with panels of the given widths. It does no work for io.Discard.
func NewTable(w io.Writer, widths ...int) *Table {
	return &Table{w: w, widths: widths, drawn: map[rule]string{}}
}

// Row adds a row; cells that are left out are blank.
func (t *Table) Row(cells ...string) { t.labelledRow("", cells...) }

// labelledRow adds a row with a text, such as its number, at the right of the indent.
func (t *Table) labelledRow(margin string, cells ...string) {
	if t.w == io.Discard {
		return
	}
	t.rows, t.margins = append(t.rows, t.pad(cells)), append(t.margins, margin)
	if len(t.rows) == maxSection {
		t.Flush()
	}
}

func (t *Table) pad(cells []string) []string {
	row := make([]string, len(t.widths))
	copy(row, cells)
	for i, width := range t.widths {
		if i == 0 && !t.Boxed {
			row[i] = format.Right(Printable(row[i]), width)
		} else {
			row[i] = format.Left(Printable(row[i]), width)
		}
	}
	return row
}

// Rule draws a line that the bars cross.
func (t *Table) Rule() { t.draw(innerRule) }

// Edge draws the unbroken line at the top or bottom of a table.
func (t *Table) Edge() { t.draw(outerRule) }

func (t *Table) draw(r rule) {
	if t.w == io.Discard {
		return
	}
	t.Flush()
	if t.drawn[r] == "" {
		// tablewriter draws a line only as the border of some row.
		t.drawn[r] = t.render(r, [][]string{t.pad(nil)})[0]
	}
	fmt.Fprintln(t.w, strings.Repeat(" ", t.Indent)+t.drawn[r])
}

// Flush writes the rows that have been added.
func (t *Table) Flush() {
	if len(t.rows) == 0 {
		return
	}
	var section strings.Builder
	for i, line := range t.render(rule{}, t.rows) {
		section.WriteString(strings.TrimRight(format.Right(t.margins[i], t.Indent)+line, " ") + "\n")
	}
	fmt.Fprint(t.w, section.String())
	t.rows, t.margins = nil, nil
}

// render returns the lines of some rows, beneath a rule if one is given.
func (t *Table) render(top rule, rows [][]string) []string {
	state := map[bool]tw.State{true: tw.On, false: tw.Off}
	symbols := tw.NewSymbolCustom("stata").WithRow("-").WithColumn("|").WithCenter(top.junction).
		WithTopLeft(top.end).WithTopMid(top.junction).WithTopRight(top.end)
	var text strings.Builder
	table := tablewriter.NewTable(&text,
		tablewriter.WithRenderer(renderer.NewBlueprint(tw.Rendition{
			Borders:  tw.Border{Left: state[t.Boxed], Right: state[t.Boxed], Top: state[top != rule{}], Bottom: tw.Off},
			Symbols:  symbols,
			Settings: tw.Settings{Separators: tw.Separators{BetweenColumns: tw.On, BetweenRows: tw.Off}},
		})),
		tablewriter.WithTrimSpace(tw.Off), tablewriter.WithTrimLine(tw.Off), tablewriter.WithPadding(tw.PaddingNone),
		tablewriter.WithRowAutoWrap(tw.WrapNone), tablewriter.WithRowAlignment(tw.AlignLeft), tablewriter.WithEastAsian(tw.Off),
	)
	for _, row := range rows {
		_ = table.Append(row) // fails only for cells that are not strings
	}
	_ = table.Render() // a strings.Builder cannot fail
	return strings.Split(strings.TrimSuffix(text.String(), "\n"), "\n")
}
