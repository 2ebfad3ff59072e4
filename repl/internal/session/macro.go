package session

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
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
		if n, ok := wholeArithmetic(reference[1:]); ok {
			return strconv.FormatInt(n, 10), nil
		}
		value, err := s.Scope().Evaluate(reference[1:])
		return value.String(), err
	case reference[0] == ':':
		return s.macroFunction(reference[1:])
	case name != "" && (rest == "++" || rest == "--"):
		before := s.frame.locals[name]
		return before, s.Increment(name, rest)
	case strings.HasPrefix(reference, "++") || strings.HasPrefix(reference, "--"):
		err := s.Increment(reference[2:], reference[:2])
		return s.frame.locals[reference[2:]], err
	case lang.ClassOf(name) != 0 && rest[0] == '(' && strings.HasSuffix(rest, ")"):
		return s.Stored(lang.ClassOf(name), strings.TrimSpace(rest[1:len(rest)-1])).String(), nil
	case reference == "*":
		return s.joinPositional(), nil
	case name != "" && rest[0] == '[' && strings.HasSuffix(rest, "]"):
		if chars, err := s.Characteristics(name); err == nil {
			return chars.Get(strings.TrimSpace(rest[1 : len(rest)-1])), nil
		}
	}
	return "", nil
}

// MacroValue evaluates what follows the name in a macro's definition: text, "= exp" or ": function".
func (s *Session) MacroValue(text string) (string, error) {
	if text = strings.TrimSpace(text); strings.HasPrefix(text, "=") || strings.HasPrefix(text, ":") {
		return s.Local(text)
	}
	return lang.StripQuotes(text), nil
}

// Increment applies "++" or "--" to a local macro.
func (s *Session) Increment(name, operator string) error {
	x, ok := lang.ParseNumber(cmp.Or(s.frame.locals[name], "0"))
	if !ok {
		return rc.New(rc.Syntax, "%s%s: invalid syntax", operator, lang.Excerpt(name)).Advise("The macro does not hold a number.")
	}
	step := 1.0
	if operator == "--" {
		step = -1
	}
	s.SetLocal(name, format.Macro(missing.Clean(x+step)))
	return nil
}

// macroFunction evaluates what follows the colon of an extended macro function.
func (s *Session) macroFunction(text string) (string, error) {
	if s.extended == nil {
		return "", rc.New(rc.Syntax, "this session has no macro functions")
	}
	return s.extended(s, text)
}

// Positions returns the numbers of the positional macros `1', `2', ... that are not empty, in order.
func (s *Session) Positions() []int {
	var positions []int
	for name := range s.frame.locals {
		if name < "1" || name[0] > '9' {
			continue
		}
		if position, err := strconv.Atoi(name); err == nil {
			positions = append(positions, position)
		}
	}
	slices.Sort(positions)
	return positions
}

// joinPositional returns `*'.
func (s *Session) joinPositional() string {
	var words []string
	for _, position := range s.Positions() {
		words = append(words, s.frame.locals[strconv.Itoa(position)])
	}
	return strings.Join(words, " ")
}

// Characteristics returns those of _dta, or of the variable that owner names or abbreviates.
func (s *Session) Characteristics(owner string) (*store.Chars, error) {
	if owner == "_dta" {
		return &s.Data.Chars, nil
	}
	name, err := lang.FindVariable(owner, s.Data)
	if err != nil {
		return nil, err
	}
	return &s.Data.Variable(name).Chars, nil
}
