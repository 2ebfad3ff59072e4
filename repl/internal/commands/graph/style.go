package graph

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/repl/internal/plot"
)

// styleOptions are those of one plot that restyle honours.
const styleOptions = "COLor BColor AColor LColor CLColor BLColor FColor BFColor MColor MFColor MLColor LPattern CLPattern LWidth CLWidth Msymbol MSIZe"

// restyle applies an option to a layer of a plot's ith series, and reports whether it knew the value.
func restyle(l *plot.Layer, o option, i int) bool {
	word := wordFor(o.Argument, i)
	isMarker, isFilled := l.Kind == plot.Points, l.Kind == plot.Area || l.Kind == plot.Bars
	paint := func(p *plot.Paint, applies bool) bool {
		changed, ok := repainted(*p, word)
		if ok && applies {
			*p = changed
		}
		return ok
	}
	switch {
	case word == ".":
		return true
	case o.is("COLor"):
		return paint(&l.Stroke, true) && paint(&l.Fill, true)
	case o.is("BColor AColor"):
		return paint(&l.Stroke, isFilled) && paint(&l.Fill, isFilled)
	case o.is("MColor"):
		return paint(&l.Stroke, isMarker) && paint(&l.Fill, isMarker)
	case o.is("LColor CLColor BLColor"):
		return paint(&l.Stroke, !isMarker)
	case o.is("FColor BFColor"):
		return paint(&l.Fill, isFilled)
	case o.is("MFColor"):
		return paint(&l.Fill, isMarker)
	case o.is("MLColor"):
		return paint(&l.Stroke, isMarker)
	case o.is("LPattern CLPattern"):
		return setDashes(l, word)
	case o.is("Msymbol"):
		return !isMarker || setSymbol(l, word)
	case o.is("MSIZe"):
		size, ok := multiple(word, 1.5, map[string]float64{
			"vtiny": .15, "tiny": .25, "vsmall": .45, "small": .7, "medsmall": .85, "medium": 1, "medlarge": 1.25, "large": 1.6, "vlarge": 2, "huge": 2.6, "vhuge": 3.2, "ehuge": 4,
		})
		l.Size = cmp.Or(size, l.Size)
		return ok
	case word == "none" || word == "0":
		if !isMarker {
			l.Stroke.Clear = 1
		}
		return true
	}
	weight, ok := multiple(word, .3, map[string]float64{
		"vvvthin": .1, "vvthin": .2, "vthin": .35, "thin": .6, "medthin": .8, "medium": 1, "medthick": 1.4, "thick": 2.2, "vthick": 3.5, "vvthick": 6, "vvvthick": 10,
	})
	l.Weight = cmp.Or(weight, l.Weight)
	return ok
}

// wordFor picks from a list such as "red . blue ..", where "." is the default, and "=" and ".." repeat.
func wordFor(list string, i int) string {
	word := "."
	for j, next := range lang.Words(list) {
		if next == ".." || next == "..." {
			return word
		}
		if next != "=" {
			word = next
		}
		if j == i {
			return word
		}
	}
	return "."
}

// multiple reads a size: a name, *2, 3pt, or a number of which usual is 1.
func multiple(word string, usual float64, names map[string]float64) (float64, bool) {
	if size, found := names[word]; found {
		return size, true
	}
	if number, isFactor := strings.CutPrefix(word, "*"); isFactor {
		word, usual = number, 1
	} else if number, isPoints := strings.CutSuffix(word, "pt"); isPoints {
		word, usual = number, 3*usual
	}
	x, err := strconv.ParseFloat(word, 64)
	if err != nil || !(x > 0) {
		return 0, false
	}
	return min(max(x/usual, .05), 20), true
}

func setDashes(l *plot.Layer, word string) bool {
	named := map[string]string{
		"solid": "l", "dash": "_", "dot": ".", "dash_dot": "_.", "shortdash": "-", "shortdash_dot": "-.", "longdash": "L", "longdash_dot": "L.",
	}
	var dashes []float64
	for _, r := range cmp.Or(named[word], word) {
		length, found := map[rune]float64{'l': 0, '_': 4.5, '-': 2.5, '.': 1, 'L': 8}[r]
		switch {
		case r == '#' && dashes != nil:
			dashes[len(dashes)-1] += 2
		case !found:
			return false
		case length > 0:
			dashes = append(dashes, length, 2.2)
		}
	}
	l.Dashes = dashes
	return true
}

