package format

import (
	"strings"
	"time"
	"unicode/utf8"
)

// datePart is one step in the layout of a date: a detail code, or else literal text.
type datePart struct {
	code    *dateCode
	literal string
}

// dateCode is a detail code. It shows either a number, zero-filled to digits, or a name.
type dateCode struct {
	spelling string
	width    int
	number   func(moment) int
	digits   int
	name     func(moment) string
}

func filledCode(spelling string, width int, number func(moment) int) dateCode {
	return dateCode{spelling: spelling, width: width, number: number, digits: width}
}

func bareCode(spelling string, width int, number func(moment) int) dateCode {
	return dateCode{spelling: spelling, width: width, number: number}
}

func nameCode(spelling string, width int, name func(moment) string) dateCode {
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
	filledCode("JJJ", 3, moment.YearDay), bareCode("jjj", 3, moment.YearDay),
	filledCode("DD", 2, moment.Day), bareCode("dd", 2, moment.Day),
	nameCode("DAYNAME", 9, alignedDayName), nameCode("Dayname", 9, dayName(9)),
	nameCode("Day", 3, dayName(3)), nameCode("day", 3, lowerCase(dayName(3))),
	nameCode("Da", 2, dayName(2)), nameCode("da", 2, lowerCase(dayName(2))),

	filledCode("HH", 2, moment.Hour), bareCode("hH", 2, moment.Hour),
	filledCode("Hh", 2, hourOfTwelve), bareCode("hh", 2, hourOfTwelve),
	filledCode("MM", 2, moment.Minute), bareCode("mm", 2, moment.Minute),
	filledCode("SS", 2, second), bareCode("ss", 2, second),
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
	filledCode("J", 3, moment.YearDay), bareCode("j", 3, moment.YearDay),
	filledCode("D", 2, moment.Day), bareCode("d", 2, moment.Day),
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

func appendDate(text []byte, when moment, layout []datePart) []byte {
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

func century(m moment) int       { return m.Year() / 100 }
func yearOfCentury(m moment) int { return m.Year() % 100 }
func halfYear(m moment) int      { return (month(m) + 5) / 6 }
func quarter(m moment) int       { return (month(m) + 2) / 3 }
func month(m moment) int         { return int(m.Month()) }
func week(m moment) int          { return min((m.YearDay()+6)/7, weeksPerYear) }
func hourOfTwelve(m moment) int  { return (m.Hour()+11)%12 + 1 }

func second(m moment) int {
	if m.inLeapSecond {
		return 60
	}
	return m.Second()
}

// fraction shows the point and the first digits of a second, cut and not rounded.
func fraction(digits int) func(moment) string {
	return func(m moment) string {
		milliseconds := int64(m.Nanosecond()) / int64(time.Millisecond)
		return string(appendDigits([]byte("."), milliseconds, 10, 3)[:1+digits])
	}
}

func monthName(letters int) func(moment) string {
	return func(m moment) string { return Truncate(m.Month().String(), letters) }
}

func dayName(letters int) func(moment) string {
	return func(m moment) string { return Truncate(m.Weekday().String(), letters) }
}

func alignedDayName(m moment) string { return Left(m.Weekday().String(), len("Wednesday")) }

func lowerCase(name func(moment) string) func(moment) string {
	return func(m moment) string { return strings.ToLower(name(m)) }
}

func halfDay(morning, afternoon string) func(moment) string {
	return func(m moment) string {
		if m.Hour() < 12 {
			return morning
		}
		return afternoon
	}
}
