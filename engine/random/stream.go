// Package random draws random numbers by the algorithms that, for a given seed, reproduce the
// numbers published for Stata 14 and later.
//
// Which uniforms a draw takes, and in what order, is part of its definition. A draw whose arguments
// are out of range returns NaN and takes none.
package random

import (
	"math"
	"math/bits"
)

// StartSeed is the seed in force until the user sets one.
const StartSeed = 123456789

// maxParameter is the largest mean, shape or number of trials that can be drawn from. Not far
// beyond it a float64 no longer holds every integer.
const maxParameter = 1e15

// The parameters of MT19937-64 (Nishimura 2000).
const (
	stateWords  = 312
	twistOffset = 156
	twistMatrix = 0xB5026F5AA96619E9
	lowBits     = 1<<31 - 1
)

// Stream is an MT19937-64 generator. It is a plain value: a copy continues as the original would,
// and == compares states. The zero Stream draws as New(StartSeed) does.
type Stream struct {
	left  int // how many of the words, at the end, are still unused
	words [stateWords]uint64
	tape  *tape // nil unless it is a Recording
}

// New returns a stream with the given seed.
func New(seed uint64) *Stream {
	s := new(Stream)
	s.Seed(seed)
	return s
}

// Seed restarts the stream, with the reference 64-bit seeding.
func (s *Stream) Seed(seed uint64) {
	for i := range s.words {
		s.words[i] = seed
		seed = 6364136223846793005*(seed^seed>>62) + uint64(i+1)
	}
	s.left = 0
}

// isBlank reports whether the stream was never seeded.
func (s *Stream) isBlank() bool { return s.words[1]|s.words[2]|s.words[3] == 0 }

// refill replaces all the words with their successors.
func (s *Stream) refill() {
	if s.isBlank() {
		s.Seed(StartSeed)
	}
	if s.tape != nil {
		s.tape.owed += stateWords
	}
	w := &s.words
	for i := range stateWords - twistOffset {
		w[i] = w[i+twistOffset] ^ twist(w[i], w[i+1])
	}
	for i := stateWords - twistOffset; i < stateWords-1; i++ {
		w[i] = w[i+twistOffset-stateWords] ^ twist(w[i], w[i+1])
	}
	w[stateWords-1] = w[twistOffset-1] ^ twist(w[stateWords-1], w[0])
	s.left = stateWords
}

func twist(high, low uint64) uint64 {
	x := high&^lowBits | low&lowBits
	return x>>1 ^ -(x&1)&twistMatrix
}

// next returns the next 64 bits.
func (s *Stream) next() uint64 {
	if s.left == 0 {
		s.refill()
	}
	x := s.words[stateWords-s.left]
	s.left--
	return temper(x)
}

// nextThree is next three times, with one look at what is left.
func (s *Stream) nextThree() (a, b, c uint64) {
	if s.left < 3 {
		return s.next(), s.next(), s.next()
	}
	w := s.words[stateWords-s.left:][:3]
	s.left -= 3
	return temper(w[0]), temper(w[1]), temper(w[2])
}

func temper(x uint64) uint64 {
	x ^= x >> 29 & 0x5555555555555555
	x ^= x << 17 & 0x71D67FFFEDA60000
	x ^= x << 37 & 0xFFF7EEE000000000
	return x ^ x>>43
}

// Uniform returns (k + 0.5)/2^52 for a 52-bit k, and so never 0 or 1.
func (s *Stream) Uniform() float64 { return uniformOf(s.next()) }

func uniformOf(word uint64) float64 { return (float64(int64(word>>12)) + 0.5) * 0x1p-52 }

// UniformInt returns an integer from floor(a) to floor(b), each as likely. The limits must lie within
// ±2^53 and less than 2^52 apart, since a uniform has only 52 bits.
func (s *Stream) UniformInt(a, b float64) float64 {
	a, b = math.Floor(a), math.Floor(b)
	if !(-0x1p53 <= a && a <= b && b <= 0x1p53 && b-a < 0x1p52) {
		return math.NaN()
	}
	scale := float64(uint64(1) << bits.Len64(uint64(b-a)))
	for {
		if k := math.Floor(scale * s.Uniform()); k <= b-a {
			return a + k
		}
	}
}
