package macros

import (
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/repl/internal/session"
)

// element is a word of a list. Quotes bind it, but play no part in comparing it.
type element struct{ typed, text string }

type elements []element

func parseElements(text string) elements {
	var list elements
	for word, rest := lang.CutWord(text); word != ""; word, rest = lang.CutWord(rest) {
		list = append(list, element{word, lang.Unquote(word)})
	}
	return list
}

func (l elements) String() string {
	words := make([]string, len(l))
	for i, e := range l {
		words[i] = e.typed
	}
	return strings.Join(words, " ")
}

// split parts the elements that other has from those it lacks. An element of other matches only once.
func (l elements) split(other elements) (shared, own elements) {
	unmatched := map[string]int{}
	for _, e := range other {
		unmatched[e.text]++
	}
	for _, e := range l {
		if unmatched[e.text]--; unmatched[e.text] >= 0 {
			shared = append(shared, e)
		} else {
			own = append(own, e)
		}
	}
	return shared, own
}

func (l elements) shared(other elements) elements {
	shared, _ := l.split(other)
	return shared
}

func (l elements) without(other elements) elements {
	_, own := l.split(other)
	return own
}

func (l elements) unique() elements {
	seen := map[string]bool{}
	return slices.DeleteFunc(slices.Clone(l), func(e element) bool {
		repeats := seen[e.text]
		seen[e.text] = true
		return repeats
	})
}

func (l elements) sorted(direction int) elements {
	slices.SortStableFunc(l, func(a, b element) int { return direction * strings.Compare(a.text, b.text) })
	return l
}

// cleaned leaves only the quotes that an element needs.
func (l elements) cleaned() elements {
	for i, e := range l {
		if l[i].typed = e.text; e.text == "" || strings.ContainsAny(e.text, " \t\"") {
			l[i].typed = quote(e.text)
		}
	}
	return l
}

var listOperations = map[string]func(a elements) string{
	"uniq":       func(a elements) string { return a.unique().String() },
	"dups":       func(a elements) string { return a.without(a.unique()).String() },
	"sort":       func(a elements) string { return a.sorted(1).String() },
	"rsort":      func(a elements) string { return a.sorted(-1).String() },
	"retokenize": elements.String,
	"retok":      elements.String,
	"clean":      func(a elements) string { return a.cleaned().String() },
	"sizeof":     func(a elements) string { return strconv.Itoa(len(a)) },
}

// listOperators has === before ==, which begins it.
var listOperators = []struct {
	symbol string
	apply  func(a, b elements) string
}{
	{"|", func(a, b elements) string { return slices.Concat(a, b.without(a)).String() }},
	{"&", func(a, b elements) string { return a.shared(b).String() }},
	{"-", func(a, b elements) string { return a.without(b).String() }},
	{"===", func(a, b elements) string { return truth(len(a) == len(b) && len(a.without(b)) == 0) }},
	{"==", func(a, b elements) string {
		return truth(slices.EqualFunc(a, b, func(x, y element) bool { return x.text == y.text }))
	}},
	{"in ", func(a, b elements) string { return truth(len(a.without(b)) == 0) }},
}

func truth(holds bool) string {
	if holds {
		return "1"
	}
	return "0"
}

// list tries an operator first, since a macro may be named like an operation: list sort - done
func list(s *session.Session, text string) (string, error) {
	first, rest, err := cutOperand(text)
	if err != nil {
		return "", err
	}
	for _, operator := range listOperators {
		if operand, found := strings.CutPrefix(rest, operator.symbol); found {
			second, err := lastOperand(s, operand)
			return operator.apply(parseElements(first.get(s)), second), err
		}
	}
	if first.name == "posof" {
		return position(s, rest)
	}
	operation := listOperations[first.name]
	if operation == nil {
		return "", errUsage
	}
	operand, err := lastOperand(s, rest)
	return operation(operand), err
}

func lastOperand(s *session.Session, text string) (elements, error) {
	macro, rest, err := cutOperand(text)
	if err == nil && rest != "" {
		err = errUsage
	}
	return parseElements(macro.get(s)), err
}

func position(s *session.Session, text string) (string, error) {
	word, text := lang.CutWord(text)
	text, found := cutKeywords(text, "in")
	if !found {
		return "", errUsage
	}
	operand, err := lastOperand(s, text)
	wanted := lang.Unquote(word)
	return strconv.Itoa(1 + slices.IndexFunc(operand, func(e element) bool { return e.text == wanted })), err
}
