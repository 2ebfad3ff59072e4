package lang

import (
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang/rc"
)

// Args is a command's text bound to its Syntax.
type Args struct {
	Value               // the main list
	Exp, If, In  string // without the = or keyword; "" if absent
	Using        string // without quotes
	Weight       Weight
	OtherOptions string // those that a * in the declaration let through

	options   map[string]Value
	usingText string // as typed
}

// Value is the main list of a command or the argument of an option.
type Value struct {
	Given   bool
	Text    string    // as typed; for a string option, without its quotes
	Names   []string  // of a varlist, newvarlist or namelist
	Types   []string  // of a newvarlist: as typed, or ""
	Terms   []Term    // of a varlist that allows factor variables
	Numbers []float64 // of a numlist, real or integer
}

// Option returns the option with this full name, in lower case.
func (a *Args) Option(name string) Value { return a.options[name] }

// Has reports whether the option with this full name was typed.
func (a *Args) Has(name string) bool { return a.options[name].Given }

// IsEmpty reports whether an option was typed with nothing in its parentheses, which counts as absent.
func (a *Args) IsEmpty(name string) bool {
	value, typed := a.options[name]
	return typed && !value.Given && value.Text == ""
}

// Real returns a numeric option or its default; 0 if it has neither.
func (a *Args) Real(name string) float64 {
	if numbers := a.options[name].Numbers; len(numbers) > 0 {
		return numbers[0]
	}
	return 0
}

// Int is Real for an integer option.
func (a *Args) Int(name string) int { return int(a.Real(name)) }

// Variable returns the variable that a varname option names, or "".
func (a *Args) Variable(name string) string { return strings.Join(a.options[name].Names, " ") }

// Bind checks text against the declaration and expands its varlists.
func (s *Syntax) Bind(text string, variables Variables) (*Args, error) {
	found, err := splitClauses(text, func(clause string) bool {
		return clause == "=exp" && s.list.has("equalok") ||
			s.list.has("everything") && (clause == "if" || clause == "in" || clause == "using")
	})
	if err != nil {
		return nil, err
	}
	args := &Args{Exp: found["=exp"], If: found["if"], In: found["in"], Using: Unquote(found["using"]), usingText: found["using"]}
	if err := s.checkQualifiers(found); err != nil {
		return nil, err
	}
	if found["using"] != "" && args.Using == "" {
		return nil, rc.New(rc.Syntax, "invalid file specification").Advise("using needs a name here. Is a macro empty?")
	}
	if args.Value, err = s.bindList(found["list"], variables); err != nil {
		return nil, err
	}
	if args.Weight, err = s.bindWeight(found["weight"]); err != nil {
		return nil, err
	}
	return args, s.bindOptions(args, found["options"], variables)
}

func (s *Syntax) checkQualifiers(found clauses) error {
	for _, clause := range []string{"=exp", "if", "in", "using"} {
		text, given := found[clause]
		keyword := strings.TrimSuffix(clause, "exp")
		switch spec, allowed := s.qualifiers[clause]; {
		case given && !allowed:
			return rc.New(rc.NotAllowed, "%s not allowed", clause).Point(keyword, 0, len(keyword)).Advise("This command does not take %s; leave it out.", clause)
		case given && text == "":
			return rc.New(rc.Syntax, "invalid syntax").Point(keyword, 0, len(keyword)).Advise("Nothing follows %s. Is a macro empty?", keyword)
		case !given && spec.required:
			return rc.New(rc.Required, "%s required", clause)
		}
	}
	return nil
}

func (s *Syntax) bindList(text string, variables Variables) (Value, error) {
	switch {
	case text != "" && s.list.kind == "":
		return Value{}, rc.New(rc.NotAllowed, "varlist not allowed").Point(text, 0, len(text)).Advise("Leave out '%s'. Options follow a comma.", Excerpt(text))
	case text != "":
		return s.list.bind(text, variables)
	case s.list.required && s.list.kind == "anything":
		return Value{}, rc.New(rc.Required, "%s required", s.list.description())
	case s.list.required:
		return Value{}, rc.New(rc.Required, "%s required", strings.TrimPrefix(s.list.kind, "new"))
	case s.list.kind != "varlist" || s.list.modifiers["default"] == "none" || s.list.max == 1:
		return Value{}, nil
	}
	all := slices.DeleteFunc(variables.Names(), func(name string) bool {
		return s.list.has("numeric") && variables.IsString(name) || s.list.has("string") && !variables.IsString(name)
	})
	value := Value{Names: all}
	for _, name := range all {
		value.Terms = append(value.Terms, Continuous(name))
	}
	return value, nil
}

