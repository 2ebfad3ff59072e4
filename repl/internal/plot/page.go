package plot

import (
	"cmp"
	"image/color"
	"math"
	"slices"
)

// Sizes, in points.
const (
	textSize, titleSize = 9.5, 12.5
	leading             = 1.3
	pageMargin          = 10
	markerRadius        = 2.2
	lineWidth           = 1.3
)

// size returns the page that suits a figure.
func (f *Figure) size() (width, height float64) {
	rows, columns := f.grid(math.MaxInt)
	width, height = max(468, 165*float64(columns)), max(312, 50+140*float64(rows))
	if rows == 1 && columns > 1 {
		height = 250
	}
	for _, part := range f.Parts {
		w, h := part.size()
		if len(part.Panels) == 1 && part.Panels[0].Patterns == nil { // a lone pair of axes has room to spare
			w, h = .62*w, .62*h
		}
		width, height = max(width, w*float64(columns)), max(height, h*float64(rows))
	}
	if len(f.Panels) == 1 && f.Panels[0].Patterns != nil {
		p := f.Panels[0].Patterns
		width, height = max(width, 12*float64(len(p.Variables))/.6), 140+16*float64(len(p.Rows))
	}
	return cmp.Or(72*f.Width, width), cmp.Or(72*f.Height, height)
}

// heading writes centred lines at the top of a box, and takes their room from it.
func (p *pen) heading(r *box, size float64, c color.NRGBA, text string) {
	for _, line := range wrap(text, r.width(), 2, p.ruler(size)) {
		p.text(r.left+r.width()/2, r.top-size*leading/2, middle, size, c, line)
		r.top -= size * leading
	}
}

// footing is heading at the bottom.
func (p *pen) footing(r *box, anchor, size float64, c color.NRGBA, lines []string) {
	for _, line := range slices.Backward(lines) {
		p.text(r.left+anchor*r.width(), r.bottom+size*leading/2, anchor, size, c, line)
		r.bottom += size * leading
	}
}

func (p *pen) figure(f *Figure, r box) {
	const gap = 12
	p.heading(&r, titleSize, dark, f.Title)
	if p.heading(&r, textSize+.5, grey, f.Subtitle); f.Title+f.Subtitle != "" {
		r.top -= 6
	}
	if p.footing(&r, start, 8, grey, wrap(f.Note, r.width(), 4, p.ruler(8))); f.Note != "" {
		r.bottom += 4
	}
	p.legend(f, &r)
	rows, columns := f.grid(math.MaxInt)
	width, height := (r.width()+gap)/float64(columns), (r.height()+gap)/float64(rows)
	place := func(i int) box {
		left, top := r.left+width*float64(i%columns), r.top-height*float64(i/columns)
		return box{left, top - height + gap, left + width - gap, top}
	}
	for i, part := range f.Parts {
		p.figure(part, place(i))
	}
	// The panels of a column share the room for their upright axes, so that they line up.
	frames, stubs := make([]frame, len(f.Panels)), make([]float64, columns)
	for i := 0; i < len(f.Panels) && p.ctx.Err() == nil; i++ {
		frames[i] = f.Panels[i].frame(.03)
		for _, m := range upMarks(frames[i], height) {
			stubs[i%columns] = max(stubs[i%columns], min(p.measure(m.label, textSize-1), width/3))
		}
	}
	for i := 0; i < len(f.Panels) && p.ctx.Err() == nil; i++ {
		if f.Panels[i].Patterns != nil {
			p.patterns(f.Panels[i].Patterns, place(i))
		} else {
			p.panel(&f.Panels[i], frames[i], place(i), upMarks(frames[i], height), stubs[i%columns])
		}
	}
}

func upMarks(f frame, height float64) []mark {
	return f.y.marks(min(max(int(height/42), 4), 6), height-55, func(string) float64 { return textSize })
}

