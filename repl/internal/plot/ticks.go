package plot

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/lang/calendar"
	"github.com/mish-stats/mish/lang/format"
)

// mark is a labelled tick at a share of its axis.
type mark struct {
	share float64
	label string
}

// marks returns about so many ticks along an axis of some length, with the room that each label needs.
func (s *scale) marks(about int, length float64, room func(label string) float64) []mark {
	if s.HasNoTicks {
		return nil
	}
	fit := func(marks []mark) bool {
		for i := 1; i < len(marks); i++ {
			if (marks[i].share-marks[i-1].share)*length < (room(marks[i].label)+room(marks[i-1].label))/2 {
				return false
			}
		}
		return true
	}
	ticks := s.Ticks
	if s.Count > 0 {
		about = min(s.Count, 50)
	}
	for count := max(about, 2); s.Ticks == nil; count-- {
		chosen := s.choose(count)
		if len(s.labelled(chosen)) < 2 && ticks != nil {
			break
		}
		for more := count + 1; len(s.labelled(chosen)) < 2 && more < 12; more++ {
			chosen = s.choose(more)
		}
		if ticks = chosen; count == 1 || fit(s.labelled(ticks)) {
			break
		}
	}
	all := s.labelled(ticks)
	for every := 1; ; every++ {
		var kept []mark
		for i := 0; i < len(all); i += every {
			kept = append(kept, all[i])
		}
		if fit(kept) {
			return s.withAdded(kept, fit)
		}
	}
}

// withAdded puts the added ticks among marks, in place of any that they would touch.
func (s *scale) withAdded(marks []mark, fit func([]mark) bool) []mark {
	added := s.labelled(s.Added)
	marks = slices.DeleteFunc(marks, func(m mark) bool {
		return slices.ContainsFunc(added, func(other mark) bool { return !fit(inOrder([]mark{m, other})) })
	})
	return inOrder(append(marks, added...))
}

func inOrder(marks []mark) []mark {
	slices.SortFunc(marks, func(a, b mark) int { return cmp.Compare(a.share, b.share) })
	return marks
}

// isNamed reports whether an axis has ticks that all bear a label.
func (a Axis) isNamed() bool {
	return len(a.Ticks) > 0 && !slices.ContainsFunc(a.Ticks, func(t Tick) bool { return t.Label == "" })
}

func (s *scale) labelled(ticks []Tick) (marks []mark) {
	ticks = slices.DeleteFunc(slices.Clone(ticks), func(t Tick) bool { return math.IsNaN(s.at(t.At)) })
	spell := s.speller(ticks)
	for _, t := range ticks {
		if t.Label == "" {
			t.Label = spell(t.At)
		}
		marks = append(marks, mark{s.at(t.At), strings.ReplaceAll(t.Label, "\n", " ")})
	}
	return inOrder(marks)
}

// isMisread reports whether a format rounds a value so far that its label would stand for another place on the axis.
func (s *scale) isMisread(display format.Format, x float64) bool {
	shown, err := strconv.ParseFloat(strings.ReplaceAll(strings.TrimSpace(display.Number(x)), ",", ""), 64)
	return err == nil && display.Unit() == 0 && !strings.Contains(s.Format, ",") && math.Abs(s.transform(shown)-s.transform(x)) > s.span/200
}

// speller returns what writes the values of some ticks alike: in the format if that is true to them all, and otherwise
// without the rounding error of their step.
func (s *scale) speller(ticks []Tick) func(x float64) string {
	if display, err := format.Parse(s.Format); err == nil && !slices.ContainsFunc(ticks, func(t Tick) bool { return s.isMisread(display, t.At) }) {
		return func(x float64) string { return strings.TrimSpace(display.Number(x)) }
	}
	shortest := func(x float64, style byte) string {
		x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 15, 64), 64)
		return strconv.FormatFloat(x, style, -1, 64)
	}
	decimals, largest, plain, short := 0, 0.0, 0, 0
	for _, t := range ticks {
		_, fraction, _ := strings.Cut(shortest(t.At, 'f'), ".")
		decimals, largest = max(decimals, len(fraction)), max(largest, math.Abs(t.At))
		plain, short = max(plain, len(shortest(t.At, 'f'))), max(short, len(shortest(t.At, 'e')))
	}
	return func(x float64) string {
		switch {
		case x == 0:
			return "0"
		case plain > 8 && short < plain:
			return shortest(x, 'e')
		case largest >= 1e4 && largest < 1e15 && x == math.Trunc(x) && (decimals == 0 || s.IsLog):
			return format.Count(x)
		case s.IsLog || decimals > 8:
			return shortest(x, 'f')
		}
		return strconv.FormatFloat(x, 'f', decimals, 64)
	}
}

