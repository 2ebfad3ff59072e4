package lang

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/mish-stats/mish/lang/missing"
)

type tokenKind int

const (
	endToken tokenKind = iota
	numberToken
	stringToken
	unclosedToken // a string without its closing quote
	nameToken
	symbolToken
)

// token is one lexical unit of an expression.
type token struct {
	kind       tokenKind
	text       string
	start, end int
}

// lex returns the token that starts at or after position i.
func lex(text string, i int) token {
	for i < len(text) && isSpace(text[i]) {
		i++
	}
	if i == len(text) {
		return token{kind: endToken, start: i, end: i}
	}
	kind, length := classify(text[i:])
	return token{kind, text[i : i+length], i, i + length}
}

func classify(text string) (kind tokenKind, length int) {
	if end, closed := quoteEnd(text, 0); closed {
		return stringToken, end
	} else if end > 0 {
		return unclosedToken, end
	}
	if strings.HasPrefix(text, "...") {
		return symbolToken, 3
	}
	switch text[:min(2, len(text))] {
	case "==", "!=", "~=", "<=", ">=", "..":
		return symbolToken, 2
	}
	if length := numberLength(text); length > 0 {
		return numberToken, length
	}
	if name, _ := CutName(text); name != "" {
		return nameToken, len(name)
	}
	_, length = utf8.DecodeRuneInString(text)
	return symbolToken, length
}

// numberLength returns the length of the unsigned number or missing value that starts text.
func numberLength(text string) int {
	digitsFrom := func(i int) int {
		for i < len(text) && isDigit(text[i]) {
			i++
		}
		return i
	}
	end := digitsFrom(0)
	if rest := text[end:]; strings.HasPrefix(rest, ".") && !strings.HasPrefix(rest, "..") {
		end = digitsFrom(end + 1)
	}
	if text[:end] == "." {
		if name, _ := CutName(text[1:]); len(name) == 1 && name[0] >= 'a' && name[0] <= 'z' {
			return 2
		}
		return 1
	}
	if end > 0 && end < len(text) && (text[end] == 'e' || text[end] == 'E') {
		exponent := end + 1
		if exponent < len(text) && (text[exponent] == '+' || text[exponent] == '-') {
			exponent++
		}
		if after := digitsFrom(exponent); after > exponent {
			return after
		}
	}
	return end
}

// ParseNumber reads a signed decimal number or a missing value, and nothing else. Overflow gives ".".
func ParseNumber(text string) (float64, bool) {
	if len(text) < 16 && text != "" && !strings.ContainsFunc(text, func(r rune) bool { return r < '0' || r > '9' }) {
		n, _ := strconv.Atoi(text) // much the commonest, and far quicker than ParseFloat
		return float64(n), true
	}
	text = strings.TrimSpace(text)
	if x, ok := missing.Parse(text); ok {
		return x, true
	}
	unsigned := text
	if strings.HasPrefix(text, "-") || strings.HasPrefix(text, "+") {
		unsigned = text[1:]
	}
	if _, isMissing := missing.Parse(unsigned); isMissing || unsigned == "" || numberLength(unsigned) != len(unsigned) {
		return 0, false
	}
	x, _ := strconv.ParseFloat(text, 64) // the syntax is checked, and overflow gives an infinity
	return missing.Clean(x), true
}
