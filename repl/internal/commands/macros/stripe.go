package macros

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
)

// findMatrix takes a matrix's name, or a stored result such as e(b).
func findMatrix(s *session.Session, text string) (*matrix.Matrix, error) {
	m := s.Matrix(text)
	class, rest := lang.CutName(text)
	if name, after, found := lang.CutGroup(rest); found && len(class) == 1 && after == "" {
		m = s.Stored(class[0], strings.TrimSpace(name)).Matrix
	}
	if m == nil {
		return nil, rc.New(rc.NotFound, "matrix %s not found", lang.Excerpt(text)).Advise("Type matrix dir to list the matrices.")
	}
	return m, nil
}

// side picks the names of a matrix's rows, or those of its columns.
type side func(m *matrix.Matrix) []matrix.Name

func rows(m *matrix.Matrix) []matrix.Name    { return m.RowNames }
func columns(m *matrix.Matrix) []matrix.Name { return m.ColNames }

func (pick side) of(s *session.Session, text string) ([]matrix.Name, error) {
	if text == "" {
		return nil, errUsage
	}
	m, err := findMatrix(s, text)
	if err != nil {
		return nil, err
	}
	return pick(m), nil
}

func plainName(n matrix.Name) string    { return n.Name }
func equationName(n matrix.Name) string { return cmp.Or(n.Equation, "_") }

func fullName(n matrix.Name) string {
	if n.Equation == "" {
		return n.Name
	}
	return n.Equation + ":" + n.Name
}

var stripeSyntax = lang.MustParseSyntax("[, Quoted]")

func stripe(pick side, spell func(matrix.Name) string) evaluator {
	return func(s *session.Session, text string) (string, error) {
		text, args, err := cutOptions(s, text, stripeSyntax)
		if err != nil {
			return "", err
		}
		names, err := pick.of(s, text)
		words := make([]string, len(names))
		for i, name := range names {
			if words[i] = spell(name); args.Has("quoted") {
				words[i] = quote(words[i])
			}
		}
		return strings.Join(words, " "), err
	}
}

func stripeLength(pick side) evaluator {
	return func(s *session.Session, text string) (string, error) {
		names, err := pick.of(s, text)
		return strconv.Itoa(len(names)), err
	}
}

func stripePosition(pick side) evaluator {
	return func(s *session.Session, text string) (string, error) {
		name, wanted := lang.CutWord(text)
		if wanted == "" {
			return "", errUsage
		}
		names, err := pick.of(s, name)
		if i := matrix.Find(names, matrix.ParseName(lang.Unquote(wanted))); i >= 0 {
			return strconv.Itoa(i + 1), nil
		}
		return ".", err
	}
}
