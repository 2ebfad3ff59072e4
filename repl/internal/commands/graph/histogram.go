package graph

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/summary"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/plot"
	"github.com/mish-stats/mish/repl/internal/session"
)

const (
	binOptions      = "Discrete BINs(integer 0) Width(real 0) start(real 0) DENsity FRACtion FREQuency percent HORizontal gap(real 0) BARWidth(real 0) recast(name)"
	histogramSyntax = "varname(numeric) [if] [in] [fweight] [, " + binOptions + " ADDLabels NORMal NORMOPts(string asis) KDENsity KDENOPts(string asis) *]"
	curvePoints     = 200
)

func noValues(name string) error {
	return rc.New(rc.NoObservations, "no observations").Advise("%s has no value in the rows that were chosen.", name)
}

func histogram(c *session.Call) error {
	g := newOverlay(c)
	var bins summary.Bins
	r := &request{Args: c.Args, kind: "histogram", prepare: func(g *overlay, r *request) (err error) {
		if bins, err = g.bins(r); err == nil && bins.Count == 0 {
			return noValues(r.Names[0])
		}
		return err
	}}
	if err := g.add(r); err != nil {
		return err
	}
	g.hasLegend = len(g.plots) > 1 || (c.Has("normal") || c.Has("normopts")) && (c.Has("kdensity") || c.Has("kdenopts"))
	f, err := g.figure()
	if err != nil {
		return err
	}
	short := func(x float64) string { return strings.TrimSpace(format.General(x, 10)) }
	start := bins.Start
	if c.Has("discrete") {
		start = bins.Centre(0)
		c.Printf("(start=%s, width=%s)", short(start), short(bins.Width))
	} else {
		c.Printf("(bin=%d, start=%s, width=%s)", bins.Count, short(start), short(bins.Width))
	}
	if err := g.finish(f); err != nil {
		return err
	}
	totals := summary.Observed(r.x, r.sample).Totals()
	c.R = nil
	c.R.SetNumber("N", totals.N)
	c.R.SetInt("bin", bins.Count)
	c.R.SetNumber("start", start)
	c.R.SetNumber("width", bins.Width)
	c.R.SetNumber("area", r.area(totals.N, bins))
	return nil
}

func prepareHistogram(g *overlay, r *request) error {
	_, err := g.bins(r)
	return err
}

// area returns that of all the bars.
func (r *request) area(n float64, bins summary.Bins) float64 {
	switch {
	case r.Has("frequency"):
		return n * bins.Width
	case r.Has("percent"):
		return 100 * bins.Width
	case r.Has("fraction"):
		return bins.Width
	}
	return 1
}

func (r *request) binRule() (summary.BinRule, error) {
	rule := summary.BinRule{Bins: summary.Bins{Start: math.NaN(), Width: r.Real("width"), Count: r.Int("bins")}, IsDiscrete: r.Has("discrete")}
	if r.Has("start") {
		rule.Start = r.Real("start")
	}
	switch {
	case r.Has("bins") && (r.Has("width") || rule.IsDiscrete):
		return rule, rc.New(rc.Syntax, "option bin() may not be combined with width() or discrete")
	case r.Has("bins") && rule.Count < 1, r.Has("width") && (rule.Width <= 0 || missing.Is(rule.Width)):
		return rule, rc.New(rc.Syntax, "bin() and width() must be positive")
	case r.Real("gap") < 0 || r.Real("gap") >= 100 || r.Real("barwidth") < 0:
		return rule, rc.New(rc.Syntax, "gap() must be from 0 to under 100, and barwidth() positive")
	}
	for _, name := range []string{"Density", "Fraction", "Frequency", "Percent"} {
		if r.Has(strings.ToLower(name)) {
			if r.yTitle != "" {
				return rule, rc.New(rc.Syntax, "only one of density, fraction, frequency and percent is allowed")
			}
			r.yTitle = name
		}
	}
	r.yTitle = cmp.Or(r.yTitle, "Density")
	return rule, nil
}

// bins prepares a histogram, whose by() groups all have the same bins. There are none without observations.
func (g *overlay) bins(r *request) (bins summary.Bins, err error) {
	rule, err := r.binRule()
	if err != nil {
		return bins, err
	}
	r.x, r.sample = r.data.Variable(r.Names[0]), r.sample.Complete(r.data, r.Names[0])
	r.xTitle, r.keys, r.others = titleOf(r.x), []string{titleOf(r.x)}, map[int][]option{}
	if len(r.sample.Rows) > 0 {
		if bins, err = summary.Observed(r.x, r.sample).Bins(g.Context(), rule); err != nil {
			return bins, err
		}
	}
	curves, err := g.curves(r)
	shapes := g.shapes(r, "bar")
	r.draw = func(sample design.Sample) ([][]plot.Layer, error) {
		if len(sample.Rows) == 0 {
			return nil, nil
		}
		values, n := summary.Observed(r.x, sample), sample.Count()
		area := r.area(n, bins)
		bars := plot.Layer{Width: cmp.Or(r.Real("barwidth"), bins.Width*(1-r.Real("gap")/100))}
		for i, weight := range values.Tally(bins) {
			height := weight / n * (area / bins.Width)
			if bars.X, bars.Y = append(bars.X, bins.Centre(i)), append(bars.Y, height); r.Has("addlabels") {
				bars.Labels = append(bars.Labels, heightLabel(height))
			}
		}
		drawn := [][]plot.Layer{shaped(bars, shapes...)}
		for _, density := range curves {
			curve := plot.Layer{X: summary.Grid(bins.Start, bins.Centre(bins.Count-1)+bins.Width/2, curvePoints)}
			heights, err := density(values, curve.X)
			if err != nil {
				return nil, err
			}
			for _, height := range heights {
				curve.Y = append(curve.Y, area*height)
			}
			curve.X = curve.X[:len(curve.Y)]
			drawn = append(drawn, shaped(curve, plot.Line))
		}
		return drawn, nil
	}
	return bins, err
}

func heightLabel(height float64) string {
	switch {
	case height == 0:
		return ""
	case height >= 100:
		return strconv.FormatFloat(height, 'f', 0, 64)
	}
	return strconv.FormatFloat(height, 'g', 3, 64)
}
