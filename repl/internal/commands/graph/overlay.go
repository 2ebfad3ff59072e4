package graph

import (
	"cmp"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/plot"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/mi"
	"github.com/mish-stats/mish/store/series"
)

// figure computes the plots.
func (g *overlay) figure() (*plot.Figure, error) {
	if len(g.plots) == 0 {
		return nil, rc.New(rc.Required, "a plot is required").Advise("Type, say: twoway (scatter y x) (lfit y x)")
	}
	rows, err := g.Scope().Select(g.Context(), g.condition, g.inRange)
	if err != nil {
		return nil, err
	}
	by, err := g.readBy()
	if err != nil {
		return nil, err
	}
	if !by.hasMissing {
		rows = design.Sample{Rows: rows}.Complete(g.Data, by.names...).Rows
	}
	var samples []design.Sample
	for _, r := range g.plots {
		if r.sample, err = design.Mark(g.Context(), g.Scope(), r.If, r.In, r.Weight); err != nil {
			return nil, err
		}
		if r.data, err = series.Attach(g.Data, r.Names); err != nil {
			return nil, err
		}
		r.sample = r.sample.Among(rows)
		if err := r.prepare(g, r); err != nil {
			return nil, err
		}
		if samples = append(samples, r.sample); len(r.sample.Rows) == 0 && r.kind != "function" {
			g.note("there are no observations for " + r.kind + " " + strings.Join(r.Names, " ") + ".")
		}
	}
	rows = design.Union(samples...)
	groups, titles, err := by.split(g.Data, rows)
	if err != nil {
		return nil, err
	}
	if g.isAllOnRight = !slices.ContainsFunc(g.plots, func(r *request) bool { return !r.isOnRight }); g.isAllOnRight {
		for _, r := range g.plots {
			r.isOnRight = false
		}
	}
	g.noteImputations(rows)
	f, blank := &plot.Figure{Legend: g.keys()}, g.blankPanel(rows)
	for i, group := range groups {
		p := blank
		p.Title = titles[i]
		if p.Layers, err = g.layers(group); err != nil {
			return nil, err
		}
		f.Panels = append(f.Panels, p)
	}
	by.arrange(f, g.Data)
	return f, g.Context().Err()
}

func (g *overlay) layers(rows []int) (layers []plot.Layer, err error) {
	first := 0
	for _, r := range g.plots {
		drawn, err := r.draw(r.sample.Among(rows))
		if err = cmp.Or(g.Context().Err(), err); err != nil {
			return nil, err
		}
		for i, own := range drawn {
			styles, place := r.styles, i
			if other, found := r.others[i]; found {
				styles, place = other, 0
			} else if r.others != nil {
				place = 0
			}
			for _, l := range own {
				l.Series, l.IsHorizontal, l.IsOnRight = first+i, r.Has("horizontal"), r.isOnRight
				for _, o := range styles {
					if !o.is(styleOptions) || !restyle(&l, o, place) {
						g.ignoreValue(o)
					}
				}
				layers = append(layers, l)
			}
		}
		first += len(r.keys)
	}
	return layers, nil
}

// keys returns the legend, which one series does not need. Series of the same name are told apart by their if or type.
func (g *overlay) keys() (legend plot.Legend) {
	uses := map[string]int{}
	for _, r := range g.plots {
		for _, key := range r.keys {
			uses[key]++
		}
	}
	for _, r := range g.plots {
		for _, key := range r.keys {
			if uses[key] > 1 && r.If != "" {
				key += " if " + r.If
			} else if uses[key] > 1 && r.kind != g.plots[0].kind {
				key += ", " + r.kind
			}
			if r.isOnRight {
				key += " (right)"
			}
			legend.Keys = append(legend.Keys, plot.Key{Series: len(legend.Keys), Label: key})
		}
	}
	g.hasLegend = g.hasLegend && len(legend.Keys) > 1
	return legend
}

// blankPanel returns a panel without layers. An axis has a title if its plots agree on one.
func (g *overlay) blankPanel(rows []int) (p plot.Panel) {
	type use struct {
		variables []*store.Variable
		titles    []string
	}
	var across, left, right use
	for _, r := range g.plots {
		x, y := &across, &left
		if r.isOnRight {
			y = &right
		}
		if r.Has("horizontal") {
			x, y = y, x
		}
		x.variables, x.titles = append(x.variables, r.x), append(x.titles, r.xTitle)
		y.variables, y.titles = append(y.variables, r.y), append(y.titles, r.yTitle)
	}
	axis := func(u use) (plot.Axis, *store.Variable) {
		v := cmp.Or(u.variables...)
		a := axisFor(g.Data, v, rows)
		if slices.ContainsFunc(u.variables, func(other *store.Variable) bool { return other != v }) {
			a.Ticks, a.IsWhole = nil, false
		}
		if titles := slices.Compact(slices.DeleteFunc(u.titles, func(title string) bool { return title == "" })); len(titles) == 1 {
			a.Title = titles[0]
		}
		return a, v
	}
	p.X, g.x = axis(across)
	p.Y, g.y = axis(left)
	p.Y2, g.y2 = axis(right)
	return p
}

// noteImputations warns of a graph of long mi data that counts a person once for each imputation.
func (g *overlay) noteImputations(rows []int) {
	m := g.Data.Variable("_mi_m")
	if m == nil || m.IsString() || !mi.IsSet(g.Data) || strings.Contains(g.Tail, "_mi_m") {
		return
	}
	if slices.ContainsFunc(rows, func(row int) bool { return m.At(row) != m.At(rows[0]) }) {
		g.note("the rows of several imputations are drawn together. Add if _mi_m == 0 for the observed data, or see mi plot compare.")
	}
}
