package plot

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/mish-stats/mish/lang/format"
)

// Ink is the colour of some text: that of a series, counted from 0, or one of the constants.
type Ink int

// The inks that belong to no series.
const (
	Plain Ink = -1 - iota
	Strong
	Faint
)

// Run is some text in one ink.
type Run struct {
	Ink  Ink
	Text string
}

// overlap fills a cell that two series cover.
const overlap = "▓"

// cell is one column of a line. A wide character is followed by a cell that is covered.
type cell struct {
	text      string
	ink       Ink
	dots      rune // the bits of a braille character, which shows if there is no text
	isFill    bool
	isCovered bool
}

// sheet is lines of cells, which grows downwards as it is written to.
type sheet struct {
	width int
	lines [][]cell
}

func columnsOf(text string) float64 { return float64(format.Columns(text)) }

func (s *sheet) at(row, column int) *cell {
	if row < 0 || column < 0 || column >= s.width {
		return &cell{}
	}
	for len(s.lines) <= row {
		s.lines = append(s.lines, make([]cell, s.width))
	}
	return &s.lines[row][column]
}

// write returns the column after the text.
func (s *sheet) write(row, column int, ink Ink, text string) int {
	last := &cell{}
	for _, r := range text {
		if unicode.IsControl(r) {
			r = ' '
		}
		width := format.Columns(string(r))
		if width == 0 {
			last.text += string(r)
			continue
		}
		if column+width > s.width {
			break
		}
		last = s.at(row, column)
		*last = cell{text: string(r), ink: ink}
		if width > 1 {
			*s.at(row, column+1) = cell{isCovered: true}
		}
		column += width
	}
	return column
}

// paragraph adds wrapped text below the rest, centred between a column and the right edge.
func (s *sheet) paragraph(left int, ink Ink, text string) {
	for _, line := range wrap(text, float64(s.width-left), 2, columnsOf) {
		s.write(len(s.lines), left+(s.width-left-format.Columns(line))/2, ink, line)
	}
}

func (s *sheet) paste(row, column int, other *sheet) {
	for i, line := range other.lines {
		for j, c := range line {
			*s.at(row+i, column+j) = c
		}
	}
}

func (s *sheet) has(text string) bool {
	return slices.ContainsFunc(s.lines, func(line []cell) bool {
		return slices.ContainsFunc(line, func(c cell) bool { return c.text == text })
	})
}

func (s *sheet) skipLine() { s.at(len(s.lines), 0) }

func (s *sheet) runs() [][]Run {
	lines := make([][]Run, len(s.lines))
	for i, line := range s.lines {
		var runs []Run
		blanks := 0
		for j := 0; j < len(line); j++ {
			c := line[j]
			if c.text == "" && c.dots != 0 {
				c.text = string(0x2800 + c.dots)
			}
			if format.Columns(c.text) > 1 {
				if j+1 < len(line) && line[j+1].isCovered {
					j++
				} else {
					c.text = "" // half of it was written over
				}
			}
			if c.text == "" || c.text == " " {
				blanks++
				continue
			}
			if len(runs) == 0 || runs[len(runs)-1].Ink != c.ink {
				runs = append(runs, Run{Ink: c.ink})
			}
			runs[len(runs)-1].Text += strings.Repeat(" ", blanks) + c.text
			blanks = 0
		}
		lines[i] = runs
	}
	return lines
}

// field is the cells between a panel's axes. A cell has 2 by 4 braille dots.
type field struct {
	*sheet
	height int
}

// index returns which of n equal parts a share falls in.
func index(share float64, n int) int { return min(int(share*float64(n)), n-1) }

func (f field) cellOf(s spot) (row, column int) {
	return f.height - 1 - index(s.y, f.height), index(s.x, f.width)
}

func (f field) dot(x, y int, ink Ink) {
	c := &f.lines[f.height-1-y/4][x/2]
	c.dots |= [2][4]rune{{0x40, 4, 2, 1}, {0x80, 0x20, 0x10, 8}}[x%2][y%4]
	if c.isFill || c.text == "" {
		c.text, c.ink, c.isFill = "", ink, false
	}
}

// segment sets the dots from one place to another.
func (f field) segment(from, to spot, ink Ink) {
	x, y := index(from.x, 2*f.width), index(from.y, 4*f.height)
	dx, dy := float64(index(to.x, 2*f.width)-x), float64(index(to.y, 4*f.height)-y)
	steps := max(math.Abs(dx), math.Abs(dy), 1)
	for i := 0.0; i <= steps; i++ {
		f.dot(int(float64(x)+dx*i/steps+.5), int(float64(y)+dy*i/steps+.5), ink)
	}
}

// column fills a column between two shares of the height. Where two series overlap, it shades.
func (f field) column(column int, from, to float64, ink Ink, fill string) {
	low, high := min(from, to)*float64(f.height), max(from, to)*float64(f.height)
	for level := int(low); float64(level) < high && level < f.height; level++ {
		c, text := f.at(f.height-1-level, column), fill
		covered := min(high, float64(level+1)) - max(low, float64(level))
		switch {
		case fill == "█" && low <= float64(level):
			if covered < 1./16 && level > int(low) {
				continue
			}
			text = string('▁' + rune(max(math.Round(8*covered), 1)) - 1)
		case covered >= .5:
		case high-low < 1 && low == 0 && high > .01:
			text = "_"
		default:
			continue
		}
		switch {
		case c.isFill && c.ink != ink && covered < .5:
			continue
		case c.isFill && c.ink != ink && (c.text < "▁" || c.text > "▃") && c.text != "_":
			text = overlap
		case c.isFill && c.ink == ink && fill == "█" && c.text > text:
			continue
		}
		*c = cell{text: text, ink: ink, isFill: true}
	}
}
