package macros

import (
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/repl/internal/session"
)

// reference names a local or global macro.
type reference struct {
	name     string
	isGlobal bool
}

func (r reference) get(s *session.Session) string {
	if r.isGlobal {
		return s.Global(r.name)
	}
	return s.Locals()[r.name]
}

func (r reference) set(s *session.Session, value string) {
	if r.isGlobal {
		s.SetGlobal(r.name, value)
	} else {
		s.SetLocal(r.name, value)
	}
}

// newReference takes the kind as typed: local or global.
func newReference(kind, name string) (reference, error) {
	switch kind = strings.TrimSpace(kind); {
	case name == "":
	case lang.Abbreviates(kind, "LOCal"):
		return reference{name: name}, lang.CheckLocalName(name)
	case lang.Abbreviates(kind, "GLobal"):
		return reference{name: name, isGlobal: true}, lang.CheckName(name)
	}
	return reference{}, errUsage
}

// cutReference reads "local NAME" or "global NAME".
func cutReference(text string) (r reference, rest string, err error) {
	kind, rest := lang.CutWord(text)
	name, rest := lang.CutName(strings.TrimSpace(rest))
	r, err = newReference(kind, name)
	return r, strings.TrimSpace(rest), err
}

// parseReference is cutReference for a text that holds nothing else.
func parseReference(text string) (reference, error) {
	r, rest, err := cutReference(text)
	if err == nil && rest != "" {
		err = errUsage
	}
	return r, err
}

// cutOperand reads "NAME", "local(NAME)" or "global(NAME)", as the list functions have them.
func cutOperand(text string) (r reference, rest string, err error) {
	kind := "local"
	name, rest := lang.CutName(strings.TrimSpace(text))
	if inside, after, found := lang.CutGroup(rest); found {
		kind, name, rest = name, strings.TrimSpace(inside), after
	}
	r, err = newReference(kind, name)
	return r, strings.TrimSpace(rest), err
}

// cutTarget reads "NAME", "(local) NAME" or "(global) NAME", as gettoken has them.
func cutTarget(text string) (r reference, rest string, err error) {
	kind, rest, found := lang.CutGroup(strings.TrimSpace(text))
	if !found {
		kind = "local"
	}
	name, rest := lang.CutName(strings.TrimSpace(rest))
	r, err = newReference(kind, name)
	return r, strings.TrimSpace(rest), err
}
