package random

import "math"

// Gamma returns a gamma variate of scale 1, for 0 < shape <= 1e15.
func (s *Stream) Gamma(shape float64) float64 {
	switch {
	case !(shape > 0 && shape <= maxParameter):
		return math.NaN()
	case s.tape != nil:
		return s.taped(gammaDraw, shape)
	case shape < 1:
		return math.Exp(s.logSmallGamma(shape))
	case shape == 1:
		return s.Exponential()
	}
	hat := newGammaHat(shape)
	for {
		if x, accepted := hat.try(s); accepted {
			return x
		}
	}
}

// logGamma returns the log of the draw that Gamma would make, even if that would underflow.
func (s *Stream) logGamma(shape float64) float64 {
	if shape < 1 {
		return s.logSmallGamma(shape)
	}
	return math.Log(s.Gamma(shape))
}

// logSmallGamma returns the log of a gamma variate of shape a < 1, by Best's (1983) algorithm RGS.
func (s *Stream) logSmallGamma(a float64) float64 {
	split := 0.07 + 0.75*math.Sqrt(1-a)
	total := 1 + math.Exp(-split)*a/split
	for {
		p, v := total*s.Uniform(), s.Uniform()
		if p <= 1 {
			if logX := math.Log(split) + math.Log(p)/a; v <= math.Exp(-math.Exp(logX)) {
				return logX
			}
		} else if x := -math.Log(split * (total - p) / a); v <= math.Pow(x/split, a-1) {
			return math.Log(x)
		}
	}
}

// gammaHat is the envelope of Schmeiser and Lal's (1980) algorithm G4PE, in their notation. The
// density is scaled to 1 at its mode m; x2 and x4 are its points of inflection, and the exponential
// tails start at x1 and x5.
type gammaHat struct {
	m, x1, x2, x4, x5   float64
	f1, f2, f4, f5      float64
	leftWidth, d        float64 // m - x2 and x4 - m
	leftRate, rightRate float64
	areas               [10]float64
	total               float64
}

// newGammaHat returns the envelope for shape > 1. Up to shape 2 the density is concave left of the
// mode, and a single box covers that side.
func newGammaHat(shape float64) gammaHat {
	m := shape - 1
	d := math.Sqrt(m)
	h := gammaHat{m: m, d: d, leftWidth: m, x4: m + d}
	h.x5 = h.x4 * (1 + 1/d)
	h.f4, h.f5, h.rightRate = h.density(h.x4), h.density(h.x5), 1-m/h.x5
	leftTail := 0.0
	if shape > 2 {
		h.leftWidth, h.x2 = d, m-d
		h.x1 = h.x2 * (1 - 1/d)
		h.f1, h.f2, h.leftRate = h.density(h.x1), h.density(h.x2), 1-m/h.x1
		leftTail = -h.f1 / h.leftRate
	}
	h.areas = [...]float64{
		h.f1 * (h.x2 - h.x1), h.f2 * d, h.f4 * d, h.f5 * (h.x5 - h.x4), // boxes under the density
		(1 - h.f2) * h.leftWidth, (1 - h.f4) * d, // boxes beside the mode
		(h.f2 - h.f1) * (h.x2 - h.x1) / 2, (h.f4 - h.f5) * (h.x5 - h.x4) / 2, // triangles
		leftTail, h.f5 / h.rightRate,
	}
	for _, area := range h.areas {
		h.total += area
	}
	return h
}

// density returns exp(m ln(x/m) - (x - m)).
func (h *gammaHat) density(x float64) float64 {
	if x < h.m/2 {
		return math.Exp(h.m*math.Log(x/h.m) - (x - h.m))
	}
	return math.Exp(h.m*math.Log1p((x-h.m)/h.m) - (x - h.m))
}

// try picks a point (x, v) under the envelope and reports whether it is under the density.
func (h *gammaHat) try(s *Stream) (x float64, accepted bool) {
	offset, region := s.Uniform()*h.total, 0
	for ; region < len(h.areas)-1 && offset >= h.areas[region]; region++ {
		offset -= h.areas[region]
	}
	q := offset / h.areas[region]
	var v float64
	switch region + 1 { // the paper counts from 1
	case 1:
		return h.x1 + offset/h.f1, true
	case 2:
		return h.x2 + offset/h.f2, true
	case 3:
		return h.m + offset/h.f4, true
	case 4:
		return h.x4 + offset/h.f5, true
	case 5:
		x, v = h.x2+h.leftWidth*s.Uniform(), h.f2+offset/h.leftWidth
	case 6:
		x, v = h.m+h.d*s.Uniform(), h.f4+offset/h.d
	case 7:
		w := max(s.Uniform(), s.Uniform())
		x, v = h.x1+(h.x2-h.x1)*w, h.f1+(h.f2-h.f1)*q*w
	case 8:
		w := max(s.Uniform(), s.Uniform())
		x, v = h.x5-(h.x5-h.x4)*w, h.f5+(h.f4-h.f5)*q*w
	case 9:
		if x = h.x1 - math.Log(1-q)/h.leftRate; x <= 0 {
			return 0, false
		}
		v = s.Uniform() * h.f1 * (1 - q) // 1 - q is exp(-rate (x - x1))
	default:
		x, v = h.x5-math.Log(1-q)/h.rightRate, s.Uniform()*h.f5*(1-q)
	}
	return x, v <= h.density(x)
}
