package expr

import (
	"math"
	"time"

	"github.com/mish-stats/mish/lang/calendar"
	"github.com/mish-stats/mish/lang/missing"
)

const (
	clock     = calendar.Clock
	leapClock = calendar.LeapClock
	days      = calendar.Days
)

var dateFunctions = functionTable{
	"date": reader(days), "daily": reader(days), "clock": reader(clock), "Clock": reader(leapClock),
	"weekly": reader(calendar.Weeks), "monthly": reader(calendar.Months), "quarterly": reader(calendar.Quarters),
	"halfyearly": reader(calendar.HalfYears), "yearly": reader(calendar.Years),

	"mdy":     of3(func(m, d, y float64) float64 { return dayCount(civilDate(y, m, d)) }),
	"dmy":     of3(func(d, m, y float64) float64 { return dayCount(civilDate(y, m, d)) }),
	"mdyhms":  timeOfDay(clock, "nnnnnn", monthDayYear),
	"Cmdyhms": timeOfDay(leapClock, "nnnnnn", monthDayYear),
	"dhms":    timeOfDay(clock, "nnnn", givenDay),
	"Cdhms":   timeOfDay(leapClock, "nnnn", givenDay),
	"hms":     timeOfDay(clock, "nnn", firstDay),
	"Chms":    timeOfDay(leapClock, "nnn", firstDay),
	"yw":      inYear(calendar.Weeks), "ym": inYear(calendar.Months), "yq": inYear(calendar.Quarters), "yh": inYear(calendar.HalfYears),
	"today": present(days), "now": present(clock),

	"dofc": conversion(clock, days), "cofd": conversion(days, clock),
	"dofC": conversion(leapClock, days), "Cofd": conversion(days, leapClock),
	"cofC": conversion(leapClock, clock), "Cofc": conversion(clock, leapClock),
	"dofw": conversion(calendar.Weeks, days), "wofd": conversion(days, calendar.Weeks),
	"dofm": conversion(calendar.Months, days), "mofd": conversion(days, calendar.Months),
	"dofq": conversion(calendar.Quarters, days), "qofd": conversion(days, calendar.Quarters),
	"dofh": conversion(calendar.HalfYears, days), "hofd": conversion(days, calendar.HalfYears),
	"dofy": conversion(calendar.Years, days), "yofd": conversion(days, calendar.Years),

	"year": partOf(days, calendar.Moment.Year), "day": partOf(days, calendar.Moment.Day), "doy": partOf(days, calendar.Moment.YearDay),
	"halfyear": partOf(days, period(calendar.HalfYears)), "quarter": partOf(days, period(calendar.Quarters)),
	"month": partOf(days, period(calendar.Months)), "week": partOf(days, period(calendar.Weeks)),
	"dow": partOf(days, calendar.Moment.Weekday),
	"hh":  partOf(clock, calendar.Moment.Hour), "hhC": partOf(leapClock, calendar.Moment.Hour),
	"mm": partOf(clock, calendar.Moment.Minute), "mmC": partOf(leapClock, calendar.Moment.Minute),
	"ss": partOf(clock, secondsOf), "ssC": partOf(leapClock, secondsOf),
	"isleapsecond": partOf(leapClock, func(m calendar.Moment) float64 { return truth(m.InLeapSecond) }),
	"datepart":     namedPart(days), "clockpart": namedPart(clock), "Clockpart": namedPart(leapClock),

	"hours":       of1(func(ms float64) float64 { return ms / calendar.Hour }),
	"minutes":     of1(func(ms float64) float64 { return ms / calendar.Minute }),
	"seconds":     of1(func(ms float64) float64 { return ms / calendar.Second }),
	"msofhours":   of1(func(x float64) float64 { return x * calendar.Hour }),
	"msofminutes": of1(func(x float64) float64 { return x * calendar.Minute }),
	"msofseconds": of1(func(x float64) float64 { return x * calendar.Second }),
}

func orMissing(x float64, ok bool) float64 {
	if !ok {
		return missing.Dot
	}
	return x
}

