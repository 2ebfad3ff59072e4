package expr

import (
	"encoding/hex"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/clipperhouse/uax29/v2/words"
	"golang.org/x/text/cases"
	"golang.org/x/text/collate"
	"golang.org/x/text/language"
	"golang.org/x/text/unicode/norm"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
)

// unicodeFunctions count in code points, and read an invalid sequence as one U+FFFD.
var unicodeFunctions = functionTable{
	"uchar":     character(codePoint, unicode.MaxRune),
	"ustrlen":   measure(func(s string) float64 { return float64(utf8.RuneCountInString(valid(s))) }),
	"udstrlen":  measure(func(s string) float64 { return float64(format.Columns(valid(s))) }),
	"uisdigit":  startsWith(unicode.IsDigit),
	"uisletter": startsWith(unicode.IsLetter),

	"ustrtrim":    mapping(func(s string) string { return strings.TrimSpace(valid(s)) }),
	"ustrltrim":   mapping(func(s string) string { return strings.TrimLeftFunc(valid(s), unicode.IsSpace) }),
	"ustrrtrim":   mapping(func(s string) string { return strings.TrimRightFunc(valid(s), unicode.IsSpace) }),
	"ustrreverse": mapping(reverseCharacters),
	"ustrlower":   casing(cases.Lower),
	"ustrupper":   casing(cases.Upper),
	"ustrtitle":   casing(cases.Title),
	"ustrtoname":  mappingByDefault(1, unicodeName),

	"ustrleft":  mappingBy(func(s string, n float64) string { return characters(s, 1, n) }),
	"ustrright": mappingBy(lastCharacters),
	"usubstr":   slicing(characters),
	"udsubstr":  slicing(columnsFrom),
	"ustrpos":   searchWithin(firstCharacterPosition),
	"ustrrpos":  searchWithin(lastCharacterPosition),
	"usubinstr": substituting(func(s, from, to string, count int) string {
		return substitute(valid(s), valid(from), valid(to), count)
	}),

	"ustrcompare": {"ss|s", compareInLocale},
	"ustrsortkey": {"s|s", sortKey},
	"ustrnormalize": {"ss", func(_ *compiler, a []Compiled) Compiled {
		return text(func(row int) string { return bounded(normalize(valid(a[0].Text(row)), a[1].Text(row))) })
	}},
	// The word boundaries of Unicode's annex 29 are the same in every locale.
	"ustrword": {"sn|s", func(_ *compiler, a []Compiled) Compiled {
		return text(func(row int) string { return bounded(wordAt(unicodeWords(a[0].Text(row)), a[1].Number(row))) })
	}},
	"ustrwordcount": {"s|s", measure(func(s string) float64 { return float64(len(unicodeWords(s))) }).build},
}

func codePoint(code int) string {
	if !utf8.ValidRune(rune(code)) {
		return ""
	}
	return string(rune(code))
}

// startsWith makes a test of the first character, which is -1 if that is invalid.
func startsWith(is func(rune) bool) function {
	return measure(func(s string) float64 {
		r, size := utf8.DecodeRuneInString(s)
		if r == utf8.RuneError && size == 1 {
			return -1
		}
		return truth(is(r))
	})
}

func reverseCharacters(s string) string {
	reversed := []rune(valid(s))
	slices.Reverse(reversed)
	return string(reversed)
}

func unicodeName(s string, prefix float64) string {
	if first, _ := utf8.DecodeRuneInString(s); unicode.IsDigit(first) && prefix != 0 {
		s = "_" + s
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return '_'
	}, characters(s, 1, lang.MaxName))
}

// offset is the length in bytes of the first n characters of s.
func offset(s string, n int) int {
	for i := range s {
		if n--; n < 0 {
			return i
		}
	}
	return len(s)
}

