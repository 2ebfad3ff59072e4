package session

import (
	"regexp"
	"strings"
)

const typographyAdvice = "The line has typographic quotes, as from a word processor. Type straight ones: \" and ` and '."

var (
	straightString   = regexp.MustCompile(`"[^"]*"`)
	typographicLocal = regexp.MustCompile("[‘`](\\w+)’|‘(\\w+)'")
)

func hasTypographicQuotes(text string) bool {
	const firstByte = 0xe2 // of each in UTF-8: every statement comes this way
	return strings.IndexByte(text, firstByte) >= 0 && strings.ContainsAny(text, "“”‘’")
}

// noteTypography warns of quotes that did not make a statement fail, but seem meant to enclose a string or
// the name of a local.
func (s *Session) noteTypography(text string) {
	if !hasTypographicQuotes(text) {
		return
	}
	isSuspect := strings.ContainsAny(straightString.ReplaceAllString(text, ""), "“”")
	for _, match := range typographicLocal.FindAllStringSubmatch(text, -1) {
		isSuspect = isSuspect || s.frame.locals[match[1]+match[2]] != ""
	}
	if isSuspect {
		s.Printf("note: typographic quotes were taken as ordinary text. Stata's are straight: \" and ` and '.")
	}
}
