package calendar

import "strings"

// Mask is the order of the parts of a date in text, as in "DMY", "MD20Y hms" or "#MDhms#Y".
type Mask struct {
	unit    Unit
	codes   string // of Y, M, D, h, m, s, W, Q, H and #
	century int    // of a two-digit year, or 0
}

// ignored is the code of a part that is passed over. At the end of a mask it stands for all that is left.
const ignored = '#'

// ParseMask reads a mask for text that is to become a count of u.
func (u Unit) ParseMask(text string) (Mask, bool) {
	allowed := "YMDhms"
	if !u.hasDays() {
		allowed = "Y" + u.periodCode()
	}
	mask := Mask{unit: u}
	for i := 0; i < len(text); i++ {
		switch code := text[i]; {
		case code == ' ':
		case i+2 < len(text) && isDigit(code) && isDigit(text[i+1]) && text[i+2] == 'Y':
			mask.century = valueOf(text[i : i+2])
			i++
		case code == ignored, strings.IndexByte(allowed, code) >= 0 && !mask.has(code):
			mask.codes += string(code)
		default:
			return Mask{}, false
		}
	}
	isWhole := u.hasDays() || mask.has('Y') && strings.Contains(mask.codes, u.periodCode())
	return mask, isWhole && strings.Trim(mask.codes, "#") != "" && len(mask.codes) <= maxElements
}

func (m Mask) has(code byte) bool { return strings.IndexByte(m.codes, code) >= 0 }

func (u Unit) hasDays() bool { return u == Clock || u == LeapClock || u == Days }

// periodCode is the letter of a mask for the week, month, quarter or half of a year.
func (u Unit) periodCode() string {
	if u == Years {
		return ""
	}
	return strings.ToUpper(string(rune(u)))
}

// Literal reads what stands between the parentheses of td(2jan1960), tc(2jan1960 13:42), tm(1960m2) and the like.
func (u Unit) Literal(text string) (float64, bool) {
	masks := []string{"Y" + u.periodCode()}
	switch {
	case u == Days:
		masks = []string{"DMY"}
	case u.hasDays():
		masks = []string{"DMYhms", "DMYhm", "DMY", "hms", "hm"}
	}
	for _, codes := range masks {
		if x, ok := (Mask{unit: u, codes: codes}).Read(text, 0); ok {
			return x, true
		}
	}
	return 0, false
}
