package expr

import (
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
)

func isLetter(c byte) bool { return c|0x20 >= 'a' && c|0x20 <= 'z' }
func isDigit(c byte) bool  { return c >= '0' && c <= '9' }

func firstPosition(s, wanted string) float64 { return float64(strings.Index(s, wanted) + 1) }

func lastPosition(s, wanted string) float64 {
	if wanted == "" {
		return 1
	}
	return float64(strings.LastIndex(s, wanted) + 1)
}

// firstOutside is the position of the first byte of s that is not in set, or 0.
func firstOutside(s, set string) float64 {
	var inSet [256]bool
	for _, c := range []byte(set) {
		inSet[c] = true
	}
	return float64(slices.IndexFunc([]byte(s), func(c byte) bool { return !inSet[c] }) + 1)
}

func matchesWildcards(s, pattern string) float64 { return truth(lang.Match(pattern, s)) }

func abbreviation(s string, width float64) string { return format.Abbreviate(s, howMany(width)) }

// proper capitalizes each letter that does not follow a letter, and no other.
func proper(s string) string {
	letters := []byte(asciiLower(s))
	for i, c := range letters {
		if isLetter(c) && (i == 0 || !isLetter(s[i-1])) {
			letters[i] = c - 'a' + 'A'
		}
	}
	return string(letters)
}

// trimInside collapses runs of blanks, but for those at either end.
func trimInside(s string) string {
	start, end := len(s)-len(trimLeft(s)), len(trimRight(s))
	kept := make([]byte, 0, len(s))
	for i := range len(s) {
		if i <= start || i >= end || s[i] != ' ' || s[i-1] != ' ' {
			kept = append(kept, s[i])
		}
	}
	return string(kept)
}

func reverseBytes(s string) string {
	reversed := []byte(s)
	slices.Reverse(reversed)
	return string(reversed)
}

func substitute(s, from, to string, count int) string {
	if from == "" {
		return bounded(s)
	}
	count = min(count, strings.Count(s, from))
	if len(s)+count*(len(to)-len(from)) > lang.MaxMacro {
		return ""
	}
	return strings.Replace(s, from, to, count)
}

// substituteWord replaces from only where a blank or an end of s is on both sides of it.
func substituteWord(s, from, to string, count int) string {
	var out strings.Builder
	copied := 0
	for i := 0; from != "" && count > 0 && i+len(from) <= len(s) && out.Len() <= lang.MaxMacro; i++ {
		end := i + len(from)
		if (i == 0 || s[i-1] == ' ') && (end == len(s) || s[end] == ' ') && s[i:end] == from {
			out.WriteString(s[copied:i] + to)
			copied, i = end, end-1
			count--
		}
	}
	return bounded(out.String() + s[copied:])
}

// plural reads a form of "+es" as an ending to add, "-es" as one to remove, and others as the plural.
func plural(n float64, noun, form string) string {
	switch {
	case n == 1 || n == -1:
		return noun
	case strings.HasPrefix(form, "+"):
		return noun + form[1:]
	case strings.HasPrefix(form, "-"):
		return strings.TrimSuffix(noun, form[1:])
	}
	return form
}

// asciiName puts _ for each byte that an ASCII name cannot hold, and before a first digit unless prefix is 0.
func asciiName(s string, prefix float64) string {
	if s != "" && isDigit(s[0]) && prefix != 0 {
		s = "_" + s
	}
	name := []byte(s[:min(len(s), lang.MaxName)])
	for i, c := range name {
		if !isLetter(c) && !isDigit(c) {
			name[i] = '_'
		}
	}
	return string(name)
}

// soundex is the first letter and three digits for the consonants that follow. Neighbours with the
// same digit count once, also across the silent letters: H and W in the US census rules.
func soundex(s, silent string) string {
	const digits = "01230120022455012623010202" // of A to Z
	var code []byte
	var previous byte
	for _, c := range []byte(asciiUpper(s)) {
		if !isLetter(c) {
			continue
		}
		digit := digits[c-'A']
		switch {
		case code == nil:
			code = append(code, c)
		case strings.IndexByte(silent, c) >= 0:
			continue
		case digit != '0' && digit != previous:
			code = append(code, digit)
		}
		previous = digit
	}
	if code == nil {
		return ""
	}
	return (string(code) + "000")[:4]
}
