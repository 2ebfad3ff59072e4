package graph

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/plot"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/series"
)

// The share of the page that shows through a bar and an area, so that overlays hide nothing.
const barClear, areaClear = .35, .7

// shapesOf returns the kinds of layer that draw a plot type, or nil.
func shapesOf(kind string) []plot.Kind {
	switch kind {
	case "scatter":
		return []plot.Kind{plot.Points}
	case "line", "tsline", "rline":
		return []plot.Kind{plot.Line}
	case "connected":
		return []plot.Kind{plot.Line, plot.Points}
	case "area", "rarea":
		return []plot.Kind{plot.Area}
	case "bar", "rbar":
		return []plot.Kind{plot.Bars}
	case "spike", "rspike":
		return []plot.Kind{plot.Spikes}
	case "dropline":
		return []plot.Kind{plot.Spikes, plot.Points}
	case "rcap":
		return []plot.Kind{plot.Caps}
	}
	return nil
}

// shapes answers the option recast(), given the type to draw without it.
func (g *overlay) shapes(r *request, kind string) []plot.Kind {
	other := r.Option("recast").Text
	if shapes := shapesOf(other); shapes != nil && (other[0] == 'r') == (kind[0] == 'r') {
		return shapes
	}
	if other != "" {
		g.ignore("recast(" + other + ")")
	}
	return shapesOf(kind)
}

// shaped returns a layer of each kind through the same points.
func shaped(l plot.Layer, shapes ...plot.Kind) (layers []plot.Layer) {
	for _, kind := range shapes {
		own := l
		if own.Kind = kind; kind != plot.Bars {
			own.Width = 0
		}
		own.Fill.Clear = map[plot.Kind]float64{plot.Bars: barClear, plot.Area: areaClear}[kind]
		layers = append(layers, own)
	}
	return layers
}

// preparePoints is for the plot types that draw variables as they are.
func preparePoints(g *overlay, r *request) error {
	names, panel := r.Names, ""
	if r.kind == "tsline" {
		settings := series.Read(r.data)
		if settings.Time == "" {
			return rc.New(rc.NotFound, "time variable not set").Advise("Type tsset and the variable that holds the time.")
		}
		if err := settings.Check(r.data); err != nil {
			return err
		}
		names, panel = append(slices.Clone(names), settings.Time), settings.Panel
		r.order = slices.DeleteFunc([]string{panel, settings.Time}, func(name string) bool { return name == "" })
	}
	if r.Has("barwidth") && (r.Real("barwidth") <= 0 || missing.Is(r.Real("barwidth"))) {
		return rc.New(rc.Syntax, "barwidth() must be positive")
	}
	var ys []*store.Variable
	for _, name := range names[:len(names)-1] {
		ys = append(ys, r.data.Variable(name))
		r.keys = append(r.keys, titleOf(ys[len(ys)-1]))
	}
	r.x = r.data.Variable(names[len(names)-1])
	if r.xTitle = titleOf(r.x); len(ys) == 1 {
		r.y, r.yTitle = ys[0], r.keys[0]
	}
	if r.Has("sort") && r.order == nil {
		r.order = []string{r.x.Name()}
	}
	var base *store.Variable
	if r.kind[0] == 'r' {
		r.keys, ys, base = []string{strings.Join(r.keys, "/")}, ys[:1], ys[1]
	}
	if !slices.ContainsFunc(ys, func(y *store.Variable) bool { return len(r.sample.Complete(r.data, y.Name(), r.x.Name()).Rows) > 0 }) {
		r.sample = design.Sample{}
	}
	shapes := g.shapes(r, r.kind)
	r.draw = func(sample design.Sample) (drawn [][]plot.Layer, err error) {
		rows := sample.Rows
		if r.order != nil {
			rows = r.data.Order(rows, r.order)
		}
		for i := 0; i < len(ys) && g.Context().Err() == nil; i++ {
			l := r.gather(rows, ys[i], base, r.data.Variable(panel), strings.HasPrefix(wordFor(r.Option("cmissing").Text, i), "n"))
			drawn = append(drawn, g.decorate(r, l, shapes, i, sample))
		}
		return drawn, nil
	}
	return nil
}

// gathered is a layer with the row of each point, or -1 for a break.
type gathered struct {
	plot.Layer
	rows []int
}

