package series

import (
	"strings"

	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store/series"
)

// description is what tsset and xtset say about the data.
type description struct {
	series.Settings
	timeFormat string
	series.Shape
}

// report prints the description and returns r(). Under noquery it has only the settings, and prints nothing.
func (d description) report(c *session.Call) stored.Results {
	var r stored.Results
	u := unitOf(d.timeFormat)
	r.SetText("panelvar", d.Panel)
	if d.Time != "" {
		r.SetNumber("tdelta", d.Delta)
		r.SetText("timevar", d.Time)
		r.SetText("tsfmt", d.timeFormat)
		r.SetText("unit", u.name)
		r.SetText("unit1", u.letter)
	}
	if c.Has("noquery") {
		return r
	}
	width := len("Time variable")
	c.Printf("")
	if d.Panel != "" {
		width = len("Panel variable")
		r.SetNumber("imin", d.FirstPanel)
		r.SetNumber("imax", d.LastPanel)
		r.SetText("balanced", d.balance())
		c.Printf("Panel variable: %s (%s)", d.Panel, d.balance())
	}
	if d.Time != "" {
		first, last := d.spell(d.FirstTime), d.spell(d.LastTime)
		r.SetNumber("tmin", d.FirstTime)
		r.SetNumber("tmax", d.LastTime)
		r.SetBool("gaps", d.Gaps > 0)
		r.SetText("tmins", first)
		r.SetText("tmaxs", last)
		r.SetText("tdeltas", u.describe(d.Delta))
		gaps := []string{"", ", but with a gap", ", but with gaps"}[min(d.Gaps, 2)]
		c.Printf("%*s: %s, %s to %s%s", width, "Time variable", d.Time, report.Printable(first), report.Printable(last), gaps)
		c.Printf("%*s: %s", width, "Delta", u.describe(d.Delta))
	}
	return r
}

func (d description) balance() string {
	switch {
	case !d.SameCounts:
		return "unbalanced"
	case d.Time == "":
		return "balanced"
	case d.SameTimes:
		return "strongly balanced"
	}
	return "weakly balanced"
}

func (d description) spell(time float64) string {
	f, err := format.Parse(d.timeFormat)
	if err != nil || f.IsString() {
		return format.Macro(time)
	}
	return strings.TrimSpace(f.Number(time))
}
