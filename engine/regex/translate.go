package regex

import (
	"regexp"
	"strings"
)

// lackingFeatures cannot be matched in linear time, or would be read by Go as something else.
var lackingFeatures = []struct {
	name     string
	inClass  bool
	spelling *regexp.Regexp
}{
	{"look-ahead", false, regexp.MustCompile(`^\(\?[=!]`)},
	{"look-behind", false, regexp.MustCompile(`^\(\?<[=!]`)},
	{"a back-reference", false, regexp.MustCompile(`^(\\[1-9kg]|\(\?P=)`)},
	{"an atomic group", false, regexp.MustCompile(`^\(\?>`)},
	{"a conditional group", false, regexp.MustCompile(`^\(\?\(`)},
	{"recursion", false, regexp.MustCompile(`^\(\?[R0-9&]`)},
	{"a possessive quantifier", false, regexp.MustCompile(`^([*+?]|\{\d+,?\d*\})\+`)},
	{"a set within a set", true, regexp.MustCompile(`^(\[|&&|--\[)`)},
}

var (
	// token is what translate must take whole: a quotation, an escape, or a POSIX class.
	token        = regexp.MustCompile(`(?s)^(\\Q.*?(\\E|$)|\\[pPx]\{[^}]*\}|\\u[[:xdigit:]]{4}|\\U[[:xdigit:]]{8}|\\[[:ascii:]]|\[:\^?[a-zA-Z]+:\])`)
	classOpening = regexp.MustCompile(`^\[\^?\]?`)
)

// unicodeClasses spells, for use within brackets, the classes that Go confines to ASCII.
var unicodeClasses = map[string]string{
	`\d`: `\p{Nd}`, `\D`: `\P{Nd}`, `\s`: spaces, `\w`: wordCharacters,
	"[:digit:]": `\p{Nd}`, "[:space:]": spaces, "[:word:]": wordCharacters, "[:blank:]": `\p{Zs}\t`,
	"[:alpha:]": `\pL\p{Nl}`, "[:alnum:]": `\pL\p{Nl}\p{Nd}`, "[:upper:]": `\p{Lu}`, "[:lower:]": `\p{Ll}`,
	"[:punct:]": `\pP`, "[:cntrl:]": `\p{Cc}`, "[:graph:]": graphic, "[:print:]": graphic + `\p{Zs}`,
	`\S`: notSpaces, `\W`: notWordCharacters,
}

const (
	spaces         = `\t-\r\x{85}\pZ`
	wordCharacters = `\pL\pM\p{Nd}\p{Nl}\p{Pc}`
	graphic        = `\pL\pM\pN\pP\pS\p{Cf}\p{Co}`

	// The complements are spelled out, since Go's brackets do not nest.
	notSpaces         = graphic + `\p{Cn}\x00-\x08\x0e-\x1f\x7f-\x{84}\x{86}-\x{9f}`
	notWordCharacters = `\p{No}\p{Pd}\p{Ps}\p{Pe}\p{Pi}\p{Pf}\p{Po}\pS\pZ\pC`
)

// translate respells source for Go, or names the first feature that is lacking.
func translate(source string, dialect Dialect) (translated, lacking string) {
	var out strings.Builder
	inClass := false
	for source != "" {
		piece := source[:1]
		if strings.Contains(`\[(*+?{&-`, piece) {
			if whole := token.FindString(source); whole != "" {
				piece = whole
			}
			if name := lackingAt(source, inClass, dialect); name != "" && !strings.HasPrefix(piece, "[:") {
				return "", name
			}
		}
		if piece == "[" && !inClass {
			piece, inClass = classOpening.FindString(source), true
		} else if piece == "]" {
			inClass = false
		}
		source = source[len(piece):]
		if dialect == Unicode {
			spelled, ok := respellUnicode(piece, inClass)
			if !ok {
				return "", "the class " + piece
			}
			out.WriteString(spelled)
		} else if dialect == Lines && (piece == `\<` || piece == `\>`) {
			return "", "the word edge " + piece
		} else {
			for _, c := range []byte(piece) {
				out.WriteRune(rune(c))
			}
		}
	}
	return out.String(), ""
}

func lackingAt(source string, inClass bool, dialect Dialect) string {
	if inClass && dialect != Unicode {
		return ""
	}
	for _, feature := range lackingFeatures {
		if feature.inClass == inClass && feature.spelling.MatchString(source) {
			return feature.name
		}
	}
	return ""
}

func respellUnicode(piece string, inClass bool) (spelled string, ok bool) {
	switch class, isClass := unicodeClasses[piece]; {
	case isClass && inClass:
		return class, true
	case isClass:
		return "[" + class + "]", true
	case piece == "[:xdigit:]" && !inClass:
		return "[" + piece + "]", true
	case strings.HasPrefix(piece, "[:") && piece != "[:xdigit:]":
		return "", false
	case len(piece) > 2 && strings.EqualFold(piece[:2], `\u`):
		return `\x{` + piece[2:] + "}", true
	}
	return piece, true
}
