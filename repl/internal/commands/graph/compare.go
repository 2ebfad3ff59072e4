package graph

import (
	"context"
	"maps"
	"math"
	"slices"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/summary"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	micommands "github.com/mish-stats/mish/repl/internal/commands/mi"
	"github.com/mish-stats/mish/repl/internal/plot"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/mi"
)

const (
	// mostBars is the number of values beyond which counts share bars, and mostLevels that for categories.
	mostBars, mostLevels = 20, 60
	// thinCurves is how many imputations also get a density of their own.
	thinCurves = 20
)

// comparison is the values of one variable.
type comparison struct {
	*store.Variable
	observed []float64
	imputed  [][]float64 // by imputation, for those that have any
	pooled   []float64
}

// plotCompare is mi plot compare.
func plotCompare(c *session.Call) error {
	d, err := newDrawing(c, c.OtherOptions)
	if err != nil {
		return err
	}
	if c.Has("discrete") && c.Has("continuous") {
		return rc.New(rc.Syntax, "options discrete and continuous may not be combined")
	}
	set, err := micommands.OpenUpdated(c)
	if err != nil {
		return err
	}
	all, err := comparisons(c, set)
	if err != nil {
		return err
	}
	f := &plot.Figure{Legend: plot.Legend{Keys: []plot.Key{{Series: 0, Label: "Observed"}, {Series: 1, Label: "Imputed (" + format.Plural(set.M, "imputation") + ")"}}}}
	table := matrix.New(len(all), 6)
	table.ColNames = matrix.Names("N_obs", "mean_obs", "sd_obs", "N_imp", "mean_imp", "sd_imp")
	var names []string
	for i, v := range all {
		p, err := v.panel(c)
		if err != nil {
			return err
		}
		f.Panels, names = append(f.Panels, p), append(names, v.Name())
		observed, imputed := summary.Unweighted(v.observed).Group(), summary.Unweighted(v.pooled).Group()
		for j, x := range []float64{observed.N, observed.Mean, observed.SD, imputed.N / float64(len(v.imputed)), imputed.Mean, imputed.SD} {
			table.Set(i, j, missing.Clean(x))
		}
		if len(v.observed) == 0 {
			d.note(v.Name() + " has no observed values.")
		}
	}
	if err := d.finish(f); err != nil {
		return err
	}
	table.RowNames, c.R = matrix.Names(names...), nil
	c.R.SetInt("M", set.M)
	c.R.SetMatrix("table", table)
	return nil
}

// comparisons gathers the variables that were named, or else all that have imputed values.
func comparisons(c *session.Call, set *mi.Set) ([]*comparison, error) {
	names, scope := c.Names, c.Scope()
	if len(names) == 0 {
		names = set.Variables(mi.Imputed)
	}
	scope.Data = set.View(0)
	rows, err := scope.Select(c.Context(), c.If, "")
	if err != nil {
		return nil, err
	}
	var all []*comparison
	var lacking [][]int
	for _, name := range names {
		if role := set.Role(name); role != mi.Imputed && role != mi.Passive {
			return nil, rc.New(rc.Syntax, "%s: must be registered as imputed or passive", name)
		}
		if v := scope.Data.Variable(name); !v.IsString() && c.Context().Err() == nil {
			all = append(all, &comparison{Variable: v, observed: slices.DeleteFunc(v.Values(rows), missing.Is)})
			lacking = append(lacking, design.Sample{Rows: rows}.Lacking(v).Rows)
		}
	}
	for m := 1; m <= set.M; m++ {
		view := set.View(m)
		for i, v := range all {
			if err := c.Context().Err(); err != nil {
				return nil, err
			}
			if values := slices.DeleteFunc(view.Variable(v.Name()).Values(lacking[i]), missing.Is); len(values) > 0 {
				v.imputed, v.pooled = append(v.imputed, values), append(v.pooled, values...)
			}
		}
	}
	const advice = "Run mi impute first, or check the if qualifier."
	isBlank := func(v *comparison) bool { return v.imputed == nil }
	if i := slices.IndexFunc(all, isBlank); i >= 0 && len(c.Names) > 0 {
		return nil, rc.New(rc.NoObservations, "%s has no imputed values", all[i].Name()).Advise(advice)
	}
	switch all = slices.DeleteFunc(all, isBlank); {
	case len(all) == 0:
		return nil, rc.New(rc.NoObservations, "there are no imputed values").Advise(advice)
	case len(all) > maxPanels:
		return nil, rc.New(rc.TooManyVariables, "too many variables specified").Advise("A graph may have %d panels.", maxPanels)
	}
	return all, nil
}

