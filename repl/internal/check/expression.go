package check

import (
	"iter"
	"strings"

	"github.com/mish-stats/mish/engine/expr"
	"github.com/mish-stats/mish/engine/mata"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang"
	syntax "github.com/mish-stats/mish/lang/mata"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/commands/macros"
	"github.com/mish-stats/mish/repl/internal/session"
)

// calls yields each name of text that a parenthesis follows, with what it encloses. It goes by the look of the
// text, since with macros that may not parse. It passes over strings, the names of coefficients, formats,
// numlists, and operators such as L(1/2).x.
func calls(text string) iter.Seq2[string, string] {
	return func(yield func(name, arguments string) bool) {
		for text != "" {
			name, rest := lang.CutName(text)
			inside, after, isGroup := lang.CutGroup(rest)
			switch {
			case name == "" && lang.StartsQuoted(text):
				rest = skip(text)
			case name == "":
				rest = text[1:]
			case !isGroup || name == "if" || name[0] >= '0' && name[0] <= '9':
			case rest[0] == '[':
				if name == "_b" || name == "_se" || name == "_coef" {
					rest = after
				}
			case strings.HasPrefix(after, ".") && !strings.HasPrefix(after, ".."):
			case !yield(name, inside):
				return
			case !hasArguments(name):
				rest = after
			}
			text = rest
		}
	}
}

// hasArguments tells a function from a form with a grammar of its own, such as r(mean) or td(1jan2020).
func hasArguments(name string) bool {
	tree, _ := lang.ParseExpr(name + "(x)")
	_, isCall := tree.(lang.Call)
	return isCall
}

// expression checks the functions of one or more expressions, and of the directives of display.
func (c *checker) expression(text string) {
	for name, arguments := range calls(text) {
		switch arguments = strings.TrimSpace(arguments); {
		case session.HasMacro(name):
			c.cannotJudge("the function")
		case name == "c" && lang.IsName(arguments) && !session.HasMacro(arguments):
			if c.Stored('c', arguments).Kind == stored.Absent {
				c.lacks(rc.New(rc.UnknownFunction, "mish lacks the setting c(%s)", arguments))
			}
		case hasArguments(name) && !macros.IsDirective(name):
			c.lacks(expr.CheckFunction(name))
		}
	}
}

// evaluated checks the "= expression" or ": function" that gives a macro its value.
func (c *checker) evaluated(text string) {
	if strings.HasPrefix(text, "=") {
		c.expression(text)
	}
	function, isFunction := strings.CutPrefix(text, ":")
	switch word, rest := lang.CutName(strings.TrimSpace(function)); {
	case !isFunction:
	case lang.Abbreviates(word, "DIsplay"):
		c.expression(rest)
	case macros.CheckFunction(function) == nil:
	case session.HasMacro(word) || session.HasMacro(firstWord(rest)) && macros.CheckFunction(word+" label") == nil:
		c.cannotJudge("the macro function")
	default:
		c.lacks(macros.CheckFunction(function))
	}
}

// mata checks what follows the word mata.
func (c *checker) mata(tail string, isBlock bool) {
	line := strings.TrimSpace(strings.TrimPrefix(tail, ":"))
	if isBlock {
		c.lacks(syntax.BlockRefusal())
		return
	}
	own, isOwn := strings.CutPrefix(line, "mata ")
	switch word := firstWord(own); {
	case word == "clear" || word == "drop":
		return
	case isOwn && !session.HasMacro(word):
		c.lacks(rc.New(syntax.SyntaxError, "mata %s is not available in mish", word))
		return
	}
	if _, err := syntax.Parse(line); err != nil && !session.HasMacro(line) {
		c.lacks(err)
		return
	}
	for name := range calls(line) {
		if session.HasMacro(name) {
			c.cannotJudge("the function")
		} else if !mata.HasFunction(name) {
			c.lacks(rc.New(rc.UnknownFunction, "mish lacks the Mata function %s()", name))
		}
	}
}
