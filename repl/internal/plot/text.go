package plot

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang/format"
)

const (
	narrowestPanel = 34
	panelGap       = 2
	// watchEvery is how many points are drawn between two looks at the context.
	watchEvery = 256
)

// Text draws a figure in lines of at most width cells. One panel alone takes about height lines, and more take more.
func Text(ctx context.Context, f *Figure, width, height int) ([][]Run, error) {
	s := drawText(ctx, f, max(width, 20), height)
	return s.runs(), ctx.Err()
}

// typist draws one figure. It tells series apart by glyphs and fills, since there may be no colour.
type typist struct {
	ctx     context.Context
	glyphs  map[int]string // by series; lines have them only if there are several
	fills   map[int]string
	isAlone bool // there is one series
}

func drawText(ctx context.Context, f *Figure, width, height int) *sheet {
	t, s := newTypist(ctx, f), &sheet{width: width}
	s.paragraph(0, Strong, f.Title)
	s.paragraph(0, Plain, f.Subtitle)
	rows, columns := f.grid((width + panelGap) / (f.narrowest() + panelGap))
	if rows > 1 {
		height = max(height*7/10, min(height, 10))
	}
	each, count := (width+panelGap)/columns-panelGap, max(len(f.Panels), len(f.Parts))
	for first := 0; first < count && ctx.Err() == nil; first += columns {
		if first > 0 || count > 1 && len(s.lines) > 0 {
			s.skipLine()
		}
		top := len(s.lines)
		for i := first; i < min(first+columns, count); i++ {
			var part *sheet
			switch {
			case f.Parts != nil:
				part = drawText(ctx, f.Parts[i], each, height)
			case f.Panels[i].Patterns != nil:
				part = f.Panels[i].Patterns.text(each)
			default:
				part = t.panel(&f.Panels[i], each, height)
			}
			s.paste(top, (i-first)*(each+panelGap), part)
		}
	}
	t.legend(s, f)
	for _, line := range wrap(f.Note, float64(width), 4, columnsOf) {
		s.write(len(s.lines), 0, Faint, line)
	}
	return s
}

// narrowest returns the cells that a panel needs for bars that stand side by side.
func (f *Figure) narrowest() int {
	width := narrowestPanel
	for _, p := range f.Panels {
		bars, series := 0, 0
		for _, l := range p.Layers {
			if l.Kind == Bars {
				bars, series = bars+len(l.X), series+1
			}
		}
		if series > 1 {
			width = max(width, min(3*bars/2+6, 70))
		}
	}
	for _, part := range f.Parts {
		width = max(width, part.narrowest())
	}
	return width
}

func newTypist(ctx context.Context, f *Figure) *typist {
	t := &typist{ctx: ctx, glyphs: map[int]string{}, fills: map[int]string{}}
	var filled, lines, points []int
	note := func(list *[]int, series int) {
		if !slices.Contains(*list, series) {
			*list = append(*list, series)
		}
	}
	for _, p := range f.Panels {
		for _, l := range p.Layers {
			switch {
			case l.IsDetail:
			case l.Glyph != 0:
				t.glyphs[l.Series] = string(l.Glyph)
			case l.isFilled():
				note(&filled, l.Series)
			case l.Kind == Points:
				note(&points, l.Series)
			default:
				note(&lines, l.Series)
			}
		}
	}
	lines = slices.DeleteFunc(lines, func(series int) bool { return slices.Contains(points, series) })
	t.isAlone = len(filled)+len(lines)+len(points) == 1
	fills, glyphs := []string{"█", "░", "▒", "/", "\\", "="}, []rune("•+x*o#@%&")
	if len(lines)+len(points) > 0 || len(filled) > 1 {
		fills[0], fills[1] = fills[1], fills[0]
	}
	for i, series := range filled {
		t.fills[series] = fills[i%len(fills)]
	}
	if len(lines) > 1 && len(f.Legend.Keys) > 0 {
		points = append(points, lines...)
	}
	for i, series := range points {
		t.glyphs[series] = string(glyphs[i%len(glyphs)])
	}
	return t
}

func (t *typist) legend(s *sheet, f *Figure) {
	s.paragraph(0, Plain, f.Legend.Title)
	line, column := &sheet{width: s.width}, 0
	flush := func() {
		s.paste(len(s.lines), (s.width-column+3)/2, line)
		line, column = &sheet{width: s.width}, 0
	}
	for _, key := range f.Legend.Keys {
		var samples []string
		for _, l := range f.samples(key.Series) {
			sample := "⠒" + cmp.Or(t.glyphs[key.Series], "⠒") + "⠒"
			switch {
			case l.isFilled():
				sample = strings.Repeat(t.fills[key.Series], 2)
			case l.Kind == Points:
				sample = t.glyphs[key.Series]
			case l.Kind != Line:
				sample = "│"
			}
			if !strings.Contains(strings.Join(samples, " "), sample) {
				samples = append(samples, sample)
			}
		}
		sample := strings.Join(samples, " ") + " "
		label := shorten(key.Label, float64(s.width)-columnsOf(sample), columnsOf)
		if column > 0 && column+format.Columns(sample+label) > s.width {
			flush()
		}
		column = line.write(0, line.write(0, column, Ink(key.Series), sample), Plain, label) + 3
	}
	if len(f.Legend.Keys) > 0 && s.has(overlap) && column+6 <= s.width {
		column = line.write(0, column, Plain, overlap+" both") + 3
	}
	flush()
}

