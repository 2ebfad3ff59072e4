package graph

import (
	"cmp"
	"math"
	"strings"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/expr"
	"github.com/mish-stats/mish/engine/summary"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/plot"
	"github.com/mish-stats/mish/store"
)

func (r *request) checkPoints() error {
	if n := r.Int("n"); n < 2 || n > 1_000_000 {
		return rc.New(rc.Syntax, "n() must be from 2 to 1,000,000")
	}
	return nil
}

func prepareFit(g *overlay, r *request) error {
	r.y, r.x = r.data.Variable(r.Names[0]), r.data.Variable(r.Names[1])
	r.xTitle, r.yTitle, r.keys = titleOf(r.x), titleOf(r.y), []string{"Fitted values"}
	r.sample = r.sample.Complete(r.data, r.Names...)
	degree, hasBand, level := 1+strings.Count(r.kind, "q"), strings.HasSuffix(r.kind, "ci"), cmp.Or(r.Real("level"), g.Settings.Level)
	if level < 10 || level > 99.99 {
		return rc.New(rc.Syntax, "level() must be between 10 and 99.99 inclusive")
	}
	if hasBand {
		r.keys = []string{format.Macro(level) + "% CI", "Fitted values"}[:2-strings.Count(r.Option("nofit").Text, "nofit")]
	}
	r.draw = func(sample design.Sample) ([][]plot.Layer, error) {
		if len(sample.Rows) == 0 {
			return nil, nil
		}
		trend := summary.Observed(r.y, sample).Trend(summary.Observed(r.x, sample), degree)
		ends := []float64{trend.Min, trend.Max}
		for i, x := range r.Option("range").Numbers {
			if !missing.Is(x) {
				ends[i] = x
			}
		}
		line := plot.Layer{X: summary.Grid(ends[0], ends[1], r.Int("n"))}
		band := line
		for i := 0; i < len(line.X) && g.Context().Err() == nil; i++ {
			fitted := trend.At(line.X[i])
			line.Y = append(line.Y, fitted.Value)
			lower, upper := math.NaN(), math.NaN()
			if hasBand && fitted.DF > 0 {
				lower, upper = fitted.Interval(level)
			}
			band.Base, band.Y = append(band.Base, lower), append(band.Y, upper)
		}
		if !hasBand {
			return [][]plot.Layer{shaped(line, plot.Line)}, nil
		}
		band.Fill, band.Stroke = plot.Paint{RGB: [3]uint8{130, 130, 130}, IsSet: true}, plot.Paint{Clear: 1}
		return [][]plot.Layer{shaped(band, plot.Area), shaped(line, plot.Line)}[:len(r.keys)], nil
	}
	if hasBand { // each style applies to both
		r.others = map[int][]option{}
	}
	return r.checkPoints()
}

// readRange reads range(# #) or range(varname).
func (r *request) readRange() (low, high float64, err error) {
	text := r.Option("range").Text
	if ends, err := lang.ParseNumlist(text); err == nil && len(ends) == 2 && !missing.Is(max(ends[0], ends[1])) {
		return ends[0], ends[1], nil
	}
	name, err := lang.FindVariable(text, r.data)
	if err != nil || r.data.IsString(name) {
		return 0, 0, rc.New(rc.Syntax, "range() must have two numbers or a numeric variable")
	}
	totals := summary.Observed(r.data.Variable(name), r.sample).Totals()
	if totals.N == 0 {
		return 0, 0, rc.New(rc.NoObservations, "no observations").Advise("%s, in range(), is always missing.", name)
	}
	return totals.Min, totals.Max, nil
}

func prepareFunction(g *overlay, r *request) (err error) {
	low, high := 0.0, 1.0
	if r.Has("range") {
		low, high, err = r.readRange()
	}
	if err = cmp.Or(err, r.checkPoints()); err != nil {
		return err
	}
	formula, title := r.Text, "y"
	if name, rest := lang.CutName(formula); strings.HasPrefix(strings.TrimSpace(rest), "=") && !strings.HasPrefix(strings.TrimSpace(rest), "==") {
		formula, title = strings.TrimSpace(rest)[1:], cmp.Or(name, title)
	}
	curve, grid := plot.Layer{X: summary.Grid(low, high, r.Int("n")), Width: math.Abs(high-low) / r.Real("n")}, store.New(r.Int("n"))
	if err := grid.Add(store.FromNumbers("x", store.Double, curve.X)); err != nil {
		return err
	}
	compiled, err := expr.Scope{Data: grid, Env: g.Session}.CompileNumber(formula)
	if err != nil {
		return err
	}
	for row := 0; row < grid.Len() && g.Context().Err() == nil; row++ {
		if curve.Y = append(curve.Y, compiled.Number(row)); missing.Is(curve.Y[row]) {
			curve.Y[row] = math.NaN()
		}
	}
	if r.keys = []string{title}; title == "y" {
		r.keys[0] = strings.TrimSpace(formula)
	}
	if len(g.plots) == 1 || g.plots[0].kind == r.kind {
		r.xTitle, r.yTitle = "x", title
	}
	shapes := g.shapes(r, "line")
	r.draw = func(design.Sample) ([][]plot.Layer, error) { return [][]plot.Layer{shaped(curve, shapes...)}, nil }
	return nil
}
