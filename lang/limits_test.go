package lang

import (
	"fmt"
	"strings"
	"testing"

	"github.com/mish-stats/mish/lang/rc"
)

const million = 1_000_000

type pastLimit struct {
	text  string
	code  rc.Code
	limit int
}

// requireNamedLimits checks that each text is refused with its code, by a short message that has the limit.
func requireNamedLimits(t *testing.T, try func(text string) error, cases map[string]pastLimit) {
	t.Helper()
	for name, c := range cases {
		if err := try(c.text); rc.Of(err) != c.code || !strings.Contains(err.Error(), fmt.Sprint(" ", c.limit)) || len(err.Error()) > 300 {
			t.Errorf("%s: got r(%d) %.300v", name, rc.Of(err), err)
		}
	}
}

func TestEndlessInputIsRefused(t *testing.T) {
	repeatsLastLine := func(text string) error {
		lines := strings.Split(text, "\n")
		_, err := NewReader(func() (string, error) {
			line := lines[0]
			lines = lines[min(1, len(lines)-1):]
			return line, nil
		}).Next()
		return err
	}
	requireNamedLimits(t, repeatsLastLine, map[string]pastLimit{
		"continuation":      {"a ///", rc.NestingLimit, maxStatementLines},
		"comment":           {"/*", rc.NestingLimit, maxStatementLines},
		"block":             {"{\na", rc.NestingLimit, maxStatementLines},
		"wide block":        {"{\n//" + strings.Repeat("a", million), rc.NestingLimit, maxStatementBytes},
		"nested blocks":     {"{", rc.NestingLimit, maxBlockDepth},
		"wide continuation": {`"` + strings.Repeat("a", million) + `" ///`, rc.MacroLimit, MaxMacro},
		"no semicolon":      {"{\n#delimit ;\na\n", rc.NestingLimit, maxStatementLines},
		"stray quotes":      {"{\n#delimit ;\n" + strings.Repeat("`\"\";", million), rc.NestingLimit, maxStatementLines},
	})
}

func TestRunawayMacrosAreRefused(t *testing.T) {
	m := macros{"x": "abc", "self": "`self'", "big": strings.Repeat("x", MaxMacro/2) + "$big", "m0": ""}
	for i := range 60 {
		m[fmt.Sprint("m", i+1)] = fmt.Sprintf("`m%d'$m%[1]d", i)
	}
	requireNamedLimits(t, func(text string) error { _, err := Expand(text, m); return err }, map[string]pastLimit{
		"names itself":              {"`self'", rc.MacroLimit, maxMacroDepth},
		"is long and names itself":  {"$big", rc.MacroLimit, MaxMacro},
		"doubles without growing":   {"`m60'", rc.MacroLimit, maxExpansionWork},
		"open locals":               {strings.Repeat("`", million), rc.MacroLimit, maxOpenings},
		"open globals":              {strings.Repeat("${", million), rc.MacroLimit, maxOpenings},
		"open compound quotes":      {strings.Repeat("`\"", million), rc.MacroLimit, maxOpenings},
		"open locals after globals": {strings.Repeat("$a`", million), rc.MacroLimit, maxExpansionWork},
		"a name without end":        {"$a" + strings.Repeat("`x'", million), rc.MacroLimit, maxExpansionWork},
	})
}

func TestOversizedExpressionsAreRefused(t *testing.T) {
	requireNamedLimits(t, func(text string) error { _, err := ParseExpr(text); return err }, map[string]pastLimit{
		"signs":     {strings.Repeat("-", million), rc.TooLong, maxExprDepth},
		"brackets":  {strings.Repeat("[", million), rc.TooLong, maxExprDepth},
		"operators": {strings.Repeat("1+", million), rc.TooLong, maxOperators},
		"arguments": {"max(" + strings.Repeat("f(1),", million), rc.TooLong, maxArguments},
	})
}

func TestOversizedCommandsAreRefused(t *testing.T) {
	bind := func(text string) error {
		declaration, text, _ := strings.Cut(text, ":")
		syntax, err := ParseSyntax(declaration)
		if err == nil {
			_, err = syntax.Bind(text, cars)
		}
		return err
	}
	requireNamedLimits(t, bind, map[string]pastLimit{
		"brackets":         {"varlist(fv):" + strings.Repeat("(", million) + "mpg" + strings.Repeat(")", million), rc.TooLong, maxExprDepth},
		"operators":        {"varlist(fv):" + strings.Repeat("c.", 1000) + "mpg", rc.TooLong, maxExprDepth},
		"repeats":          {"varlist:" + strings.Repeat("_all,,", million/10), rc.TooManyVariables, maxVarlist},
		"levels":           {"varlist(fv):" + strings.Repeat("i(1/250000).mpg ", 1000), rc.TooManyVariables, maxVarlist},
		"new variables":    {"newvarlist:" + strings.Repeat("a1-a99999 ", 1000), rc.TooManyVariables, maxVarlist},
		"numbers":          {", n(numlist):, n(" + strings.Repeat("1 ", million) + ")", rc.NumlistTooLong, maxNumlist},
		"options":          {", *:," + strings.Repeat(" a", million), rc.Syntax, maxOptions},
		"declared options": {"," + strings.Repeat(" a", million), rc.BadDeclaration, maxOptions},
	})
}
