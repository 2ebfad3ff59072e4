package paper

import (
	"encoding/csv"
	"io"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/store/excel"
)

// sheet returns the whole table as rows of equal length, and the position of its headings.
func (t Table) sheet() (lines [][]string, heading int) {
	lines, _ = t.grid()
	alone := func(text string) []string { return append([]string{text}, make([]string, len(lines[0])-1)...) }
	for _, note := range t.Notes {
		lines = append(lines, alone(note))
	}
	if t.Title != "" {
		return append([][]string{alone(t.Title)}, lines...), 1
	}
	return lines, 0
}

// writeCSV puts an apostrophe before a cell that a spreadsheet would take for a formula.
func writeCSV(w io.Writer, t Table, _ Options) error {
	lines, _ := t.sheet()
	for _, line := range lines {
		for j, cell := range line {
			text := strings.TrimSpace(cell)
			if _, err := strconv.ParseFloat(text, 64); text != "" && strings.Contains("=+-@", text[:1]) && (err != nil || strings.ContainsAny(text, "iInN")) {
				line[j] = "'" + cell
			}
		}
	}
	return csv.NewWriter(w).WriteAll(lines)
}

func writeWorkbook(w io.Writer, t Table, o Options) error {
	lines, heading := t.sheet()
	_, isStars := t.grid()
	return excel.Grid{Sheet: o.Sheet, Lines: lines, Heading: heading, Last: heading + len(t.Rows), IsLeft: isStars, Centered: t.Centered}.Write(w)
}
