package delimited

import (
	"math"
	"slices"
)

// shownCells is how many cells a note names.
const shownCells = 5

// sightings counts cells or rows of some kind, and keeps the offsets of the first few.
type sightings struct {
	count   int
	offsets []int
}

func (s *sightings) add(offset int) {
	if s.count++; len(s.offsets) < shownCells {
		s.offsets = append(s.offsets, offset)
	}
}

// merge adds the sightings of a later part of the file.
func (s *sightings) merge(later sightings) {
	s.count += later.count
	s.offsets = append(s.offsets, later.offsets[:min(len(later.offsets), shownCells-len(s.offsets))]...)
}

func (s sightings) any() bool { return s.count > 0 }

// tally is what the cells of a column have shown, when read in one notation.
type tally struct {
	numbers     int
	least, most float64 // or 0
	hasFraction bool
	needsDouble bool
	hasShown    bool // shown[notation], where the quick path finds it at once
	notation    int

	// These do not depend on the notation.
	shown    [2]bool      // some cell makes sense only in this notation
	doubtful [2]sightings // cells such as 1.234 and 1,234, by the notation in which they have decimals
	words    int          // cells that are numbers in neither
	notCodes bool         // some word is other than two capitals

	strays, padded, tooLong, grouped sightings
	missingWords                     []string // those of the option missing() that were met
	hasMissingCode                   bool     // .a, say
}

func (t *tally) addNumber(x float64) {
	t.numbers++
	if x < t.least {
		t.least = x
	}
	if x > t.most {
		t.most = x
	}
	if !t.hasFraction && x != math.Trunc(x) {
		t.hasFraction = true
	}
}

// read takes a cell that is neither empty nor missing, and returns its value if it is a number.
func (t *tally) read(notations *[2]notation, text []byte, offset int) (float64, bool) {
	x, ok := notations[t.notation].parse(text)
	if !ok || x.marked || x.grouped {
		other, otherOK := notations[1-t.notation].parse(text)
		var readings [2]*number
		if ok {
			readings[t.notation] = &x
		}
		if otherOK {
			readings[1-t.notation] = &other
		}
		t.weigh(readings, text, offset)
	}
	if !ok {
		t.strays.add(offset)
		return 0, false
	}
	t.addNumber(x.value)
	t.needsDouble = t.needsDouble || floatLosesDigits(x.value, x.unit)
	if x.padded {
		t.padded.add(offset)
	}
	if x.tooLong {
		t.tooLong.add(offset)
	}
	if x.grouped {
		t.grouped.add(offset)
	}
	return x.value, true
}

// weigh records what a cell says about the notation, given how each one reads it.
func (t *tally) weigh(readings [2]*number, text []byte, offset int) {
	switch asPoint, asComma := readings[point], readings[comma]; {
	case asPoint == nil && asComma == nil:
		isCapital := func(b byte) bool { return b >= 'A' && b <= 'Z' }
		t.words++
		t.notCodes = t.notCodes || len(text) != 2 || !isCapital(text[0]) || !isCapital(text[1])
	case asComma == nil:
		t.shown[point] = true
	case asPoint == nil && asComma.marked:
		t.shown[comma] = true
	case asPoint == nil: // 1.234.567 may as well be an address or a version
		t.doubtful[point].add(offset)
	case asPoint.marked:
		t.doubtful[point].add(offset)
	case asComma.marked:
		t.doubtful[comma].add(offset)
	}
	t.hasShown = t.shown[t.notation]
}

func (t *tally) addMissingWord(word string) {
	if !slices.Contains(t.missingWords, word) {
		t.missingWords = append(t.missingWords, word)
	}
}

// merge adds the tally of a later part of the file.
func (t *tally) merge(later *tally) {
	t.numbers, t.words = t.numbers+later.numbers, t.words+later.words
	t.least, t.most = min(t.least, later.least), max(t.most, later.most)
	t.hasFraction, t.needsDouble = t.hasFraction || later.hasFraction, t.needsDouble || later.needsDouble
	t.notCodes, t.hasMissingCode = t.notCodes || later.notCodes, t.hasMissingCode || later.hasMissingCode
	for n := range t.shown {
		t.shown[n] = t.shown[n] || later.shown[n]
		t.doubtful[n].merge(later.doubtful[n])
	}
	t.strays.merge(later.strays)
	t.padded.merge(later.padded)
	t.tooLong.merge(later.tooLong)
	t.grouped.merge(later.grouped)
	for _, word := range later.missingWords {
		t.addMissingWord(word)
	}
}

func (t *tally) isEmpty() bool {
	return t.numbers == 0 && !t.strays.any() && len(t.missingWords) == 0 && !t.hasMissingCode
}