// gather leaves out incomplete rows. It breaks the line there if asked to, and between panels.
func (r *request) gather(rows []int, y, base, panel *store.Variable, breaks bool) gathered {
	g := gathered{rows: make([]int, 0, len(rows))}
	for i, row := range rows {
		isMissing := y.IsMissing(row) || r.x.IsMissing(row) || base != nil && base.IsMissing(row)
		if isMissing && breaks || panel != nil && i > 0 && panel.Compare(rows[i-1], row) != 0 {
			g.rows = append(g.rows, -1)
		}
		if !isMissing {
			g.rows = append(g.rows, row)
		}
	}
	values := func(v *store.Variable) []float64 {
		values := make([]float64, len(g.rows))
		for i, row := range g.rows {
			if values[i] = math.NaN(); row >= 0 {
				values[i] = v.At(row)
			}
		}
		return values
	}
	g.X, g.Y, g.Width = values(r.x), values(y), r.Real("barwidth")
	if base != nil {
		g.Base = values(base)
	} else if r.Real("base") != 0 {
		g.Base = slices.Repeat([]float64{r.Real("base")}, len(g.rows))
	}
	return g
}

// decorate returns the layers of the ith series, with what connect(), mlabel() and weights add.
func (g *overlay) decorate(r *request, points gathered, shapes []plot.Kind, i int, sample design.Sample) []plot.Layer {
	points.Width = cmp.Or(points.Width, 1)
	connect := wordFor(r.Option("connect").Text, i)
	switch connect {
	case ".":
	case "i", "none":
		shapes = slices.DeleteFunc(slices.Clone(shapes), func(kind plot.Kind) bool { return kind == plot.Line })
	case "l", "direct", "L", "ascending", "J", "stairstep", "stepstair":
		if !slices.Contains(shapes, plot.Line) {
			shapes = append([]plot.Kind{plot.Line}, shapes...)
		}
	default:
		g.ignore("connect(" + connect + ")")
	}
	layers := shaped(points.Layer, shapes...)
	for j := range layers {
		switch l := &layers[j]; {
		case l.Kind == plot.Line && r.kind[0] == 'r':
			return append(layers, plot.Layer{Kind: plot.Line, X: l.X, Y: l.Base})
		case l.Kind == plot.Line && connect != ".":
			l.X, l.Y = joined(l.X, l.Y, connect)
		case l.Kind == plot.Points && sample.Weights != nil:
			l.Sizes = sizes(points.rows, r.sample)
		}
	}
	if v := r.data.Variable(r.Variable("mlabel")); v != nil {
		labels := plot.Layer{X: points.X, Y: points.Y, Labels: make([]string, len(points.rows))}
		for j, row := range points.rows {
			if row >= 0 && !v.IsMissing(row) && g.Context().Err() == nil {
				labels.Labels[j] = textOf(r.data, v, row)
			}
		}
		if last := len(layers) - 1; last >= 0 && len(layers[last].X) == len(labels.X) {
			layers[last].Labels = labels.Labels
		} else {
			layers = append(layers, labels)
		}
	}
	return layers
}

// joined adds the corners or breaks of a style of connect().
func joined(xs, ys []float64, connect string) (x, y []float64) {
	for i := range xs {
		switch {
		case i == 0:
		case connect == "J" || connect == "stairstep":
			x, y = append(x, xs[i]), append(y, ys[i-1])
		case connect == "stepstair":
			x, y = append(x, xs[i-1]), append(y, ys[i])
		case (connect == "L" || connect == "ascending") && xs[i] < xs[i-1]:
			x, y = append(x, math.NaN()), append(y, math.NaN())
		}
		x, y = append(x, xs[i]), append(y, ys[i])
	}
	return x, y
}

// sizes makes the areas of markers proportional to their weights, the largest four times as wide as usual.
func sizes(rows []int, sample design.Sample) []float64 {
	sizes := make([]float64, len(rows))
	if len(sample.Weights) == 0 {
		return nil
	}
	heaviest := slices.Max(sample.Weights)
	for i, row := range rows {
		if at, found := slices.BinarySearch(sample.Rows, row); found {
			sizes[i] = max(4*math.Sqrt(sample.Weights[at]/heaviest), .25)
		}
	}
	return sizes
}