// characters is substring by code points.
func characters(s string, position, length float64) string {
	s = valid(s)
	start, ok := fromEnd(position, utf8.RuneCountInString(s))
	if !ok {
		return ""
	}
	s = s[offset(s, start):]
	return s[:offset(s, howMany(length))]
}

func lastCharacters(s string, n float64) string {
	s = valid(s)
	return s[offset(s, utf8.RuneCountInString(s)-howMany(n)):]
}

// columnsFrom starts at a character, and takes as many as fit in a width on the screen.
func columnsFrom(s string, position, width float64) string {
	if width < 1 {
		return ""
	}
	return format.Truncate(characters(s, position, float64(len(s))), howMany(width))
}

// searchWithin makes a search with a bound in characters, which is 0 if there is none.
func searchWithin(f func(s, wanted string, bound int) float64) function {
	return function{"ss|n", func(_ *compiler, a []Compiled) Compiled {
		bound := optional(a, 2, constant(0)).Number
		return number(func(row int) float64 { return f(valid(a[0].Text(row)), valid(a[1].Text(row)), howMany(bound(row))) })
	}}
}

func firstCharacterPosition(s, wanted string, from int) float64 {
	start := offset(s, from-1)
	i := strings.Index(s[start:], wanted)
	if i < 0 {
		return 0
	}
	return float64(utf8.RuneCountInString(s[:start+i]) + 1)
}

func lastCharacterPosition(s, wanted string, upTo int) float64 {
	if upTo > 0 {
		s = s[:offset(s, upTo)]
	}
	i := int(lastPosition(s, wanted)) - 1
	if i < 0 {
		return 0
	}
	return float64(utf8.RuneCountInString(s[:i]) + 1)
}

func unicodeWords(s string) (found []string) {
	for segments := words.FromString(valid(s)); segments.Next(); {
		if word := segments.Value(); strings.TrimSpace(word) != "" {
			found = append(found, word)
		}
	}
	return found
}

func normalize(s, form string) string {
	switch form {
	case "nfc":
		return norm.NFC.String(s)
	case "nfd":
		return norm.NFD.String(s)
	case "nfkc":
		return norm.NFKC.String(s)
	case "nfkd":
		return norm.NFKD.String(s)
	case "nfkcc":
		return norm.NFKC.String(cases.Fold().String(norm.NFKC.String(s)))
	}
	return ""
}

// perLocale builds a tool for the locale in args[i], and again only when that changes. An absent or
// unknown locale gives Unicode's root rules, whatever the computer's language.
func perLocale[T cases.Caser | *collate.Collator](args []Compiled, i int, build func(language.Tag) T) func(row int) T {
	locale, current, tool := optional(args, i, constantText("")).Text, "", build(language.Und)
	return func(row int) T {
		if name := locale(row); name != current {
			current, tool = name, build(language.Make(name))
		}
		return tool
	}
}

func casing(newCaser func(language.Tag, ...cases.Option) cases.Caser) function {
	return function{"s|s", func(_ *compiler, args []Compiled) Compiled {
		caser := perLocale(args, 1, func(tag language.Tag) cases.Caser { return newCaser(tag) })
		return text(func(row int) string { return bounded(caser(row).String(valid(args[0].Text(row)))) })
	}}
}

func newCollator(tag language.Tag) *collate.Collator { return collate.New(tag) }

func compareInLocale(_ *compiler, args []Compiled) Compiled {
	collator := perLocale(args, 2, newCollator)
	return number(func(row int) float64 {
		return float64(collator(row).CompareString(valid(args[0].Text(row)), valid(args[1].Text(row))))
	})
}

// sortKey is in hexadecimal, which keeps the order and has no zero byte.
func sortKey(_ *compiler, args []Compiled) Compiled {
	collator := perLocale(args, 1, newCollator)
	return text(func(row int) string {
		return bounded(hex.EncodeToString(collator(row).KeyFromString(new(collate.Buffer), valid(args[0].Text(row)))))
	})
}
