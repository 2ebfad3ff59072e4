package excel

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"github.com/mish-stats/mish/lang/calendar"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// loss is a way in which a workbook falls short of a dataset. Its text has a place for the variables.
type loss string

const (
	hardMissing loss = "the missing values .a to .z are written like . in %s"
	earlyDates  loss = "dates that Excel cannot hold are written as text in %s"
	longInteger loss = "Excel shows only 15 digits of the longer integers in %s; tostring keeps them all"
	badRunes    loss = "bytes that are not UTF-8 are replaced in %s"
)

// exporter fills in a sheet.
type exporter struct {
	Export
	ctx         context.Context
	file        *excelize.File
	isModifying bool
	is1904      bool
	columns     []outColumn
	losses      map[loss][]string
}

// outCell is a value as a sheet spells it.
type outCell struct {
	content string // "" for an empty cell
	isText  bool
	style   int
}

// outColumn is a variable on its way out.
type outColumn struct {
	*store.Variable
	labels map[float64]string
	date   *format.Format // if it has the format of a date
	perDay float64        // its units in a day, if Excel has such dates

	style, timeStyle int
}

func (x *exporter) newColumn(v *store.Variable) (c outColumn, err error) {
	c.Variable = v
	if label, found := x.Data.ValueLabels.Get(v.ValueLabel); found && !x.NoLabels {
		c.labels = label.Texts
	}
	f, err := format.Parse(v.Format)
	if isDate := err == nil && strings.IndexAny(strings.TrimLeft(v.Format, "%-"), "td") == 0; !isDate {
		return c, nil
	}
	c.date = cmp.Or(x.DateFormat, &f)
	shown := "yyyy-mm-dd"
	switch {
	case x.DateFormat != nil:
		return c, nil
	case f.Unit() == calendar.Days:
		c.perDay = 1
	case f.Unit() == calendar.Clock:
		const builtInTime = 21 // h:mm:ss
		c.perDay, shown = millisecondsPerDay, "yyyy-mm-dd hh:mm:ss"
		if c.timeStyle, err = x.file.NewStyle(&excelize.Style{NumFmt: builtInTime}); err != nil {
			return c, err
		}
	default:
		return c, nil
	}
	c.style, err = x.file.NewStyle(&excelize.Style{CustomNumFmt: &shown})
	return c, err
}

