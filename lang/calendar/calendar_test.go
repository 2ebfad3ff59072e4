package calendar

import (
	"math/rand/v2"
	"strings"
	"testing"
)

var units = []Unit{Clock, LeapClock, Days, Weeks, Months, Quarters, HalfYears, Years}

func TestCountUndoesMoment(t *testing.T) {
	source := rand.New(rand.NewPCG(1, 2))
	first, _ := Date(FirstYear, 1, 1)
	last, _ := Date(LastYear, 12, 31)
	for _, u := range units {
		low, high := u.Count(first), u.Count(last)
		for range 5000 {
			x := low + float64(source.Int64N(int64(high-low)+1))
			if m, ok := u.Moment(x); !ok || u.Count(m) != x {
				t.Fatalf("%%t%c: %v is %v, which counts as %v", u, x, m, u.Count(m))
			}
		}
		if _, ok := u.Moment(low - 1); ok {
			t.Errorf("%%t%c goes back before the year %d", u, FirstYear)
		}
	}
}

func TestAnyTextReadsAsADateOrNotAtAll(t *testing.T) {
	source := rand.New(rand.NewPCG(3, 4))
	join := func(parts []string, most int) string {
		var text strings.Builder
		for range 1 + source.IntN(most) {
			text.WriteString(parts[source.IntN(len(parts))])
		}
		return text.String()
	}
	codes := strings.Fields("Y 20Y M D h m s W Q H # 2")
	elements := strings.Split("1|12|2026|60|0|99999999999999999999|dec|pm|a.m.|q| |/|.|:|é|\xff", "|")
	dates := 0
	for range 200_000 {
		u, spelling, text := units[source.IntN(len(units))], join(codes, 4), join(elements, 6)
		mask, ok := u.ParseMask(spelling)
		if !ok {
			continue
		}
		if x, ok := mask.Read(text, 2050); ok {
			dates++
			if _, exists := u.Moment(x); !exists {
				t.Fatalf("%q by %s in %%t%c gave %v", text, spelling, u, x)
			}
		}
	}
	if dates < 100 {
		t.Errorf("only %d texts were dates", dates)
	}
}
