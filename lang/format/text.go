package format

import (
	"strings"
	"unicode/utf8"

	"github.com/mattn/go-runewidth"
)

// Columns returns the number of terminal cells that s takes, whatever the locale.
func Columns(s string) int {
	if isPrintableASCII(s) {
		return len(s)
	}
	return terminal().StringWidth(s)
}

// Right pads s on the left to width cells. It never cuts.
func Right(s string, width int) string { return spaces(shortfall(s, width)) + s }

// Left pads s on the right to width cells. It never cuts.
func Left(s string, width int) string { return s + spaces(shortfall(s, width)) }

// Center pads s on both sides to width cells, with an odd space on the right. It never cuts.
func Center(s string, width int) string {
	gap := shortfall(s, width)
	return spaces(gap/2) + s + spaces(gap-gap/2)
}

// Truncate cuts s to at most width cells, between characters.
func Truncate(s string, width int) string {
	switch {
	case width <= 0:
		return ""
	case isPrintableASCII(s):
		return s[:min(width, len(s))]
	}
	return terminal().Truncate(s, width, "")
}

// Abbreviate is Stata's abbrev(): a name wider than width keeps its start, a ~ and its last
// character, as in displa~t. A number that ends the name is kept as far as there is room, as in
// cogat_ver~2017. The width is taken to be at least 5, or 8 if the name has a period.
func Abbreviate(name string, width int) string {
	const narrowest, narrowestWithPeriod, shortestStart = 5, 8, "ab~"
	width = max(width, narrowest)
	if strings.Contains(name, ".") {
		width = max(width, narrowestWithPeriod)
	}
	if Columns(name) <= width {
		return name
	}
	ending := name[len(strings.TrimRight(name, "0123456789")):]
	if ending == "" {
		ending = lastCharacter(name)
	} else {
		ending = ending[max(len(shortestStart)+len(ending)-width, 0):]
	}
	return Truncate(name, width-1-Columns(ending)) + "~" + ending
}

// lastCharacter returns the last visible character of s, with the accents that follow it.
func lastCharacter(s string) string {
	start := len(s)
	for start > 0 {
		r, size := utf8.DecodeLastRuneInString(s[:start])
		if start -= size; terminal().RuneWidth(r) > 0 {
			break
		}
	}
	return s[start:]
}

// terminal gives characters of ambiguous width one cell, so that a log is the same everywhere.
func terminal() *runewidth.Condition { return &runewidth.Condition{StrictEmojiNeutral: true} }

func isPrintableASCII(s string) bool {
	for i := range len(s) {
		if s[i] < ' ' || s[i] > '~' {
			return false
		}
	}
	return true
}

func shortfall(s string, width int) int { return max(max(width, 0)-Columns(s), 0) }

func spaces(count int) string { return strings.Repeat(" ", count) }
