package report

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang/format"
)

// ListColumn is one variable of a Listing.
type ListColumn struct {
	Name        string
	LeftAligned bool
	Cell        func(row int) string // printable and unpadded

	width int
}

// ListLayout says whether a Listing is one table or a box for each row.
type ListLayout int

// The layouts of a Listing.
const (
	TableIfItFits ListLayout = iota
	AlwaysTable
	AlwaysRecords
)

// Listing shows the values of some rows. It reads each cell twice, to measure and to write, and
// holds none back.
type Listing struct {
	Columns   []ListColumn
	Rows      []int
	Layout    ListLayout
	LineSize  int
	NameWidth int // to which a name is abbreviated, unless its values are wider

	Margin      func(row int) string // what stands to the left of a row, such as its number; may be nil
	Header      bool
	HeaderEvery int              // the rows after which a table repeats the names; 0 for never
	Clean       bool             // a table without lines
	Divided     bool             // a table with a bar between each two columns
	Untrimmed   bool             // a value too wide for the line is not cut
	RuleBefore  func(i int) bool // whether a line parts Rows[i-1] from Rows[i]
}

const (
	// columnGap is the cells between two columns: a blank, a bar or blank, and a blank.
	columnGap = 3
	// cutMark ends a text that was cut.
	cutMark = ".."
)

// Shorten returns text, or if it is wider than width, that much of it and two dots.
func Shorten(text string, width int) string {
	if format.Columns(text) <= width {
		return text
	}
	return format.Truncate(text, width) + cutMark
}

// Fit is Shorten with the dots counted in the width.
func Fit(text string, width int) string {
	if format.Columns(text) <= width {
		return text
	}
	return Shorten(text, width-len(cutMark))
}

// Write prints the listing, after a blank line; nothing if it has no rows or no columns.
func (l Listing) Write(ctx context.Context, w io.Writer) error {
	if len(l.Rows) == 0 || len(l.Columns) == 0 || w == io.Discard {
		return nil
	}
	l.Columns = slices.Clone(l.Columns)
	room := l.LineSize - l.indent() - len("||")
	for j := range l.Columns {
		if err := l.measure(ctx, &l.Columns[j], room-len("  ")); err != nil {
			return err
		}
	}
	if l.Layout == AlwaysRecords || l.Layout == TableIfItFits && span(l.Columns) > room {
		return l.writeRecords(ctx, w, room)
	}
	return l.writeTable(ctx, w)
}

// indent returns the width of the margin.
func (l Listing) indent() int {
	width := 2
	for _, row := range l.Rows {
		if text := l.number(row); text != "" {
			width = max(width, len(text), len("999. "))
		}
	}
	return width
}

func (l Listing) number(row int) string {
	if l.Margin == nil {
		return ""
	}
	return l.Margin(row)
}

// hasHeaderBefore reports whether the names stand above Rows[i].
func (l Listing) hasHeaderBefore(i int) bool {
	return l.Header && (i == 0 || l.HeaderEvery > 0 && i%l.HeaderEvery == 0)
}

// measure sets a column's width, and abbreviates its name to suit.
func (l Listing) measure(ctx context.Context, column *ListColumn, widest int) error {
	for _, row := range l.Rows {
		if err := ctx.Err(); err != nil {
			return err
		}
		column.width = max(column.width, format.Columns(column.Cell(row)))
	}
	if whole := column.Cell; column.width > widest && !l.Untrimmed {
		column.width = widest
		column.Cell = func(row int) string { return Fit(whole(row), widest) }
	}
	if l.Header {
		column.Name = format.Abbreviate(Printable(column.Name), max(column.width, l.NameWidth))
		column.width = max(column.width, format.Columns(column.Name))
	}
	return nil
}

// span returns the cells that columns take between the two sides of a box.
func span(columns []ListColumn) int {
	total := -1
	for _, column := range columns {
		total += column.width + columnGap
	}
	return total
}

func (c ListColumn) pad(text string) string {
	if c.LeftAligned {
		return " " + format.Left(text, c.width) + " "
	}
	return " " + format.Right(text, c.width) + " "
}

func namesOf(columns []ListColumn) []string {
	cells := make([]string, len(columns))
	for j, column := range columns {
		cells[j] = column.pad(column.Name)
	}
	return cells
}

func valuesOf(columns []ListColumn, row int) []string {
	cells := make([]string, len(columns))
	for j, column := range columns {
		cells[j] = column.pad(column.Cell(row))
	}
	return cells
}

func (l Listing) writeTable(ctx context.Context, w io.Writer) error {
	fmt.Fprintln(w)
	if l.Clean {
		return l.writeClean(ctx, w)
	}
	widths := []int{span(l.Columns)}
	panels := func(cells []string) []string { return []string{strings.Join(cells, " ")} }
	if l.Divided {
		widths, panels = nil, slices.Clip
		for j := range l.Columns {
			widths = append(widths, span(l.Columns[j:j+1]))
		}
	}
	table := NewTable(w, widths...)
	table.Indent, table.Boxed = l.indent(), true
	table.Edge()
	for i, row := range l.Rows {
		if err := ctx.Err(); err != nil {
			return err
		}
		if i > 0 && (l.RuleBefore(i) || l.hasHeaderBefore(i)) {
			table.Rule()
		}
		if l.hasHeaderBefore(i) {
			table.Row(panels(namesOf(l.Columns))...)
			table.Rule()
		}
		table.labelledRow(l.number(row), panels(valuesOf(l.Columns, row))...)
	}
	table.Edge()
	return nil
}

// writeClean keeps the columns where a table has them, with a blank in place of its left side.
func (l Listing) writeClean(ctx context.Context, w io.Writer) error {
	indent := l.indent()
	line := func(margin string, cells []string) {
		fmt.Fprintln(w, strings.TrimRight(format.Right(margin, indent)+" "+strings.Join(cells, " "), " "))
	}
	for i, row := range l.Rows {
		if err := ctx.Err(); err != nil {
			return err
		}
		if i > 0 && l.RuleBefore(i) {
			fmt.Fprintln(w)
		}
		if l.hasHeaderBefore(i) {
			line("", namesOf(l.Columns))
		}
		line(l.number(row), valuesOf(l.Columns, row))
	}
	return nil
}
