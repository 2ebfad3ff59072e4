package format

import (
	"math"
	"math/big"
	"strconv"
	"strings"
	"testing"

	"github.com/mish-stats/mish/lang/rc"
)

// FuzzFormat checks that a format is refused or fills its width, and that a number reads back to within half a
// unit of the last digit that is shown.
func FuzzFormat(f *testing.F) {
	for _, text := range []string{
		"%9.0g", "%1.1gc", "%-012,2fc", "%9.3f", "%10.3e", "%2045.2045e", "%400.0g", "%21x", "%~9s", "%tC", "%twMon!é", "%tdDayname,_dd_Month_CCYY", "%",
	} {
		for _, x := range []float64{0, -.05, 999999.5, 5e-324, -8e307, math.NaN()} {
			f.Add(text, x)
		}
	}
	f.Fuzz(func(t *testing.T, text string, x float64) {
		format, err := Parse(text)
		if err != nil {
			if rc.Of(err) != rc.InvalidFormat {
				t.Fatalf("Parse(%q) gave %v", text, err)
			}
			return
		}
		got := format.Number(x)
		if got == "" || len(got) < format.Width() || !strings.Contains(format.Text(text), text) {
			t.Fatalf("%v in %s = %q", x, text, got)
		}
		name, isMissing := missingName(x)
		switch shown := strings.TrimSpace(got); {
		case isMissing:
			if shown != name {
				t.Fatalf("%v in %s = %q", x, text, got)
			}
		case format.notation == dateNotation:
		case format.notation == hexNotation:
			if back := readHex(shown); back != x {
				t.Fatalf("%v in %s = %q, which is %v", x, text, got, back)
			}
		default:
			if format.decimalComma {
				shown = strings.NewReplacer(",", ".", ".", ",").Replace(shown)
			}
			if !isRounding(strings.ReplaceAll(shown, ",", ""), x) || !isRounding(Macro(x), x) {
				t.Fatalf("%v in %s = %q, and in a macro %s", x, text, got, Macro(x))
			}
		}
	})
}

// isRounding reports, by exact arithmetic, whether x is within half a unit of the last digit of shown.
func isRounding(shown string, x float64) bool {
	digits, exponent, _ := strings.Cut(shown, "e")
	_, decimals, _ := strings.Cut(digits, ".")
	power, _ := strconv.Atoi(exponent)
	halfUnit, _ := new(big.Rat).SetString("5e" + strconv.Itoa(power-len(decimals)-1))
	back, isNumber := new(big.Rat).SetString(shown)
	return isNumber && back.Abs(back.Sub(back, new(big.Rat).SetFloat64(x))).Cmp(halfUnit) <= 0
}

func readHex(shown string) float64 {
	significand, exponent, _ := strings.Cut(shown, "X")
	x, _ := strconv.ParseFloat(significand[:1]+"0x"+significand[1:]+"p0", 64)
	power, _ := strconv.ParseInt(exponent, 16, 64)
	return math.Ldexp(x, int(max(power, -1022))) // a subnormal number is shown with -1023
}
