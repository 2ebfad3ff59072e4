package format

import (
	"math"
	"time"
)

// timeUnit is what a date counts from the start of 1960, named by the letter that follows %t.
type timeUnit byte

const (
	clockMilliseconds timeUnit = 'c' // every day has 86,400 seconds
	utcMilliseconds   timeUnit = 'C' // leap seconds are counted
	days              timeUnit = 'd'
	weeks             timeUnit = 'w'
	months            timeUnit = 'm'
	quarters          timeUnit = 'q'
	halfYears         timeUnit = 'h'
	years             timeUnit = 'y' // the year itself, not a count from 1960
)

const (
	epochYear    = 1960
	firstYear    = 100
	lastYear     = 9999
	weeksPerYear = 52 // the last week takes the spare days

	millisecondsPerSecond = 1000
	millisecondsPerDay    = 86400 * millisecondsPerSecond
	unixEpochDay          = 3653 // 01jan1970
)

// leapSecondDays lists the days, in %td, that began just after a leap second (IERS Bulletin C).
var leapSecondDays = [...]int64{
	4565, 4749, 5114, 5479, 5844, 6210, 6575, 6940, 7305, // 01jul1972 to 01jan1980
	7852, 8217, 8582, 9313, 10227, 10958, 11323, 11870, 12235, // 01jul1981 to 01jul1993
	12600, 13149, 13696, 14245, 16802, 17898, 19175, 20270, 20820, // 01jul1994 to 01jan2017
}

// defaultDetails returns the layout of a format that gives none, or "" if u is not a unit.
func (u timeUnit) defaultDetails() string {
	switch u {
	case clockMilliseconds, utcMilliseconds:
		return "DDmonCCYY_HH:MM:SS"
	case days:
		return "DDmonCCYY"
	case weeks:
		return "CCYY!www"
	case months:
		return "CCYY!mnn"
	case quarters:
		return "CCYY!qq"
	case halfYears:
		return "CCYY!hh"
	case years:
		return "CCYY"
	}
	return ""
}

// moment is a time in UTC. In a leap second, which time.Time cannot hold, it reads 23:59:59.
type moment struct {
	time.Time
	inLeapSecond bool
}

// moment returns the start of period x, if that is within Stata's years 100 to 9999.
func (u timeUnit) moment(x float64) (moment, bool) {
	// A loose bound, so that the arithmetic below cannot overflow.
	limit := 366.0 * lastYear
	if u == clockMilliseconds || u == utcMilliseconds {
		limit *= millisecondsPerDay
	}
	if math.Abs(x) > limit {
		return moment{}, false
	}
	count := int64(math.Floor(x))

	var m moment
	switch u {
	case utcMilliseconds:
		count, m.inLeapSecond = removeLeapSeconds(count)
		fallthrough
	case clockMilliseconds:
		m.Time = time.UnixMilli(count - unixEpochDay*millisecondsPerDay).UTC()
	case days:
		m.Time = afterEpoch(0, 0, count)
	case weeks:
		week := (count%weeksPerYear + weeksPerYear) % weeksPerYear
		m.Time = afterEpoch((count-week)/weeksPerYear, 0, 7*week)
	case months:
		m.Time = afterEpoch(0, count, 0)
	case quarters:
		m.Time = afterEpoch(0, 3*count, 0)
	case halfYears:
		m.Time = afterEpoch(0, 6*count, 0)
	case years:
		m.Time = afterEpoch(count-epochYear, 0, 0)
	}
	year := m.Year()
	return m, firstYear <= year && year <= lastYear
}

func afterEpoch(yearCount, monthCount, dayCount int64) time.Time {
	return time.Date(epochYear+int(yearCount), time.January+time.Month(monthCount), 1+int(dayCount), 0, 0, 0, 0, time.UTC)
}

// removeLeapSeconds turns a %tC count into a %tc count.
func removeLeapSeconds(count int64) (clock int64, inLeapSecond bool) {
	for _, day := range leapSecondDays {
		midnight := day * millisecondsPerDay
		if count < midnight {
			break
		}
		if count -= millisecondsPerSecond; count < midnight {
			return count, true
		}
	}
	return count, false
}
