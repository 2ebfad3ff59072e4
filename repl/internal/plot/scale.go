package plot

import (
	"math"
	"slices"

	"github.com/mish-stats/mish/lang/choose"
)

// extent is the range of what an axis must show.
type extent struct {
	low, high float64
	isLog     bool
	onFloor   bool // something stands on zero
}

func newExtent(a Axis) extent {
	e := extent{low: math.Inf(1), high: math.Inf(-1), isLog: a.IsLog}
	for _, x := range a.Include {
		e.add(x)
	}
	for _, t := range slices.Concat(a.Ticks, a.Added) {
		e.add(t.At)
	}
	for _, r := range a.Rules {
		e.add(r.At)
	}
	return e
}

func (e *extent) add(x float64) {
	if math.Abs(x) <= math.MaxFloat64 && (x > 0 || !e.isLog) {
		e.low, e.high = min(e.low, x), max(e.high, x)
	}
}

func (e extent) ends() []float64 {
	if e.low > e.high {
		return nil
	}
	return []float64{e.low, e.high}
}

func (p *Panel) extents() (across, up, right extent) {
	across, up, right = newExtent(p.X), newExtent(p.Y), newExtent(p.Y2)
	for _, l := range p.Layers {
		x, y := &across, &up
		if l.IsOnRight {
			y = &right
		}
		if l.IsHorizontal {
			x, y = y, x
		}
		y.onFloor = y.onFloor || l.Kind >= Area && l.Base == nil
		for i, at := range l.X {
			if math.IsNaN(at + l.Y[i] + l.base(i)) {
				continue
			}
			x.add(at - l.Width/2)
			x.add(at + l.Width/2)
			if y.add(l.Y[i]); l.Kind >= Area {
				y.add(l.base(i))
			}
		}
	}
	return across, up, right
}

// scale maps the values of an axis to shares of its length.
type scale struct {
	Axis
	low, high     float64
	from, span    float64 // transformed
	before, after float64 // the shares that are left blank
}

func newScale(a Axis, e extent, margin float64) *scale {
	s := &scale{Axis: a, low: e.low, high: e.high, before: margin, after: margin}
	switch {
	case e.low > e.high && a.IsLog:
		s.low, s.high = 1, 10
	case e.low > e.high, e.low == 0 && e.high == 0 && e.onFloor:
		s.low, s.high = 0, 1
	case a.IsLog && s.transform(e.low) == s.transform(e.high):
		s.low, s.high = e.low/2, e.high*1.5
	case e.high-e.low <= max(math.Abs(e.low)*1e-14, 1e-300):
		room := max(1, math.Abs(e.low)*1e-9)
		s.low, s.high = e.low-room, e.high+room
	}
	if e.onFloor && s.low == 0 {
		s.before = 0
	}
	s.from = s.transform(s.low)
	s.span = s.transform(s.high) - s.from
	return s
}

// transform halves a linear value, so that no difference overflows.
func (s *scale) transform(x float64) float64 {
	switch {
	case !s.IsLog:
		return x / 2
	case x > 0:
		return math.Log10(x)
	}
	return math.NaN()
}

// at returns a share from 0 to 1, or NaN.
func (s *scale) at(x float64) float64 {
	share := s.before + (s.transform(x)-s.from)/s.span*(1-s.before-s.after)
	if share < -1e-9 || share > 1+1e-9 {
		return math.NaN()
	}
	if share = min(max(share, 0), 1); s.IsReversed {
		return 1 - share
	}
	return share
}

// foot is at for the base of a bar, which on a log scale stands on the edge.
func (s *scale) foot(x float64) float64 {
	if s.IsLog && x <= 0 {
		return choose.If[float64](s.IsReversed, 1, 0)
	}
	return s.at(x)
}

// frame is the scales of a panel. Few have one on the right.
type frame struct{ x, y, right *scale }

func (p *Panel) frame(margin float64) frame {
	across, up, right := p.extents()
	f := frame{x: newScale(p.X, across, margin), y: newScale(p.Y, up, 1.5*margin)}
	if slices.ContainsFunc(p.Layers, func(l Layer) bool { return l.IsOnRight }) {
		f.right = newScale(p.Y2, right, 1.5*margin)
	}
	return f
}

// of returns the frame whose y is the scale of a layer.
func (f frame) of(l *Layer) frame {
	if l.IsOnRight {
		f.y = f.right
	}
	return f
}

// levels returns the rules across a panel, each At a share of its height or NaN.
func (f frame) levels() (rules []Rule) {
	for _, s := range []*scale{f.y, f.right} {
		for i := 0; s != nil && i < len(s.Rules); i++ {
			rules = append(rules, Rule{s.at(s.Rules[i].At), s.Rules[i].Style})
		}
	}
	return rules
}

// spot is a place in a panel, in shares of its width and height from the lower left.
type spot struct{ x, y float64 }

func (s spot) isLost() bool { return math.IsNaN(s.x + s.y) }

// top returns the place of a layer's point, moved along X.
func (f frame) top(l *Layer, i int, shift float64) spot {
	if l.IsHorizontal {
		return spot{f.x.at(l.Y[i]), f.y.at(l.X[i] + shift)}
	}
	return spot{f.x.at(l.X[i] + shift), f.y.at(l.Y[i])}
}

// bottom is top for the point's base.
func (f frame) bottom(l *Layer, i int, shift float64) spot {
	if l.IsHorizontal {
		return spot{f.x.foot(l.base(i)), f.y.at(l.X[i] + shift)}
	}
	return spot{f.x.at(l.X[i] + shift), f.y.foot(l.base(i))}
}

// runs returns the unbroken stretches of a layer's tops, or of its bottoms. Of neighbours within one of 4,000 strips,
// it keeps only the first, lowest, highest and last, which look the same as all.
func (f frame) runs(l *Layer, place func(*Layer, int, float64) spot) (runs [][]spot) {
	const strips = 4000
	var run []spot
	start := 0 // of the strip at hand
	for i := range l.X {
		s := place(l, i, 0)
		switch {
		case s.isLost() || l.Kind == Area && (f.top(l, i, 0).isLost() || f.bottom(l, i, 0).isLost()):
			if len(run) > 0 {
				runs, run, start = append(runs, run), nil, 0
			}
		case len(run) == 0 || int(s.x*strips) != int(run[start].x*strips) || l.IsHorizontal:
			start, run = len(run), append(run, s)
		case len(run)-start < 4:
			run = append(run, s)
		default:
			a, b, c := run[start+1], run[start+2], run[start+3]
			run[start+1].y, run[start+2].y, run[start+3] = min(a.y, b.y, c.y), max(a.y, b.y, c.y), s
		}
	}
	if len(run) > 0 {
		runs = append(runs, run)
	}
	return runs
}

// outlines returns the polygons of an area.
func (f frame) outlines(l *Layer) [][]spot {
	tops := f.runs(l, f.top)
	for i, bottom := range f.runs(l, f.bottom) {
		slices.Reverse(bottom)
		tops[i] = append(tops[i], bottom...)
	}
	return tops
}
