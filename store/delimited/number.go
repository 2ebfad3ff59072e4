package delimited

import (
	"bytes"
	"math"
	"strconv"

	"github.com/mish-stats/mish/lang/missing"
)

// maxExact is the greatest integer below which a double holds them all.
const maxExact = 1 << 53

// notation is a way of writing numbers.
type notation struct {
	decimal byte
	groups  []string // any of which may stand between thousands
}

// The positions in usualNotations.
const (
	point = iota
	comma
)

var (
	usualNotations = [2]notation{
		point: {'.', []string{",", "'", "\u2019", "\u00a0", "\u202f"}},
		comma: {',', []string{".", "'", "\u2019", "\u00a0", "\u202f"}},
	}
	usualMissing = []string{".", "NA"}
)

// number is a cell that can be read as one.
type number struct {
	value   float64
	unit    float64 // what a 1 in its last digit is worth
	marked  bool    // it has a decimal mark
	grouped bool
	padded  bool // with leading zeros, as a code is
	tooLong bool // an integer of which a double does not hold every digit
}

// parse reads a whole cell: a sign, digits that may be in groups of three, a fraction, an exponent.
func (n notation) parse(text []byte) (x number, ok bool) {
	if len(text) == 0 || text[0] > '9' && text[0] != "\u2212"[0] {
		return x, false
	}
	var scratch [32]byte
	plain := scratch[:0]
	if rest, found := bytes.CutPrefix(text, []byte("\u2212")); found {
		plain, text = append(plain, '-'), rest
	} else if text[0] == '-' || text[0] == '+' {
		plain, text = append(plain, text[0]), text[1:]
	}
	whole, text := cutDigits(text)
	plain, x.padded = append(plain, whole...), len(whole) > 1 && whole[0] == '0'
	if group := n.groupAt(text); group != "" && len(whole) >= 1 && len(whole) <= 3 && whole[0] != '0' {
		for bytes.HasPrefix(text, []byte(group)) {
			var three []byte
			if three, text = cutDigits(text[len(group):]); len(three) != 3 {
				return x, false
			}
			plain, x.grouped = append(plain, three...), true
		}
	}
	var fraction []byte
	if x.marked = len(text) > 0 && text[0] == n.decimal; x.marked {
		if fraction, text = cutDigits(text[1:]); n.decimal == ',' && len(fraction) == 0 {
			return x, false
		}
		plain = append(append(plain, '.'), fraction...)
	}
	exponent := 0
	if len(text) > 0 {
		var err error
		if text[0]|0x20 != 'e' {
			return x, false
		}
		if exponent, err = strconv.Atoi(string(text[1:])); err != nil {
			return x, false
		}
	}
	if len(whole)+len(fraction) == 0 {
		return x, false
	}
	value, err := strconv.ParseFloat(string(append(plain, text...)), 64)
	x.value = value + 0 // no negative zero
	x.unit = math.Pow10(max(exponent, -999) - len(bytes.TrimRight(fraction, "0")))
	x.tooLong = len(text) == 0 && x.unit == 1 && math.Abs(value) >= maxExact
	underflows := value == 0 && len(bytes.Trim(plain, "+-.0")) > 0
	return x, err == nil && value < missing.Dot && !underflows
}

func (n notation) groupAt(text []byte) string {
	for _, group := range n.groups {
		if len(text) > len(group) && string(text[:len(group)]) == group {
			return group
		}
	}
	return ""
}

func cutDigits(text []byte) (digits, rest []byte) {
	i := 0
	for i < len(text) && text[i]-'0' <= 9 {
		i++
	}
	return text[:i], text[i:]
}

// floatLosesDigits reports whether a float misses x by more than half a unit of its last digit.
// The margin lets a tie pass, as when 1048576.25 was written as 1048576.2.
func floatLosesDigits(x, unit float64) bool {
	return math.Abs(float64(float32(x))-x) > 0.501*unit
}
