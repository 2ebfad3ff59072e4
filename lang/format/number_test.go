package format

import (
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/mish-stats/mish/lang/missing"
)

type numberCase struct {
	format string
	x      float64
	want   string
}

// checkNumbers expects each result to be right-aligned in the width of its format.
func checkNumbers(t *testing.T, cases []numberCase) {
	t.Helper()
	for _, c := range cases {
		f := MustParse(c.format)
		if got, want := f.Number(c.x), Right(c.want, f.Width()); got != want {
			t.Errorf("%v in %s = %q, want %q", c.x, c.format, got, want)
		}
	}
}

// The figures are from the Stata logs published at github.com/josherrickson/stata2,
// github.com/ellessenne/mice.mcerror, github.com/grodri/grodri.github.io and
// github.com/yaskepalhares/opendta.
func TestPublishedFiguresPrintAsTheyRead(t *testing.T) {
	for format, figures := range map[string]string{
		"%9.0g":   "1.163433 .352684 .47217 -.0040684 -.07242 .0000892 .0000351 1.16e-08 5.30e-08 1.51e-12 8699526 5006.5 -18.2719 0 1",
		"%8.0g":   ".127048 .00094 .00009 .000026 1.4e-06 8.6e-07 2.5946 2.83948 .999615",
		"%10.0g":  "-512.97744 -2883.158 -45.03321 .18478562 -3.3643429 58921.605",
		"%11.0g":  "1232.82371 205.470619 2340.2029 17.8609546",
		"%18.0g":  "6165.256756756757 8699525.974268788 -166.3790668953718 .838462922915312 .0025134037072776 456229",
		"%10.2fc": "62.83 1,060.38 53,215.09 146,351.98 1350815.36",
	} {
		for figure := range strings.FieldsSeq(figures) {
			checkNumbers(t, []numberCase{{format, readBack(t, figure), figure}})
		}
	}
}

func readBack(t *testing.T, text string) float64 {
	t.Helper()
	x, err := strconv.ParseFloat(strings.ReplaceAll(strings.TrimSpace(text), ",", ""), 64)
	if err != nil {
		t.Fatal(err)
	}
	return x
}

func TestGeneralNotation(t *testing.T) {
	checkNumbers(t, []numberCase{
		{"%9.0g", -.5, "-.5"},
		{"%9.0g", 456229.0 / 74, "6165.257"},
		{"%9.0g", 8699525.974268788, "8699526"},
		{"%9.0g", 12345678, "1.23e+07"},
		{"%9.0g", 9999999.4, "9999999"},
		{"%9.0g", 9999999.5, "1.00e+07"},
		{"%9.0g", 999999.99, "1000000"},
		{"%9.0g", 3962322.5, "3962323"},
		{"%9.0g", -.99999999, "-1"},
		{"%9.0g", 1e-5, ".00001"},
		{"%9.0g", 9.99e-6, "9.99e-06"},
		{"%9.0g", 1e-6, "1.00e-06"},
		{"%9.0g", math.Copysign(0, -1), "0"},
		{"%8.0g", .0000351, ".000035"},
		{"%8.0g", -1.4e-6, "-1.4e-06"},
		{"%8.0g", 1234567, "1.2e+06"},
		{"%8.0g", -1e100, "-1.e+100"},
		{"%10.0g", -1.0 / 3, "-.33333333"},
		{"%10.0g", math.Pi, "3.1415927"},
		{"%10.0g", 12345678, "12345678"},
		{"%10.0g", 123456789, "1.235e+08"},
		{"%10.0g", 1e10, "1.000e+10"},
		{"%10.0g", .00001234, ".00001234"},
		{"%10.0g", 1.234e-6, "1.234e-06"},
		{"%10.0g", 1e-300, "1.00e-300"},
		{"%12.0g", 2147483620, "2147483620"},
		{"%3.0g", 1234, "1234"},
		{"%4.0g", .001, "1.0e-03"},
		{"%9.3g", math.Pi, "3.14"},
		{"%9.3g", .00123456, ".00123"},
		{"%9.3g", 6165.257, "6165"},
		{"%12.3g", 1.23456e-9, "1.23e-09"},
		{"%8.0gc", 4099, "4,099"},
		{"%8.0gc", -15906, "-15,906"},
		{"%8.0gc", 999.9999, "1,000"},
		{"%9.0gc", 52407, "52,407"},
		{"%9.0gc", 6165.257, "6,165.26"},
		{"%9.0gc", 1234567, "1234567"},
		{"%9.0gc", 999999.9, "1000000"},
		{"%10.0gc", 1234567, "1,234,567"},
	})
}

