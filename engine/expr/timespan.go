package expr

import (
	"math"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/calendar"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store/series"
)

// timeSpan is tin() or twithin(), whose ends are written as the format of the time variable shows them.
func (c *compiler) timeSpan(node lang.TimeSpan) (Compiled, error) {
	name := series.Read(c.Data).Time
	if name == "" {
		return Compiled{}, rc.New(rc.NotFound, "time variable not set").Advise("tin() and twithin() need one. Type tsset TIMEVAR, or xtset PANELVAR TIMEVAR.")
	}
	times, err := c.numeric(lang.Name(name), "The time variable")
	if err != nil {
		return Compiled{}, err
	}
	f, _ := format.Parse(c.Data.Variable(name).Format) // a damaged format counts in no unit
	first, err := spanEnd(node.First, f.Unit(), math.Inf(-1))
	if err != nil {
		return Compiled{}, err
	}
	last, err := spanEnd(node.Last, f.Unit(), math.Inf(1))
	return number(func(row int) float64 {
		t := times(row)
		return truth(!missing.Is(t) && (first < t && t < last || node.HasEnds && first <= t && t <= last))
	}), err
}

func spanEnd(text string, u calendar.Unit, open float64) (float64, error) {
	switch x, isNumber := lang.ParseNumber(text); {
	case text == "":
		return open, nil
	case u != 0:
		return lang.ParseDate(u, text)
	case isNumber && !missing.Is(x):
		return x, nil
	}
	return 0, rc.New(rc.Syntax, "invalid time %s", lang.Excerpt(text)).Advise("The time variable has no %%t format, so give a number.")
}