func setSymbol(l *plot.Layer, word string) bool {
	name, isSmall := strings.CutPrefix(word, "sm")
	name, isHollow := strings.CutSuffix(name, "_hollow")
	if len(word) == 2 && word[1] == 'h' {
		name, isHollow = word[:1], true
	}
	isSmall = isSmall || len(name) == 1 && name[0] >= 'a'
	symbol, found := map[string]plot.Symbol{
		"o": plot.Circle, "circle": plot.Circle, "p": plot.Circle, "point": plot.Circle, "s": plot.Square, "square": plot.Square,
		"t": plot.Triangle, "triangle": plot.Triangle, "d": plot.Diamond, "diamond": plot.Diamond, "+": plot.Plus, "plus": plot.Plus,
		"x": plot.Cross, "lgx": plot.Cross, "i": plot.NoSymbol, "none": plot.NoSymbol,
	}[strings.ToLower(name)]
	if !found {
		return false
	}
	l.Symbol, l.IsHollow = symbol, isHollow
	if word == "p" || word == "point" {
		l.Size = .25
	} else if isSmall {
		l.Size = cmp.Or(l.Size, .7)
	}
	return true
}

// repainted reads a colour: a name or "R G B" or #rrggbb, then perhaps *intensity and %opacity.
func repainted(p plot.Paint, word string) (plot.Paint, bool) {
	word, percent, hasOpacity := strings.Cut(word, "%")
	percent, late, _ := strings.Cut(percent, "*")
	word, factor, _ := strings.Cut(word, "*")
	opacity, err := strconv.ParseFloat(percent, 64)
	intensity, failure := strconv.ParseFloat(cmp.Or(factor, late, "1"), 64)
	if hasOpacity && (err != nil || !(opacity >= 0 && opacity <= 100)) || failure != nil || !(intensity >= 0) {
		return p, false
	}
	if hasOpacity {
		p.Clear = 1 - opacity/100
	}
	if word == "none" {
		p.Clear = 1
	}
	if word == "" || word == "none" {
		return p, intensity == 1
	}
	rgb, found := colorOf(word)
	for i := range p.RGB {
		level := float64(rgb >> (16 - 8*i) & 255)
		if intensity < 1 {
			level = 255 - (255-level)*intensity
		}
		p.RGB[i] = uint8(math.Round(level / max(intensity, 1)))
	}
	p.IsSet = true
	return p, found
}

func colorOf(word string) (rgb uint64, found bool) {
	if digits, isHex := strings.CutPrefix(word, "#"); isHex {
		rgb, err := strconv.ParseUint(digits, 16, 24)
		return rgb, err == nil && len(digits) == 6
	}
	if level, err := strconv.ParseUint(strings.TrimPrefix(word, "gs"), 10, 8); err == nil && level <= 16 && word[0] == 'g' {
		return min(16*level, 255) * 0x010101, true
	}
	if levels := strings.Fields(word); len(levels) == 3 {
		for _, text := range levels {
			level, err := strconv.ParseUint(text, 10, 8)
			if rgb = rgb<<8 | level; err != nil {
				return 0, false
			}
		}
		return rgb, true
	}
	rgb, found = map[string]uint64{
		"black": 0, "white": 0xffffff, "gray": 0x808080, "dimgray": 0xe8e8e8, "red": 0xff0000, "blue": 0x0000ff, "green": 0x008000,
		"cyan": 0x00ffff, "magenta": 0xff00ff, "yellow": 0xffff00, "lime": 0x00ff00, "orange": 0xff8000, "purple": 0x800080,
		"pink": 0xff4090, "brown": 0x9a6432, "gold": 0xffd020, "navy": 0x1c4670, "dknavy": 0x1e2c54, "maroon": 0x90343c,
		"forest_green": 0x54742e, "dkgreen": 0x006000, "dkorange": 0xe07c00, "teal": 0x608c84, "cranberry": 0xc00434,
		"lavender": 0x948cd0, "khaki": 0xc8c080, "sienna": 0xa0522d, "emerald": 0x2c6c64, "olive": 0x5c4818, "sand": 0xd8c070,
		"ltblue": 0xadd8e6, "midblue": 0x0080ff, "midgreen": 0x00b000, "eltblue": 0x80c0e8, "ebblue": 0x008cbc, "edkblue": 0x005070,
		"orange_red": 0xff4500, "mint": 0x00ff80, "bluishgray": 0xd8e4ec,
		"stblue": 0x0072b2, "stred": 0xd55e00, "stgreen": 0x009e73, "styellow": 0xe69f00, "stc1": 0x0072b2, "stc2": 0xd55e00, "stc3": 0x009e73, "stc4": 0xe69f00,
	}[word]
	return rgb, found
}
