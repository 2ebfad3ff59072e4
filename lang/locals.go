package lang

import (
	"cmp"
	"strings"
)

// Defaults are the settings that stand in for what a command's text leaves out.
type Defaults struct{ Type, Level string }

// Locals returns the local macros in which Stata's syntax command hands bound arguments to a program.
func (s *Syntax) Locals(args *Args, defaults Defaults) map[string]string {
	locals := map[string]string{}
	if s.list.kind != "" {
		name := cmp.Or(s.list.modifiers["name"], strings.TrimPrefix(s.list.kind, "new"))
		locals[name] = s.list.spell(args.Value)
	}
	if s.list.kind == "newvarlist" {
		types := make([]string, len(args.Types))
		for i, typed := range args.Types {
			types[i] = cmp.Or(typed, defaults.Type)
		}
		locals["typlist"] = strings.Join(types, " ")
	}
	qualify := func(clause, name, lead, text, bare string) {
		switch spec, declared := s.qualifiers[clause]; {
		case !declared:
		case text == "":
			locals[name] += ""
		case spec.bare:
			locals[name] = bare
		default:
			locals[name] = lead + " " + text
		}
	}
	qualify("if", "if", "if", args.If, args.If)
	qualify("in", "in", "in", args.In, args.In)
	qualify("using", "using", "using", args.usingText, args.Using)
	qualify("=exp", "exp", "=", args.Exp, args.Exp)
	qualify("weight", "exp", "=", args.Weight.Exp, args.Weight.Exp)
	if len(s.weights) > 0 {
		locals["weight"] = string(args.Weight.Kind)
	}
	if s.passesOtherOptions {
		locals["options"] = args.OtherOptions
	}
	for _, option := range s.options {
		name, text := option.local(args.options[option.name], defaults)
		locals[name] = cmp.Or(text, locals[name])
	}
	return locals
}

// local gives a flag that is declared as in "noLOG" the macro log, which holds "nolog".
func (o optionSpec) local(value Value, defaults Defaults) (name, text string) {
	switch name = o.name; {
	case o.argument.kind == "cilevel" && !value.Given:
		return name, defaults.Level
	case o.argument.kind != "":
		return name, o.argument.spell(value)
	case value.Given:
		text = o.name
	}
	if strings.HasPrefix(o.declared, "no") && len(name) > 2 {
		name = name[2:]
	}
	return name, text
}

func (l listSpec) spell(value Value) string {
	switch {
	case l.kind == "numlist":
		return JoinNumbers(value.Numbers)
	case l.has("fv"):
		return JoinTerms(value.Terms)
	case value.Names != nil:
		return strings.Join(value.Names, " ")
	}
	return value.Text
}

// Generates reports whether the declaration asks for the variables of its newvarlist to be created.
func (s *Syntax) Generates() bool { return s.list.kind == "newvarlist" && s.list.has("generate") }
