package macros

import (
	"math"
	"os"
	"path/filepath"
	"strings"

	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

var confirmCommands = []session.Command{
	{Name: "CONFirm", Syntax: session.FreeForm, Options: session.Binds(confirmVariableSyntax), Page: "macros", Run: confirm},
}

// check returns an error unless text is what confirm was told it is.
type check func(s *session.Session, text string) error

// confirmations has all but the claims about existing variables.
var confirmations = []struct {
	claim string
	check check
}{
	{"Existence", confirmExistence},
	{"File", confirmFile},
	{"new File", confirmNewFile},
	{"FOrmat", confirmFormat("format", func(string) bool { return true })},
	{"numeric FOrmat", confirmFormat("numeric format", func(text string) bool { return !isStringFormat(text) })},
	{"STRing FOrmat", confirmFormat("string format", isStringFormat)},
	{"date FOrmat", confirmFormat("date format", isDateFormat)},
	{"ts FOrmat", confirmFormat("date format", isDateFormat)},
	{"NAMEs", eachWord("name", confirmName)},
	{"Number", confirmNumber("number", func(float64) bool { return true })},
	{"INTeger Number", confirmNumber("integer", func(x float64) bool { return x == math.Trunc(x) })},
	{"MATrix", eachWord("matrix", confirmMatrix)},
	{"SCAlar", eachWord("scalar", confirmScalar)},
	{"new Variable", confirmNewVariables},
}

func confirm(c *session.Call) error {
	for _, confirmation := range confirmations {
		if text, found := cutKeywords(c.Tail, confirmation.claim); found {
			return confirmation.check(c.Session, text)
		}
	}
	if text, found := cutKeywords(c.Tail, "Variable"); found {
		return confirmVariables(c.Session, text, "", func(store.Type) bool { return true })
	}
	kind, rest := lang.CutWord(c.Tail)
	if text, found := cutKeywords(rest, "Variable"); found && typeTest(kind) != nil {
		return confirmVariables(c.Session, text, kind, typeTest(kind))
	}
	return rc.New(rc.Syntax, "invalid syntax").Advise("confirm cannot check '%s'.", lang.Excerpt(c.Tail)).
		Advise("It checks existence, [new] file, [numeric|string|date] format, names, [integer] number, matrix, scalar").
		Advise("and [new|numeric|string|str#|TYPE] variable.")
}

func unexpected(text, expected string) *rc.Error {
	return rc.New(rc.WrongKind, "'%s' found where %s expected", lang.Excerpt(text), expected)
}

func confirmExistence(_ *session.Session, text string) error {
	if text == "" {
		return rc.New(rc.NothingFound, "'' found where something expected")
	}
	return nil
}

func filePath(text string) (string, error) {
	if words := lang.Words(text); len(words) > 1 {
		return "", rc.New(rc.Syntax, "invalid '%s'", lang.Excerpt(words[1])).Advise("Put a file name that has blanks in quotes.")
	}
	if text = lang.Unquote(text); text == "" {
		return "", unexpected("", "filename")
	}
	return session.Path(text, ""), nil
}

func confirmFile(_ *session.Session, text string) error {
	path, err := filePath(text)
	if err != nil {
		return err
	}
	if _, err := os.Stat(path); err != nil {
		return session.FileError(path, err)
	}
	return nil
}

func confirmNewFile(_ *session.Session, text string) error {
	path, err := filePath(text)
	if err != nil {
		return err
	}
	if _, err := os.Lstat(path); err == nil {
		return rc.New(rc.FileExists, "file %s already exists", path)
	}
	// Only trying tells whether a folder can be written to.
	probe, err := os.CreateTemp(filepath.Dir(path), ".mish")
	if err != nil {
		return rc.New(rc.CannotOpen, "file %s could not be opened", path).Advise("Its folder is absent, or cannot be written to.")
	}
	probe.Close()
	return os.Remove(probe.Name())
}

func confirmFormat(expected string, accepts func(text string) bool) check {
	return func(_ *session.Session, text string) error {
		if _, err := format.Parse(text); err != nil || !accepts(text) {
			return unexpected(text, expected)
		}
		return nil
	}
}

// isDateFormat and isStringFormat are for a valid format.
func isDateFormat(text string) bool {
	return strings.IndexAny(strings.TrimLeft(text, "%-"), "td") == 0
}

func isStringFormat(text string) bool { return format.MustParse(text).IsString() }

func confirmNumber(expected string, accepts func(x float64) bool) check {
	return func(_ *session.Session, text string) error {
		if x, ok := lang.ParseNumber(text); !ok || missing.Is(x) || !accepts(x) {
			return unexpected(text, expected)
		}
		return nil
	}
}

func eachWord(expected string, one check) check {
	return func(s *session.Session, text string) error {
		if text == "" {
			return unexpected("", expected)
		}
		for word := range strings.FieldsSeq(text) {
			if err := one(s, word); err != nil {
				return err
			}
		}
		return nil
	}
}

func confirmName(_ *session.Session, word string) error {
	if err := lang.CheckName(word); err != nil {
		failure := rc.From(err)
		failure.Code = rc.WrongKind
		return failure
	}
	return nil
}

func confirmMatrix(s *session.Session, word string) error {
	_, err := findMatrix(s, word)
	return err
}

func confirmScalar(s *session.Session, word string) error {
	if _, found := s.Scalars[word]; found {
		return nil
	}
	class, rest := lang.CutName(word)
	if name, after, found := lang.CutGroup(rest); found && len(class) == 1 && after == "" && s.Stored(class[0], name).Kind == stored.Number {
		return nil
	}
	return rc.New(rc.NotFound, "scalar %s not found", lang.Excerpt(word))
}

var confirmVariableSyntax = lang.MustParseSyntax("[, EXact]")

// confirmNewVariables takes exact as well: a new name is never read as an abbreviation.
func confirmNewVariables(s *session.Session, text string) error {
	text, _, err := cutOptions(s, text, confirmVariableSyntax)
	if err != nil {
		return err
	}
	if text == "" {
		return unexpected("", "varname")
	}
	_, err = lang.ExpandNewVarlist(text, s.Data)
	return err
}

// typeTest returns the test that a word such as numeric or str8 stands for, or nil.
func typeTest(kind string) func(store.Type) bool {
	switch exact, isType := store.ParseType(kind); {
	case isType:
		return func(t store.Type) bool { return t == exact }
	case kind == "numeric":
		return func(t store.Type) bool { return !t.IsString() }
	case kind == "str#":
		return func(t store.Type) bool { return t.IsString() && t != store.StrL }
	case lang.Abbreviates(kind, "STRing"):
		return store.Type.IsString
	}
	return nil
}

func confirmVariables(s *session.Session, text, kind string, accepts func(store.Type) bool) error {
	text, args, err := cutOptions(s, text, confirmVariableSyntax)
	if err != nil {
		return err
	}
	if text == "" {
		return unexpected("", "varname")
	}
	for word := range strings.FieldsSeq(text) {
		if args.Has("exact") && !s.Data.Has(word) {
			return rc.New(rc.NotFound, "variable %s not found", lang.Excerpt(word)).Advise("With exact, each name must be typed in full.")
		}
	}
	names, err := lang.ExpandVarlist(text, s.Data)
	for _, name := range names {
		if t := s.Data.Variable(name).Type(); !accepts(t) {
			return unexpected(name, kind+" variable").Advise("Its type is %s.", t)
		}
	}
	return err
}
