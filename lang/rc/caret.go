package rc

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Mark is a token within some text.
type Mark struct {
	Text       string
	Start, End int
}

// syntaxCodes are the codes of errors that lie in a token of the command.
var syntaxCodes = []Code{NotAllowed, NotFound, InvalidFormat, InvalidNumlist, Unbalanced, UnknownFunction, Syntax, UnknownCommand}

// firstString returns what a message names first, which Locate takes for the token unless Point was called.
func firstString(args []any) string {
	for _, arg := range args {
		if text, isString := arg.(string); isString {
			return strings.TrimSuffix(text, "()")
		}
	}
	return ""
}

// Point says that text[start:end] is at fault, text being some part of the command. It returns e.
func (e *Error) Point(text string, start, end int) *Error {
	e.culprit = Mark{text, start, end}
	return e
}

// Locate looks for the token at fault in a command, unless it was found in one that this command ran.
func (e *Error) Locate(command string) {
	if e.caret.Text != "" || e.culprit.Text == "" || !slices.Contains(syntaxCodes, e.Code) {
		return
	}
	places := wholeMatches(command, e.culprit.Text)
	if strings.HasPrefix(e.Message, "option ") && len(places) > 1 {
		places = places[len(places)-1:]
	}
	// Every use of an unknown name is at fault. Otherwise no caret is better than a wrong one.
	if len(places) == 1 || len(places) > 1 && (e.Code == NotFound || e.Code == UnknownFunction || e.Code == UnknownCommand) {
		e.caret = Mark{command, places[0] + e.culprit.Start, places[0] + e.culprit.End}
	}
}

// Caret returns the command and the token that Locate found.
func (e *Error) Caret() (mark Mark, found bool) { return e.caret, e.caret.Text != "" }

// wholeMatches returns the places of part in text at which it cuts no name in two.
func wholeMatches(text, part string) []int {
	var places []int
	for from := 0; ; {
		i := strings.Index(text[from:], part)
		if i < 0 {
			return places
		}
		start, end := from+i, from+i+len(part)
		if !joins(text[:start], part) && !joins(part, text[end:]) {
			places = append(places, start)
		}
		from = end
	}
}

func joins(left, right string) bool {
	last, _ := utf8.DecodeLastRuneInString(left)
	first, _ := utf8.DecodeRuneInString(right)
	inName := func(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }
	return inName(last) && inName(first)
}
