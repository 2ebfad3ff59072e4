package plot

import (
	"cmp"
	"image/color"
	"math"
	"slices"
	"strings"
)

// Sizes, in points.
const (
	textSize, titleSize = 9.5, 12.5
	labelSize           = 8.5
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
		stubs[i%columns] = max(stubs[i%columns], min(p.widest(upMarks(frames[i].y, height)), width/3))
	}
	for i := 0; i < len(f.Panels) && p.ctx.Err() == nil; i++ {
		if f.Panels[i].Patterns != nil {
			p.patterns(f.Panels[i].Patterns, place(i))
		} else {
			p.panel(&f.Panels[i], frames[i], place(i), height, stubs[i%columns])
		}
	}
}

func upMarks(s *scale, height float64) []mark {
	return s.marks(min(max(int(height/42), 4), 6), height-55, func(string) float64 { return textSize })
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

// widest returns the room of the longest label.
func (p *pen) widest(marks []mark) (width float64) {
	for _, m := range marks {
		width = max(width, p.measure(m.label, labelSize))
	}
	return width
}

// panel draws in a cell of the grid, which has some height, with room for the labels on its left.
func (p *pen) panel(panel *Panel, f frame, r box, height, stub float64) {
	outer, titles := r, wrap(panel.Y.Title, r.height()-30, 2, p.ruler(textSize))
	r.left += float64(len(titles))*textSize*leading + stub + 8
	r.right -= 4
	var rightMarks []mark
	var rightTitles []string
	if f.right != nil {
		rightMarks, rightTitles = upMarks(f.right, height), wrap(panel.Y2.Title, r.height()-30, 2, p.ruler(textSize))
		r.right -= float64(len(rightTitles))*textSize*leading + p.widest(rightMarks) + 5
	}
	p.heading(&r, textSize+.5, dark, panel.Title)
	p.footing(&r, middle, textSize, dark, wrap(panel.X.Title, r.width(), 2, p.ruler(textSize)))
	foot := p.planFoot(f.x, r)
	r.top, r.bottom = r.top-3, r.bottom+7+foot.height
	if r.width() < 5 || r.height() < 5 {
		p.isCramped = true
		return
	}
	for i, line := range titles {
		p.upright(outer.left+(float64(i)+.4)*textSize*leading, r.bottom+r.height()/2, middle, textSize, dark, line)
	}
	for i, line := range rightTitles {
		p.upright(outer.right-(float64(len(rightTitles)-i)-.6)*textSize*leading, r.bottom+r.height()/2, middle, textSize, dark, line)
	}
	for _, m := range upMarks(f.y, height) {
		y := r.at(spot{0, m.share}).y
		if !panel.Y.HasNoGrid {
			p.stroke(pale, .5, nil, point{r.left, y}, point{r.right, y})
		}
		p.stroke(grey, .6, nil, point{r.left - 3, y}, point{r.left, y})
		p.text(r.left-5, y, end, labelSize, dark, shorten(m.label, stub, p.ruler(labelSize)))
	}
	for _, m := range rightMarks {
		y := r.at(spot{1, m.share}).y
		p.stroke(grey, .6, nil, point{r.right, y}, point{r.right + 3, y})
		p.text(r.right+5, y, start, labelSize, dark, m.label)
	}
	p.foot(foot, r)
	for i := range panel.Layers {
		p.layer(&panel.Layers[i], f.of(&panel.Layers[i]), r)
	}
	for _, rule := range panel.X.Rules {
		p.rule(rule, r, spot{f.x.at(rule.At), 0}, spot{f.x.at(rule.At), 1})
	}
	for _, rule := range f.levels() {
		p.rule(rule, r, spot{0, rule.At}, spot{1, rule.At})
	}
	edge := []point{{r.left, r.top}, {r.left, r.bottom}, {r.right, r.bottom}}
	if f.right != nil {
		edge = append(edge, point{r.right, r.top})
	}
	p.stroke(grey, .6, nil, edge...)
}

// foot is the labels beneath a panel.
type foot struct {
	marks         []mark
	width, height float64 // the most that one takes
	isUpright     bool
}

// planFoot wraps the names of categories rather than leave them out, and turns them if a word would not fit.
func (p *pen) planFoot(x *scale, r box) foot {
	f, about := foot{width: r.width() / 2, height: labelSize * 1.15}, min(max(int(r.width()/55), 4), 7)
	if n := float64(len(x.Ticks)); x.isNamed() && n <= r.width()/labelSize {
		f.width = .94*r.width()/n - 6
		f.isUpright = slices.ContainsFunc(x.Ticks, func(t Tick) bool {
			return slices.ContainsFunc(wrap(t.Label, f.width, 3, p.ruler(labelSize)), func(line string) bool { return strings.HasSuffix(line, "…") })
		})
	}
	if f.isUpright {
		f.marks = x.marks(about, r.width(), func(string) float64 { return .8 * labelSize })
		f.height = min(p.widest(f.marks), .45*r.height()) + 1
		return f
	}
	f.marks = x.marks(about, r.width(), func(label string) float64 { return min(p.measure(label, labelSize), f.width) + 5 })
	for _, m := range f.marks {
		f.height = max(f.height, float64(len(wrap(m.label, f.width, 3, p.ruler(labelSize))))*labelSize*1.15)
	}
	return f
}

func (p *pen) foot(f foot, r box) {
	free := math.Inf(-1)
	for _, m := range f.marks {
		x, half := r.at(spot{m.share, 0}).x, min(p.measure(m.label, labelSize), f.width)/2
		if p.stroke(grey, .6, nil, point{x, r.bottom - 3}, point{x, r.bottom}); f.isUpright {
			p.upright(x, r.bottom-5, end, labelSize, dark, shorten(m.label, f.height, p.ruler(labelSize)))
			continue
		}
		if x = min(x, r.right+12-half); x-half < free { // moved back from the edge, and onto its neighbour
			continue
		}
		free = x + half + 2
		for i, line := range wrap(m.label, f.width, 3, p.ruler(labelSize)) {
			p.text(x, r.bottom-9.5-float64(i)*labelSize*1.15, middle, labelSize, dark, line)
		}
	}
}

func (p *pen) rule(rule Rule, r box, from, to spot) {
	const black = 6 // in the palette
	if !from.isLost() {
		p.stroke(rule.Style.Stroke.color(black), .8*cmp.Or(rule.Style.Weight, 1), rule.Style.Dashes, r.at(from), r.at(to))
	}
}