// prepareColumns gives the workbook the styles and widths that the variables need.
func (x *exporter) prepareColumns() (err error) {
	x.losses, x.columns = map[loss][]string{}, make([]outColumn, len(x.Names))
	for i, name := range x.Names {
		x.columns[i], err = x.newColumn(x.Data.Variable(name))
		if letters := columnName(x.Corner.Column + i); err == nil && x.columns[i].perDay > 0 && !x.isModifying {
			err = x.file.SetColWidth(x.Sheet, letters, letters, 20) // or Excel shows ####
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// eachRow calls put with the cells of each row of the table, and its number on the sheet. It reuses the slice.
func (x *exporter) eachRow(put func(number int, cells []outCell) error) error {
	cells, headings := make([]outCell, len(x.columns)), min(int(x.Header), 1)
	for k := range headings + len(x.Rows) {
		for i := range cells {
			switch c := &x.columns[i]; {
			case k >= headings:
				cells[i] = x.cell(c, x.Rows[k-headings])
			case x.Header == LabelsHeader:
				cells[i] = x.text(c, cmp.Or(c.Label, c.Name()))
			default:
				cells[i] = x.text(c, c.Name())
			}
			if text := cells[i].content; len(text) > excelize.TotalCellChars && len(utf16.Encode([]rune(text))) > excelize.TotalCellChars {
				return rc.New(rc.BadData, "a value of %s is too long for a worksheet", x.Names[i]).
					Advise("Cell %s would need more than %d characters. Shorten it, or use export delimited.", Cell{x.Corner.Column + i, x.Corner.Row + k}, excelize.TotalCellChars)
			}
		}
		if err := cmp.Or(put(x.Corner.Row+k, cells), x.ctx.Err()); err != nil {
			return err
		}
	}
	return nil
}

// overwriteRow writes cells among those that a sheet has.
func (x *exporter) overwriteRow(number int, cells []outCell) (err error) {
	for i, cell := range cells {
		place := Cell{x.Corner.Column + i, number}.String()
		if cell.isText && cell.content != "" {
			err = x.file.SetCellStr(x.Sheet, place, cell.content)
		} else {
			err = x.file.SetCellDefault(x.Sheet, place, cell.content)
		}
		if err = cmp.Or(err, x.setStyle(place, cell.style)); err != nil {
			return err
		}
	}
	return nil
}

// setStyle also clears the style of a cell that is written over, which might show a number as a date.
func (x *exporter) setStyle(place string, style int) error {
	if x.KeepFormats {
		if old, err := x.file.GetCellStyle(x.Sheet, place); err != nil || old != 0 {
			return err
		}
	}
	return x.file.SetCellStyle(x.Sheet, place, place, style)
}

func (x *exporter) cell(c *outColumn, row int) outCell {
	if c.IsString() {
		return x.text(c, c.Text(row))
	}
	value := c.At(row)
	switch label, isLabelled := c.labels[value]; {
	case isLabelled:
		return x.text(c, label)
	case missing.Is(value):
		x.lose(missing.IsHard(value), hardMissing, c)
		return x.text(c, x.Missing)
	case c.date == nil:
		x.lose(math.Abs(value) >= 1e15 && math.Abs(value) < maxExact, longInteger, c)
		return numeral(value, 0)
	case c.perDay > 0:
		serial := value/c.perDay + serialOf1960
		if c.perDay > 1 && serial >= 1 && serial < 2 { // a time of day, which is read as one on 31dec1899
			return numeral(serial-1, c.timeStyle)
		}
		if x.is1904 {
			serial -= serialOf1904
		}
		if serial >= serialOfMarch1900 && serial < serialOf10000 {
			return numeral(serial, c.style)
		}
		x.lose(true, earlyDates, c)
	}
	return x.text(c, strings.TrimSpace(c.date.Number(value)))
}

func numeral(value float64, style int) outCell {
	notation := byte('E')
	if size := math.Abs(value); size < maxExact && (size >= 1e-5 || size == 0) {
		notation = 'f'
	}
	return outCell{content: strconv.FormatFloat(value, notation, -1, 64), style: style}
}

// text returns a string cell, which a spreadsheet never runs.
func (x *exporter) text(c *outColumn, text string) outCell {
	x.lose(!utf8.ValidString(text), badRunes, c)
	if strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r == '_' || r >= 0xfffe }) {
		text = escape(text)
	}
	return outCell{content: text, isText: true}
}

// unspellable matches what XML cannot hold, and what would pass for an escape.
var unspellable = regexp.MustCompile(`[\x00-\x08\x0b\x0c\x0e-\x1f\x{fffe}\x{ffff}]|_x[0-9A-Fa-f]{4}`)

// escape is the inverse of unescape, which excelize does not apply to a shared string.
func escape(text string) string {
	return unspellable.ReplaceAllStringFunc(text, func(match string) string {
		r, size := utf8.DecodeRuneInString(match)
		return fmt.Sprintf("_x%04X_%s", r, match[size:])
	})
}

func (x *exporter) lose(happens bool, how loss, c *outColumn) {
	if happens && !slices.Contains(x.losses[how], c.Name()) {
		x.losses[how] = append(x.losses[how], c.Name())
	}
}

func (x *exporter) notes() (notes []string) {
	for _, how := range []loss{hardMissing, earlyDates, longInteger, badRunes} {
		if names := x.losses[how]; len(names) > 0 {
			notes = append(notes, fmt.Sprintf(string(how), strings.Join(names, ", ")))
		}
	}
	return notes
}
