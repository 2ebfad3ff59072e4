package format

import (
	"strings"
	"unicode/utf8"

	"github.com/mish-stats/mish/lang/calendar"
)

// defaultDetails has the layout of each unit, for a format that gives none.
var defaultDetails = map[calendar.Unit]string{
	calendar.Clock: "DDmonCCYY_HH:MM:SS", calendar.LeapClock: "DDmonCCYY_HH:MM:SS", calendar.Days: "DDmonCCYY",
	calendar.Weeks: "CCYY!www", calendar.Months: "CCYY!mnn", calendar.Quarters: "CCYY!qq", calendar.HalfYears: "CCYY!hh", calendar.Years: "CCYY",
}

// Unit returns what a date format counts, and 0 for any other format.
func (f Format) Unit() calendar.Unit { return f.unit }

// datePart is one step in the layout of a date: a detail code, or else literal text.
type datePart struct {
	code    *dateCode
	literal string
}

// dateCode is a detail code. It shows either a number, zero-filled to digits, or a name.
type dateCode struct {
	spelling string
	width    int
	number   func(calendar.Moment) int
	digits   int
	name     func(calendar.Moment) string
}

func filledCode(spelling string, width int, number func(calendar.Moment) int) dateCode {
	return dateCode{spelling: spelling, width: width, number: number, digits: width}
}

func bareCode(spelling string, width int, number func(calendar.Moment) int) dateCode {
	return dateCode{spelling: spelling, width: width, number: number}
}

func nameCode(spelling string, width int, name func(calendar.Moment) string) dateCode {
	return dateCode{spelling: spelling, width: width, name: name}
}

// dateCodes lists the detail codes. Where several match, the longest is meant.
var dateCodes = [...]dateCode{
	filledCode("CC", 2, century), bareCode("cc", 2, century),
	filledCode("YY", 2, yearOfCentury), bareCode("yy", 2, yearOfCentury),
	bareCode("h", 1, halfYear), bareCode("q", 1, quarter),
	filledCode("NN", 2, month), bareCode("nn", 2, month),
	nameCode("Month", 9, monthName(9)), nameCode("month", 9, lowerCase(monthName(9))),
	nameCode("Mon", 3, monthName(3)), nameCode("mon", 3, lowerCase(monthName(3))),
	filledCode("WW", 2, week), bareCode("ww", 2, week),
	filledCode("JJJ", 3, calendar.Moment.YearDay), bareCode("jjj", 3, calendar.Moment.YearDay),
	filledCode("DD", 2, calendar.Moment.Day), bareCode("dd", 2, calendar.Moment.Day),
	nameCode("DAYNAME", 9, alignedDayName), nameCode("Dayname", 9, dayName(9)),
	nameCode("Day", 3, dayName(3)), nameCode("day", 3, lowerCase(dayName(3))),
	nameCode("Da", 2, dayName(2)), nameCode("da", 2, lowerCase(dayName(2))),

	filledCode("HH", 2, calendar.Moment.Hour), bareCode("hH", 2, calendar.Moment.Hour),
	filledCode("Hh", 2, hourOfTwelve), bareCode("hh", 2, hourOfTwelve),
	filledCode("MM", 2, calendar.Moment.Minute), bareCode("mm", 2, calendar.Moment.Minute),
	filledCode("SS", 2, calendar.Moment.Seconds), bareCode("ss", 2, calendar.Moment.Seconds),
	nameCode(".s", 2, fraction(1)), nameCode(".ss", 3, fraction(2)), nameCode(".sss", 4, fraction(3)),
	nameCode("am", 2, halfDay("am", "pm")), nameCode("a.m.", 4, halfDay("a.m.", "p.m.")),
	nameCode("AM", 2, halfDay("AM", "PM")), nameCode("A.M.", 4, halfDay("A.M.", "P.M.")),

	// The one-letter codes of Stata 9, as in %dD_m_CY, which older datasets still carry.
	filledCode("C", 2, century), bareCode("c", 2, century),
	filledCode("Y", 2, yearOfCentury), bareCode("y", 2, yearOfCentury),
	filledCode("N", 2, month), bareCode("n", 2, month),
	nameCode("M", 9, monthName(9)), nameCode("L", 9, lowerCase(monthName(9))),
	nameCode("m", 3, monthName(3)), nameCode("l", 3, lowerCase(monthName(3))),
	filledCode("W", 2, week), bareCode("w", 2, week),
	filledCode("J", 3, calendar.Moment.YearDay), bareCode("j", 3, calendar.Moment.YearDay),
	filledCode("D", 2, calendar.Moment.Day), bareCode("d", 2, calendar.Moment.Day),
}

// cutDatePart reads the first part of details, which must not be empty.
func cutDatePart(details string) (part datePart, rest string, ok bool) {
	longest := 0
	for i := range dateCodes {
		if code := &dateCodes[i]; len(code.spelling) > longest && strings.HasPrefix(details, code.spelling) {
			part.code, longest = code, len(code.spelling)
		}
	}
	if longest > 0 {
		return part, details[longest:], true
	}
	rest = details[1:]
	switch details[0] {
	case '.', ',', ':', '-', '/', '\\':
		return datePart{literal: details[:1]}, rest, true
	case '_':
		return datePart{literal: " "}, rest, true
	case '+': // only separates codes
		return datePart{}, rest, true
	case '!':
		_, size := utf8.DecodeRuneInString(rest)
		return datePart{literal: rest[:size]}, rest[size:], size > 0
	}
	return datePart{}, details, false
}

func (p datePart) width() int {
	if p.code == nil {
		return Columns(p.literal)
	}
	return p.code.width
}

func appendDate(text []byte, when calendar.Moment, layout []datePart) []byte {
	for _, part := range layout {
		switch {
		case part.code == nil:
			text = append(text, part.literal...)
		case part.code.name != nil:
			text = append(text, part.code.name(when)...)
		default:
			text = appendDigits(text, int64(part.code.number(when)), 10, part.code.digits)
		}
	}
	return text
}

func century(m calendar.Moment) int       { return m.Year() / 100 }
func yearOfCentury(m calendar.Moment) int { return m.Year() % 100 }
func halfYear(m calendar.Moment) int      { return m.Period(calendar.HalfYears) }
func quarter(m calendar.Moment) int       { return m.Period(calendar.Quarters) }
func month(m calendar.Moment) int         { return int(m.Month()) }
func week(m calendar.Moment) int          { return m.Period(calendar.Weeks) }
func hourOfTwelve(m calendar.Moment) int  { return (m.Hour()+11)%12 + 1 }

// fraction shows the point and the first digits of a second, cut and not rounded.
func fraction(digits int) func(calendar.Moment) string {
	return func(m calendar.Moment) string {
		return string(appendDigits([]byte("."), int64(m.Millisecond()), 10, 3)[:1+digits])
	}
}

func monthName(letters int) func(calendar.Moment) string {
	return func(m calendar.Moment) string { return Truncate(m.Month().String(), letters) }
}

func dayName(letters int) func(calendar.Moment) string {
	return func(m calendar.Moment) string { return Truncate(m.Weekday().String(), letters) }
}

func alignedDayName(m calendar.Moment) string { return Left(m.Weekday().String(), len("Wednesday")) }

func lowerCase(name func(calendar.Moment) string) func(calendar.Moment) string {
	return func(m calendar.Moment) string { return strings.ToLower(name(m)) }
}

func halfDay(morning, afternoon string) func(calendar.Moment) string {
	return func(m calendar.Moment) string {
		if m.Hour() < 12 {
			return morning
		}
		return afternoon
	}
}
