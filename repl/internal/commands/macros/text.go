package macros

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/repl/internal/session"
)

func wordCount(_ *session.Session, text string) (string, error) {
	return strconv.Itoa(len(lang.Words(text))), nil
}

func nthWord(_ *session.Session, text string) (string, error) {
	n, text, ok := cutCount(text)
	of, text := lang.CutWord(text)
	if !ok || of != "of" {
		return "", errUsage
	}
	word, text := lang.CutWord(text)
	for ; n > 1 && word != ""; n-- {
		word, text = lang.CutWord(text)
	}
	return lang.Unquote(word), nil
}

var pieceSyntax = lang.MustParseSyntax("[, NOBreak]")

// piece returns one line of a text that is wrapped to a width.
func piece(s *session.Session, text string) (string, error) {
	text, args, err := cutOptions(s, text, pieceSyntax)
	if err != nil {
		return "", err
	}
	n, text, hasNumber := cutCount(text)
	width, text, hasWidth := cutCount(text)
	text, hasOf := cutKeywords(text, "of")
	if !hasNumber || !hasWidth || !hasOf {
		return "", errUsage
	}
	var line string
	for text = lang.Unquote(text); n > 0; n-- {
		if text = strings.TrimLeft(text, " "); text == "" {
			return "", nil
		}
		end := lineEnd(text, width, args.Has("nobreak"))
		line, text = text[:end], text[end:]
	}
	return strings.TrimRight(line, " "), nil
}

// lineEnd returns where to break text so that it fits the width. The line has at least one character.
func lineEnd(text string, width int, keepWords bool) int {
	used, lastBlank := 0, 0
	for i, r := range text {
		if r == ' ' {
			lastBlank = i
		}
		switch used += format.Columns(string(r)); {
		case used <= width || i == 0:
		case lastBlank > 0:
			return lastBlank
		case !keepWords:
			return i
		}
	}
	return len(text)
}

func ofMacro(f func(contents string) string) evaluator {
	return func(s *session.Session, text string) (string, error) {
		macro, err := parseReference(text)
		return f(macro.get(s)), err
	}
}

func byteLength(text string) string      { return strconv.Itoa(len(text)) }
func characterLength(text string) string { return strconv.Itoa(utf8.RuneCountInString(text)) }
func displayLength(text string) string   { return strconv.Itoa(format.Columns(text)) }

var substituteSyntax = lang.MustParseSyntax("[, All Word Count(string)]")

func substitute(s *session.Session, text string) (string, error) {
	text, args, err := cutOptions(s, text, substituteSyntax)
	if err != nil {
		return "", err
	}
	macro, text, err := cutReference(text)
	if err != nil {
		return "", err
	}
	words := lang.Words(text)
	if len(words) != 2 {
		return "", errUsage
	}
	result, count, err := replace(macro.get(s), words[0], words[1], args.Has("all"), args.Has("word"))
	if err != nil || !args.Has("count") {
		return result, err
	}
	counter, err := parseReference(args.Option("count").Text)
	if err != nil {
		return "", err
	}
	counter.set(s, strconv.Itoa(count))
	return result, nil
}

func replace(text, from, to string, all, wholeWords bool) (result string, count int, err error) {
	var out strings.Builder
	copied := 0
	for at := 0; from != "" && (all || count == 0); {
		offset := strings.Index(text[at:], from)
		if offset < 0 {
			break
		}
		start, end := at+offset, at+offset+len(from)
		if wholeWords && (start > 0 && text[start-1] != ' ' || end < len(text) && text[end] != ' ') {
			at = start + 1
			continue
		}
		out.WriteString(text[copied:start])
		out.WriteString(to)
		if out.Len() > lang.MaxMacro {
			return "", 0, macroTooLong()
		}
		at, copied, count = end, end, count+1
	}
	return out.String() + text[copied:], count, nil
}