// panel chooses between bars for each value, bars for runs of counts, and densities.
func (v *comparison) panel(c *session.Call) (p plot.Panel, err error) {
	levels, isWhole, low, high := map[float64]bool{}, true, math.Inf(1), math.Inf(-1)
	for _, values := range [][]float64{v.observed, v.pooled} {
		for _, x := range values {
			if isWhole, low, high = isWhole && x == math.Trunc(x), min(low, x), max(high, x); len(levels) <= mostLevels {
				levels[x] = true
			}
		}
	}
	isLabelled := true
	for x := range levels {
		_, found := c.Data.LabelOf(v.Variable, x)
		isLabelled = isLabelled && found
	}
	isCount := isWhole && low >= 0 && low <= 1 && high < 1e15
	switch isFew := len(levels) <= mostLevels; {
	case c.Has("continuous") && low < high:
		p, err = v.densities(c.Context())
	case isFew && isLabelled, len(levels) <= 5 && (!isCount || high > mostBars):
		p = v.categories(c.Data, slices.Sorted(maps.Keys(levels)))
	case isCount, isWhole && (high-low < mostBars || c.Has("discrete")):
		p = v.counts(low, high)
	case c.Has("discrete") && isFew, isWhole && len(levels) <= 10:
		p = v.categories(c.Data, slices.Sorted(maps.Keys(levels)))
	case c.Has("discrete"):
		return p, rc.New(rc.TooManyValues, "%s has too many values for the option discrete", v.Name())
	default:
		p, err = v.densities(c.Context())
	}
	p.X.Title = titleOf(v.Variable)
	return p, err
}

// bars returns a pair of bars at each place, which are a width apart.
func (v *comparison) bars(places []float64, width float64, placeOf func(x float64) int) plot.Panel {
	p := plot.Panel{Y: plot.Axis{Title: "Percent"}}
	for series, values := range [][]float64{v.observed, v.pooled} {
		l := plot.Layer{Kind: plot.Bars, Series: series, Width: .4 * width, Y: make([]float64, len(places))}
		l.Fill.Clear = []float64{areaClear, .15}[series]
		for _, x := range values {
			l.Y[placeOf(x)]++
		}
		for i, x := range places {
			l.X, l.Y[i] = append(l.X, x+(float64(series)-.5)*l.Width), 100*l.Y[i]/float64(len(values))
		}
		p.Layers = append(p.Layers, l)
	}
	p.X.Include = []float64{places[0] - width/2, places[len(places)-1] + width/2}
	return p
}

func (v *comparison) categories(data *store.Dataset, levels []float64) plot.Panel {
	places := summary.Grid(0, float64(len(levels)-1), len(levels))
	p := v.bars(places, 1, func(x float64) int { i, _ := slices.BinarySearch(levels, x); return i })
	for i, x := range levels {
		p.X.Ticks = append(p.X.Ticks, plot.Tick{At: places[i], Label: labelOf(data, v.Variable, x)})
	}
	return p
}

func (v *comparison) counts(low, high float64) plot.Panel {
	width := math.Ceil((high - low + 1) / mostBars)
	var places []float64
	for i := range int((high-low)/width) + 1 {
		places = append(places, low+float64(i)*width+(width-1)/2)
	}
	p := v.bars(places, width, func(x float64) int { return int((x - low) / width) })
	if p.X.IsWhole = true; width > 1 {
		p.Y.Title = "Percent per " + format.Macro(width) + " values"
	}
	return p
}

// densities draws the observed values as an area, and over it the mean of the imputations' densities.
func (v *comparison) densities(ctx context.Context) (p plot.Panel, err error) {
	var smoothers []summary.Smoother
	var widths []float64
	low, high, widest := math.Inf(1), math.Inf(-1), 0.0
	for _, values := range append([][]float64{v.observed}, v.imputed...) {
		if len(values) == 0 {
			continue
		}
		s, err := summary.Unweighted(values).Smoother(ctx)
		if err != nil {
			return p, err
		}
		smoothers, widths = append(smoothers, s), append(widths, s.Bandwidth())
		low, high, widest = min(low, s.Min), max(high, s.Max), max(widest, widths[len(widths)-1])
	}
	if widest == 0 {
		widest = (high - low) / 10
	}
	// The kernel is smoother than Epanechnikov's, and is scaled to the same variance.
	// No bandwidth is narrower than a step of the grid, or a peak could fall between two points.
	const points = 400
	grid, mean := summary.Grid(low-2.5*widest, high+2.5*widest, points), make([]float64, points)
	for i, s := range smoothers {
		if widths[i] == 0 {
			widths[i] = widest
		}
		heights, err := s.Density(ctx, summary.Biweight(), math.Sqrt(7)*max(widths[i], grid[1]-grid[0]), grid)
		if err != nil {
			return p, err
		}
		if i == 0 && len(v.observed) > 0 {
			p.Layers = shaped(plot.Layer{X: grid, Y: heights}, plot.Area)
			continue
		}
		for j, height := range heights {
			mean[j] += height / float64(len(v.imputed))
		}
		if len(p.Layers) <= thinCurves && len(v.imputed) > 1 {
			p.Layers = append(p.Layers, plot.Layer{Kind: plot.Line, Series: 1, X: grid, Y: heights, IsDetail: true, Style: plot.Style{Weight: .4, Stroke: plot.Paint{Clear: .6}}})
		}
	}
	p.Layers = append(p.Layers, plot.Layer{Kind: plot.Line, Series: 1, X: grid, Y: mean, Style: plot.Style{Weight: 1.5}})
	p.Y = plot.Axis{Title: "Density", Include: []float64{0}}
	return p, nil
}
