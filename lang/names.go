package lang

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mish-stats/mish/lang/rc"
)

// MaxName is the greatest length of a name, in characters.
const MaxName = 32

var reservedNames = strings.Fields(
	"_all _b byte _coef _cons double float if in int long _n _N _pi _pred _rc _se _skip strL using with")

// IsName reports whether text can name a variable, scalar, matrix, label or global macro.
func IsName(text string) bool {
	name, rest := CutName(text)
	return name != "" && rest == "" && !isDigit(name[0]) && utf8.RuneCountInString(name) <= MaxName
}

// IsTemporary reports whether a name is of the kind that tempvar and tempname make: __ and six capitals or digits.
func IsTemporary(name string) bool {
	rest, found := strings.CutPrefix(name, "__")
	return found && len(rest) == 6 && strings.Trim(rest, "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ") == ""
}

// CheckName returns an error unless text is a name.
func CheckName(text string) error {
	if IsName(text) {
		return nil
	}
	return rc.New(rc.Syntax, "%s invalid name", Excerpt(text)).
		Advise("A name has 1 to %d letters, digits and underscores, and does not start with a digit.", MaxName)
}

// CheckLocalName is CheckName for a local macro, whose name may start with a digit.
func CheckLocalName(name string) error {
	if _, rest := CutName(name); name != "" && rest == "" && utf8.RuneCountInString(name) < MaxName {
		return nil
	}
	return rc.New(rc.Syntax, "%s invalid name", Excerpt(name)).Advise("A local macro's name has 1 to 31 letters, digits and underscores.")
}

// CheckNewVariable returns an error unless a new variable may have this name.
func CheckNewVariable(name string, variables Variables) error {
	digits, isStr := strings.CutPrefix(name, "str")
	if slices.Contains(reservedNames, name) || isStr && digits != "" && strings.Trim(digits, "0123456789") == "" {
		return rc.New(rc.Syntax, "%s invalid name", name).Advise("That word is reserved; choose another name.")
	}
	if variables.Has(name) {
		return rc.New(rc.AlreadyDefined, "variable %s already defined", name).
			Advise("Choose another name, change its values with replace, or type: drop %s", name)
	}
	return CheckName(name)
}

// Abbreviates reports whether word may stand for a keyword that is declared with its shortest
// abbreviation in capitals, as in "GENerate" or "noCONStant". A keyword without capitals must be
// typed in full.
func Abbreviates(word, declared string) bool {
	shortest := strings.LastIndexFunc(declared, unicode.IsUpper) + 1
	if shortest == 0 {
		return word == declared
	}
	return len(word) >= shortest && len(word) <= len(declared) && word == strings.ToLower(declared[:len(word)])
}

// Suggest adds "did you mean" to err if a candidate is within a slip of the finger of word.
func Suggest(err *rc.Error, word string, candidates []string) *rc.Error {
	best, bestDistance := "", min(len(word)/3, 2)+1
	for _, candidate := range candidates {
		if max(len(candidate)-len(word), len(word)-len(candidate)) >= bestDistance || candidate == word {
			continue
		}
		if distance := editDistance(strings.ToLower(word), strings.ToLower(candidate)); distance < bestDistance {
			best, bestDistance = candidate, distance
		}
	}
	if best != "" {
		err.Advise("Did you mean %s?", best)
	}
	return err
}

// editDistance counts insertions, deletions, substitutions and swaps of neighbours.
func editDistance(a, b string) int {
	older, previous, current := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range current {
		current[j] = j
	}
	for i := 1; i <= len(a); i++ {
		older, previous, current = previous, current, older
		current[0] = i
		for j := 1; j <= len(b); j++ {
			substitution := previous[j-1]
			if a[i-1] != b[j-1] {
				substitution++
			}
			current[j] = min(substitution, previous[j]+1, current[j-1]+1)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				current[j] = min(current[j], older[j-2]+1)
			}
		}
	}
	return current[len(b)]
}

// Match reports whether text fits a pattern in which * stands for any characters and ? for one.
func Match(pattern, text string) bool {
	p, t := []rune(pattern), []rune(text)
	i, j, star, resume := 0, 0, -1, 0
	for j < len(t) {
		switch {
		case i < len(p) && p[i] == '*':
			star, resume = i, j
			i++
		case i < len(p) && (p[i] == '?' || p[i] == t[j]):
			i, j = i+1, j+1
		case star >= 0:
			resume++
			i, j = star+1, resume
		default:
			return false
		}
	}
	return strings.Trim(string(p[i:]), "*") == ""
}
