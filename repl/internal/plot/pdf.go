package plot

import (
	"image/color"
	"math"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// document is a canvas for PDF. That of gonum/plot, on the same library, writes only Western European letters.
// Here y runs upwards, and in fpdf downwards.
type document struct {
	pdf    *fpdf.Fpdf
	height float64
	color  color.NRGBA // the zero value, which is never drawn in, stands for unknown
}

func newDocument(width, height float64) *document {
	pdf := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: width, Ht: height}})
	pdf.AddUTF8FontFromBytes("LiberationSans", "", append([]byte(nil), liberationsansregular.TTF...))
	pdf.SetFont("LiberationSans", "", textSize)
	pdf.AddPage()
	pdf.SetLineJoinStyle("round")
	return &document{pdf: pdf, height: height}
}

func (d *document) SetLineWidth(width vg.Length) { d.pdf.SetLineWidth(float64(width)) }
func (d *document) Rotate(radians float64)       { d.pdf.TransformRotate(radians*180/math.Pi, 0, d.height) }
func (d *document) Translate(by vg.Point)        { d.pdf.TransformTranslate(float64(by.X), -float64(by.Y)) }
func (d *document) Push()                        { d.pdf.TransformBegin() }
func (d *document) Stroke(path vg.Path)          { d.draw(path, "D") }
func (d *document) Fill(path vg.Path)            { d.draw(path, "F") }

func (d *document) Pop() {
	d.pdf.TransformEnd()
	d.color = color.NRGBA{}
}

func (d *document) SetLineDash(pattern []vg.Length, offset vg.Length) {
	var lengths []float64
	for _, length := range pattern {
		lengths = append(lengths, float64(length))
	}
	d.pdf.SetDashPattern(lengths, float64(offset))
}

func (d *document) SetColor(c color.Color) {
	if next, _ := color.NRGBAModel.Convert(c).(color.NRGBA); next != d.color {
		d.color = next
		d.pdf.SetFillColor(int(next.R), int(next.G), int(next.B))
		d.pdf.SetDrawColor(int(next.R), int(next.G), int(next.B))
		d.pdf.SetTextColor(int(next.R), int(next.G), int(next.B))
		d.pdf.SetAlpha(float64(next.A)/255, "Normal")
	}
}

// draw takes paths of straight lines.
func (d *document) draw(path vg.Path, style string) {
	for _, step := range path {
		switch x, y := float64(step.Pos.X), d.height-float64(step.Pos.Y); step.Type {
		case vg.MoveComp:
			d.pdf.MoveTo(x, y)
		case vg.CloseComp:
			d.pdf.ClosePath()
		default:
			d.pdf.LineTo(x, y)
		}
	}
	d.pdf.DrawPath(style)
}

func (d *document) FillString(face font.Face, at vg.Point, text string) {
	d.pdf.SetFontSize(float64(face.Font.Size))
	d.pdf.Text(float64(at.X), d.height-float64(at.Y), text)
}
