package expr

import (
	"cmp"
	"math"
	"strings"
	"time"

	"github.com/mish-stats/mish/lang/calendar"
	"github.com/mish-stats/mish/lang/missing"
)

// durationFunctions measure the time between dates, and find one date from another.
var durationFunctions = functionTable{
	"age":      ofBirth(func(b birth, day float64) float64 { return math.Floor(b.elapsed(day, 12)) }),
	"age_frac": ofBirth(func(b birth, day float64) float64 { return b.elapsed(day, 12) }),
	"birthday": ofBirth(birthday),
	"nextbirthday": ofBirth(func(b birth, day float64) float64 {
		return birthday(b, float64(b.Year())+math.Floor(b.elapsed(day, 12))+1)
	}),
	"previousbirthday": ofBirth(func(b birth, day float64) float64 {
		return birthday(b, float64(b.Year())+math.Floor(b.elapsed(day-1, 12)))
	}),
	"datediff":       dateDifference(math.Trunc),
	"datediff_frac":  dateDifference(func(x float64) float64 { return x }),
	"clockdiff":      clockDifference(math.Trunc),
	"clockdiff_frac": clockDifference(func(x float64) float64 { return x }),

	"daysinmonth":     partOf(days, daysInMonth),
	"firstdayofmonth": partOf(days, func(m calendar.Moment) float64 { return days.Count(m) - float64(m.Day()-1) }),
	"lastdayofmonth":  partOf(days, func(m calendar.Moment) float64 { return days.Count(m) + float64(daysInMonth(m)-m.Day()) }),
	"isleapyear": of1(func(year float64) float64 {
		_, isYear := civilDate(year, 1, 1)
		_, isLeap := civilDate(year, 2, 29)
		return orMissing(truth(isLeap), isYear)
	}),
	"nextleapyear":     leapYearFrom(1),
	"previousleapyear": leapYearFrom(-1),

	"daysuntildow": of2(daysUntil), "daysuntilweekday": of2(daysUntil),
	"dayssincedow": of2(daysSince), "dayssinceweekday": of2(daysSince),
	"nextdow": of2(nextWeekday), "nextweekday": of2(nextWeekday),
	"previousdow": of2(previousWeekday), "previousweekday": of2(previousWeekday),
	"firstdowofmonth": of3(firstWeekday), "firstweekdayofmonth": of3(firstWeekday),
	"lastdowofmonth": of3(lastWeekday), "lastweekdayofmonth": of3(lastWeekday),
}

// unitName spells out a unit of time. What the letter m means depends on the function.
func unitName(text, ofLetterM string) string {
	if text = strings.ToLower(text); text == "m" {
		return ofLetterM
	}
	return cmp.Or(shortUnits[text], text)
}

var shortUnits = map[string]string{
	"y": "year", "mon": "month", "d": "day", "h": "hour", "min": "minute", "sec": "second", "s": "second", "ms": "millisecond",
}

// birth is a day whose anniversaries are counted.
type birth struct {
	calendar.Moment
	keepsToFebruary bool // in a common year 29 February is marked on the 28th, and not on 1 March
}

// newBirth reads the rule for 29 February from the first of optional, if there is one.
func newBirth(day float64, optional []Compiled, row int) (birth, bool) {
	m, ok := days.Moment(day)
	if len(optional) == 0 {
		return birth{m, false}, ok
	}
	switch strings.ToLower(optional[0].Text(row)) {
	case "28feb", "feb28":
		return birth{m, m.Month() == time.February}, ok
	case "", "01mar", "1mar", "mar01", "mar1":
		return birth{m, false}, ok
	}
	return birth{}, false
}

// anniversary returns the same day of a later month; if that is too short, the first of the next.
func (b birth) anniversary(months int) float64 {
	first := calendar.Moment{Time: time.Date(b.Year(), b.Month()+time.Month(months), 1, 0, 0, 0, 0, time.UTC)}
	latest := daysInMonth(first) + 1
	if b.keepsToFebruary {
		latest--
	}
	return days.Count(first) + float64(min(b.Day(), latest)-1)
}