// legend takes its room from a side of the box.
func (p *pen) legend(f *Figure, r *box) {
	const sample, line = 24, 13
	legend, widest := f.Legend, 0.0
	if len(legend.Keys) == 0 {
		return
	}
	for _, key := range legend.Keys {
		widest = max(widest, p.measure(key.Label, textSize))
	}
	room := r.width()
	if legend.Place == Right {
		room /= 3
	}
	pitch := min(sample+widest+14, room)
	columns := max(min(cmp.Or(legend.Columns, len(legend.Keys)), int(room/pitch), len(legend.Keys)), 1)
	if legend.Place == Right {
		columns = 1
	}
	rows := min((len(legend.Keys)+columns-1)/columns, max(int(r.height()/2/line), 1))
	height := float64(rows+min(len(legend.Title), 1)) * line
	left, top := r.left+(r.width()-pitch*float64(columns)+14)/2, r.top
	switch legend.Place {
	case Right:
		left, top, r.right = r.right-pitch+12, r.top-(r.height()-height)/2, r.right-pitch
	case Above:
		r.top -= height + 4
	default:
		top, r.bottom = r.bottom+height, r.bottom+height+5
	}
	if legend.Title != "" {
		p.text(left+(pitch*float64(columns)-14)/2, top-line/2, middle, textSize, grey, shorten(legend.Title, room, p.ruler(textSize)))
		top -= line
	}
	for i, key := range legend.Keys[:min(len(legend.Keys), rows*columns)] {
		x, y := left+pitch*float64(i%columns), top-line*(float64(i/columns)+.5)
		samples := f.samples(key.Series)
		hasBars := slices.ContainsFunc(samples, func(l *Layer) bool { return l.Kind == Bars })
		for _, l := range samples {
			switch {
			case hasBars && l.Kind != Bars:
			case l.isFilled():
				p.patch(l, box{x + 2, y - 4, x + 18, y + 4}.corners())
			case l.Kind == Points:
				p.marker(l, point{x + 10, y}, markerRadius*max(l.Size, 1))
			default:
				p.line(l, point{x, y}, point{x + 20, y})
			}
		}
		p.text(x+sample, y, start, textSize, dark, shorten(key.Label, pitch-sample-13, p.ruler(textSize)))
	}
}

func (p *pen) panel(panel *Panel, f frame, r box, up []mark, stub float64) {
	const small = textSize - 1
	titles, left := wrap(panel.Y.Title, r.height()-30, 2, p.ruler(textSize)), r.left
	r.left += float64(len(titles))*textSize*leading + stub + 8
	r.right -= 4
	p.heading(&r, textSize+.5, dark, panel.Title)
	p.footing(&r, middle, textSize, dark, wrap(panel.X.Title, r.width(), 2, p.ruler(textSize)))
	widest, lines := r.width()/2, 1
	if n := len(panel.X.Ticks); n > 0 && float64(n) <= r.width()/24 && !slices.ContainsFunc(panel.X.Ticks, func(t Tick) bool { return t.Label == "" }) {
		widest = .94*r.width()/float64(n) - 6 // names are wrapped rather than left out
	}
	across := f.x.marks(min(max(int(r.width()/55), 4), 7), r.width(), func(label string) float64 { return min(p.measure(label, small), widest) + 5 })
	for _, m := range across {
		lines = max(lines, len(wrap(m.label, widest, 3, p.ruler(small))))
	}
	r.top, r.bottom = r.top-3, r.bottom+7+float64(lines)*small*1.15
	if r.width() < 5 || r.height() < 5 {
		p.isCramped = true
		return
	}
	for i, line := range titles {
		p.upright(left+(float64(i)+.4)*textSize*leading, r.bottom+r.height()/2, middle, textSize, dark, line)
	}
	for _, m := range up {
		y := r.at(spot{0, m.share}).y
		if !panel.Y.HasNoGrid {
			p.stroke(pale, .5, nil, point{r.left, y}, point{r.right, y})
		}
		p.stroke(grey, .6, nil, point{r.left - 3, y}, point{r.left, y})
		p.text(r.left-5, y, end, small, dark, shorten(m.label, stub, p.ruler(small)))
	}
	free := math.Inf(-1)
	for _, m := range across {
		x, half := r.at(spot{m.share, 0}).x, min(p.measure(m.label, small), widest)/2
		p.stroke(grey, .6, nil, point{x, r.bottom - 3}, point{x, r.bottom})
		if x = min(x, r.right+12-half); x-half < free { // moved back from the edge, and onto its neighbour
			continue
		}
		free = x + half + 2
		for i, line := range wrap(m.label, widest, 3, p.ruler(small)) {
			p.text(x, r.bottom-9.5-float64(i)*small*1.15, middle, small, dark, line)
		}
	}
	for i := range panel.Layers {
		p.layer(&panel.Layers[i], f, r)
	}
	for _, rule := range panel.X.Rules {
		p.rule(rule, r, spot{f.x.at(rule.At), 0}, spot{f.x.at(rule.At), 1})
	}
	for _, rule := range panel.Y.Rules {
		p.rule(rule, r, spot{0, f.y.at(rule.At)}, spot{1, f.y.at(rule.At)})
	}
	p.stroke(grey, .6, nil, point{r.left, r.top}, point{r.left, r.bottom}, point{r.right, r.bottom})
}

func (p *pen) rule(rule Rule, r box, from, to spot) {
	const black = 6 // in the palette
	if !from.isLost() {
		p.stroke(rule.Style.Stroke.color(black), .8*cmp.Or(rule.Style.Weight, 1), rule.Style.Dashes, r.at(from), r.at(to))
	}
}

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
