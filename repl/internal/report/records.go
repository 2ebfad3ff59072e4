package report

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang/format"
)

// band is the columns that share a line in the box of one row, stretched to the width of that box.
type band struct {
	columns []ListColumn
	widths  []int
}

// packBands fills each band with as many columns as have room, and returns the width of the widest.
func packBands(columns []ListColumn, room int) (bands []band, width int) {
	for len(columns) > 0 {
		count := 1
		for count < len(columns) && span(columns[:count+1]) <= room {
			count++
		}
		bands, width = append(bands, band{columns: columns[:count]}), max(width, span(columns[:count]))
		columns = columns[count:]
	}
	for i := range bands {
		bands[i].stretch(width)
	}
	return bands, width
}

// stretch shares the spare cells evenly; the last column takes the remainder.
func (b *band) stretch(width int) {
	spare, count := width-span(b.columns), len(b.columns)
	for j := range b.columns {
		b.widths = append(b.widths, span(b.columns[j:j+1])+spare/count)
	}
	b.widths[count-1] += spare % count
}

func (b band) line(cells []string) string {
	for j, cell := range cells {
		cells[j] = format.Center(cell, b.widths[j])
	}
	return strings.Join(cells, "|")
}

// bars returns the positions of the bars between the band's columns.
func (b band) bars() []int {
	var positions []int
	position := -1
	for _, width := range b.widths[:len(b.widths)-1] {
		position += width + 1
		positions = append(positions, position)
	}
	return positions
}

// ruleBetween returns a line with a cross wherever a bar goes on from one band to the next.
func ruleBetween(above, below band, width int) string {
	line, continued := bytes.Repeat([]byte("-"), width), below.bars()
	for _, position := range above.bars() {
		if slices.Contains(continued, position) {
			line[position] = '+'
		}
	}
	return string(line)
}

// writeRecords gives each row a box of its own, in which the names stand above the values.
func (l Listing) writeRecords(ctx context.Context, w io.Writer, room int) error {
	bands, width := packBands(l.Columns, room)
	table := NewTable(w, width)
	table.Indent, table.Boxed = l.indent(), true
	for _, row := range l.Rows {
		if err := ctx.Err(); err != nil {
			return err
		}
		fmt.Fprintln(w)
		table.Edge()
		margin := l.number(row)
		for i, b := range bands {
			if i > 0 {
				table.Row(ruleBetween(bands[i-1], b, width))
			}
			if l.Header {
				table.labelledRow(margin, b.line(namesOf(b.columns)))
				margin = ""
			}
			table.labelledRow(margin, b.line(valuesOf(b.columns, row)))
			margin = ""
		}
		table.Edge()
	}
	return nil
}
