package format

import (
	"math/rand/v2"
	"strings"
	"testing"
	"time"
)

func TestDates(t *testing.T) {
	checkNumbers(t, []numberCase{
		{"%td", 24461, "21dec2026"},
		{"%d", 0, "01jan1960"},
		{"%td", -.5, "31dec1959"},
		{"%td", -679350, "01jan0100"},
		{"%td", -679351, "-679351"},
		{"%td", 2936549, "31dec9999"},
		{"%td", 2936550, "2936550"},
		{"%tc", 1e300, "1.00e+300"},
		{"%tc", -1, "31dec1959 23:59:59"},
		{"%tw", 0, "1960w1"},
		{"%tw", -1, "1959w52"},
		{"%tm", -1, "1959m12"},
		{"%-tm", 12, "1961m1 "},
		{"%tq", 6, "1961q3"},
		{"%th", -1, "1959h2"},
		{"%ty", 2026, "2026"},
		{"%tg", 17, "17"},
		{"%tdww", 365, "52"},
		{"%dD_m_CY", 24461, "21 Dec 2026"},
		{"%tdDAYNAME+!|", 0, "Friday   |"},
		{"%tdCCYY!年", 0, "1960年"},
		{"%tchh:MM_a.m.", 0, "12:00 a.m."},
		{"%tcSS.ss", 1999, "01.99"},
	})
}

func TestLeapSeconds(t *testing.T) {
	const july1972, january2017 = 4565 * 86400e3, 20820 * 86400e3
	checkNumbers(t, []numberCase{
		{"%tC", july1972 - 1, "30jun1972 23:59:59"},
		{"%tC", july1972, "30jun1972 23:59:60"},
		{"%tC", july1972 + 1000, "01jul1972 00:00:00"},
		{"%tC", january2017 + 26999, "31dec2016 23:59:60"},
		{"%tC", january2017 + 27000, "01jan2017 00:00:00"},
	})
}

func TestDatesAgreeWithPackageTime(t *testing.T) {
	epoch := time.Date(1960, time.January, 1, 0, 0, 0, 0, time.UTC)
	random := rand.New(rand.NewPCG(3, 4))
	for _, c := range []struct{ format, layout string }{
		{"%tdCCYY-NN-DD", "2006-01-02"},
		{"%tdMonth_dd,_CCYY", "January 2, 2006"},
		{"%tdDayname_Day_Mon_nn/YY_JJJ", "Monday Mon Jan 1/06 002"},
		{"%tcCCYY.NN.DD!THH:MM:SS.sss", "2006.01.02T15:04:05.000"},
		{"%tcHh_hh:mm:ss_AM_am", "03 3:4:5 PM pm"},
	} {
		f := MustParse(c.format)
		for range 2000 {
			day := random.IntN(2936549+679350) - 679350
			x, when := float64(day), epoch.AddDate(0, 0, day)
			if strings.HasPrefix(c.format, "%tc") {
				milliseconds := random.IntN(86400e3)
				x, when = x*86400e3+float64(milliseconds), when.Add(time.Duration(milliseconds)*time.Millisecond)
			}
			if got, want := f.Number(x), Right(when.Format(c.layout), f.Width()); got != want || len(got) != f.Width() {
				t.Fatalf("%v in %s = %q, want %q", x, c.format, got, want)
			}
		}
	}
}
