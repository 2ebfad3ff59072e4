package expr

import (
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
)

// stringFunctions count in bytes, and know the case of ASCII letters only.
var stringFunctions = functionTable{
	"string":    {"n|s", formatted},
	"strofreal": {"n|s", formatted},
	"real":      measure(parseReal),
	"length":    measure(byteLength),
	"strlen":    measure(byteLength),
	"wordcount": measure(func(s string) float64 { return float64(len(blankWords(s))) }),

	"lower":        mapping(asciiLower),
	"strlower":     mapping(asciiLower),
	"upper":        mapping(asciiUpper),
	"strupper":     mapping(asciiUpper),
	"proper":       mapping(proper),
	"strproper":    mapping(proper),
	"trim":         mapping(trimBlanks),
	"strtrim":      mapping(trimBlanks),
	"ltrim":        mapping(trimLeft),
	"strltrim":     mapping(trimLeft),
	"rtrim":        mapping(trimRight),
	"strrtrim":     mapping(trimRight),
	"itrim":        mapping(trimInside),
	"stritrim":     mapping(trimInside),
	"reverse":      mapping(reverseBytes),
	"strreverse":   mapping(reverseBytes),
	"soundex":      mapping(func(s string) string { return soundex(s, "") }),
	"soundex_nara": mapping(func(s string) string { return soundex(s, "HW") }),

	"index":    search(firstPosition),
	"strpos":   search(firstPosition),
	"strrpos":  search(lastPosition),
	"indexnot": search(firstOutside),
	"match":    search(matchesWildcards),
	"strmatch": search(matchesWildcards),

	"abbrev":    mappingBy(abbreviation),
	"word":      mappingBy(func(s string, n float64) string { return wordAt(blankWords(s), n) }),
	"strtoname": mappingByDefault(1, asciiName),
	"substr":    slicing(substring),
	"subinstr":  substituting(substitute),
	"subinword": substituting(substituteWord),
	"char":      character(func(code int) string { return string([]byte{byte(code)}) }, 255),
	"plural": {"ns|s", func(_ *compiler, a []Compiled) Compiled {
		ending := optional(a, 2, constantText("+s")).Text
		return text(func(row int) string { return bounded(plural(a[0].Number(row), a[1].Text(row), ending(row))) })
	}},
}

// bounded gives "", the missing string, for a result that is too long.
func bounded(s string) string {
	if len(s) > lang.MaxMacro {
		return ""
	}
	return s
}

func optional(args []Compiled, i int, otherwise Compiled) Compiled {
	if i < len(args) {
		return args[i]
	}
	return otherwise
}

func measure(f func(s string) float64) function {
	return function{"s", func(_ *compiler, args []Compiled) Compiled {
		return number(func(row int) float64 { return f(args[0].Text(row)) })
	}}
}

func search(f func(s, wanted string) float64) function {
	return function{"ss", func(_ *compiler, args []Compiled) Compiled {
		return number(func(row int) float64 { return f(args[0].Text(row), args[1].Text(row)) })
	}}
}

func mapping(f func(s string) string) function {
	return function{"s", func(_ *compiler, args []Compiled) Compiled {
		return text(func(row int) string { return bounded(f(args[0].Text(row))) })
	}}
}

func mappingBy(f func(s string, n float64) string) function {
	return function{"sn", mappingByDefault(0, f).build}
}

func mappingByDefault(otherwise float64, f func(s string, n float64) string) function {
	return function{"s|n", func(_ *compiler, args []Compiled) Compiled {
		n := optional(args, 1, constant(otherwise)).Number
		return text(func(row int) string { return bounded(f(args[0].Text(row), n(row))) })
	}}
}

func slicing(f func(s string, position, length float64) string) function {
	return function{"snn", func(_ *compiler, a []Compiled) Compiled {
		return text(func(row int) string { return bounded(f(a[0].Text(row), a[1].Number(row), a[2].Number(row))) })
	}}
}

// substituting reads a missing count as all.
func substituting(f func(s, from, to string, count int) string) function {
	return function{"sssn", func(_ *compiler, a []Compiled) Compiled {
		return text(func(row int) string {
			return f(a[0].Text(row), a[1].Text(row), a[2].Text(row), howMany(a[3].Number(row)))
		})
	}}
}

func character(spell func(code int) string, greatest float64) function {
	return function{"n", func(_ *compiler, args []Compiled) Compiled {
		return text(func(row int) string {
			if code := args[0].Number(row); code >= 0 && code < greatest+1 {
				return spell(int(code))
			}
			return ""
		})
	}}
}

// howMany is 0 for a negative count, and more than any string can use for a missing one.
func howMany(n float64) int { return int(min(max(n, 0), 1<<30)) }

// formatted uses %9.0g unless given a format, and gives "" for a format that is not one.
func formatted(_ *compiler, args []Compiled) Compiled {
	spelling := optional(args, 1, constantText("%9.0g")).Text
	return text(func(row int) string {
		x := args[0].Number(row)
		f, err := format.Parse(spelling(row))
		if err != nil {
			return ""
		}
		return strings.TrimSpace(f.Number(x))
	})
}

func parseReal(s string) float64 {
	if x, ok := lang.ParseNumber(s); ok {
		return x
	}
	return missing.Dot
}

func byteLength(s string) float64 { return float64(len(s)) }
func trimBlanks(s string) string  { return strings.Trim(s, " ") }
func trimLeft(s string) string    { return strings.TrimLeft(s, " ") }
func trimRight(s string) string   { return strings.TrimRight(s, " ") }
func asciiLower(s string) string  { return shiftLetters(s, 'A', 'a') }
func asciiUpper(s string) string  { return shiftLetters(s, 'a', 'A') }

func shiftLetters(s string, from, to byte) string {
	shifted := []byte(s)
	for i, c := range shifted {
		if c >= from && c < from+26 {
			shifted[i] = c - from + to
		}
	}
	return string(shifted)
}

// fromEnd turns a position that counts from 1, or from the end if negative, into one from 0.
func fromEnd(position float64, length int) (index int, ok bool) {
	if position < 0 {
		position += float64(length) + 1
	}
	return int(position) - 1, position >= 1 && position < float64(length+1)
}

// substring takes a missing length as the rest of s.
func substring(s string, position, length float64) string {
	start, ok := fromEnd(position, len(s))
	if !ok || length < 0 {
		return ""
	}
	return s[start : start+int(min(length, float64(len(s)-start)))]
}

// blankWords splits at ASCII white space only, so a no-break space joins.
func blankWords(s string) []string {
	return strings.FieldsFunc(s, func(r rune) bool { return r == ' ' || r >= '\t' && r <= '\r' })
}

func wordAt(words []string, position float64) string {
	if i, ok := fromEnd(position, len(words)); ok {
		return words[i]
	}
	return ""
}
