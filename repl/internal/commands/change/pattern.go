package change

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
)

var (
	oldWildcard = regexp.MustCompile(`[*?#]|\(#+\)`)
	newWildcard = regexp.MustCompile(`=|([*?#.]|\(#+\))(?:\[(\d+)\])?`)
)

// match is a variable that an old name of rename selects, and what each wildcard stood for in its name.
type match struct {
	name  string
	parts []string
}

// matchOld returns the variables that a word selects. A * takes as little as it can, and a # all it can.
func matchOld(word string, variables lang.Variables) ([]match, error) {
	if word == "_all" {
		word = "*"
	}
	var matches []match
	if !oldWildcard.MatchString(word) {
		names, err := lang.ExpandVarlist(word, variables)
		for _, name := range names {
			matches = append(matches, match{name: name})
		}
		return matches, err
	}
	literals, pattern := oldWildcard.Split(word, -1), "^"
	for i, wildcard := range oldWildcard.FindAllString(word, -1) {
		class, found := map[string]string{"*": ".*?", "?": ".", "#": `\d+`}[wildcard]
		if !found {
			class = strings.Repeat(`\d`, strings.Count(wildcard, "#"))
		}
		pattern += regexp.QuoteMeta(literals[i]) + "(" + class + ")"
	}
	compiled, err := regexp.Compile(pattern + regexp.QuoteMeta(literals[len(literals)-1]) + "$")
	if err != nil {
		return nil, lang.CheckName(word)
	}
	for _, name := range variables.Names() {
		if parts := compiled.FindStringSubmatch(name); parts != nil {
			matches = append(matches, match{name, parts[1:]})
		}
	}
	if len(matches) == 0 {
		return nil, rc.New(rc.NotFound, "variable %s not found", lang.Excerpt(word)).Advise("No name fits that pattern. Type describe to list the variables.")
	}
	return matches, nil
}

// numbering is what the options addnumber and renumber put in the place of #.
type numbering struct {
	option string // "" without either
	next   int
}

// spellNew fills the wildcards of a new name from those of the old one, left to right or by subscript.
func spellNew(pattern string, old match, numbers numbering) (name string, err error) {
	position := 0
	name = newWildcard.ReplaceAllStringFunc(pattern, func(typed string) string {
		if typed == "=" {
			return old.name
		}
		wildcard, subscript, _ := strings.Cut(strings.TrimSuffix(typed, "]"), "[")
		width := strings.Count(wildcard, "#")
		if width > 0 && numbers.option == "addnumber" {
			return padded(strconv.Itoa(numbers.next), width)
		}
		if position++; subscript != "" {
			position, _ = strconv.Atoi(subscript)
		}
		if position < 1 || position > len(old.parts) {
			err = rc.New(rc.Syntax, "too many wildcards in newname").
				Advise("The %s of %s has no partner in the old name. = stands for the whole old name, and addnumber fills a #.", typed, pattern)
			return ""
		}
		switch part := old.parts[position-1]; {
		case wildcard == ".":
			return ""
		case width > 0 && (part == "" || strings.Trim(part, "0123456789") != ""):
			err = rc.New(rc.Syntax, "wildcards in oldname and newname do not correspond").
				Advise("The %s of %s would stand for '%s' in %s, which is not a number.", typed, pattern, part, old.name)
			return ""
		case width > 0 && numbers.option == "renumber":
			return padded(strconv.Itoa(numbers.next), width)
		case wildcard[0] == '(':
			return padded(strings.TrimLeft(part, "0"), width)
		default:
			return part
		}
	})
	return name, err
}

func padded(digits string, width int) string {
	return strings.Repeat("0", max(width-len(digits), 0)) + digits
}

var digitRun = regexp.MustCompile(`\d+`)

// compareSequentially orders names alphabetically, but x2 before x10.
func compareSequentially(a, b string) int {
	widen := func(name string) string {
		return digitRun.ReplaceAllStringFunc(name, func(digits string) string { return padded(digits, lang.MaxName) })
	}
	return strings.Compare(widen(a), widen(b))
}
