package estimate

import (
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
)

// DisplayOptions declares the options that every table of estimates takes.
const DisplayOptions = "Level(cilevel) noHEADer noTABle COEFLegend noCNSReport noci noPValues noOMITted vsquish noEMPTYcells " +
	"BASElevels NOBASElevels ALLBASElevels noFVLABel fvwrap(integer 1) fvwrapon(string) cformat(string) pformat(string) sformat(string) noLSTRETCH"

// Style is the display options of a table of estimates.
type Style struct {
	report.Look
	report.Variant
	Level                            float64
	Ratio                            string // the option that asks for exp(b), or a heading for it, or ""
	Heading                          string // of estimates that are no coefficients
	NoHeader, NoTable, NoConstraints bool
	Standardized                     bool
}

// Level returns the confidence level of a command that declares Level(cilevel).
func Level(c *session.Call) float64 {
	if c.Has("level") {
		return c.Real("level")
	}
	return c.Settings.Level
}

// ReadStyle reads the DisplayOptions of a command.
func ReadStyle(c *session.Call) (Style, error) {
	style := Style{Level: Level(c), NoHeader: c.Has("noheader"), NoTable: c.Has("notable"), NoConstraints: c.Has("nocnsreport"), Look: report.Look{
		NoInterval: c.Has("noci"), NoTest: c.Has("nopvalues"), Legend: c.Has("coeflegend"),
		NoOmitted: c.Has("noomitted"), NoEmpty: c.Has("noemptycells"), NoBlankLines: c.Has("vsquish"),
		Bases: c.Has("baselevels"), AllBases: c.Has("allbaselevels"),
		NoLabels: c.Has("nofvlabel") || c.Has("fvwrap") && c.Int("fvwrap") < 1, LabelLines: max(c.Int("fvwrap")-1, 0),
		NoStretch: c.Has("nolstretch"), WrapsWithinWords: c.Option("fvwrapon").Text == "width",
	}}
	if on := c.Option("fvwrapon").Text; on != "" && on != "word" && on != "width" {
		return style, rc.New(rc.Syntax, "fvwrapon(%s) not allowed", on).Advise("Type fvwrapon(word) or fvwrapon(width).")
	}
	for _, option := range []struct {
		name   string
		width  int
		target **format.Format
	}{{"cformat", 9, &style.Numbers}, {"pformat", 5, &style.P}, {"sformat", 8, &style.Statistic}} {
		if !c.Has(option.name) {
			continue
		}
		text := c.Option(option.name).Text
		f, err := format.Parse(text)
		if err != nil || strings.ContainsAny(text, "st") || len(f.Number(0)) > option.width {
			return style, rc.New(rc.Syntax, "%s(%s) not allowed", option.name, lang.Excerpt(text)).
				Advise("Give a numeric format of width at most %d, such as %%%[1]d.3f.", option.width)
		}
		*option.target = &f
	}
	return style, nil
}