// choose returns round values that cut the axis into about count parts, some of which may lie just beyond it.
func (s *scale) choose(count int) []Tick {
	part := (s.high/2 - s.low/2) / float64(count) * 2
	if display, err := format.Parse(s.Format); err == nil && display.Unit() != 0 {
		if ticks := s.dates(display.Unit(), part); ticks != nil {
			return ticks
		}
		return s.multiples(max(roundStep(part), 1))
	}
	if s.IsLog && s.span >= 1 {
		return s.powers(count)
	}
	if s.IsWhole {
		part = max(part, 1)
	}
	ticks := s.multiples(roundStep(part))
	if display, err := format.Parse(s.Format); err == nil {
		exact := slices.DeleteFunc(slices.Clone(ticks), func(t Tick) bool { return math.IsNaN(s.at(t.At)) || s.isMisread(display, t.At) })
		if len(exact) >= 2 {
			return exact
		}
	}
	return ticks
}

// roundStep returns the nearest of 1, 2 and 5 times a power of ten.
func roundStep(x float64) float64 {
	power := math.Pow10(int(math.Floor(math.Log10(x))))
	return power * nearest(x/power, 1, 2, 5, 10)
}

func nearest(x float64, ascending ...float64) float64 {
	for i, step := range ascending[1:] {
		if x*x < step*ascending[i] {
			return ascending[i]
		}
	}
	return ascending[len(ascending)-1]
}

func (s *scale) multiples(step float64) (ticks []Tick) {
	first := math.Floor(s.low / step)
	for i := 0.0; i <= min(math.Ceil(s.high/step)-first, 200); i++ {
		ticks = append(ticks, Tick{At: (first + i) * step})
	}
	return ticks
}

func (s *scale) powers(count int) (ticks []Tick) {
	stride, leads := max(math.Round(s.span/float64(count)), 1), []float64{1}
	if 2*s.span <= float64(count) {
		leads = []float64{1, 2, 5}
	}
	for power := math.Floor(s.from/stride) * stride; power <= s.from+s.span+1; power += stride {
		for _, lead := range leads {
			ticks = append(ticks, Tick{At: lead * math.Pow10(int(power))})
		}
	}
	return ticks
}

// dates returns ticks on the starts of years, months, days or round times, or nil if any whole numbers will do.
func (s *scale) dates(unit calendar.Unit, part float64) (ticks []Tick) {
	first, isDate := unit.Moment(s.low)
	last, isLastDate := unit.Moment(s.high)
	if !isDate || !isLastDate {
		return nil
	}
	const minute, hour, day = calendar.Minute, calendar.Hour, calendar.Day
	days := float64(last.Unix()-first.Unix()) / 86400 * part / (s.high - s.low)
	switch {
	case days >= 21 && (unit != calendar.Weeks || days > 250):
	case unit == calendar.Clock && part >= calendar.Second:
		return s.multiples(nearest(part, 1e3, 5e3, 15e3, 30e3, minute, 5*minute, 15*minute, 30*minute, hour, 3*hour, 6*hour, 12*hour, day, 2*day, 7*day, 14*day))
	case unit == calendar.Days:
		return s.multiples(nearest(part, 1, 2, 7, 14))
	default:
		return nil
	}
	months := int(nearest(days/30.44, 1, 3, 6, 12))
	if days > 365 {
		months = 12 * int(roundStep(days/365))
	}
	for month := first.Year() * 12 / months * months; month <= last.Year()*12+12; month += months {
		if start, exists := calendar.Date(month/12, month%12+1, 1); exists {
			ticks = append(ticks, Tick{At: unit.Count(start)})
		}
	}
	return slices.Compact(ticks)
}
