package lang

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/lang/rc"
)

// Syntax declares what a command accepts, in the notation of Stata's syntax command:
//
//	varlist(numeric fv) [if] [in] [fweight pweight] [, noCONStant Level(real 95) *]
//
// What stands in square brackets may be left out, and capitals mark an option's shortest abbreviation.
type Syntax struct {
	list               listSpec
	qualifiers         map[string]qualifierSpec // "if", "in", "using", "=exp"
	weights            []WeightKind             // the first is the default
	options            []optionSpec
	passesOtherOptions bool
}

type qualifierSpec struct{ required, bare bool }

// listSpec describes the main list of a command, or the argument of an option.
type listSpec struct {
	kind      string // varlist, newvarlist, namelist, anything; for an option also a flag (""), real, string...
	required  bool
	min, max  int
	modifiers map[string]string
}

func (l listSpec) has(modifier string) bool {
	_, ok := l.modifiers[modifier]
	return ok
}

type optionSpec struct {
	declared string // with its capitals
	name     string // in lower case
	argument listSpec
	fallback string // the default of a number
}

// MustParseSyntax is ParseSyntax for a literal declaration.
func MustParseSyntax(declaration string) *Syntax {
	syntax, err := ParseSyntax(declaration)
	if err != nil {
		panic(declaration + ": " + err.Error())
	}
	return syntax
}

// ParseSyntax reads a declaration.
func ParseSyntax(declaration string) (*Syntax, error) {
	if err := checkNesting(declaration); err != nil {
		return nil, err
	}
	s := &Syntax{qualifiers: map[string]qualifierSpec{}}
	required, inOptions := true, false
	for rest := strings.TrimSpace(declaration); rest != ""; rest = strings.TrimSpace(rest) {
		switch rest[0] {
		case '[', ']':
			required, rest = rest[0] == ']', rest[1:]
			continue
		case ',':
			inOptions, rest = true, rest[1:]
			continue
		}
		end := strings.IndexAny(rest, " \t[],(")
		if end < 0 {
			end = len(rest)
		}
		word := rest[:end]
		detail, after := "", strings.TrimSpace(rest[end:])
		if strings.HasPrefix(after, "(") {
			detail, after, _ = CutGroup(after)
		}
		declare := s.declareElement
		if inOptions {
			declare = s.declareOption
		}
		if word == "" || !declare(word, detail, required) {
			return nil, rc.New(rc.BadDeclaration, "invalid syntax").Advise("The declaration cannot be read from: %s", Excerpt(rest))
		}
		if len(s.options) > maxOptions {
			return nil, rc.New(rc.BadDeclaration, "too many options").Advise("A declaration has at most %d.", maxOptions)
		}
		rest = after
	}
	return s, nil
}

func (s *Syntax) declareElement(word, detail string, required bool) bool {
	name := strings.Replace(word, "/", "", 1)
	if name == "=" || name == "exp" {
		name = "=exp"
	}
	switch name {
	case "if", "in", "using", "=exp":
		s.qualifiers[name] = qualifierSpec{required, strings.Contains(word, "/") || s.qualifiers[name].bare}
		return true
	case "":
		s.qualifiers["weight"] = qualifierSpec{bare: true}
		return true
	}
	if kind, ok := parseWeightKind(name); ok {
		s.weights = append(s.weights, kind)
		s.qualifiers["weight"] = qualifierSpec{bare: name != word}
		return true
	}
	var ok bool
	s.list, ok = parseListSpec(word, detail, required)
	return ok && strings.Contains(" varlist newvarlist namelist anything ", " "+s.list.kind+" ")
}

func (s *Syntax) declareOption(word, detail string, required bool) bool {
	if word == "*" {
		s.passesOtherOptions = true
		return true
	}
	kind, detail := CutWord(detail)
	option := optionSpec{declared: word, name: strings.ToLower(word)}
	var ok bool
	option.argument, ok = parseListSpec(kind, detail, required)
	switch option.argument.kind {
	case "real", "integer":
		option.fallback = strings.TrimSpace(detail)
		_, isNumber := ParseNumber(option.fallback)
		ok = ok && (isNumber || option.fallback == "")
	case "cilevel":
		option.fallback = "95"
	}
	s.options = append(s.options, option)
	return ok && IsName(word)
}

var (
	blanksAroundEquals = regexp.MustCompile(`\s*=\s*`)

	listKinds = []string{
		"varlist", "varname", "newvarlist", "newvarname", "namelist", "name", "anything",
		"real", "INTeger", "cilevel", "numlist", "STRing", "asis", "passthru",
	}
	singularKinds = map[string]string{"varname": "varlist", "newvarname": "newvarlist", "name": "namelist"}
	modifierNames = []string{"NUMeric", "STRing", "INTeger", "ASCending", "DESCending", "MISSingokay", "DEFault", "GENerate"}
)

func parseListSpec(kind, detail string, required bool) (listSpec, bool) {
	spec := listSpec{required: required, min: 1, max: math.MaxInt, modifiers: map[string]string{}}
	var known bool
	spec.kind, known = spellOut(kind, listKinds)
	if plural := singularKinds[spec.kind]; plural != "" {
		spec.kind, spec.max = plural, 1
	}
	for _, modifier := range Words(blanksAroundEquals.ReplaceAllString(detail, "=")) {
		name, value, _ := strings.Cut(modifier, "=")
		if strings.HasPrefix(name, "<") || strings.HasPrefix(name, ">") {
			value = strings.TrimLeft(modifier, "<>=")
			name = strings.TrimSuffix(modifier, value)
		}
		name, _ = spellOut(name, modifierNames)
		spec.modifiers[name] = Unquote(value)
		switch count, err := strconv.Atoi(value); {
		case name != "min" && name != "max":
		case err != nil:
			return spec, false
		case name == "min":
			spec.min = count
		default:
			spec.max = count
		}
	}
	return spec, known || kind == ""
}

// spellOut returns the keyword that word abbreviates, or else word.
func spellOut(word string, declared []string) (string, bool) {
	for _, keyword := range declared {
		if Abbreviates(word, keyword) {
			return strings.ToLower(keyword), true
		}
	}
	return word, false
}

// OptionNames returns the full names of the declared options.
func (s *Syntax) OptionNames() []string {
	names := make([]string, len(s.options))
	for i, option := range s.options {
		names[i] = option.name
	}
	return names
}

// FindOption returns the full name of the option that a typed name stands for, with or without an argument.
func (s *Syntax) FindOption(typed string, hasArgument bool) (name string, found bool) {
	for _, option := range s.options {
		if option.accepts(Option{Name: typed, HasArgument: hasArgument}) {
			return option.name, true
		}
	}
	return "", false
}

// TakesOtherOptions reports whether the declaration has a *.
func (s *Syntax) TakesOtherOptions() bool { return s.passesOtherOptions }
