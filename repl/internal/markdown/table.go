package markdown

import (
	"slices"
	"strings"
)

const (
	margin    = 2  // before a table or a list
	gutter    = 2  // between columns
	hang      = 2  // before the later lines of a row's first cell, so that rows stand out
	narrowest = 16 // to which a column of longer text may be squeezed
)

// layoutTable sets a table in columns, or where those would be too narrow, as one record for each row.
func layoutTable(rows [][]string, width int) []Line {
	table := make([][]Line, len(rows))
	for i, row := range rows {
		for _, cell := range row {
			table[i] = append(table[i], shown(cell))
		}
	}
	for _, cell := range table[0] {
		styled(cell, Faint)
	}
	widths, fits := columnWidths(table, width-margin-gutter*(len(rows[0])-1))
	if !fits {
		return layoutRecords(table, width)
	}
	lines := layoutRow(table[0], widths)
	rule := gutter * (len(widths) - 1)
	for _, w := range widths {
		rule += w
	}
	lines = append(lines, Line{blanks(margin), {Text: strings.Repeat("-", rule), Style: Faint}})
	for _, row := range table[1:] {
		lines = append(lines, layoutRow(row, widths)...)
	}
	return lines
}

// columnWidths shares out the room. No word is broken. Each further cell of width goes to the column
// that has the most text for its width, which keeps the table short.
func columnWidths(table [][]Line, room int) (widths []int, fits bool) {
	n := len(table[0])
	widths, natural, bulk := make([]int, n), make([]int, n), make([]int, n)
	for j := range n {
		for _, row := range table {
			natural[j], bulk[j] = max(natural[j], row[j].width()), bulk[j]+row[j].width()
			for i, word := range row[j].words() {
				need := word.width()
				if i > 0 && j == 0 {
					need += hang
				}
				widths[j] = max(widths[j], need)
			}
		}
		widths[j] = min(max(widths[j], narrowest), natural[j])
		room -= widths[j]
	}
	for ; room > 0; room-- {
		best := -1
		for j := range n {
			if widths[j] < natural[j] && (best < 0 || bulk[j]*widths[best]*widths[best] > bulk[best]*widths[j]*widths[j]) {
				best = j
			}
		}
		if best < 0 {
			break
		}
		widths[best]++
	}
	return widths, room >= 0
}

func layoutRow(row []Line, widths []int) []Line {
	var lines []Line
	column, later := margin, hang
	for j, cell := range row {
		for i, part := range wrap(cell, widths[j], 0, later) {
			if i == len(lines) {
				lines = append(lines, nil)
			}
			lines[i] = append(append(lines[i], blanks(column-lines[i].width())), part...)
		}
		column, later = column+widths[j]+gutter, 0
	}
	return lines
}

// layoutRecords puts the other cells of a row under its first; with several, each after its heading.
func layoutRecords(table [][]Line, width int) []Line {
	const indent = margin + 2*hang
	var lines []Line
	for _, row := range table[1:] {
		lines = append(lines, wrap(row[0], width, margin, margin+hang)...)
		for j := 1; j < len(row); j++ {
			if len(row) == 2 {
				lines = append(lines, wrap(row[j], width, indent, indent)...)
			} else if row[j] != nil {
				cell := slices.Concat(table[0][j], Line{{Text: ": ", Style: Faint}}, row[j])
				lines = append(lines, wrap(cell, width, indent, indent+hang)...)
			}
		}
	}
	return lines
}
