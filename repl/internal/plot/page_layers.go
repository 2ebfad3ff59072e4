package plot

import (
	"cmp"
	"math"
)

func (p *pen) line(l *Layer, points ...point) {
	p.stroke(l.Stroke.color(l.Series), lineWidth*cmp.Or(l.Weight, 1), l.Dashes, points...)
}

func (p *pen) patch(l *Layer, polygon []point) {
	p.fill(l.Fill.color(l.Series), polygon)
	p.outline(l.Stroke.color(l.Series), .6*cmp.Or(l.Weight, 1), polygon)
}

func (p *pen) layer(l *Layer, f frame, r box) {
	switch l.Kind {
	case Points:
		p.points(l, f, r)
	case Line:
		for _, run := range f.runs(l, f.top) {
			if p.line(l, r.all(run)...); len(run) == 1 && !l.IsDetail {
				p.marker(&Layer{Series: l.Series, Style: Style{Stroke: l.Stroke, Fill: l.Stroke}}, r.at(run[0]), lineWidth)
			}
		}
	case Area:
		for _, outline := range f.outlines(l) {
			p.area(l, r, outline)
		}
	default:
		each(p.ctx, len(l.X), func(i int) {
			from, to := f.bottom(l, i, -l.Width/2), f.top(l, i, l.Width/2)
			if !from.isLost() && !to.isLost() {
				p.span(l, r.at(from), r.at(to))
			}
		})
	}
	each(p.ctx, len(l.Labels), func(i int) {
		if s := f.top(l, i, 0); !s.isLost() {
			p.label(l, r, r.at(s), l.Labels[i])
		}
	})
}

// area fills an intricate polygon in upright strips: as one path it could take minutes, and not be stopped.
func (p *pen) area(l *Layer, r box, outline []spot) {
	const strips, intricate = 900, 40
	travel := 0.0
	for i := 1; i < len(outline); i++ {
		travel += math.Abs(outline[i].x-outline[i-1].x) + math.Abs(outline[i].y-outline[i-1].y)
	}
	if travel < intricate {
		p.patch(l, r.all(outline))
		return
	}
	for strip := 0.0; strip < strips && p.ctx.Err() == nil; strip++ {
		crossed := crossings(outline, (strip+.5)/strips)
		each(p.ctx, len(crossed)/2, func(i int) {
			a, b := r.at(spot{strip / strips, crossed[2*i]}), r.at(spot{(strip + 1) / strips, crossed[2*i+1]})
			p.fill(l.Fill.color(l.Series), box{a.x, a.y, b.x, b.y}.corners())
		})
	}
	p.outline(l.Stroke.color(l.Series), .6*cmp.Or(l.Weight, 1), r.all(outline))
}

func (p *pen) label(l *Layer, r box, at point, text string) {
	const size = 7.5
	switch {
	case l.Kind == Bars && !l.IsHorizontal:
		p.text(at.x, at.y+5, middle, size, dark, text)
	case l.Symbol == NoSymbol:
		p.text(at.x, at.y, middle, size, dark, text)
	case at.x+p.measure(text, size) > r.right:
		p.text(at.x-4, at.y, end, size, dark, text)
	default:
		p.text(at.x+4, at.y, start, size, dark, text)
	}
}

// span draws a bar between opposite corners, or a spike between its ends.
func (p *pen) span(l *Layer, a, b point) {
	if l.Kind == Bars {
		if a.x != b.x && a.y != b.y {
			p.patch(l, box{a.x, a.y, b.x, b.y}.corners())
		}
		return
	}
	p.line(l, a, b)
	dx, dy := 3*cmp.Or(l.Size, 1), 0.0
	if l.IsHorizontal {
		dx, dy = dy, dx
	}
	if l.Kind == Caps {
		p.line(l, point{a.x - dx, a.y - dy}, point{a.x + dx, a.y + dy})
		p.line(l, point{b.x - dx, b.y - dy}, point{b.x + dx, b.y + dy})
	}
}

// points makes a crowd's markers smaller, and leaves out those that would land where others have already hidden the page.
func (p *pen) points(l *Layer, f frame, r box) {
	radius := markerRadius * cmp.Or(l.Size, min(max(math.Pow(300/float64(len(l.X)), .2), .45), 1))
	isCrowd, pitch := len(l.X) > 10_000 && l.Sizes == nil, max(radius*.7, .3)
	enough, drawn := 1, map[[2]int32]int{}
	if l.Fill.Clear > 0 {
		enough = int(min(1/(1-l.Fill.Clear), 100))
	}
	each(p.ctx, len(l.X), func(i int) {
		s := f.top(l, i, 0)
		if s.isLost() {
			return
		}
		at := r.at(s)
		if isCrowd {
			square := [2]int32{int32(at.x / pitch), int32(at.y / pitch)}
			if drawn[square]++; drawn[square] > enough {
				return
			}
		}
		if l.Sizes == nil {
			p.marker(l, at, radius)
		} else {
			p.marker(l, at, radius*l.Sizes[i])
		}
	})
}
