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

// exporter fills in a sheet. It does not stream, as excelize would then cut numbers to 15 digits.
type exporter struct {
	Export
	ctx         context.Context
	file        *excelize.File
	isModifying bool
	is1904      bool
	losses      map[loss][]string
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

func (x *exporter) fill() (err error) {
	x.losses = map[loss][]string{}
	at, columns := x.Corner, make([]outColumn, len(x.Names))
	for i, name := range x.Names {
		if columns[i], err = x.newColumn(x.Data.Variable(name)); err != nil {
			return err
		}
		c, place := &columns[i], Cell{at.Column + i, at.Row}
		if x.Header == LabelsHeader {
			name = cmp.Or(c.Label, name)
		}
		if x.Header != NoHeader {
			err = cmp.Or(x.text(c, place.String(), name), x.setStyle(place.String(), 0))
		}
		if letters := columnName(place.Column); err == nil && c.perDay > 0 && !x.isModifying {
			err = x.file.SetColWidth(x.Sheet, letters, letters, 20) // or Excel shows ####
		}
		if err != nil {
			return err
		}
	}
	if x.Header != NoHeader {
		at.Row++
	}
	for _, row := range x.Rows {
		if err := x.ctx.Err(); err != nil {
			return err
		}
		for i := range columns {
			place := Cell{at.Column + i, at.Row}.String()
			style, err := x.cell(&columns[i], place, row)
			if err = cmp.Or(err, x.setStyle(place, style)); err != nil {
				return err
			}
		}
		at.Row++
	}
	return nil
}

// setStyle also clears the style of a cell that is written over, which might show a number as a date.
func (x *exporter) setStyle(place string, style int) error {
	if x.isModifying && x.KeepFormats {
		if old, err := x.file.GetCellStyle(x.Sheet, place); err != nil || old != 0 {
			return err
		}
	}
	if style == 0 && !x.isModifying {
		return nil
	}
	return x.file.SetCellStyle(x.Sheet, place, place, style)
}

// cell writes a value, and returns the style that it needs.
func (x *exporter) cell(c *outColumn, place string, row int) (style int, err error) {
	if c.IsString() {
		return 0, x.text(c, place, c.Text(row))
	}
	value := c.At(row)
	switch label, isLabelled := c.labels[value]; {
	case isLabelled:
		return 0, x.text(c, place, label)
	case missing.Is(value):
		x.lose(missing.IsHard(value), hardMissing, c)
		return 0, x.text(c, place, x.Missing)
	case c.date == nil:
		x.lose(math.Abs(value) >= 1e15 && math.Abs(value) < maxExact, longInteger, c)
		return 0, x.number(place, value)
	case c.perDay > 0:
		serial := value/c.perDay + serialOf1960
		if c.perDay > 1 && serial >= 1 && serial < 2 { // a time of day, which is read as one on 31dec1899
			return c.timeStyle, x.number(place, serial-1)
		}
		if x.is1904 {
			serial -= serialOf1904
		}
		if serial >= serialOfMarch1900 && serial < serialOf10000 {
			return c.style, x.number(place, serial)
		}
		x.lose(true, earlyDates, c)
	}
	return 0, x.text(c, place, strings.TrimSpace(c.date.Number(value)))
}

func (x *exporter) number(place string, value float64) error {
	text := strconv.FormatFloat(value, 'E', -1, 64)
	if size := math.Abs(value); size < maxExact && (size >= 1e-5 || size == 0) {
		text = strconv.FormatFloat(value, 'f', -1, 64)
	}
	return x.file.SetCellDefault(x.Sheet, place, text)
}

// text writes a string cell, which a spreadsheet never runs.
func (x *exporter) text(c *outColumn, place, text string) error {
	x.lose(!utf8.ValidString(text), badRunes, c)
	switch text = escape(text); {
	case text == "" && x.isModifying:
		return x.file.SetCellDefault(x.Sheet, place, "")
	case text == "":
		return nil
	case len(text) > excelize.TotalCellChars && len(utf16.Encode([]rune(text))) > excelize.TotalCellChars:
		return rc.New(rc.BadData, "a value of %s is too long for a worksheet", c.Name()).
			Advise("Cell %s would need more than %d characters. Shorten it, or use export delimited.", place, excelize.TotalCellChars)
	}
	return x.file.SetCellStr(x.Sheet, place, text)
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
