package excel

import (
	"cmp"
	"strings"

	"github.com/xuri/excelize/v2"
)

// Cell is a position on a sheet, counted from 1. In a Range, 0 leaves that side open.
type Cell struct{ Column, Row int }

// ParseCell reads a position such as B7, or a column such as B.
func ParseCell(text string) (Cell, bool) {
	text = strings.ReplaceAll(strings.TrimSpace(text), "$", "")
	if column, err := excelize.ColumnNameToNumber(text); err == nil && len(text) <= len("XFD") {
		return Cell{Column: column}, true
	}
	column, row, err := excelize.CellNameToCoordinates(text)
	if err != nil || column < 1 || column > excelize.MaxColumns {
		return Cell{}, false
	}
	return Cell{column, row}, true
}

func (c Cell) String() string {
	name, _ := excelize.CoordinatesToCellName(c.Column, c.Row)
	return name
}

func columnName(column int) string {
	name, _ := excelize.ColumnNumberToName(column)
	return name
}

// Range is a rectangle of cells.
type Range struct{ First, Last Cell }

// ParseRange reads [first][:last].
func ParseRange(text string) (r Range, ok bool) {
	first, last, _ := strings.Cut(text, ":")
	side := func(text string) (Cell, bool) {
		if strings.TrimSpace(text) == "" {
			return Cell{}, true
		}
		return ParseCell(text)
	}
	var firstOK, lastOK bool
	r.First, firstOK = side(first)
	r.Last, lastOK = side(last)
	return r, firstOK && lastOK && r.has(r.First)
}

// String returns the range as in A1:C9, or "" if it is empty.
func (r Range) String() string {
	if r == (Range{}) {
		return ""
	}
	return r.First.String() + ":" + r.Last.String()
}

func (r Range) has(c Cell) bool {
	within := func(n, first, last int) bool { return n >= first && (last == 0 || n <= last) }
	return within(c.Column, r.First.Column, r.Last.Column) && within(c.Row, r.First.Row, r.Last.Row)
}

// include widens the range to a cell.
func (r *Range) include(c Cell) {
	r.First = Cell{min(cmp.Or(r.First.Column, c.Column), c.Column), min(cmp.Or(r.First.Row, c.Row), c.Row)}
	r.Last = Cell{max(r.Last.Column, c.Column), max(r.Last.Row, c.Row)}
}

// closedBy returns r with its open sides taken from another range.
func (r Range) closedBy(used Range) Range {
	either := func(a, b Cell) Cell { return Cell{cmp.Or(a.Column, b.Column), cmp.Or(a.Row, b.Row)} }
	return Range{either(r.First, used.First), either(r.Last, used.Last)}
}
