package macros

import (
	"errors"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
)

// function is one extended macro function.
type function struct {
	name  string // its words, with the shortest abbreviations in capitals
	usage string // what follows the name
	run   evaluator
}

// evaluator is given what follows a function's name, without blanks around it.
type evaluator func(s *session.Session, text string) (string, error)

// errUsage says that a function's arguments do not have the form of its usage.
var errUsage = errors.New("invalid syntax")

const (
	macroUsage  = "local|global NAME"
	matrixUsage = "MATRIX [, quoted]"
	resultUsage = "(scalars|macros|matrices|functions)"
)

// functions is searched in order.
var functions = []function{
	{"word count", "TEXT", wordCount},
	{"word", "# of TEXT", nthWord},
	{"list", "uniq|dups|sort|rsort|retokenize|clean|sizeof NAME, posof \"TEXT\" in NAME, or NAME |, &, -, ==, === or in NAME", list},
	{"piece", `# # of "TEXT" [, nobreak]`, piece},
	{"copy", macroUsage, ofMacro(func(text string) string { return text })},
	{"strlen", macroUsage, ofMacro(byteLength)},
	{"LENgth", macroUsage, ofMacro(byteLength)},
	{"ustrlen", macroUsage, ofMacro(characterLength)},
	{"udstrlen", macroUsage, ofMacro(displayLength)},
	{"subinstr", macroUsage + ` "FROM" "TO" [, all word count(local|global NAME)]`, substitute},
	{"DIsplay", "DIRECTIVES", displayFunction},

	{"Type", "VARIABLE", ofVariable(storageType)},
	{"Format", "VARIABLE", ofVariable(displayFormat)},
	{"VALue Label", "VARIABLE", ofVariable(valueLabelName)},
	{"VARiable Label", "VARIABLE", ofVariable(variableLabel)},
	{"data Label", "", dataLabel},
	{"SORTedby", "", sortedBy},
	{"LABel", "LABEL|(VARIABLE) maxlength|# [#] [, strict]", labelText},
	{"char", "VARIABLE|_dta[[NAME]]", characteristic},
	{"permname", "NAME [, length(#)]", permanentName},

	{"ENVironment", "NAME", environment},
	{"dir", `"FOLDER" files|dirs|other "PATTERN" [, nofail respectcase]`, folderEntries},
	{"sysdir", "PERSONAL|PLUS|OLDPLACE|FOLDER", systemFolder},
	{"properties", "COMMAND", programProperties},
	{"e", resultUsage, estimationNames},
	{"r", resultUsage, returnedNames},
	{"s", resultUsage, parserNames},
	{"all", `globals|[numeric|string] scalars|matrices ["PATTERN"]`, allNames},

	{"ROWNames", matrixUsage, stripe(rows, plainName)},
	{"COLNames", matrixUsage, stripe(columns, plainName)},
	{"ROWFullnames", matrixUsage, stripe(rows, fullName)},
	{"COLFullnames", matrixUsage, stripe(columns, fullName)},
	{"ROWEq", matrixUsage, stripe(rows, equationName)},
	{"COLEq", matrixUsage, stripe(columns, equationName)},
	{"rowsof", "MATRIX", stripeLength(rows)},
	{"colsof", "MATRIX", stripeLength(columns)},
	{"rownumb", "MATRIX NAME", stripePosition(rows)},
	{"colnumb", "MATRIX NAME", stripePosition(columns)},
}

// Function evaluates what follows the colon of an extended macro function.
func Function(s *session.Session, text string) (string, error) {
	for _, f := range functions {
		arguments, found := cutKeywords(text, f.name)
		if !found {
			continue
		}
		value, err := f.run(s, arguments)
		switch {
		case errors.Is(err, errUsage):
			return "", invalidSyntax(strings.TrimSpace(": " + strings.ToLower(f.name) + " " + f.usage))
		case len(value) > lang.MaxMacro:
			return "", macroTooLong()
		}
		return value, err
	}
	return "", unknownFunction(text)
}

// CheckFunction returns an error unless text starts with the name of an extended macro function.
func CheckFunction(text string) error {
	for _, f := range functions {
		if _, found := cutKeywords(text, f.name); found {
			return nil
		}
	}
	return unknownFunction(text)
}

func unknownFunction(text string) error {
	word, _ := lang.CutWord(text)
	if word == "" {
		return rc.New(rc.Syntax, "invalid syntax").Advise("A macro function must follow the colon.")
	}
	names := map[string]bool{}
	for _, f := range functions {
		names[strings.ToLower(f.name)] = true
	}
	return rc.New(rc.Syntax, "macro function %s is not available in mish", lang.Excerpt(word)).
		Advise("The functions are: %s", strings.Join(slices.Sorted(maps.Keys(names)), ", "))
}

// cutKeywords returns what follows the declared words, if text starts with them.
func cutKeywords(text, declared string) (rest string, found bool) {
	rest = strings.TrimSpace(text)
	for keyword := range strings.SplitSeq(declared, " ") {
		word, after := lang.CutName(rest)
		if !lang.Abbreviates(word, keyword) {
			return text, false
		}
		rest = strings.TrimSpace(after)
	}
	return rest, true
}

// cutOptions binds the options that follow a comma, and returns the text before it.
func cutOptions(s *session.Session, text string, syntax *lang.Syntax) (string, *lang.Args, error) {
	text, options, _ := lang.Cut(text, ',')
	args, err := syntax.Bind(", "+options, s.Data)
	return strings.TrimSpace(text), args, err
}

// cutCount reads a whole number above zero.
func cutCount(text string) (count int, rest string, ok bool) {
	word, rest := lang.CutWord(text)
	count, err := strconv.Atoi(word)
	return count, rest, err == nil && count > 0
}

func invalidSyntax(usage string) error {
	return rc.New(rc.Syntax, "invalid syntax").Advise("The form is %s", usage)
}

func macroTooLong() error {
	return rc.New(rc.MacroLimit, "macro length exceeded").Advise("A macro holds at most %d bytes.", lang.MaxMacro)
}

// quote puts text in quotes, which are compound if they must be.
func quote(text string) string {
	if strings.Contains(text, `"`) {
		return "`\"" + text + "\"'"
	}
	return `"` + text + `"`
}
