package random

import (
	"math"

	"github.com/mish-stats/mish/engine/dist"
)

// The half-normal density is cut into 31 strips 1/8 wide and a tail, and each strip into a rectangle
// and a wedge. Cell 0 holds nothing, cell k+1 rectangle k, cell k+32 wedge k, and cell 63 the tail.
const (
	strips     = 31
	stripWidth = 1.0 / 8
	tailStart  = strips * stripWidth

	normalCells = 64
	firstWedge  = 32
	tailCell    = 63
	fullCell    = 15 // the one cell that needs no alias
)

// aliasStrip is the rectangle that fills the rest of each cell.
var aliasStrip = [normalCells]float64{
	0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, -1, 1, 1, 1, 2, 2, 3, 3, 5, 5, 7, 8, 8, 9, 10, 11, 12,
	0, 1, 2, 3, 0, 1, 4, 2, 5, 3, 0, 1, 4, 6, 2, 5, 3, 7, 0, 1, 4, 6, 2, 8, 5, 3, 7, 9, 0, 1, 4, 6,
}

// ownShare is the part of each cell that is not given to its alias.
var ownShare = func() [normalCells]float64 {
	share := normalShares()
	share[fullCell] = 1 // it is so but for rounding
	return share
}()

// rectangle is a strip, and the part of a cell that stands for it.
type rectangle struct{ strip, from, length float64 }

// rectangles has each cell's alias and then its own, so that choosing needs no branch. curvedShare is the part of
// a cell that is a wedge or the tail.
var rectangles, curvedShare = func() (both [normalCells][2]rectangle, curved [normalCells]float64) {
	for cell, own := range ownShare {
		if both[cell] = [2]rectangle{{aliasStrip[cell], own, 1 - own}, {float64(cell - 1), 0, own}}; cell >= firstWedge {
			curved[cell] = own
		}
	}
	return both, curved
}()

func normalShares() (share [normalCells]float64) {
	for k := range strips {
		a, b := float64(k)*stripWidth, float64(k+1)*stripWidth
		rectangle := 2 * dist.NormalDensity(b) * stripWidth
		share[k+1] = normalCells * rectangle
		share[k+firstWedge] = normalCells * (2*(dist.Normal(-a)-dist.Normal(-b)) - rectangle)
	}
	share[tailCell] = normalCells * 2 * dist.Normal(-tailStart)
	for c := 1; c <= fullCell; c++ {
		lent := 0.0
		for j, strip := range aliasStrip {
			if int(strip) == c-1 {
				lent += 1 - share[j]
			}
		}
		share[c] -= lent
	}
	return share
}

// Normal returns a standard normal, by Marsaglia's rectangle-wedge-tail method (Knuth, vol. 2, 3.4.1).
// Its first three uniforms give the sign, the cell and the place in the cell.
func (s *Stream) Normal() float64 {
	if s.tape != nil {
		return s.taped(normalDraw, 0)
	}
	first, second, third := s.nextThree()
	sign := first & (1 << 63) // set when the uniform is at least 0.5
	cell := int(second >> 58) // floor(64u)
	f := uniformOf(third)
	r := &rectangles[cell][math.Float64bits(f-ownShare[cell])>>63]
	x := (r.strip + (f-r.from)/r.length) * stripWidth
	if f < curvedShare[cell] {
		x = s.normalCurved(cell)
	}
	return math.Float64frombits(math.Float64bits(x) | sign)
}

// skipNormal takes the uniforms that Normal would.
func (s *Stream) skipNormal() {
	_, second, third := s.nextThree()
	if cell := int(second >> 58); uniformOf(third) < curvedShare[cell] {
		s.normalCurved(cell)
	}
}

func (s *Stream) normalCurved(cell int) float64 {
	if cell == tailCell {
		return s.normalTail()
	}
	return s.normalWedge(float64(cell-firstWedge) * stripWidth)
}

// normalWedge draws from the wedge of the strip that starts at a.
func (s *Stream) normalWedge(a float64) float64 {
	b := a + stripWidth
	scale := 1 / (b * stripWidth) // the density is concave up to 1
	if b > 1 {
		scale = 1 / math.Expm1((b*b-a*a)/2)
	}
	for {
		u, v := s.Uniform(), s.Uniform()
		u, v = min(u, v), max(u, v)
		if x := a + u*stripWidth; v-u <= scale*math.Expm1((b*b-x*x)/2) {
			return x
		}
	}
}

func (s *Stream) normalTail() float64 {
	for {
		u, v := s.Uniform(), s.Uniform()
		if x := math.Sqrt(tailStart*tailStart - 2*math.Log(v)); x*u < tailStart {
			return x
		}
	}
}
