// Package series knows which variables tsset and xtset have declared, and finds lags by them.
package series

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// Settings is what tsset or xtset declares. Either variable may be "".
type Settings struct {
	Panel, Time string
	Delta       float64 // one period, in units of Time
}

// Read returns the settings in the characteristics that Stata uses. They may name variables that are gone.
func Read(data *store.Dataset) Settings {
	s := Settings{Panel: data.Chars.Get("_TSpanel"), Time: data.Chars.Get("_TStvar"), Delta: parseDelta(data.Chars.Get("_TSdelta"))}
	if s.Time == "" {
		s.Panel = cmp.Or(s.Panel, data.Chars.Get("iis"))
	}
	return s
}

// parseDelta reads a number in the format %21x, such as +1.8000000000000X+001, or a decimal one. Older
// files have none. What cannot be read is 0.
func parseDelta(text string) float64 {
	mantissa, exponent, isHex := strings.Cut(strings.ToUpper(strings.TrimSpace(text)), "X")
	if !isHex {
		x, _ := lang.ParseNumber(cmp.Or(mantissa, "1"))
		return x
	}
	x, _ := strconv.ParseFloat("0x"+strings.TrimPrefix(mantissa, "+")+"p0", 64)
	power, err := strconv.ParseInt(exponent, 16, 16)
	if err != nil {
		return 0
	}
	return math.Ldexp(x, int(power))
}

// Write stores the settings in the data; the zero Settings removes them.
func (s Settings) Write(data *store.Dataset) {
	delta, interval := "", ""
	if s.Time != "" {
		delta, interval = format.MustParse("%21x").Number(s.Delta), "1"
	}
	for _, char := range (store.Chars{
		{Name: "_TStvar", Value: s.Time}, {Name: "_TSpanel", Value: s.Panel}, {Name: "_TSdelta", Value: delta},
		{Name: "_TSitrvl", Value: interval}, {Name: "tis", Value: s.Time}, {Name: "iis", Value: s.Panel},
	}) {
		data.Changed = data.Changed || data.Chars.Get(char.Name) != char.Value
		data.Chars.Set(char.Name, char.Value)
	}
}

// Variables returns the panel and then the time variable, as far as they are set.
func (s Settings) Variables() []string { return strings.Fields(s.Panel + " " + s.Time) }

// Check returns an error unless the data have the variables of the settings, and the period is usable.
func (s Settings) Check(data *store.Dataset) error {
	for _, name := range []string{s.Panel, s.Time} {
		if name != "" && !data.Has(name) {
			return rc.New(rc.NotFound, "variable %s not found", lang.Excerpt(name)).
				Advise("The data were tsset or xtset by it. Declare them again, or type: tsset, clear")
		}
	}
	if s.Time != "" && (s.Delta < 1 || s.Delta != math.Trunc(s.Delta) || missing.Is(s.Delta)) {
		return rc.New(rc.BadTimes, "the period of the time variable is not a positive integer").Advise("Declare the data again, with tsset or xtset.")
	}
	return lang.CheckNumeric(s.Variables(), data)
}

// CheckSet returns an error if one of names has a time-series operator and the data have no time variable.
func CheckSet(data *store.Dataset, names ...string) error {
	for _, name := range names {
		if lang.HasSeriesOperator(name) && Read(data).Time == "" {
			return rc.New(rc.NotFound, "time variable not set").Advise("%s needs one. Type tsset TIMEVAR, or xtset PANELVAR TIMEVAR.", name)
		}
	}
	return nil
}
