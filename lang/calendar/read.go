package calendar

import (
	"slices"
	"strings"
	"time"
)

// maxElements bounds the codes of a mask.
const maxElements = 32

// reading is the parts of a date that have been read so far.
type reading struct {
	year, month, day, period   int
	hour, minute, milliseconds int
}

// Read returns the count that text stands for. A part that the mask lacks is that of 01jan1960 00:00:00.
// A two-digit year needs a century in the mask, or else topYear, the latest year that it may mean.
func (m Mask) Read(text string, topYear int) (float64, bool) {
	// Where digits run together, only the rest of the text shows how many of them are the year.
	widths := [2]int{4, 2}
	if m.century != 0 {
		slices.Reverse(widths[:])
	}
	for _, yearWidth := range widths {
		s := scanner{text: text, yearWidth: yearWidth}
		if r, ok := m.scan(&s, topYear); ok {
			return r.count(m.unit)
		}
	}
	return 0, false
}

func (m Mask) scan(s *scanner, topYear int) (reading, bool) {
	r := reading{year: epochYear, month: 1, day: 1}
	lastOfTime := strings.LastIndexAny(m.codes, "hms")
	for i := range len(m.codes) {
		var ok bool
		wasInRun := s.inRun
		switch code := m.codes[i]; {
		case code == ignored && i == len(m.codes)-1:
			return r, !s.inRun
		case code == ignored:
			ok = !s.inRun && s.element() != ""
		case code == 'Y':
			r.year, ok = s.year(m.century, topYear)
		case code == 'D':
			r.day, ok = s.number(2)
		case code == 'h':
			r.hour, ok = s.number(2)
		case code == 'm':
			r.minute, ok = s.number(2)
		case code == 's':
			r.milliseconds, ok = s.seconds()
		case m.unit.hasDays():
			r.month, ok = s.month()
		default:
			r.period, ok = s.period(m.unit)
		}
		if ok && i == lastOfTime {
			r.hour, ok = s.halfDay(r.hour)
		}
		if !ok || !m.mayJoin(i, wasInRun, s.inRun) {
			return r, false
		}
	}
	return r, s.element() == ""
}

// mayJoin reports whether the digits of part i may be joined as they are to those before and after it.
// A date or time runs together wholly or not at all, lest "3/2006" pass for a month, a day and a year.
func (m Mask) mayJoin(i int, before, after bool) bool {
	switch {
	case !m.continues(i):
		return true
	case m.continues(i + 1):
		return before == after
	}
	return before || !after
}

// continues reports whether part i is of the same date, or the same time, as the one before it.
func (m Mask) continues(i int) bool {
	if i == 0 || i == len(m.codes) || m.codes[i] == ignored || m.codes[i-1] == ignored {
		return false
	}
	isTime := func(code byte) bool { return code >= 'a' }
	return isTime(m.codes[i]) == isTime(m.codes[i-1])
}

func (r reading) count(u Unit) (float64, bool) {
	m, ok := Date(r.year, r.month, r.day)
	switch {
	case !ok || u == Years:
	case u == Days: // on which a leap second may fall
		m, ok = LeapClock.At(m, r.hour, r.minute, r.milliseconds)
	case u.hasDays():
		m, ok = u.At(m, r.hour, r.minute, r.milliseconds)
	default:
		m, ok = u.InYear(r.year, r.period)
	}
	return u.Count(m), ok
}

// scanner takes text apart into runs of digits and runs of letters. All else only separates them.
type scanner struct {
	text      string
	yearWidth int  // where digits run together
	inRun     bool // text starts amid digits
}

func isDigit(c byte) bool  { return '0' <= c && c <= '9' }
func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' || c >= 0x80 }

func valueOf(digits string) (n int) {
	for i := range len(digits) {
		n = 10*n + int(digits[i]-'0')
	}
	return n
}

// peek returns the next element, and passes the punctuation before it.
func (s *scanner) peek() string {
	for s.text != "" && !isDigit(s.text[0]) && !isLetter(s.text[0]) {
		s.text = s.text[1:]
	}
	end := 0
	for end < len(s.text) && (isDigit(s.text[0]) && isDigit(s.text[end]) || isLetter(s.text[0]) && isLetter(s.text[end])) {
		end++
	}
	return s.text[:end]
}

func (s *scanner) element() string {
	next := s.peek()
	s.text = s.text[len(next):]
	return next
}

// digits takes a number of at most width digits. Of digits that run together it takes exactly so many.
func (s *scanner) digits(width int) (string, bool) {
	next := s.peek()
	if next == "" || !isDigit(next[0]) || s.inRun && len(next) < width {
		return "", false
	}
	s.inRun = len(next) > width
	next = next[:min(width, len(next))]
	s.text = s.text[len(next):]
	return next, true
}

func (s *scanner) number(width int) (int, bool) {
	digits, ok := s.digits(width)
	return valueOf(digits), ok
}

func (s *scanner) year(century, topYear int) (int, bool) {
	digits, ok := s.digits(s.yearWidth)
	switch year := valueOf(digits); {
	case len(digits) > 2:
		return year, ok
	case century != 0:
		return 100*century + year, ok
	default:
		return topYear - (topYear-year+100)%100, ok && topYear >= FirstYear
	}
}

// month takes a number, or three or more letters of an English name.
func (s *scanner) month() (int, bool) {
	word := s.peek()
	for month := time.January; month <= time.December; month++ {
		if name := month.String(); len(word) >= 3 && len(word) <= len(name) && strings.EqualFold(word, name[:len(word)]) {
			s.element()
			return int(month), true
		}
	}
	return s.number(2)
}

// period takes the part of a year, after the letter of its unit if that is there, as in 2006q1.
func (s *scanner) period(u Unit) (int, bool) {
	if strings.EqualFold(s.peek(), u.periodCode()) {
		s.element()
	}
	switch u {
	case Months:
		return s.month()
	case Weeks:
		return s.number(2)
	}
	return s.number(1)
}

// seconds returns milliseconds, and drops any finer digits.
func (s *scanner) seconds() (int, bool) {
	whole, ok := s.number(2)
	if len(s.text) > 1 && s.text[0] == '.' && isDigit(s.text[1]) {
		return whole*Second + valueOf((s.element() + "00")[:3]), ok
	}
	return whole * Second, ok
}

// halfDay takes am, pm, a.m. or p.m. if one is next, and returns the hour on a clock of 24.
func (s *scanner) halfDay(hour int) (int, bool) {
	ahead := *s
	word := strings.ToLower(ahead.element())
	if word == "a" || word == "p" {
		word += strings.ToLower(ahead.element())
	}
	switch word {
	case "am":
		*s = ahead
		return hour % 12, hour <= 12
	case "pm":
		*s = ahead
		return hour%12 + 12, hour >= 1 && hour <= 12
	}
	return hour, true
}
