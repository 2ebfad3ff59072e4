package check

import (
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/impute/chain"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/repl/internal/session"
)

// imputation checks mi impute: its method, its options, and the equations of chained and monotone.
func (c *checker) imputation(r session.Reading, main string) (hasOptions bool) {
	word, rest := lang.CutName(main)
	name, isKnown := c.method(word)
	if !isKnown {
		return false
	}
	c.expression(qualifiers(rest))
	_, options := splitOptions(r.Tail)
	c.options("mi impute "+name, options, r.Syntaxes, nil)
	if name != "chained" && name != "monotone" {
		return false
	}
	equations, _, _ := lang.Cut(rest, '=')
	if equations = strings.TrimSpace(equations); session.HasMacro(firstWord(equations)) {
		c.cannotJudge("the equations")
	}
	for ; equations != "" && !strings.HasPrefix(equations, " if "); equations = skip(equations) {
		if inside, _, found := lang.CutGroup(equations); found && equations[0] == '(' {
			c.equation(inside)
		}
	}
	return false
}

// equation checks "method [if] [, options]".
func (c *checker) equation(text string) {
	main, options := splitOptions(text)
	if name, isKnown := c.method(firstWord(main)); isKnown {
		c.expression(qualifiers(main))
		syntaxes := slices.Concat([]*lang.Syntax{chain.EquationSyntax}, c.Read("mi impute "+name).Syntaxes)
		c.options("the method "+name, options, syntaxes, nil)
	}
}

// method returns the full name of a method, and reports one that is not known.
func (c *checker) method(word string) (name string, isKnown bool) {
	entry, isBuiltin := c.Methods.Find(word)
	switch {
	case isBuiltin:
		return entry.Name, true
	case session.HasMacro(word):
		c.cannotJudge("the imputation method")
	case c.hasProgram("mi_impute_cmd_" + word):
		return word, true
	default:
		c.lacks(c.Methods.Unknown(word))
	}
	return "", false
}
