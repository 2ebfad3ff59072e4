package lang

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/lang/rc"
)

const (
	maxTerms   = 11_000
	maxFactors = 8 // in one interaction
)

// BaseRule says which level of a factor variable is its base.
type BaseRule int

// The rules of ib#., ib(first)., ib(last)., ib(freq)., ib(##). and ibn.
const (
	DefaultBase BaseRule = iota
	BaseValue
	BaseFirst
	BaseLast
	BaseFrequent
	BasePosition
	NoBase
)

// Factor is one variable of a term, with its operator.
type Factor struct {
	Variable    string
	Categorical bool
	Base        BaseRule
	BaseAt      float64   // the value or position that the rule names
	Levels      []float64 // if not empty, only these, as in 2.race or i(2 3).race
	Omitted     bool      // o.x

	plain bool // typed without an operator: continuous alone, categorical in an interaction
}

// Term is a product of factors, the categorical ones first.
type Term []Factor

// Continuous returns the term that is the variable itself.
func Continuous(variable string) Term { return Term{{Variable: variable}} }

// IsPlain reports whether the term is just a continuous variable.
func (t Term) IsPlain() bool { return len(t) == 1 && !t[0].Categorical }

// Key identifies the term, whatever the order of its factors and their bases.
func (t Term) Key() string {
	keys := make([]string, len(t))
	for i, f := range t {
		keys[i] = f.Variable
		if f.Categorical {
			keys[i] = "i." + keys[i]
		}
		for _, level := range f.Levels {
			keys[i] += " " + strconv.FormatFloat(level, 'f', -1, 64)
		}
	}
	slices.Sort(keys)
	return strings.Join(keys, "#")
}

// String spells the term so that ParseTerms reads it back.
func (t Term) String() string {
	words := make([]string, len(t))
	for i, f := range t {
		operator := f.operator()
		if !f.Categorical && len(t) > 1 {
			operator = "c" + operator
		}
		words[i] = strings.TrimPrefix(operator+"."+f.Variable, ".")
	}
	return strings.Join(words, "#")
}

func (f Factor) operator() string {
	operator, at := "", strconv.FormatFloat(f.BaseAt, 'f', -1, 64)
	if f.Categorical {
		operator = "i" + map[BaseRule]string{
			BaseValue: "b" + at, BasePosition: "b(#" + at + ")", NoBase: "bn", BaseFirst: "b(first)", BaseLast: "b(last)", BaseFrequent: "b(freq)",
		}[f.Base]
	}
	if levels := JoinNumbers(f.Levels); len(f.Levels) == 1 {
		operator = levels + strings.TrimSuffix(operator[1:], levels)
	} else if levels != "" {
		operator = "i(" + levels + ")" + operator[1:]
	}
	if f.Omitted {
		operator += "o"
	}
	return operator
}

// JoinTerms spells terms as a varlist.
func JoinTerms(terms []Term) string {
	words := make([]string, len(terms))
	for i, term := range terms {
		words[i] = term.String()
	}
	return strings.Join(words, " ")
}

// VariablesOf returns the distinct variables of terms, in order.
func VariablesOf(terms []Term) []string {
	var names []string
	for _, term := range terms {
		for _, f := range term {
			if !slices.Contains(names, f.Variable) {
				names = append(names, f.Variable)
			}
		}
	}
	return names
}

// ParseTerms expands a varlist that may have factor variables. A factor term that is repeated counts
// once; a plain variable is repeated, as the outcomes of a model may be.
func ParseTerms(text string, variables Variables) ([]Term, error) {
	if err := checkBalance(text); err != nil {
		return nil, err
	}
	p := termParser{variables: variables}
	expanded, err := p.list(text)
	if err != nil {
		return nil, err
	}
	var terms []Term
	seen := map[string]bool{}
	for _, term := range expanded {
		if key := term.Key(); !seen[key] || len(term) == 1 && term[0].plain {
			seen[key] = true
			terms = append(terms, term)
		}
	}
	return terms, nil
}

type termParser struct {
	variables Variables
	depth     int
}

var blanksAroundJoiner = regexp.MustCompile(`\s*([#-])\s*`)

func (p termParser) list(text string) ([]Term, error) {
	if p.depth++; p.depth > maxExprDepth {
		return nil, rc.New(rc.TooLong, "varlist nested too deeply")
	}
	var terms []Term
	for rest := blanksAroundJoiner.ReplaceAllString(strings.Join(strings.Fields(text), " "), "$1"); rest != ""; {
		var word string
		word, rest, _ = Cut(rest, ' ')
		product, err := p.product(word)
		if err != nil {
			return nil, err
		}
		terms = append(terms, product...)
	}
	return terms, nil
}

// product expands operands joined by # and ##, from the left.
func (p termParser) product(word string) ([]Term, error) {
	first, rest, more := Cut(word, '#')
	terms, err := p.operand(first)
	for more && err == nil {
		var full bool
		var next string
		var right []Term
		rest, full = strings.CutPrefix(rest, "#")
		next, rest, more = Cut(rest, '#')
		if right, err = p.operand(next); err == nil {
			terms, err = interact(terms, right, full)
		}
	}
	return terms, err
}

