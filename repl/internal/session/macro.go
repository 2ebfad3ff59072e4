package session

import (
	"cmp"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
)

// SetLocal sets a local macro of the running script; an empty value removes it.
func (s *Session) SetLocal(name, value string) { setMacro(s.frame.locals, name, value) }

// SetGlobal sets a global macro; an empty value removes it.
func (s *Session) SetGlobal(name, value string) { setMacro(s.Globals, name, value) }

func setMacro(macros map[string]string, name, value string) {
	if value == "" {
		delete(macros, name)
	} else {
		macros[name] = value
	}
}

// Locals returns the local macros of the running script.
func (s *Session) Locals() map[string]string { return s.frame.locals }

// Global returns the contents of a global macro.
func (s *Session) Global(name string) string { return s.Globals[name] }

// Local returns what a reference between ` and ' expands to.
func (s *Session) Local(reference string) (string, error) {
	reference = strings.TrimSpace(reference)
	name, rest := lang.CutName(reference)
	switch {
	case rest == "":
		return s.frame.locals[name], nil
	case reference[0] == '=':
		value, err := s.Scope().Evaluate(reference[1:])
		return value.String(), err
	case reference[0] == ':':
		return s.MacroFunction(reference[1:])
	case name != "" && (rest == "++" || rest == "--"):
		before := s.frame.locals[name]
		return before, s.Increment(name, rest)
	case strings.HasPrefix(reference, "++") || strings.HasPrefix(reference, "--"):
		err := s.Increment(reference[2:], reference[:2])
		return s.frame.locals[reference[2:]], err
	case len(name) == 1 && rest[0] == '(' && strings.HasSuffix(rest, ")"):
		return s.Stored(name[0], strings.TrimSpace(rest[1:len(rest)-1])).String(), nil
	}
	return "", nil
}

// Increment applies "++" or "--" to a local macro.
func (s *Session) Increment(name, operator string) error {
	x, ok := lang.ParseNumber(cmp.Or(s.frame.locals[name], "0"))
	if !ok {
		return rc.New(rc.Syntax, "%s%s: invalid syntax", operator, lang.Excerpt(name)).Advise("The macro does not hold a number.")
	}
	step := map[string]float64{"++": 1, "--": -1}[operator]
	s.SetLocal(name, format.Macro(missing.Clean(x+step)))
	return nil
}

// MacroFunction evaluates what follows the colon of an extended macro function.
func (s *Session) MacroFunction(text string) (string, error) {
	word, _ := lang.CutWord(text)
	return "", rc.New(rc.Syntax, "macro function %s is not available in mish", lang.Excerpt(word)).
		Advise("Use an expression, as in: local n = wordcount(\"a b\")")
}
