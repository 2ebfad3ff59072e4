package plot

import (
	"image/color"
	"math"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/lang/choose"
	"github.com/mish-stats/mish/lang/format"
)

func (p *Patterns) percent(count int) string {
	switch share := 100 * float64(count) / float64(p.Total); {
	case share > 0 && share < 1:
		return "<1%"
	case share > 99 && share < 100:
		return ">99%"
	default:
		return strconv.FormatFloat(share, 'f', 0, 64) + "%"
	}
}

func (p *Patterns) commonest() float64 {
	most := 1
	for _, row := range p.Rows {
		most = max(most, row.Count)
	}
	return float64(most)
}

// text names the variables on a staircase, each above its column.
func (p *Patterns) text(width int) *sheet {
	s, n := &sheet{width: width}, len(p.Variables)
	pitch := min(max((width-30)/n, 1), 3)
	for j, name := range p.Variables {
		s.write(j, 1, Faint, strings.Repeat(format.Left("│", pitch), j))
		count := "  " + format.Count(p.Missing[j]) + " missing (" + p.percent(p.Missing[j]) + ")"
		s.write(j, s.write(j, 1+j*pitch, Strong, format.Abbreviate(name, width-1-j*pitch-len(count))), Plain, count)
	}
	left, digits := 2+n*pitch, max(len(format.Count(p.commonest())), 4)
	s.write(n, 1, Faint, strings.Repeat(format.Left("│", pitch), n))
	s.write(n, left, Plain, format.Right("Obs.", digits))
	for i, row := range p.Rows {
		for j, isMissing := range row.IsMissing {
			if isMissing {
				s.write(n+1+i, 1+j*pitch, 1, "■")
			} else {
				s.write(n+1+i, 1+j*pitch, 0, "·")
			}
		}
		end := s.write(n+1+i, left, Plain, format.Right(format.Count(row.Count), digits)+format.Right(p.percent(row.Count), 6)) + 1
		eighths := max(int(8*float64(min(width-end, 40))*float64(row.Count)/p.commonest()), 1)
		s.write(n+1+i, end, Faint, strings.Repeat("█", eighths/8)+[]string{"", "▏", "▎", "▍", "▌", "▋", "▊", "▉"}[eighths%8])
	}
	key := len(s.lines) + 1
	column := s.write(key, s.write(key, 1, 1, "■"), Plain, " missing   ")
	s.write(key, s.write(key, column, 0, "·"), Plain, " observed")
	return s
}

func (p *pen) patterns(t *Patterns, r box) {
	observed, lacking := Paint{Clear: .72}.color(0), Paint{}.color(1)
	x := r.left + r.width()/2 - 70
	for i, shade := range []color.NRGBA{observed, lacking} {
		p.fill(shade, box{x, r.bottom, x + 9, r.bottom + 9}.corners())
		p.text(x+13, r.bottom+4.5, start, textSize, dark, []string{"Observed", "Missing"}[i])
		x += 75
	}
	const stub, small = 42, 8
	r.bottom += 20
	pitch, names, counts := min((r.width()*.66-stub)/float64(len(t.Variables)), 56), 0.0, 0.0
	for j, name := range t.Variables {
		names, counts = max(names, p.measure(name, textSize)), max(counts, p.measure(format.Count(t.Missing[j]), small))
	}
	names = min(names, r.height()/4)
	head, foot := names+6, counts+6
	if names < pitch-3 {
		head = 16
	}
	if counts < pitch-3 {
		foot = 14
	}
	top, left := r.top-head, r.left+stub
	step := min((top-r.bottom-foot)/float64(len(t.Rows)), 28)
	floor, edge := top-step*float64(len(t.Rows)), left+pitch*float64(len(t.Variables))+8
	for j, name := range t.Variables {
		centre, count := left+pitch*(float64(j)+.5), format.Count(t.Missing[j])
		if name = shorten(name, names, p.ruler(textSize)); names < pitch-3 {
			p.text(centre, top+8, middle, textSize, dark, name)
		} else {
			p.upright(centre, top+4, start, min(textSize, pitch), dark, name)
		}
		if counts < pitch-3 {
			p.text(centre, floor-8, middle, small, dark, count)
		} else {
			p.upright(centre, floor-4, end, min(small, pitch), dark, count)
		}
	}
	p.text(left-4, floor-8, end, small, grey, "Missing")
	p.text(edge, top+8, start, textSize, grey, "Observations")
	for i, row := range t.Rows {
		y := top - step*float64(i)
		for j, isMissing := range row.IsMissing {
			x := left + pitch*float64(j)
			p.fill(choose.If(isMissing, lacking, observed), box{x + .6, y - step + .6, x + pitch - .6, y - .6}.corners())
		}
		length := math.Max((r.right-edge-78)*float64(row.Count)/t.commonest(), .6)
		p.fill(silver, box{edge, y - .82*step, edge + length, y - .18*step}.corners())
		p.text(edge+length+4, y-step/2, start, min(small+.5, step), dark, format.Count(row.Count)+"  ("+t.percent(row.Count)+")")
	}
}
