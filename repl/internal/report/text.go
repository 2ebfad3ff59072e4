package report

import (
	"bytes"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mish-stats/mish/lang/format"
)

// Width is the width of the widest fixed layouts.
const Width = 78

// Printable returns text with its control characters escaped, so that a value or label can neither
// break a table nor drive the terminal.
func Printable(text string) string {
	if !strings.ContainsFunc(text, unicode.IsControl) {
		return text
	}
	var escaped strings.Builder
	for _, r := range text {
		if unicode.IsControl(r) {
			escaped.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		} else {
			escaped.WriteRune(r)
		}
	}
	return escaped.String()
}

// Harmless is Printable for whole lines of output: it leaves line feeds, tabs and invalid bytes alone.
func Harmless(output []byte) []byte {
	steers := func(r rune) bool { return unicode.IsControl(r) && r != '\n' && r != '\t' }
	var escaped []byte
	for i := bytes.IndexFunc(output, steers); i >= 0; i = bytes.IndexFunc(output, steers) {
		r, size := utf8.DecodeRune(output[i:])
		escaped, output = append(append(escaped, output[:i]...), Printable(string(r))...), output[i+size:]
	}
	if escaped == nil {
		return output
	}
	return append(escaped, output...)
}

// Number returns x as %9.0g shows it, without padding.
func Number(x float64) string { return strings.TrimSpace(format.General(x, 9)) }

// Wrap breaks text at blanks into lines of at most width cells; a longer word gets its own line.
func Wrap(text string, width int) []string {
	var lines []string
	for word := range strings.FieldsSeq(text) {
		if last := len(lines) - 1; last >= 0 && format.Columns(lines[last])+1+format.Columns(word) <= width {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}

// Paragraph writes text wrapped, after a lead-in beneath which the later lines are indented.
func Paragraph(w io.Writer, lead, text string) {
	indent := format.Columns(lead)
	for _, line := range Wrap(text, Width-indent) {
		fmt.Fprintln(w, format.Left(lead, indent)+line)
		lead = ""
	}
}

// SideBySide writes one line with left at the margin and right ending at column end.
func SideBySide(w io.Writer, left, right string, end int) {
	if left != "" {
		right = " " + right
	}
	fmt.Fprintln(w, strings.TrimRight(left+format.Right(right, end-format.Columns(left)), " "))
}
