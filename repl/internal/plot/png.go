package plot

import (
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
)

// raster is the canvas for PNG. It fills the outlines of letters, since vgimg blurs text that is turned, and kerns too much.
type raster struct {
	*vgimg.Canvas
	buffer sfnt.Buffer
}

func (r *raster) FillString(face font.Face, at vg.Point, text string) {
	em := fixed.I(int(face.Face.UnitsPerEm()))
	unit := face.Font.Size / vg.Length(em)
	place := func(p fixed.Point26_6) vg.Point {
		return vg.Point{X: at.X + vg.Length(p.X)*unit, Y: at.Y - vg.Length(p.Y)*unit}
	}
	var path vg.Path
	for _, letter := range text {
		// Glyph 0, which a failure gives, is a box.
		glyph, _ := face.Face.GlyphIndex(&r.buffer, letter)
		advance, _ := face.Face.GlyphAdvance(&r.buffer, glyph, em, 0)
		segments, _ := face.Face.LoadGlyph(&r.buffer, glyph, em, nil)
		for _, s := range segments {
			switch s.Op {
			case sfnt.SegmentOpMoveTo:
				path.Move(place(s.Args[0]))
			case sfnt.SegmentOpLineTo:
				path.Line(place(s.Args[0]))
			default: // TrueType has no cubic curves
				path.QuadTo(place(s.Args[0]), place(s.Args[1]))
			}
		}
		at.X += vg.Length(advance) * unit
	}
	r.Fill(path)
}
