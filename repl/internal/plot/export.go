package plot

import (
	"bytes"
	"cmp"
	"context"
	"image/png"
	"io"
	"maps"
	"math"
	"slices"
	"strings"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"golang.org/x/image/font/opentype"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/mish-stats/mish/lang/rc"
)

// Format is a kind of file.
type Format string

// The formats.
const (
	PNG Format = "png"
	SVG Format = "svg"
	PDF Format = "pdf"
)

// MaxPixels is the greatest width or height of a PNG.
const MaxPixels = 8000

// Export writes a figure. Its size is in pixels, or for a PDF in points; a 0 follows from the figure. It returns the
// characters that the font lacks.
//
// It draws on the canvases of gonum/plot and does without its root package, which parses twelve fonts at start-up.
func Export(ctx context.Context, w io.Writer, f *Figure, kind Format, width, height float64) (lacked string, err error) {
	typeface, err := opentype.Parse(liberationsansregular.TTF)
	if err != nil {
		return "", err
	}
	p := &pen{ctx: ctx, face: font.Face{Font: font.Font{Typeface: "Liberation", Variant: "Sans"}, Face: typeface}, zoom: 1, lacked: map[rune]bool{}}
	across, up := f.size()
	switch {
	case width > 0 || height > 0:
		p.zoom = math.Sqrt(cmp.Or(width/across, height/up) * cmp.Or(height/up, width/across))
	case kind == PNG:
		p.zoom = min(300./72, 4000/max(across, up))
	}
	width, height = max(math.Round(cmp.Or(width, across*p.zoom)), 1), max(math.Round(cmp.Or(height, up*p.zoom)), 1)
	if kind == PNG && max(width, height) > MaxPixels {
		return "", rc.New(rc.Syntax, "the picture would be %.0f by %.0f pixels", width, height).Advise("Neither may be over %d.", MaxPixels)
	}
	write := p.open(kind, vg.Length(width), vg.Length(height))
	page := box{0, 0, width / p.zoom, height / p.zoom}
	if kind == SVG {
		p.fill(white, page.corners())
	}
	p.figure(f, box{pageMargin, pageMargin, page.right - pageMargin, page.top - pageMargin})
	if err := ctx.Err(); err != nil {
		return "", err
	}
	if p.isCramped {
		return "", rc.New(rc.Syntax, "the graph does not fit its page").Advise("Give a larger xsize() or ysize(), or fewer lines of titles.")
	}
	if kind == SVG { // the viewer has other fonts
		clear(p.lacked)
	}
	return string(slices.Sorted(maps.Keys(p.lacked))), write(watched{ctx, w})
}

// open gives the pen its canvas, and returns what writes that out.
func (p *pen) open(kind Format, width, height vg.Length) func(io.Writer) error {
	switch kind {
	case PNG:
		c := &raster{Canvas: vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(72))}
		p.canvas = c
		return func(w io.Writer) error { return png.Encode(w, c.Image()) }
	case SVG:
		c := vgsvg.New(width, height)
		p.canvas = c
		return func(w io.Writer) error {
			var text bytes.Buffer
			if _, err := c.WriteTo(&text); err != nil {
				return err
			}
			// Arial and Helvetica have the widths of Liberation Sans. Only the root element has a size, in points.
			mended := strings.ReplaceAll(text.String(), "font-family:Liberation Sans;", "font-family:Liberation Sans,Arial,Helvetica,sans-serif;")
			_, err := io.WriteString(w, strings.Replace(mended, `pt"`, `px"`, 2))
			return err
		}
	}
	c := newDocument(float64(width), float64(height))
	p.canvas = c
	return c.pdf.Output
}

// watched is a writer that fails once its context has ended.
type watched struct {
	ctx context.Context
	w   io.Writer
}

func (w watched) Write(data []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	return w.w.Write(data)
}
