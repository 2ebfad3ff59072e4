// Package heading turns the headings of a table's columns into names and labels of variables.
package heading

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/store"
)

// Case is what happens to the letters of a heading.
type Case int

// The values of the option case().
const (
	Lower Case = iota
	Preserve
	Upper
)

// Apply returns text in that case.
func (c Case) Apply(text string) string {
	switch c {
	case Lower:
		return strings.ToLower(text)
	case Upper:
		return strings.ToUpper(text)
	}
	return text
}

// maxLabel is the greatest length of a variable's label, in characters.
const maxLabel = 80

// Names returns a distinct, valid name for each heading, made by leaving out what a name cannot
// hold. A column whose heading gives no name, or that of an earlier one, is named by fallback.
func Names(headings []string, letters Case, fallback func(column int) string) []string {
	names, taken := make([]string, len(headings)), takenNames{}
	for i, text := range headings {
		name := firstRunes(strings.Map(nameRune, letters.Apply(norm.NFC.String(text))), lang.MaxName)
		if taken.admits(name) {
			names[i], taken[name] = name, true
		}
	}
	for i := range names {
		for n := 1; names[i] == ""; n++ {
			name := fallback(i)
			if n > 1 {
				name = fmt.Sprintf("%s_%d", name, n)
			}
			if taken.admits(name) {
				names[i], taken[name] = name, true
			}
		}
	}
	return names
}

// Label returns a heading on one line, and no longer than a label may be.
func Label(text string) string {
	isGap := func(r rune) bool { return unicode.IsSpace(r) || r == 0 }
	return firstRunes(strings.Join(strings.FieldsFunc(text, isGap), " "), maxLabel)
}

// Changes describes the names that differ from their headings by more than case; "" if none does.
func Changes(headings, names []string) string {
	const shown = 5
	var changes []string
	for i, text := range headings {
		if !strings.EqualFold(text, names[i]) {
			changes = append(changes, fmt.Sprintf("%q is %s", lang.Excerpt(text), names[i]))
		}
	}
	if len(changes) > shown {
		changes = append(changes[:shown], fmt.Sprintf("and %d more", len(changes)-shown))
	}
	if len(changes) == 0 {
		return ""
	}
	return "headings that are repeated or are not valid names: " + strings.Join(changes, ", ")
}

// Totals returns a warning if the last row is headed as the sum of the others, and otherwise "".
func Totals(data *store.Dataset) string {
	for _, v := range data.Variables() {
		if data.Len() < 2 || !v.IsString() {
			continue
		}
		switch text := v.Text(data.Len() - 1); strings.ToLower(strings.TrimRight(text, ": ")) {
		case "total", "totals", "grand total", "sum":
			return fmt.Sprintf("the last observation has %q in %s; if it is a row of totals, type: drop in l", text, v.Name())
		}
	}
	return ""
}

func nameRune(r rune) rune {
	if name, _ := lang.CutName(string(r)); name == "" {
		return -1
	}
	return r
}

func firstRunes(text string, n int) string {
	for i := range text {
		if n--; n < 0 {
			return text[:i]
		}
	}
	return text
}

type takenNames map[string]bool

func (t takenNames) admits(name string) bool { return lang.CheckNewVariable(name, t) == nil }
func (t takenNames) Has(name string) bool    { return t[name] }
func (takenNames) Names() []string           { return nil }
func (takenNames) IsString(string) bool      { return false }
