package plot

import (
	"bytes"
	"context"
	"encoding/xml"
	"errors"
	"image/png"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/mish-stats/mish/lang/format"
)

// awkward returns figures of every kind of layer on awkward values.
func awkward() (figures []*Figure) {
	long := strings.Repeat("a <long> & 長い label\x1b ", 12)
	for _, values := range [][]float64{
		{}, {5}, {0, 0}, {math.NaN()}, {1, math.NaN(), 3, -2}, {-8e307, 8e307}, {1e15, 1e15 + 1}, {1e-310, 3e-310}, {22000, 22400},
	} {
		f := &Figure{Title: long, Note: long, Legend: Legend{Keys: []Key{{0, long}, {3, "bars"}}}}
		for _, axis := range []Axis{{Title: long}, {IsLog: true, IsReversed: true}, {Format: "%td"}, {Ticks: []Tick{{1, long}, {2, long}}, Rules: []Rule{{At: -1}}}} {
			p := Panel{Title: long, X: axis, Y: axis}
			for kind := Points; kind <= Caps; kind++ {
				l := Layer{Kind: kind, Series: int(kind), X: values, Y: values, IsHorizontal: axis.IsLog, Labels: slices.Repeat([]string{"長い"}, len(values))}
				if kind == Bars {
					l.Width = 1
				}
				p.Layers = append(p.Layers, l)
			}
			f.Panels = append(f.Panels, p)
		}
		f.Height = 7
		figures = append(figures, f)
	}
	patterns := &Patterns{Variables: slices.Repeat([]string{"a_rather_long_name"}, 40), Missing: make([]int, 40), Rows: []Pattern{{make([]bool, 40), 3}}, Total: 3}
	return append(figures, &Figure{Parts: []*Figure{figures[4], {Panels: []Panel{{Patterns: patterns}}}}, Height: 9})
}

func TestTextFitsItsWidth(t *testing.T) {
	for i, f := range awkward() {
		for _, width := range []int{20, 41, 79, 120} {
			lines, err := Text(t.Context(), f, width, 12)
			for _, line := range lines {
				text := ""
				for _, run := range line {
					text += run.Text
				}
				if err != nil || format.Columns(text) > width || strings.Contains(text, "\x1b") {
					t.Errorf("figure %d in %d columns has %q, %v", i, width, text, err)
				}
			}
		}
	}
}

func TestFilesAreWellFormed(t *testing.T) {
	for i, f := range awkward() {
		for _, kind := range []Format{PNG, SVG, PDF} {
			var file bytes.Buffer
			_, err := Export(t.Context(), &file, f, kind, 301, 0)
			switch {
			case err != nil:
			case kind == PNG:
				if config, failure := png.DecodeConfig(&file); failure != nil || config.Width != 301 {
					t.Errorf("figure %d is %d pixels wide, %v", i, config.Width, failure)
				}
			case kind == SVG && (strings.Contains(file.String(), "NaN") || strings.Contains(file.String(), "Inf")):
				t.Errorf("figure %d has a point that is nowhere", i)
			case kind == SVG:
				err = xml.Unmarshal(file.Bytes(), new(struct{}))
			case !bytes.HasPrefix(file.Bytes(), []byte("%PDF")):
				t.Errorf("figure %d is no PDF", i)
			}
			if err != nil {
				t.Errorf("figure %d as %s: %v", i, kind, err)
			}
		}
	}
}

func TestTicks(t *testing.T) {
	for _, test := range []struct {
		axis Axis
		want string
	}{
		{Axis{Include: []float64{0, .027}}, "0 0.005 0.010 0.015 0.020 0.025"},
		{Axis{Include: []float64{-100, 21000}}, "0 5,000 10,000 15,000 20,000"},
		{Axis{Include: []float64{0, 2}, IsWhole: true}, "0 1 2"},
		{Axis{Include: []float64{.1, 1000}, IsLog: true}, "0.1 1 10 100 1000"},
		{Axis{Include: []float64{21900, 22300}, Format: "%td"}, "01jan2020 01apr2020 01jul2020 01oct2020 01jan2021"},
		{Axis{Include: []float64{470, 610}, Format: "%tm"}, "2000m1 2002m1 2004m1 2006m1 2008m1 2010m1"},
	} {
		var labels []string
		for _, m := range newScale(test.axis, newExtent(test.axis), 0).marks(5, 100, columnsOf) {
			labels = append(labels, m.label)
		}
		if got := strings.Join(labels, " "); got != test.want {
			t.Errorf("got %s, want %s", got, test.want)
		}
	}
}

func TestThinningKeepsASpike(t *testing.T) {
	l := Layer{Kind: Line, X: make([]float64, 100_000), Y: make([]float64, 100_000)}
	for i := range l.X {
		l.X[i] = float64(i)
	}
	l.Y[50_010], l.Y[70_010] = 1, -1
	f := (&Panel{Layers: []Layer{l}}).frame(0)
	run := f.runs(&l, f.top)[0]
	has := func(y float64) bool { return slices.ContainsFunc(run, func(s spot) bool { return s.y == y }) }
	if len(run) > 20_000 || !has(0) || !has(1) {
		t.Errorf("%d points; the least kept: %t; the greatest: %t", len(run), has(0), has(1))
	}
}

func TestDrawingStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, textErr := Text(ctx, awkward()[4], 79, 20)
	_, fileErr := Export(ctx, io.Discard, awkward()[4], PDF, 0, 0)
	if !errors.Is(textErr, context.Canceled) || !errors.Is(fileErr, context.Canceled) {
		t.Error(textErr, fileErr)
	}
}

func TestAFormatNeverMisplacesALabel(t *testing.T) {
	for _, high := range []float64{.0003, .07, .11, 3, 2500} {
		for _, format := range []string{"%3.1f", "%9.0f", "%9.4f", "%9.0fc"} {
			s := newScale(Axis{Format: format}, extent{high: high}, 0)
			marks := s.marks(6, 300, func(string) float64 { return 10 })
			for _, m := range marks {
				if shown, _ := strconv.ParseFloat(strings.ReplaceAll(m.label, ",", ""), 64); math.Abs(shown/high-m.share) > .005 || len(marks) < 2 {
					t.Errorf("%s up to %g: %q stands at %g", format, high, m.label, m.share*high)
				}
			}
		}
	}
}
