// Package plot draws a plain description of a figure, in text cells or to a file. It knows no data and no session.
package plot

import (
	"cmp"
	"image/color"
	"math"
	"slices"
)

// Figure is a grid of panels with one legend, or a grid of other figures. Its texts may have several lines.
type Figure struct {
	Title, Subtitle, Note string
	Panels                []Panel
	Parts                 []*Figure
	Columns               int // of the grid; 0 makes it about square
	Legend                Legend
	Width, Height         float64 // in inches; 0 suits the grid
}

// Legend names some series, each beside a sample of its layers.
type Legend struct {
	Title   string
	Keys    []Key
	Columns int // 0 is as many as fit
	Place   Place
}

// Place is the side of a figure that has the legend.
type Place int

// The places. In text the legend is always below.
const (
	Below Place = iota
	Right
	Above
)

// Key is one entry of a legend.
type Key struct {
	Series int
	Label  string
}

// Panel is layers on one pair of axes, which reach as far as the layers do; or else a table of patterns.
type Panel struct {
	Title    string
	X, Y     Axis
	Y2       Axis // on the right, if a layer IsOnRight
	Layers   []Layer
	Patterns *Patterns
}

// Axis is one direction of a panel.
type Axis struct {
	Title   string
	Ticks   []Tick    // nil leaves them to the renderer
	Added   []Tick    // beside either kind
	Count   int       // about how many it should then choose, or 0
	Format  string    // a display format for their labels; one of dates also places them
	Include []float64 // values that must be within reach
	Rules   []Rule
	// IsWhole keeps chosen ticks to whole numbers.
	IsWhole, IsLog, IsReversed, HasNoTicks, HasNoGrid bool
}

// Tick is a mark on an axis. Without a label it shows its value.
type Tick struct {
	At    float64
	Label string
}

// Rule is a line across a panel.
type Rule struct {
	At    float64
	Style Style
}

// Kind is how a layer joins its points.
type Kind int

// The kinds. From Area on, they span from Base to Y.
const (
	Points Kind = iota
	Line
	Area
	Bars
	Spikes
	Caps
)

// Layer is some points drawn in one way. A NaN leaves a point out, and breaks a line.
type Layer struct {
	Kind   Kind
	Series int // which gives the default colour, and ties the layer to the legend
	X, Y   []float64
	Base   []float64 // nil is zero
	Width  float64   // of a bar, in units of X
	Labels []string  // nil, or one for each point
	Sizes  []float64 // nil, or a multiple of the marker's size for each point
	Style
	// IsHorizontal draws X upwards and Y across. IsDetail leaves the layer out of the legend, and of text.
	IsHorizontal, IsDetail bool
	IsOnRight              bool
}

// Style is the look of a layer. Its zero value is the series' own.
type Style struct {
	Stroke, Fill Paint
	Symbol       Symbol
	IsHollow     bool
	Dashes       []float64 // lengths on and off, in points
	Size, Weight float64   // of markers and of lines, as multiples of the usual
	Glyph        rune      // what marks the series in text
}

// Paint is a colour. Its zero value is that of the series.
type Paint struct {
	RGB   [3]uint8
	IsSet bool
	Clear float64 // 0 is opaque and 1 invisible
}

// Symbol is the shape of a marker.
type Symbol int

// The symbols.
const (
	Circle Symbol = iota
	Square
	Triangle
	Diamond
	Plus
	Cross
	NoSymbol
)

// Patterns is a table of which variables are missing together.
type Patterns struct {
	Variables []string
	Missing   []int // for each variable
	Rows      []Pattern
	Total     int
}

// Pattern is a row of Patterns.
type Pattern struct {
	IsMissing []bool
	Count     int
}

// palette is that of Okabe and Ito (2008), with the pale yellow replaced by grey.
var palette = [...][3]uint8{{0, 114, 178}, {213, 94, 0}, {0, 158, 115}, {204, 121, 167}, {230, 159, 0}, {86, 180, 233}, {0, 0, 0}, {140, 140, 140}}

func (p Paint) color(series int) color.NRGBA {
	rgb := p.RGB
	if !p.IsSet {
		rgb = palette[series%len(palette)]
	}
	return color.NRGBA{rgb[0], rgb[1], rgb[2], uint8(math.Round(255 * (1 - p.Clear)))}
}

func (l *Layer) base(i int) float64 {
	if l.Base == nil {
		return 0
	}
	return l.Base[i]
}

func (l *Layer) isFilled() bool { return l.Kind == Area || l.Kind == Bars }

// grid returns the rows and columns that the panels or parts take, with at most so many columns.
func (f *Figure) grid(most int) (rows, columns int) {
	n := max(len(f.Panels), len(f.Parts), 1)
	columns = max(min(cmp.Or(f.Columns, int(math.Ceil(math.Sqrt(float64(n))))), most, n), 1)
	return (n + columns - 1) / columns, columns
}

// samples returns a layer of each kind that a series has.
func (f *Figure) samples(series int) (layers []*Layer) {
	for _, p := range f.Panels {
		for i, l := range p.Layers {
			if l.Series == series && !l.IsDetail && !slices.ContainsFunc(layers, func(other *Layer) bool { return other.Kind == l.Kind }) {
				layers = append(layers, &p.Layers[i])
			}
		}
	}
	return layers
}

// Share gives panels the same range across, or upwards, or both.
func Share(panels []*Panel, x, y bool) {
	var xs, ys, rights []float64
	for _, p := range panels {
		across, up, right := p.extents()
		xs, ys, rights = append(xs, across.ends()...), append(ys, up.ends()...), append(rights, right.ends()...)
	}
	for _, p := range panels {
		if x {
			p.X.Include = slices.Clip(xs)
		}
		if y {
			p.Y.Include, p.Y2.Include = slices.Clip(ys), slices.Clip(rights)
		}
	}
}
