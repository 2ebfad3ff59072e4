// Package usermethod adapts imputation methods that are written as programs to the protocol of package
// impute. The driver cannot tell them from any other.
package usermethod

import (
	"maps"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/impute"
	"github.com/mish-stats/mish/engine/impute/methods"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
)

const programPrefix = "mi_impute_cmd_"

// hook is one of a method's programs, by the end of its name.
type hook string

const (
	parser      hook = "_parse"
	initializer hook = "_init"
	imputer     hook = ""
	returner    hook = "_return"
	cleaner     hook = "_cleanup"
)

var roles = map[hook]string{parser: "parser", initializer: "initializer", imputer: "imputer", returner: "return program", cleaner: "cleanup program"}

// Find returns the method of a name: from the registry, or else from its programs.
func Find(s *session.Session, name string) (impute.Entry, error) {
	if entry, found := s.Methods.Find(name); found {
		return entry, nil
	}
	programs := map[hook]*session.Program{}
	for _, h := range slices.Sorted(maps.Keys(roles)) {
		p, err := s.FindProgram(programPrefix + name + string(h))
		if err != nil {
			return impute.Entry{}, err
		}
		if p != nil {
			programs[h] = p
		}
	}
	if len(programs) == 0 {
		err := s.Methods.Unknown(name)
		if lang.IsName(name) {
			err = lang.Suggest(err, name, slices.Sorted(maps.Keys(adoMethods(s)))).Advise("For a method of your own, put %s%s.ado and %[1]s%[2]s_parse.ado beside the do-file.", programPrefix, name)
		}
		return impute.Entry{}, err
	}
	for _, h := range []hook{parser, imputer} {
		if program := programPrefix + name + string(h); programs[h] == nil {
			return impute.Entry{}, rc.New(rc.Syntax, "mi impute %s: the %s is missing", name, roles[h]).
				Advise("Write the program %s, and define it in the do-file or in %[1]s.ado beside it.", program)
		}
	}
	return impute.Entry{Name: name, New: func() impute.Method { return &method{session: s, name: name, programs: programs} }}, nil
}

// adoMethods returns where the imputer of each method that also has a parser comes from.
func adoMethods(s *session.Session) map[string]string {
	places, found := s.ProgramsLike(programPrefix), map[string]string{}
	for program, place := range places {
		if places[program+string(parser)] != "" {
			found[strings.TrimPrefix(program, programPrefix)] = place
		}
	}
	return found
}

// Names returns the names of the methods, those in ado last. It loads no program.
func Names(s *session.Session) []string {
	return append(s.Methods.Names(), slices.Sorted(maps.Keys(adoMethods(s)))...)
}

// List is mi impute methods.
func List(c *session.Call) error {
	var names []string
	t := report.NewTable(c.Out(), 13, 64)
	row := func(name, kind, source string) {
		if !slices.Contains(names, name) { // an earlier one hides it
			names = append(names, name)
			t.Row(name+" ", " "+kind+strings.Repeat(" ", 10-len(kind))+source)
		}
	}
	c.Printf("")
	t.Row("Method ", " Kind      Source")
	t.Rule()
	added := len(c.Methods) - len(methods.Builtin())
	for i, name := range c.Methods.Names() {
		if i < added {
			row(name, "Go", "compiled into this program")
		} else {
			row(name, "built-in", "mish")
		}
	}
	places := adoMethods(c.Session)
	for _, name := range slices.Sorted(maps.Keys(places)) {
		row(name, "ado", strings.Replace(places[name], session.Shipped+"/", "shipped with mish: ", 1))
	}
	t.Edge()
	c.R = nil
	c.R.SetText("methods", names...)
	return nil
}