// sideMarks returns the marks of an upright axis, which may be nil, and the cells that their labels take.
func sideMarks(s *scale, rows, width int) (marks []mark, room int) {
	if s == nil {
		return nil, 0
	}
	marks = s.marks(max(rows/3, 3), float64(rows), func(string) float64 { return 1 })
	for i, m := range marks {
		marks[i].label = shorten(m.label, float64(width/3), columnsOf)
		room = max(room, format.Columns(marks[i].label)+1)
	}
	return marks, room
}

func (t *typist) panel(p *Panel, width, height int) *sheet {
	s, frame := &sheet{width: width}, p.frame(.015)
	rows := max(height-4, 4)
	upMarks, left := sideMarks(frame.y, rows, width)
	rightMarks, right := sideMarks(frame.right, rows, width)
	if p.Title != "" {
		title := shorten(p.Title, float64(width-left), columnsOf)
		s.write(0, left+(width-left-format.Columns(title)+1)/2, Strong, title)
	}
	line, titleRoom := len(s.lines), float64(width)
	if frame.right != nil {
		right, titleRoom = right+1, float64(width/2-1)
		if title := shorten(p.Y2.Title, titleRoom, columnsOf); title != "" {
			s.write(line, width-format.Columns(title), Plain, title)
		}
	}
	if p.Y.Title != "" {
		s.write(line, 0, Plain, shorten(p.Y.Title, titleRoom, columnsOf))
	}
	top, f := len(s.lines), field{&sheet{width: width - left - 1 - right}, rows}
	f.at(rows-1, 0)
	t.draw(f, frame, p)
	s.paste(top, left+1, f.sheet)
	for row := range rows {
		if s.write(top+row, left, Faint, "│"); right > 0 {
			s.write(top+row, width-right, Faint, "│")
		}
	}
	for _, m := range upMarks {
		row := top + rows - 1 - index(m.share, rows)
		s.write(row, left-1-format.Columns(m.label), Plain, m.label)
		s.write(row, left, Faint, "┤")
	}
	for _, m := range rightMarks {
		row := top + rows - 1 - index(m.share, rows)
		s.write(row, s.write(row, width-right, Faint, "├")+1, Plain, m.label)
	}
	s.write(top+rows, left, Faint, "└"+strings.Repeat("─", f.width)+strings.Repeat("┘", min(right, 1)))
	labelFoot(s, frame.x, top+rows, left+1, f.width)
	s.paragraph(left+1, Plain, p.X.Title)
	return s
}

// labelFoot marks the axis that lies in a row of the sheet, from a column on.
func labelFoot(s *sheet, x *scale, row, from, length int) {
	widest, free := float64(s.width/2), [2]int{} // the first blank column of each line of labels
	if n := len(x.Ticks); x.isNamed() && n <= length/6 {
		widest = float64(length/n - 2) // names are wrapped rather than left out
	}
	room := func(label string) float64 { return min(columnsOf(label), widest) + 1 }
	for _, m := range x.marks(max(length/11, 3), float64(length), room) {
		column := from + index(m.share, length)
		s.write(row, column, Faint, "┬")
		for i, line := range wrap(m.label, widest, len(free), columnsOf) {
			if start := max(min(column-format.Columns(line)/2, s.width-format.Columns(line)), 0); start >= free[i] {
				free[i] = s.write(row+1+i, start, Plain, line) + 1
			}
		}
	}
}

// pass draws one aspect of a layer.
type pass func(field, frame, *Layer)

// draw puts fills first, then lines, then what marks them, whatever the order of the layers.
func (t *typist) draw(f field, frame frame, p *Panel) {
	for _, rule := range frame.levels() {
		for column := 0; column < f.width && !math.IsNaN(rule.At); column++ {
			*f.at(f.height-1-index(rule.At, f.height), column) = cell{text: "┄", ink: Faint, isFill: true}
		}
	}
	for _, pass := range []pass{t.fill, t.stroke, t.stamp} {
		for i := range p.Layers {
			if !p.Layers[i].IsDetail && t.ctx.Err() == nil {
				pass(f, frame.of(&p.Layers[i]), &p.Layers[i])
			}
		}
	}
	for _, rule := range p.X.Rules {
		for row := 0; row < f.height && !math.IsNaN(frame.x.at(rule.At)); row++ {
			if c := f.at(row, index(frame.x.at(rule.At), f.width)); c.isFill || c.text == "" && c.dots == 0 {
				*c = cell{text: "┊", ink: Plain}
			}
		}
	}
}