func TestOtherNotations(t *testing.T) {
	checkNumbers(t, []numberCase{
		{"%5.2f", -.001, "-0.00"},
		{"%5.2f", math.Copysign(0, -1), "0.00"},
		{"%5.2f", 2.675, "2.67"},
		{"%4.2f", 6165.257, "6165.26"},
		{"%5.2f", 123456.789, "1.2e+05"},
		{"%9.2f", 1234567.891, "1234567.89"},
		{"%9.2f", 123456789, "1.23e+08"},
		{"%9.0f", 1234567890, "1.23e+09"},
		{"%9.9f", -.5, "-0.500000000"},
		{"%12.1fc", 1234567.891, "1,234,567.9"},
		{"%9.0fc", -123456, "-123,456"},
		{"%9,2f", math.Pi, "3,14"},
		{"%12,2fc", 1234567.891, "1.234.567,89"},
		{"%05.0f", 42, "00042"},
		{"%07.2f", -1.5, "-001.50"},
		{"%-7.2f", 1.5, "1.50   "},
		{"%9.2e", 3962322.5, "3.96e+06"},
		{"%12.2e", -1e200, "-1.00e+200"},
		{"%10.0e", 0, "0.000e+00"},
		{"%21x", math.Pi, "+1.921fb54442d18X+001"},
		{"%21x", -.5, "-1.0000000000000X-001"},
		{"%21x", 0, "+0.0000000000000X-3ff"},
		{"%12s", math.Pi, "3.1415927"},
	})
}

func TestMissingValues(t *testing.T) {
	for _, format := range []string{"%9.0g", "%09.2f", "%9,2fc", "%9.2e", "%21x", "%td", "%9s"} {
		checkNumbers(t, []numberCase{
			{format, missing.Dot, "."},
			{format, missing.Value(1), ".a"},
			{format, missing.Value(26), ".z"},
			{format, math.NaN(), "."},
			{format, math.Inf(1), "."},
			{format, math.Inf(-1), "."},
		})
	}
}

func TestShorthands(t *testing.T) {
	for _, c := range []struct{ got, want string }{
		{General(.5, 9), "       .5"},
		{General(.5, -1), ".5"},
		{Fixed(.5, 6, 2), "  0.50"},
		{Fixed(7, math.MinInt, -1), "7"},
		{Commas(4441, 10, 0), "     4,441"},
		{Macro(.1), ".1"},
		{Macro(1.0 / 3), ".3333333333333333"},
		{Macro(456229.0 / 74), "6165.256756756757"},
		{Macro(1e-10), "1.00000000000e-10"},
		{Macro(-100000), "-100000"},
		{Macro(1 << 53), "9007199254740992"},
		{Macro(1e16), "1.00000000000e+16"},
		{Macro(math.Nextafter(missing.Dot, 0)), "8.9884656743e+307"},
		{Macro(missing.Value(2)), ".b"},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}

func TestGeneralFitsAndReadsBack(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 50000 {
		width, power := 8+random.IntN(14), random.IntN(30)-10
		if random.IntN(10) == 0 {
			power = random.IntN(600) - 300
		}
		x := 2*random.Float64() - 1
		if random.IntN(4) == 0 { // just under a power of ten, where rounding carries
			x = math.Copysign(1-math.Pow10(-random.IntN(17)-1), x)
		}
		x *= math.Pow10(power)
		f := Format{width: width, commas: random.IntN(2) == 0}
		text := f.Number(x)

		// No form shows fewer significant digits than the exponent form does.
		digits := width - 6
		if math.Abs(x) > 1e99 || math.Abs(x) < 1e-99 {
			digits--
		}
		tolerance := math.Abs(x) * (5*math.Pow10(-digits) + 0x1p-52)
		if len(text) != width || math.Abs(readBack(t, text)-x) > tolerance {
			t.Fatalf("%v in %+v = %q", x, f, text)
		}
	}
}

func BenchmarkGeneral(b *testing.B) {
	for name, x := range map[string]float64{"integer": 4099, "fraction": 24.629173} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				General(x, 9)
			}
		})
	}
}
