package excel

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/heading"
	"github.com/mish-stats/mish/store/memory"
)

// Options say what Read takes from a workbook.
type Options struct {
	Sheet    string // or "" for the first
	Range    Range  // an open side ends with the cells that hold something
	FirstRow bool   // has the names
	Case     heading.Case
	// Picks are the only columns to read, if there are any.
	Picks []Pick

	AllStrings   bool
	NumberFormat *format.Format // for numbers in strings; nil for all their digits
}

// Pick names a column of the sheet; column 0 is the one after the last pick.
type Pick struct {
	Name   string
	Column int
}

// Extent returns the range of the cells of a sheet that hold something.
func (w *Workbook) Extent(sheetName string) (used Range, err error) {
	sheet, err := w.sheet(sheetName)
	if err != nil {
		return used, err
	}
	err = guard(w.ctx, w.name, func() error { return w.eachCell(sheet, func(c Cell, _ value) error { used.include(c); return nil }) })
	return used, err
}

// importer holds the cells of a sheet on their way in.
type importer struct {
	Options
	columns map[int][]value
	area    Range // of the observations
	notes   []string
}

func (m *importer) note(text string, args ...any) {
	m.notes = append(m.notes, fmt.Sprintf(text, args...))
}

// Read makes a dataset of a sheet. Its notes tell what a user might not expect of it.
func (w *Workbook) Read(o Options) (data *store.Dataset, notes []string, err error) {
	sheet, err := w.sheet(o.Sheet)
	if err != nil {
		return nil, nil, err
	}
	m := &importer{Options: o, columns: map[int][]value{}}
	if o.Sheet == "" && len(w.sheets) > 1 {
		m.note("read %q, the first of %d sheets; sheet() names another", sheet.name, len(w.sheets))
	}
	var used Range
	filled := 0
	err = guard(w.ctx, w.name, func() error {
		return w.eachCell(sheet, func(c Cell, v value) error {
			if !o.Range.has(c) {
				return nil
			}
			column := m.columns[c.Column]
			if len(column) == cap(column) { // all columns outgrow their arrays at the same row
				if err := checkValues(len(column), 1); err != nil {
					return err
				}
			}
			used.include(c)
			m.columns[c.Column], filled = append(column, v), filled+1
			return nil
		})
	})
	if err != nil {
		return nil, nil, err
	}
	if filled == 0 {
		m.note("there are no values to read on %q", sheet.name)
		return store.New(0), m.notes, nil
	}
	m.area = o.Range.closedBy(used)
	m.area.Last.Row = used.Last.Row
	const freeCells, cellsPerValue = 1 << 24, 100
	if cells := int64(m.rows()) * int64(m.area.Last.Column-m.area.First.Column+1); cells > freeCells+cellsPerValue*int64(filled) {
		return nil, nil, notWorkbook(w.name).Advise("The range %s of %q has only %s in it.", m.area, sheet.name, format.Plural(filled, "value")).
			Advise("Name the part that holds the table with cellrange().")
	}
	picks, headings, err := m.pickColumns()
	if err != nil {
		return nil, nil, err
	}
	data = store.New(m.rows())
	for i, pick := range picks {
		if err := checkValues(m.rows(), 2); err != nil {
			return nil, nil, err
		}
		v := m.variable(pick)
		v.Label = heading.Label(headings[i])
		if err := data.Add(v); err != nil {
			return nil, nil, err
		}
		if err := w.ctx.Err(); err != nil {
			return nil, nil, err
		}
	}
	m.noteEmptyRows(picks)
	if warning := heading.Totals(data); warning != "" {
		m.note("%s", warning)
	}
	return data, m.notes, nil
}

// checkValues returns an error unless so many lists of n values have room, with a quarter to spare.
func checkValues(n int, lists float64) error {
	const valueBytes = 40
	if err := memory.Check(lists*valueBytes*float64(n), valueBytes*float64(n)); err != nil {
		return rc.From(err).Advise("Read a part of the sheet with cellrange(), or save it as CSV and use import delimited.")
	}
	return nil
}

func (m *importer) rows() int { return m.area.Last.Row - m.area.First.Row + 1 }

// noteEmptyRows tells of observations that are missing throughout, which an imputation would fill in.
func (m *importer) noteEmptyRows(picks []Pick) {
	isFilled, empty := make([]bool, m.rows()), m.rows()
	for _, pick := range picks {
		for _, v := range m.columns[pick.Column] {
			if i := int(v.row) - m.area.First.Row; !isFilled[i] {
				isFilled[i], empty = true, empty-1
			}
		}
	}
	if empty > 0 {
		m.note("%s read as missing throughout; the first is row %d", format.Plural(empty, "empty row"), m.area.First.Row+slices.Index(isFilled, false))
	}
}

// pickColumns returns the columns that become variables, and takes their headings off them.
func (m *importer) pickColumns() (picks []Pick, headings []string, err error) {
	if picks = slices.Clone(m.Picks); picks == nil {
		picks = make([]Pick, m.area.Last.Column-m.area.First.Column+1)
	}
	headings = make([]string, len(picks))
	next := m.area.First.Column
	for i := range picks {
		pick := &picks[i]
		if pick.Column == 0 {
			pick.Column = next
		}
		if next = pick.Column + 1; !m.area.has(Cell{pick.Column, m.area.First.Row}) {
			return nil, nil, rc.New(rc.TooManyVariables, "too many variables specified").
				Advise("%s would be column %s, which lies outside %s.", pick.Name, columnName(pick.Column), m.area)
		}
	}
	if m.FirstRow {
		for i, pick := range picks {
			headings[i] = m.headingOf(pick.Column)
		}
		m.area.First.Row++
	}
	if m.Picks != nil {
		return picks, headings, nil
	}
	names := heading.Names(headings, m.Case, func(i int) string { return columnName(picks[i].Column) })
	for i, name := range names {
		picks[i].Name = name
	}
	if changes := heading.Changes(headings, names); m.FirstRow && changes != "" {
		m.note("%s", changes)
	}
	if m.FirstRow && len(picks) > 1 && strings.Join(headings[1:], "") == "" {
		m.note("row %d looks like a title; if the names stand lower, say where with cellrange()", m.area.First.Row-1)
	}
	return picks, headings, nil
}

func (m *importer) headingOf(column int) string {
	for _, v := range m.columns[column] {
		if int(v.row) == m.area.First.Row {
			return strings.TrimSpace(spell(v, nil))
		}
	}
	return ""
}