// each calls visit with the numbers below n, until the context ends.
func each(ctx context.Context, n int, visit func(i int)) {
	for i := 0; i < n && (i%watchEvery != 0 || ctx.Err() == nil); i++ {
		visit(i)
	}
}

func (t *typist) fill(f field, frame frame, l *Layer) {
	ink, fill, width := Ink(l.Series), t.fills[l.Series], float64(f.width)
	if l.Kind == Area {
		for _, outline := range frame.outlines(l) {
			for column := 0; column < f.width && t.ctx.Err() == nil; column++ {
				crossed := crossings(outline, (float64(column)+.5)/width)
				for i := 1; i < len(crossed); i += 2 {
					f.column(column, crossed[i-1], crossed[i], ink, fill)
				}
			}
		}
	}
	if l.Kind != Bars {
		return
	}
	each(t.ctx, len(l.X), func(i int) {
		a, b := frame.bottom(l, i, -l.Width/2), frame.top(l, i, l.Width/2)
		if a.isLost() || b.isLost() || l.Y[i] == l.base(i) {
			return
		}
		if l.IsHorizontal { // whole lines, and at least one
			rows := float64(f.height)
			low := min(math.Round(min(a.y, b.y)*rows), rows-1)
			a.y, b.y = (low+1e-9)/rows, max(math.Round(max(a.y, b.y)*rows), low+1)/rows
		}
		first := min(int(min(a.x, b.x)*width+.5), f.width-1)
		for column := first; column < max(int(max(a.x, b.x)*width+.5), first+1); column++ {
			f.column(column, a.y, b.y, ink, fill)
		}
	})
}

// crossings returns the heights, ascending, at which a polygon's edges pass x.
func crossings(outline []spot, x float64) (heights []float64) {
	for i, b := range outline {
		if a := outline[(i+1)%len(outline)]; (a.x <= x) != (b.x <= x) {
			heights = append(heights, a.y+(b.y-a.y)*(x-a.x)/(b.x-a.x))
		}
	}
	slices.Sort(heights)
	return heights
}

func (t *typist) stroke(f field, frame frame, l *Layer) {
	switch l.Kind {
	case Line:
		for _, run := range frame.runs(l, frame.top) {
			each(t.ctx, len(run), func(i int) { f.segment(run[max(i-1, 0)], run[i], Ink(l.Series)) })
		}
	case Spikes, Caps:
		each(t.ctx, len(l.X), func(i int) {
			if a, b := frame.bottom(l, i, 0), frame.top(l, i, 0); !a.isLost() && !b.isLost() {
				f.segment(a, b, Ink(l.Series))
			}
		})
	}
}

func (t *typist) stamp(f field, frame frame, l *Layer) {
	ink, glyph := Ink(l.Series), t.glyphs[l.Series]
	if l.Kind == Line && glyph != "" {
		const spacing = 9
		stamped := make([]bool, f.width/spacing+2)
		for _, run := range frame.runs(l, frame.top) {
			each(t.ctx, len(run)-1, func(i int) {
				a, b := run[i], run[i+1]
				for k := range stamped {
					x := (float64(k*spacing+(4*l.Series+2)%spacing) + .5) / float64(f.width)
					if !stamped[k] && (a.x <= x) != (b.x <= x) {
						row, column := f.cellOf(spot{x, a.y + (b.y-a.y)*(x-a.x)/(b.x-a.x)})
						f.write(row, column, ink, glyph)
						stamped[k] = true
					}
				}
			})
		}
	}
	if l.Kind != Points && l.Labels == nil {
		return
	}
	each(t.ctx, len(l.X), func(i int) {
		switch s := frame.top(l, i, 0); {
		case s.isLost() || l.Kind != Points || l.Symbol == NoSymbol:
		case t.isAlone && len(l.X) > 150:
			f.segment(s, s, ink)
		default:
			*f.at(f.cellOf(s)) = cell{text: glyph, ink: ink}
		}
	})
	each(t.ctx, len(l.Labels), func(i int) {
		if s := frame.top(l, i, 0); !s.isLost() {
			f.label(s, l.Kind, l.Labels[i])
		}
	})
}

// label writes beside a point or above a bar, where that hides nothing.
func (f field) label(s spot, kind Kind, text string) {
	row, column := f.cellOf(s)
	width := format.Columns(text)
	switch {
	case kind == Bars && row == 0: // within the tallest
		f.write(row, max(column-width/2-1, 0), Plain, " "+text+" ")
		return
	case kind == Bars:
		row, column = row-1, column-width/2
	case column+1+width > f.width:
		column -= width
	default:
		column++
	}
	for i := range width {
		if c := f.at(row, column+i); c.text != "" || c.isCovered || column < 0 || column+width > f.width {
			return
		}
	}
	f.write(row, column, Plain, text)
}
