package dta

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// beforeNUL returns the text in a field; what follows the first NUL is junk.
func beforeNUL(field []byte) []byte {
	if end := bytes.IndexByte(field, 0); end >= 0 {
		return field[:end]
	}
	return field
}

// toWindows1252 returns the bytes that toUTF8 turns back into text, if there are any. Text that is not
// UTF-8 is in some old encoding already.
func toWindows1252(text string) (string, bool) {
	if !strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf }) || !utf8.ValidString(text) {
		return text, true
	}
	encoded, err := charmap.Windows1252.NewEncoder().String(text)
	return encoded, err == nil && string(toUTF8([]byte(encoded))) == text
}

// toUTF8 converts text from a format that records no encoding. Valid UTF-8 is hardly ever an
// accident, so it stays; anything else is read as Windows-1252, which extends Latin-1.
func toUTF8(text []byte) []byte {
	if utf8.Valid(text) {
		return text
	}
	converted := make([]byte, 0, len(text)+len(text)/4)
	for _, b := range text {
		character := charmap.Windows1252.DecodeByte(b)
		if character == utf8.RuneError {
			character = rune(b) // the five unassigned bytes must stay distinct
		}
		converted = utf8.AppendRune(converted, character)
	}
	return converted
}