func (s *Syntax) bindWeight(text string) (Weight, error) {
	word, exp, given := strings.Cut(text, "=")
	if !given {
		return Weight{}, nil
	}
	kind, _ := parseWeightKind(strings.TrimSpace(word))
	assumed := kind == defaultWeight
	switch {
	case len(s.weights) == 0:
		return Weight{}, rc.New(rc.NotAllowed, "weights not allowed").Point(text, 0, len(text)).Advise("Leave out [%s].", Excerpt(text))
	case strings.TrimSpace(exp) == "":
		return Weight{}, rc.New(rc.Syntax, "invalid syntax").Advise("Nothing follows = in [%s].", text)
	case assumed:
		kind = s.weights[0]
	case !slices.Contains(s.weights, kind):
		allowed := make([]string, len(s.weights))
		for i, k := range s.weights {
			allowed[i] = string(k) + "s"
		}
		return Weight{}, rc.New(rc.NotAllowed, "%ss not allowed", kind).Advise("This command takes %s.", strings.Join(allowed, ", "))
	}
	return Weight{kind, strings.TrimSpace(exp), assumed}, nil
}

func (s *Syntax) bindOptions(args *Args, text string, variables Variables) error {
	typed, err := SplitOptions(text)
	if err != nil {
		return err
	}
	args.options = make(map[string]Value, len(typed))
	var others []string
	for _, option := range typed {
		i := slices.IndexFunc(s.options, func(spec optionSpec) bool { return spec.accepts(option) })
		switch {
		case i >= 0 && (!option.HasArgument || !args.Has(s.options[i].name)):
			if args.options[s.options[i].name], err = s.options[i].bind(option, variables); err != nil {
				return err
			}
		case s.passesOtherOptions:
			others = append(others, option.whole)
		default:
			return s.refuse(option)
		}
	}
	args.OtherOptions = strings.Join(others, " ")
	for _, spec := range s.options {
		if args.Has(spec.name) {
			continue
		}
		if spec.argument.required {
			return rc.New(rc.Syntax, "option %s required", spec.spelling())
		}
		if x, ok := ParseNumber(spec.fallback); ok {
			args.options[spec.name] = Value{Text: spec.fallback, Numbers: []float64{x}}
		}
	}
	return nil
}

// accepts also takes the positive form of a flag that is declared as in "noLOG".
func (o optionSpec) accepts(typed Option) bool {
	if typed.HasArgument != (o.argument.kind != "") {
		return false
	}
	positive, negatable := strings.CutPrefix(o.declared, "no")
	return Abbreviates(typed.Name, o.declared) || negatable && !typed.HasArgument && Abbreviates(typed.Name, positive)
}

// OptionSpellings is OptionNames, with "()" after those that take an argument.
func (s *Syntax) OptionSpellings() []string {
	spellings := make([]string, len(s.options))
	for i, spec := range s.options {
		spellings[i] = spec.spelling()
	}
	return spellings
}

func (o optionSpec) spelling() string {
	if o.argument.kind == "" {
		return o.name
	}
	return o.name + "()"
}

func (o optionSpec) bind(typed Option, variables Variables) (Value, error) {
	text := strings.TrimSpace(typed.Argument)
	switch {
	case o.argument.kind == "":
		return Value{Given: Abbreviates(typed.Name, o.declared), Text: typed.Name}, nil
	case o.argument.kind == "passthru":
		return Value{Given: true, Text: o.name + "(" + text + ")"}, nil
	case text == "" && o.fallback == "":
		return Value{}, nil
	}
	value, err := o.argument.bind(text, variables)
	if err != nil {
		return value, rc.From(err).Advise("The fault is in option %s.", o.spelling())
	}
	return value, nil
}

func (s *Syntax) refuse(typed Option) error {
	spelling := typed.String()
	err := rc.New(rc.Syntax, "option %s not allowed", spelling)
	for _, spec := range s.options {
		switch {
		case spec.accepts(typed):
			return err.Advise("It is given twice.")
		case Abbreviates(typed.Name, spec.declared) && typed.HasArgument:
			return err.Advise("Type %s without an argument.", spec.name)
		case Abbreviates(typed.Name, spec.declared):
			return err.Advise("Type its argument in parentheses: %s(...)", spec.name)
		}
	}
	if len(s.options) == 0 {
		return err.Advise("In mish, this command takes no options.")
	}
	if len(Suggest(err, typed.Name, s.OptionNames()).Advice) == 0 {
		err.Advise("The options here are: %s", strings.Join(s.OptionSpellings(), " "))
	}
	return err
}