// elapsed counts the periods of so many months up to a day, with the last as the share of its days that
// have passed. It is NaN before the birth.
func (b birth) elapsed(day float64, months int) float64 {
	end, ok := days.Moment(day)
	if !ok || end.Before(b.Time) {
		return math.NaN()
	}
	day = days.Count(end)
	whole := int(calendar.Months.Count(end)-calendar.Months.Count(b.Moment)) / months
	if b.anniversary(whole*months) > day {
		whole--
	}
	last, next := b.anniversary(whole*months), b.anniversary((whole+1)*months)
	return float64(whole) + (day-last)/(next-last)
}

func birthday(b birth, year float64) float64 {
	if _, isYear := civilDate(year, 1, 1); !isYear {
		return missing.Dot
	}
	return b.anniversary(12 * (int(year) - b.Year()))
}

func ofBirth(f func(b birth, x float64) float64) function {
	return function{"nn|s", func(_ *compiler, args []Compiled) Compiled {
		return number(func(row int) float64 {
			day, x := args[0].Number(row), args[1].Number(row)
			if b, ok := newBirth(day, args[2:], row); ok {
				return missing.Clean(f(b, x))
			}
			return missing.Dot
		})
	}}
}

// dateDifference counts from the earlier date, and is negative if that is the second.
func dateDifference(round func(float64) float64) function {
	return function{"nns|s", func(_ *compiler, args []Compiled) Compiled {
		return number(func(row int) float64 {
			from, to := math.Floor(args[0].Number(row)), math.Floor(args[1].Number(row))
			unit := unitName(args[2].Text(row), "month")
			b, ok := newBirth(min(from, to), args[3:], row)
			if _, isDay := days.Moment(max(from, to)); !ok || !isDay {
				return missing.Dot
			}
			var length float64
			switch unit {
			case "day":
				return to - from
			case "month":
				length = round(b.elapsed(max(from, to), 1))
			case "year":
				length = round(b.elapsed(max(from, to), 12))
			default:
				return missing.Dot
			}
			if to < from {
				return 0 - length // never a negative zero
			}
			return length
		})
	}}
}

var unitLengths = map[string]float64{"day": calendar.Day, "hour": calendar.Hour, "minute": calendar.Minute, "second": calendar.Second, "millisecond": 1}

func clockDifference(round func(float64) float64) function {
	return function{"nns", func(_ *compiler, args []Compiled) Compiled {
		return number(func(row int) float64 {
			from, isFrom := clock.Moment(args[0].Number(row))
			to, isTo := clock.Moment(args[1].Number(row))
			length, isUnit := unitLengths[unitName(args[2].Text(row), "minute")]
			return orMissing(round((clock.Count(to)-clock.Count(from))/length)+0, isFrom && isTo && isUnit)
		})
	}}
}

func daysInMonth(m calendar.Moment) int {
	return time.Date(m.Year(), m.Month()+1, 0, 0, 0, 0, 0, time.UTC).Day()
}

func leapYearFrom(step float64) function {
	return of1(func(year float64) float64 {
		for datePart(year) >= calendar.FirstYear {
			year += step
			if _, isLeap := civilDate(year, 2, 29); isLeap {
				return year
			}
		}
		return missing.Dot
	})
}

// daysUntil is 0 to 6, or NaN. Sunday is weekday 0.
func daysUntil(day, weekday float64) float64 {
	m, ok := days.Moment(day)
	if !ok || datePart(weekday) < 0 || weekday > 6 {
		return math.NaN()
	}
	return math.Mod(weekday-float64(m.Weekday())+7, 7)
}

func daysSince(day, weekday float64) float64 { return math.Mod(7-daysUntil(day, weekday), 7) }

func nextWeekday(day, weekday float64) float64 {
	return math.Floor(day) + 7 - daysSince(day, weekday)
}

func previousWeekday(day, weekday float64) float64 {
	return math.Floor(day) - 7 + daysUntil(day, weekday)
}

func firstWeekday(month, year, weekday float64) float64 {
	first := dayCount(civilDate(year, month, 1))
	return first + daysUntil(first, weekday)
}

func lastWeekday(month, year, weekday float64) float64 {
	m, ok := civilDate(year, month, 1)
	last := days.Count(m) + float64(daysInMonth(m)-1)
	return orMissing(last-daysSince(last, weekday), ok)
}
