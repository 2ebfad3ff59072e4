// Package format writes numbers, dates and strings in Stata's display formats, such as %9.0g,
// %td and %-18s, and measures and pads text by terminal cells.
package format

import (
	"math"
	"strconv"

	"github.com/mish-stats/mish/lang/calendar"
	"github.com/mish-stats/mish/lang/missing"
)

// Format is a parsed display format. It is immutable and cheap to copy.
type Format struct {
	date         []datePart // the layout of a date
	width        int
	decimals     int // in %g, the most significant digits, or 0 for all that fit
	notation     notation
	unit         calendar.Unit
	alignment    alignment
	commas       bool
	leadingZeros bool
	decimalComma bool
}

type notation uint8

const (
	generalNotation notation = iota
	fixedNotation
	exponentNotation
	hexNotation
	dateNotation
	stringNotation
)

type alignment uint8

const (
	alignRight alignment = iota
	alignLeft
	alignCenter
)

const (
	// maxWidth is the length of Stata's longest fixed string, str2045.
	maxWidth = 2045
	// displayWidth is that of %10.0g, which stands in where a format cannot show a number.
	displayWidth = 10
	// macroWidth is that of %18.0g, in which numbers enter macros.
	macroWidth = 18
	// scratchSize keeps the usual number on the stack while it is written.
	scratchSize = 48
)

// Width returns the number of cells that f pads to. For a date it is that of the longest one.
func (f Format) Width() int { return f.width }

// IsString reports whether f is a format for strings, such as %9s.
func (f Format) IsString() bool { return f.notation == stringNotation }

// IsLeftAligned reports whether f pads on the right, as %-9s and %-9.0g do.
func (f Format) IsLeftAligned() bool { return f.alignment == alignLeft }

// Text returns s padded to the width of f, and never cut. A numeric format lends its width and
// alignment, which is how value labels are shown.
func (f Format) Text(s string) string {
	switch f.alignment {
	case alignLeft:
		return Left(s, f.width)
	case alignCenter:
		return Center(s, f.width)
	}
	return Right(s, f.width)
}

// Number returns x in format f, padded to its width; the result is wider if x cannot be made to
// fit. Missing values are shown by name, NaN and infinities as ".". A string format, or a date
// format given a number outside the years 100 to 9999, shows the digits of %10.0g.
func (f Format) Number(x float64) string {
	if name, ok := missingName(x); ok {
		return f.Text(name)
	}
	if x == 0 {
		x = 0 // Stata has no negative zero.
	}
	var scratch [scratchSize]byte
	text := scratch[:0]
	switch f.notation {
	case generalNotation:
		text = appendGeneral(text, x, f.width, f.decimals, f.commas)
	case fixedNotation:
		text = appendFixed(text, x, f.width, f.decimals, f.commas)
	case exponentNotation:
		text = appendExponent(text, x, f.width, f.decimals)
	case hexNotation:
		text = appendHex(text, x)
	case dateNotation:
		if when, ok := f.unit.Moment(x); ok {
			return f.Text(string(appendDate(text, when, f.date)))
		}
		fallthrough
	case stringNotation:
		return f.Text(string(appendGeneral(text, x, displayWidth, 0, false)))
	}
	if f.decimalComma {
		swapPointsAndCommas(text)
	}
	return string(f.padNumber(text))
}

// General returns x in %{width}.0g, padded.
func General(x float64, width int) string {
	return Format{width: bounded(width)}.Number(x)
}

// Fixed returns x in %{width}.{decimals}f, padded.
func Fixed(x float64, width, decimals int) string {
	return Format{notation: fixedNotation, width: bounded(width), decimals: bounded(decimals)}.Number(x)
}

// Commas returns x in %{width}.{decimals}fc, padded. The commas go if they do not fit.
func Commas(x float64, width, decimals int) string {
	f := Format{notation: fixedNotation, width: bounded(width), decimals: bounded(decimals), commas: true}
	return f.Number(x)
}

// Macro returns x as `local name = exp` stores it: in %18.0g, without padding.
func Macro(x float64) string {
	if math.Abs(x) < 1e15 && x == math.Trunc(x) { // a loop's counter, mostly
		return strconv.FormatInt(int64(x), 10)
	}
	if name, ok := missingName(x); ok {
		return name
	}
	var scratch [scratchSize]byte
	return string(appendGeneral(scratch[:0], x, macroWidth, 0, false))
}

func bounded(n int) int { return min(max(n, 0), maxWidth) }

// missingName returns what stands for x if x is not a number.
func missingName(x float64) (string, bool) {
	switch {
	case math.Abs(x) < missing.Dot:
		return "", false
	case missing.Is(x) && x <= missing.Value(missing.Count-1):
		return missing.Name(x), true
	}
	return ".", true
}

// padNumber widens text, which is ASCII, in place. Leading zeros go after the sign.
func (f Format) padNumber(text []byte) []byte {
	gap := f.width - len(text)
	switch {
	case gap <= 0:
		return text
	case f.alignment == alignLeft:
		return insertRun(text, len(text), ' ', gap)
	case !f.leadingZeros:
		return insertRun(text, 0, ' ', gap)
	case text[0] == '-':
		return insertRun(text, 1, '0', gap)
	}
	return insertRun(text, 0, '0', gap)
}

// insertRun inserts count copies of filler before text[at].
func insertRun(text []byte, at int, filler byte, count int) []byte {
	text = append(text, make([]byte, count)...)
	copy(text[at+count:], text[at:])
	for i := range count {
		text[at+i] = filler
	}
	return text
}

func swapPointsAndCommas(text []byte) {
	for i, c := range text {
		switch c {
		case '.':
			text[i] = ','
		case ',':
			text[i] = '.'
		}
	}
}