func dayCount(m calendar.Moment, ok bool) float64 { return orMissing(days.Count(m), ok) }

// datePart returns x as a year, month, day, hour or minute. What cannot be one becomes -1, which is none.
func datePart(x float64) int {
	if x != math.Trunc(x) || x < 0 || x > calendar.LastYear {
		return -1
	}
	return int(x)
}

func civilDate(year, month, day float64) (calendar.Moment, bool) {
	return calendar.Date(datePart(year), datePart(month), datePart(day))
}

// reader makes a function of text, a mask, and the latest year that two digits may mean.
func reader(u calendar.Unit) function {
	return function{"ss|n", func(_ *compiler, args []Compiled) Compiled {
		var (
			spelling string
			mask     calendar.Mask
			isMask   bool
		)
		return number(func(row int) float64 {
			text, topYear := args[0].Text(row), 0
			if next := args[1].Text(row); next != spelling {
				spelling = next
				mask, isMask = u.ParseMask(next)
			}
			if len(args) == 3 {
				topYear = datePart(args[2].Number(row))
			}
			if !isMask {
				return missing.Dot
			}
			return orMissing(mask.Read(text, topYear))
		})
	}}
}

// timeOfDay makes a function whose last arguments are the hour, minute and second of the day that the others give.
func timeOfDay(u calendar.Unit, parameters string, day func(x []float64) (calendar.Moment, bool)) function {
	return numbers(parameters, func(x []float64) float64 {
		midnight, ok := day(x)
		hour, minute, second := x[len(x)-3], x[len(x)-2], x[len(x)-1]
		if !ok || second < 0 || second > 61 {
			return missing.Dot
		}
		m, ok := u.At(midnight, datePart(hour), datePart(minute), int(math.Round(second*calendar.Second)))
		return orMissing(u.Count(m), ok)
	})
}

func monthDayYear(x []float64) (calendar.Moment, bool) { return civilDate(x[2], x[0], x[1]) }
func givenDay(x []float64) (calendar.Moment, bool)     { return days.Moment(x[0]) }
func firstDay([]float64) (calendar.Moment, bool)       { return days.Moment(0) }

func inYear(u calendar.Unit) function {
	return of2(func(year, period float64) float64 {
		m, ok := u.InYear(datePart(year), datePart(period))
		return orMissing(u.Count(m), ok)
	})
}

// present reads the local clock once for a whole command.
func present(u calendar.Unit) function {
	return function{"", func(*compiler, []Compiled) Compiled {
		now := time.Now()
		_, offset := now.Zone()
		return constant(u.Count(calendar.Moment{Time: now.UTC().Add(time.Duration(offset) * time.Second)}))
	}}
}

func conversion(from, to calendar.Unit) function { return partOf(from, to.Count) }

func partOf[N ~int | float64](u calendar.Unit, part func(calendar.Moment) N) function {
	return of1(func(x float64) float64 {
		m, ok := u.Moment(x)
		return orMissing(float64(part(m)), ok)
	})
}

func period(u calendar.Unit) func(calendar.Moment) int {
	return func(m calendar.Moment) int { return m.Period(u) }
}

func secondsOf(m calendar.Moment) float64 {
	return float64(m.Seconds()*calendar.Second+m.Millisecond()) / calendar.Second
}

func namedPart(u calendar.Unit) function {
	parts := map[string]func(calendar.Moment) int{"year": calendar.Moment.Year, "month": period(calendar.Months), "day": calendar.Moment.Day}
	ofLetterM := "month"
	if u != days {
		parts["hour"], parts["minute"] = calendar.Moment.Hour, calendar.Moment.Minute
		parts["second"], parts["millisecond"] = calendar.Moment.Seconds, calendar.Moment.Millisecond
		ofLetterM = ""
	}
	return function{"ns", func(_ *compiler, args []Compiled) Compiled {
		return number(func(row int) float64 {
			m, ok := u.Moment(args[0].Number(row))
			if part := parts[unitName(args[1].Text(row), ofLetterM)]; ok && part != nil {
				return float64(part(m))
			}
			return missing.Dot
		})
	}}
}
