// Package calendar converts between Stata's counts of time since 1960 and the Gregorian calendar,
// and reads dates and times from text.
package calendar

import (
	"math"
	"time"
)

// Unit is what a date counts from the start of 1960, named by the letter that follows %t.
type Unit byte

// The units.
const (
	Clock     Unit = 'c' // milliseconds, where every day has 86,400 seconds
	LeapClock Unit = 'C' // milliseconds, with the leap seconds
	Days      Unit = 'd'
	Weeks     Unit = 'w'
	Months    Unit = 'm'
	Quarters  Unit = 'q'
	HalfYears Unit = 'h'
	Years     Unit = 'y' // the year itself, not a count from 1960
)

// The lengths of time, in milliseconds.
const (
	Second = 1000
	Minute = 60 * Second
	Hour   = 60 * Minute
	Day    = 24 * Hour
)

// The years that a date may have.
const (
	FirstYear = 100
	LastYear  = 9999
)

const (
	epochYear    = 1960
	weeksPerYear = 52   // the last week takes the spare days
	unixEpochDay = 3653 // 01jan1970
)

// leapSecondDays lists the days, in %td, that began just after a leap second (IERS Bulletin C).
var leapSecondDays = [...]int64{
	4565, 4749, 5114, 5479, 5844, 6210, 6575, 6940, 7305, // 01jul1972 to 01jan1980
	7852, 8217, 8582, 9313, 10227, 10958, 11323, 11870, 12235, // 01jul1981 to 01jul1993
	12600, 13149, 13696, 14245, 16802, 17898, 19175, 20270, 20820, // 01jul1994 to 01jan2017
}

// Moment is a time in UTC. In a leap second, which time.Time cannot hold, it reads 23:59:59.
type Moment struct {
	time.Time
	InLeapSecond bool
}

// Seconds returns the whole seconds on the clock: 60 in a leap second.
func (m Moment) Seconds() int {
	if m.InLeapSecond {
		return 60
	}
	return m.Second()
}

// Millisecond returns the part of a second.
func (m Moment) Millisecond() int { return m.Nanosecond() / int(time.Millisecond) }

// Period returns the week, month, quarter or half of its year that m is in, from 1.
func (m Moment) Period(u Unit) int {
	if u == Weeks {
		return min((m.YearDay()+6)/7, weeksPerYear)
	}
	return (int(m.Month())-1)*u.perYear()/12 + 1
}

func (u Unit) perYear() int {
	switch u {
	case Weeks:
		return weeksPerYear
	case Months:
		return 12
	case Quarters:
		return 4
	case HalfYears:
		return 2
	}
	return 1
}

// Moment returns the start of period x, if that is within the years 100 to 9999.
func (u Unit) Moment(x float64) (Moment, bool) {
	// A loose bound, so that the arithmetic below cannot overflow.
	limit := 366.0 * LastYear
	if u == Clock || u == LeapClock {
		limit *= Day
	}
	if !(math.Abs(x) <= limit) {
		return Moment{}, false
	}
	count := int64(math.Floor(x))

	var m Moment
	switch u {
	case LeapClock:
		count, m.InLeapSecond = removeLeapSeconds(count)
		fallthrough
	case Clock:
		m.Time = time.UnixMilli(count - unixEpochDay*Day).UTC()
	case Days:
		m.Time = afterEpoch(0, 0, count)
	case Weeks:
		week := (count%weeksPerYear + weeksPerYear) % weeksPerYear
		m.Time = afterEpoch((count-week)/weeksPerYear, 0, 7*week)
	case Months, Quarters, HalfYears:
		m.Time = afterEpoch(0, int64(12/u.perYear())*count, 0)
	case Years:
		m.Time = afterEpoch(count-epochYear, 0, 0)
	}
	return m, isYear(m.Year())
}

// Count returns the period that m is in. To Clock, a leap second is the last millisecond of its day.
func (u Unit) Count(m Moment) float64 {
	clock := m.UnixMilli() + unixEpochDay*Day
	switch u {
	case Clock:
		if m.InLeapSecond {
			clock += int64(Second - 1 - m.Millisecond())
		}
		return float64(clock)
	case LeapClock:
		if m.InLeapSecond {
			return float64(addLeapSeconds(clock) + Second)
		}
		return float64(addLeapSeconds(clock))
	case Days:
		return math.Floor(float64(clock) / Day)
	case Years:
		return float64(m.Year())
	}
	return float64((m.Year()-epochYear)*u.perYear() + m.Period(u) - 1)
}

// Date returns the start of a day, if there is such a day.
func Date(year, month, day int) (Moment, bool) {
	m := Moment{Time: time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)}
	y, mo, d := m.Date()
	return m, isYear(year) && y == year && int(mo) == month && d == day
}

// InYear returns the start of a week, month, quarter or half of a year, if there is such a one.
func (u Unit) InYear(year, period int) (Moment, bool) {
	if !isYear(year) || period < 1 || period > u.perYear() {
		return Moment{}, false
	}
	return u.Moment(float64((year-epochYear)*u.perYear() + period - 1))
}

// At returns a time of the day that starts at midnight, if u has it: only LeapClock has a 61st second.
func (u Unit) At(midnight Moment, hour, minute, milliseconds int) (Moment, bool) {
	m := Moment{InLeapSecond: milliseconds >= Minute}
	if m.InLeapSecond {
		milliseconds -= Second
	}
	if hour < 0 || hour > 23 || minute < 0 || minute > 59 || milliseconds < 0 || milliseconds >= Minute {
		return Moment{}, false
	}
	m.Time = midnight.Add(time.Duration(hour*Hour+minute*Minute+milliseconds) * time.Millisecond)
	if !m.InLeapSecond {
		return m, true
	}
	_, exists := removeLeapSeconds(int64(LeapClock.Count(m)))
	return m, exists && u == LeapClock
}

func isYear(year int) bool { return FirstYear <= year && year <= LastYear }

func afterEpoch(yearCount, monthCount, dayCount int64) time.Time {
	return time.Date(epochYear+int(yearCount), time.January+time.Month(monthCount), 1+int(dayCount), 0, 0, 0, 0, time.UTC)
}

// removeLeapSeconds turns a %tC count into a %tc count.
func removeLeapSeconds(count int64) (clock int64, inLeapSecond bool) {
	for _, day := range leapSecondDays {
		midnight := day * Day
		if count < midnight {
			break
		}
		if count -= Second; count < midnight {
			return count, true
		}
	}
	return count, false
}

func addLeapSeconds(clock int64) int64 {
	count := clock
	for _, day := range leapSecondDays {
		if clock >= day*Day {
			count += Second
		}
	}
	return count
}
