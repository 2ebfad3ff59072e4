package lang

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mish-stats/mish/lang/rc"
)

func isSpace(c byte) bool { return c == ' ' || c == '\t' || c == '\n' || c == '\r' }
func isDigit(c byte) bool { return c >= '0' && c <= '9' }

func isNameRune(r rune) bool {
	if r < utf8.RuneSelf {
		return r == '_' || 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9'
	}
	return unicode.IsLetter(r) || unicode.IsDigit(r)
}

// CutName splits text after its leading letters, digits and underscores.
func CutName(text string) (name, rest string) {
	for i, r := range text {
		if !isNameRune(r) {
			return text[:i], text[i:]
		}
	}
	return text, ""
}

// quoteEnd returns the position after the "string" or `"compound string"' that starts at i. If none
// starts there, end is i; if it never closes, end is the end of the text.
func quoteEnd(text string, i int) (end int, closed bool) {
	if text[i] == '"' {
		if length := strings.IndexByte(text[i+1:], '"'); length >= 0 {
			return i + length + 2, true
		}
		return len(text), false
	}
	if !strings.HasPrefix(text[i:], "`\"") {
		return i, false
	}
	depth := 0
	for j := i; j+1 < len(text); j++ {
		switch text[j : j+2] {
		case "`\"":
			depth++
			j++
		case "\"'":
			j++
			if depth--; depth == 0 {
				return j + 1, true
			}
		}
	}
	return len(text), false
}

// groupEnd returns the position after the quoted string or bracketed group that starts at i, or
// i+1 if none does.
func groupEnd(text string, i int) (end int, closed bool) {
	depth := 0
	for j := i; j < len(text); {
		if after, closed := quoteEnd(text, j); after > j {
			if depth == 0 {
				return after, closed
			}
			j = after
			continue
		}
		switch text[j] {
		case '(', '[':
			depth++
		case ')', ']':
			depth--
		}
		if j++; depth <= 0 {
			return j, depth == 0
		}
	}
	return len(text), false
}

// checkNesting returns an error if the brackets of text nest deeper than an expression's may.
func checkNesting(text string) error {
	for i, depth := 0, 0; i < len(text); {
		switch text[i] {
		case '(', '[':
			if depth++; depth > maxExprDepth {
				return rc.New(rc.TooLong, "too many nested brackets").Advise("Brackets nest at most %d deep.", maxExprDepth)
			}
		case ')', ']':
			depth--
		}
		end, _ := quoteEnd(text, i)
		i = max(end, i+1)
	}
	return nil
}

// checkBalance returns an error if a quote or bracket of text has no partner, or lies too deep.
func checkBalance(text string) error {
	if err := checkNesting(text); err != nil {
		return err
	}
	for i := 0; i < len(text); {
		end, closed := groupEnd(text, i)
		switch {
		case closed:
			i = end
		case text[i] == '"' || text[i] == '`':
			return unclosedQuote(text[i:])
		case text[i] == ')' || text[i] == ']':
			return rc.New(rc.Unbalanced, "too many ')' or ']'").Point(text, i, i+1).Advise("Nothing opens the last bracket of: %s", Excerpt(text[:end]))
		default:
			return rc.New(rc.Unbalanced, "too few ')' or ']'").Point(text, i, i+1).Advise("Nothing closes the first bracket of: %s", Excerpt(text[i:]))
		}
	}
	return nil
}

func unclosedQuote(text string) error {
	return rc.New(rc.Unbalanced, "too few quotes").Point(text, 0, 1).Advise("Nothing closes the string that starts at: %s", Excerpt(text))
}

// Excerpt shortens text for a message.
func Excerpt(text string) string {
	const most = 60
	text = strings.TrimSpace(text)
	if start := []rune(text[:min(len(text), (most+1)*utf8.UTFMax)]); len(start) > most {
		return string(start[:most]) + "..."
	}
	return text
}

// Cut is strings.Cut at the first separator outside quotes and brackets.
func Cut(text string, separator byte) (before, after string, found bool) {
	for i := 0; i < len(text); i, _ = groupEnd(text, i) {
		if text[i] == separator {
			return text[:i], text[i+1:], true
		}
	}
	return text, "", false
}

// CutGroup returns what is inside the brackets that open text, and what follows them.
func CutGroup(text string) (inside, rest string, found bool) {
	if !strings.HasPrefix(text, "(") && !strings.HasPrefix(text, "[") {
		return "", text, false
	}
	end, closed := groupEnd(text, 0)
	if !closed {
		return "", text, false
	}
	return text[1 : end-1], text[end:], true
}

// CutWord returns the first word of text as typed, and the rest. A word ends at a blank outside
// quotes; a quoted string at the start is a word by itself.
func CutWord(text string) (word, rest string) {
	text = strings.TrimLeft(text, " \t\r\n")
	i := 0
	for i < len(text) && !isSpace(text[i]) {
		end, _ := quoteEnd(text, i)
		if i == 0 && end > 0 {
			return text[:end], text[end:]
		}
		i = max(end, i+1)
	}
	return text[:i], text[i:]
}

// Words splits text into words, and strips the quotes around each.
func Words(text string) []string {
	var words []string
	for word, rest := CutWord(text); word != ""; word, rest = CutWord(rest) {
		words = append(words, Unquote(word))
	}
	return words
}

// Unquote strips the blanks around text, and the quotes if it is one quoted string.
func Unquote(text string) string {
	if text = strings.TrimSpace(text); text == "" {
		return ""
	}
	if end, closed := quoteEnd(text, 0); !closed || end < len(text) {
		return text
	}
	return StripQuotes(text)
}

// StripQuotes removes an opening quote at the start of text together with a closing one at its end,
// whether or not they are partners. That is how a macro definition treats its text.
func StripQuotes(text string) string {
	switch last := len(text) - 1; {
	case last >= 3 && strings.HasPrefix(text, "`\"") && strings.HasSuffix(text, "\"'"):
		return text[2 : last-1]
	case last >= 1 && text[0] == '"' && text[last] == '"':
		return text[1:last]
	}
	return text
}

// StartsQuoted reports whether text begins with a simple or a compound quote.
func StartsQuoted(text string) bool {
	return strings.HasPrefix(text, `"`) || strings.HasPrefix(text, "`\"")
}