func interact(left, right []Term, full bool) ([]Term, error) {
	if (len(left)+1)*(len(right)+1) > maxTerms {
		return nil, rc.New(rc.TooManyVariables, "too many variables specified").Advise("A model has at most %d terms.", maxTerms)
	}
	left, right = withOperator(left, Factor{Categorical: true}), withOperator(right, Factor{Categorical: true})
	var terms []Term
	if full {
		terms = slices.Concat(left, right)
	}
	for _, a := range left {
		for _, b := range right {
			term := multiply(a, b)
			if len(term) > maxFactors {
				return nil, rc.New(rc.Syntax, "invalid interaction specification").Advise("An interaction has at most %d variables.", maxFactors)
			}
			terms = append(terms, term)
		}
	}
	return terms, nil
}

// multiply puts the categorical factors first; an indicator times itself is itself.
func multiply(a, b Term) Term {
	var categorical, continuous Term
	for _, f := range slices.Concat(a, b) {
		switch {
		case !f.Categorical:
			continuous = append(continuous, f)
		case !slices.ContainsFunc(categorical, func(g Factor) bool { return Term{f}.Key() == Term{g}.Key() }):
			categorical = append(categorical, f)
		}
	}
	return append(categorical, continuous...)
}

// withOperator applies an operator to the variables that were typed without one.
func withOperator(terms []Term, operator Factor) []Term {
	applied := slices.Clone(terms)
	for i, term := range terms {
		if term[0].plain {
			operator.Variable = term[0].Variable
			applied[i] = Term{operator}
		}
	}
	return applied
}

func (p termParser) operand(text string) ([]Term, error) {
	if inside, rest, ok := CutGroup(text); ok && rest == "" && text[0] == '(' {
		return p.list(inside)
	}
	if spelling, rest, found := Cut(text, '.'); found {
		operator, err := parseOperator(spelling)
		if err != nil {
			return nil, err
		}
		if _, _, again := Cut(rest, '.'); again {
			return nil, operatorNotAvailable(rest[:strings.IndexByte(rest, '.')])
		}
		terms, err := p.operand(rest)
		return withOperator(terms, operator), err
	}
	if text == "" {
		return nil, rc.New(rc.Syntax, "invalid factor-variable specification").Advise("A variable name must follow each . and stand on both sides of #.")
	}
	names, err := expandWord(text, p.variables)
	terms := make([]Term, len(names))
	for i, name := range names {
		terms[i] = Term{{Variable: name, plain: true}}
	}
	return terms, err
}

var (
	factorOperator     = regexp.MustCompile(`^i?(\d+|\([^()]*\))?(bn|b\d*|b\([^()]*\))?(o)?$`)
	timeSeriesOperator = regexp.MustCompile(`^(?i)([ic]?[LFDS](\d*|\([^()]*\)))+$`)
	namedBases         = map[string]BaseRule{"n": NoBase, "(none)": NoBase, "(first)": BaseFirst, "(last)": BaseLast, "(freq)": BaseFrequent, "(frequent)": BaseFrequent}
)

func isTimeSeriesOperator(spelling string) bool { return timeSeriesOperator.MatchString(spelling) }

func operatorNotAvailable(spelling string) error {
	if isTimeSeriesOperator(spelling) {
		return rc.New(rc.Syntax, "time-series operator %s. is not available in mish", spelling).
			Advise("Make the variable first, as in: generate lag = x[_n-1]")
	}
	return rc.New(rc.Syntax, "%s: operator invalid", Excerpt(spelling)).
		Advise("In a model, the operators are i., ib#., ibn., c. and a level such as 2.; an expression takes only a level.")
}

// parseOperator reads what stands before the dot of a factor variable.
func parseOperator(spelling string) (Factor, error) {
	lower := strings.ToLower(spelling)
	if lower == "c" || lower == "o" || lower == "co" {
		return Factor{Omitted: lower != "c"}, nil
	}
	parts := factorOperator.FindStringSubmatch(lower)
	if parts == nil || lower == "" {
		return Factor{}, operatorNotAvailable(spelling)
	}
	levels, err := ParseNumlist(strings.Trim(parts[1], "()"))
	f := Factor{Categorical: true, Levels: levels, Omitted: parts[3] != ""}
	valid := err == nil && !slices.ContainsFunc(levels, func(x float64) bool { return x < 0 || x != math.Trunc(x) })
	switch base, hasBase := strings.CutPrefix(parts[2], "b"); {
	case !hasBase:
	case namedBases[base] != DefaultBase:
		f.Base = namedBases[base]
	case base == "" && len(levels) == 1:
		f.Base, f.BaseAt = BaseValue, levels[0]
	default:
		digits, isPosition := strings.CutPrefix(strings.Trim(base, "()"), "#")
		at, err := strconv.ParseUint(digits, 10, 31)
		f.Base, f.BaseAt, valid = BaseValue, float64(at), valid && err == nil
		if isPosition {
			f.Base = BasePosition
		}
	}
	if !valid || f.Omitted && len(levels) == 0 {
		return f, operatorNotAvailable(spelling)
	}
	return f, nil
}
