package plot

import (
	"context"
	"image/color"
	"math"
	"strings"
	"unicode"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// The colours of all but the data.
var (
	dark   = color.NRGBA{34, 34, 34, 255}
	grey   = color.NRGBA{100, 100, 100, 255}
	silver = color.NRGBA{170, 170, 170, 255}
	pale   = color.NRGBA{232, 232, 232, 255}
	white  = color.NRGBA{255, 255, 255, 255}
)

// canvas is the part of vg.Canvas that figures use.
type canvas interface {
	SetLineWidth(vg.Length)
	SetLineDash(pattern []vg.Length, offset vg.Length)
	SetColor(color.Color)
	Rotate(radians float64)
	Translate(vg.Point)
	Push()
	Pop()
	Stroke(vg.Path)
	Fill(vg.Path)
	FillString(face font.Face, at vg.Point, text string)
}

// point is a place on the page, in points from the lower left.
type point struct{ x, y float64 }

type box struct{ left, bottom, right, top float64 }

func (b box) width() float64  { return b.right - b.left }
func (b box) height() float64 { return b.top - b.bottom }

func (b box) corners() []point {
	return []point{{b.left, b.bottom}, {b.right, b.bottom}, {b.right, b.top}, {b.left, b.top}}
}

func (b box) at(s spot) point { return point{b.left + s.x*b.width(), b.bottom + s.y*b.height()} }

func (b box) all(spots []spot) []point {
	points := make([]point, len(spots))
	for i, s := range spots {
		points[i] = b.at(s)
	}
	return points
}

// The anchors of a text, as shares of its length.
const start, middle, end = 0, .5, 1

// pen draws on a canvas, magnified by zoom. It does that itself, since a canvas of pixels would blur scaled text.
type pen struct {
	ctx    context.Context
	canvas canvas
	face   font.Face
	zoom   float64
	lacked map[rune]bool // the characters that the font does not have
	// isCramped is set once a panel has found no room.
	isCramped bool
}

func (p *pen) place(at point) vg.Point {
	return vg.Point{X: vg.Length(at.x * p.zoom), Y: vg.Length(at.y * p.zoom)}
}

func (p *pen) path(points []point) (path vg.Path) {
	path.Move(p.place(points[0]))
	for _, at := range points[1:] {
		path.Line(p.place(at))
	}
	return path
}

func (p *pen) fill(c color.NRGBA, polygon []point) {
	if c.A > 0 && p.ctx.Err() == nil {
		path := p.path(polygon)
		path.Close()
		p.canvas.SetColor(c)
		p.canvas.Fill(path)
	}
}

// stroke draws a line in pieces, since the time for one path grows faster than its length.
func (p *pen) stroke(c color.NRGBA, width float64, dashes []float64, points ...point) {
	if c.A == 0 {
		return
	}
	var pattern []vg.Length
	for _, length := range dashes {
		pattern = append(pattern, vg.Length(length*max(width, 1)*p.zoom))
	}
	p.canvas.SetColor(c)
	p.canvas.SetLineWidth(vg.Length(width * p.zoom))
	p.canvas.SetLineDash(pattern, 0)
	for len(points) > 1 && p.ctx.Err() == nil {
		n, length := 1, 0.0
		for ; n < len(points) && length < 3000; n++ {
			length += 1 + math.Hypot(points[n].x-points[n-1].x, points[n].y-points[n-1].y)
		}
		p.canvas.Stroke(p.path(points[:n]))
		points = points[n-1:]
	}
}

func (p *pen) outline(c color.NRGBA, width float64, polygon []point) {
	p.stroke(c, width, nil, append(polygon, polygon[0])...)
}

func (p *pen) measure(text string, size float64) float64 {
	face := p.face
	face.Font.Size = vg.Length(size)
	return float64(face.Width(printable(text)))
}

func (p *pen) ruler(size float64) func(string) float64 {
	return func(text string) float64 { return p.measure(text, size) }
}

// printable replaces what XML or the font tables of a PDF cannot hold.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsControl(r):
			return ' '
		case r > unicode.ReplacementChar:
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// text writes one line, with the middle of its capitals at y.
func (p *pen) text(x, y, anchor, size float64, c color.NRGBA, text string) {
	if text = printable(text); text == "" || size <= 0 || p.ctx.Err() != nil {
		return
	}
	face := p.face
	for _, r := range text {
		if glyph, err := face.Face.GlyphIndex(nil, r); glyph == 0 || err != nil {
			p.lacked[r] = true
		}
	}
	face.Font.Size = vg.Length(size * p.zoom)
	p.canvas.SetColor(c)
	p.canvas.FillString(face, p.place(point{x - anchor*p.measure(text, size), y - .35*size}), text)
}

// upright is text that reads upwards.
func (p *pen) upright(x, y, anchor, size float64, c color.NRGBA, text string) {
	p.canvas.Push()
	defer p.canvas.Pop()
	p.canvas.Translate(p.place(point{x, y}))
	p.canvas.Rotate(math.Pi / 2)
	p.text(0, 0, anchor, size, c, text)
}

// marker draws a layer's symbol.
func (p *pen) marker(l *Layer, at point, radius float64) {
	edge, inside := l.Stroke.color(l.Series), l.Fill.color(l.Series)
	around := func(sides int, reach, turn float64) []point {
		polygon := make([]point, sides)
		for i := range polygon {
			sin, cos := math.Sincos(2 * math.Pi * (float64(i) + turn) / float64(sides))
			polygon[i] = point{at.x + reach*radius*sin, at.y + reach*radius*cos}
		}
		return polygon
	}
	var polygon []point
	switch l.Symbol {
	case NoSymbol:
		return
	case Plus, Cross:
		ends := around(4, 1.3, float64(l.Symbol-Plus)/2)
		p.stroke(edge, .8, nil, ends[0], ends[2])
		p.stroke(edge, .8, nil, ends[1], ends[3])
		return
	case Square:
		polygon = around(4, 1.25, .5)
	case Triangle:
		polygon = around(3, 1.4, 0)
	case Diamond:
		polygon = around(4, 1.3, 0)
	default:
		polygon = around(min(6+int(7*radius), 60), 1, 0)
	}
	if !l.IsHollow {
		p.fill(inside, polygon)
	}
	if l.IsHollow || edge != inside {
		p.outline(edge, .7, polygon)
	}
}
