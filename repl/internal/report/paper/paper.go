// Package paper writes a table for publication, as text, Markdown, LaTeX, HTML, CSV or a workbook.
package paper

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/mish-stats/mish/lang/format"
)

// Cell is a formatted number, with any marks of significance.
type Cell struct{ Text, Stars string }

// Row is a label and a cell for each column.
type Row struct {
	Label  string
	Indent int
	Cells  []Cell
}

// Table holds plain text, which each format escapes in its own way.
type Table struct {
	Title    string
	Headings []string
	Rows     []Row
	Notes    []string
	Centered bool
}

// plain returns the table with its text on one line and in valid UTF-8, which every format needs.
func (t Table) plain() Table {
	clean := func(text string) string {
		return strings.Map(func(r rune) rune {
			if unicode.IsControl(r) || r == '\u2028' || r == '\u2029' || r == '\ufffe' || r == '\uffff' {
				return ' '
			}
			return r
		}, text)
	}
	each := func(texts []string) (cleaned []string) {
		for _, text := range texts {
			cleaned = append(cleaned, clean(text))
		}
		return cleaned
	}
	t.Title, t.Headings, t.Notes, t.Rows = clean(t.Title), each(t.Headings), each(t.Notes), slices.Clone(t.Rows)
	for i, row := range t.Rows {
		cells := make([]Cell, len(t.Headings))
		for j, cell := range row.Cells {
			cells[j] = Cell{clean(cell.Text), clean(cell.Stars)}
		}
		t.Rows[i] = Row{clean(row.Label), row.Indent, cells}
	}
	return t
}

func (t Table) hasStars(column int) bool {
	return slices.ContainsFunc(t.Rows, func(r Row) bool { return r.Cells[column].Stars != "" })
}

// grid returns the headings and rows as text. Stars get a column of their own, so that numbers stay numbers.
func (t Table) grid() (lines [][]string, isStars []bool) {
	lines, isStars = [][]string{{""}}, []bool{false}
	for _, row := range t.Rows {
		lines = append(lines, []string{strings.Repeat("  ", row.Indent) + row.Label})
	}
	for j, heading := range t.Headings {
		lines[0], isStars = append(lines[0], heading), append(isStars, false)
		hasStars := t.hasStars(j)
		if hasStars {
			lines[0], isStars = append(lines[0], ""), append(isStars, true)
		}
		for i, row := range t.Rows {
			if lines[i+1] = append(lines[i+1], row.Cells[j].Text); hasStars {
				lines[i+1] = append(lines[i+1], row.Cells[j].Stars)
			}
		}
	}
	return lines, isStars
}

// Text returns the table as it is shown on the screen.
func (t Table) Text() string {
	t = t.plain()
	lines, isStars := t.grid()
	widths, total := make([]int, len(isStars)), len(isStars)-1
	for j := range widths {
		for _, line := range lines {
			widths[j] = max(widths[j], format.Columns(line[j]))
		}
		total += widths[j]
	}
	var text strings.Builder
	if t.Title != "" {
		fmt.Fprintln(&text, t.Title)
	}
	rule := strings.Repeat("-", total)
	for i, line := range lines {
		if i < 2 {
			fmt.Fprintln(&text, rule)
		}
		for j := range line {
			switch {
			case j == 0 || isStars[j]:
				line[j] = format.Left(line[j], widths[j])
			case i == 0 || t.Centered:
				line[j] = format.Left(format.Center(line[j], widths[j]), widths[j])
			default:
				line[j] = format.Right(line[j], widths[j])
			}
		}
		fmt.Fprintln(&text, strings.TrimRight(strings.Join(line, " "), " "))
	}
	return text.String() + strings.Join(append([]string{rule}, t.Notes...), "\n") + "\n"
}

// Format is a kind of file.
type Format struct {
	Name       string
	Extensions []string
	// HasFragment is true if the table can be written without a document around it.
	HasFragment bool
	write       func(w io.Writer, t Table, o Options) error
}

// Options are those of an export.
type Options struct {
	TableOnly bool
	Sheet     string
}

// Formats returns every format.
func Formats() []Format {
	text := func(render func(t Table, tableOnly bool) string) func(io.Writer, Table, Options) error {
		return func(w io.Writer, t Table, o Options) error {
			_, err := io.WriteString(w, render(t, o.TableOnly))
			return err
		}
	}
	return []Format{
		{"markdown", []string{".md", ".markdown"}, false, text(func(t Table, _ bool) string { return t.markdown() })},
		{"tex", []string{".tex"}, true, text(Table.latex)},
		{"html", []string{".html", ".htm"}, true, text(Table.html)},
		{"csv", []string{".csv"}, false, writeCSV},
		{"xlsx", []string{".xlsx"}, false, writeWorkbook},
		{"txt", []string{".txt"}, false, text(func(t Table, _ bool) string { return t.Text() })},
	}
}

// Write writes a table in the format.
func (f Format) Write(w io.Writer, t Table, o Options) error { return f.write(w, t.plain(), o) }
