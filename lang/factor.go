package lang

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang/lists"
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
	Variable    string // with its time-series operator, as in "L.x"
	Categorical bool
	Base        BaseRule
	BaseAt      float64   // the value or position that the rule names
	Levels      []float64 // if not empty, only these, as in 2.race or i(2 3).race
	Omitted     bool      // o.x or 2o.race
	// OmittedLevels are omitted while the other levels stay, as in io2.race.
	OmittedLevels []float64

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
		if len(f.Levels) > 0 {
			keys[i] += " " + JoinNumbers(f.Levels)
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
		words[i] = WithOperator(operator, f.Variable)
	}
	return strings.Join(words, "#")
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
	return lists.Distinct(lists.Map(slices.Concat(terms...), func(f Factor) string { return f.Variable }))
}

// ParseTerms expands a varlist that may have factor variables. A factor term that is repeated counts
// once; a plain variable is repeated, as the outcomes of a model may be.
// Time-series operators are refused.
func ParseTerms(text string, variables Variables) ([]Term, error) {
	return termParser{variables: variables}.parse(text)
}

// ParseSeriesTerms is ParseTerms with time-series operators. The data lack a variable such as "L.x"
// until series.Attach has made it.
func ParseSeriesTerms(text string, variables Variables) ([]Term, error) {
	return termParser{variables: variables, takesSeries: true}.parse(text)
}

type termParser struct {
	variables   Variables
	takesSeries bool
	depth       int
	size        *int // how many variables and levels have been expanded
}

func (p termParser) parse(text string) ([]Term, error) {
	if err := checkBalance(text); err != nil {
		return nil, err
	}
	if text = strings.Join(strings.Fields(text), " "); strings.ContainsAny(text, "#-") {
		text = blanksAroundJoiner.ReplaceAllString(text, "$1$2$3")
	}
	p.size = new(int)
	expanded, err := p.list(text)
	if err != nil {
		return nil, err
	}
	var terms []Term
	places := map[string]int{}
	for _, term := range expanded {
		if err := checkDifferences(term); err != nil {
			return nil, err
		}
		key := term.Key()
		if i, seen := places[key]; !seen || term[0].plain {
			places[key], terms = len(terms), append(terms, term)
		} else if terms[i], err = terms[i].absorb(term); err != nil {
			return nil, err
		}
	}
	return terms, nil
}

// blanksAroundJoiner leaves alone the minus of a number, as in L(-2 -1).x.
var blanksAroundJoiner = regexp.MustCompile(`\s*(#)\s*|\s*(-)\s*([^\d\s])`)

func tooManyTerms() error {
	return rc.New(rc.TooManyVariables, "too many variables specified").Advise("A model has at most %d terms.", maxTerms)
}

func (p termParser) list(text string) ([]Term, error) {
	if err := p.descend(); err != nil {
		return nil, err
	}
	var terms []Term
	for rest := strings.TrimSpace(text); rest != ""; {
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

// count refuses a varlist that expands without bound, if only into repeats.
func (p termParser) count(terms []Term) error {
	for _, term := range terms {
		for _, f := range term {
			*p.size += 1 + len(f.Levels) + len(f.OmittedLevels)
		}
	}
	if *p.size > maxVarlist {
		return varlistTooLong()
	}
	return nil
}

func (p *termParser) descend() error {
	if p.depth++; p.depth > maxExprDepth {
		return rc.New(rc.TooLong, "varlist nested too deeply").Advise("Brackets and operators nest at most %d deep.", maxExprDepth)
	}
	return nil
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
			err = cmp.Or(err, p.count(terms))
		}
	}
	return terms, err
}

func interact(left, right []Term, full bool) ([]Term, error) {
	if (len(left)+1)*(len(right)+1) > maxTerms {
		return nil, tooManyTerms()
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

// operated applies what stands before a dot to the rest, which may have operators of the other kind.
func (p termParser) operated(spelling, rest string) ([]Term, error) {
	if err := p.descend(); err != nil {
		return nil, err
	}
	factor, series, err := cutSeries(spelling)
	operator, valid := parseOperator(factor)
	switch {
	case err != nil:
		return nil, err
	case !valid && (factor != "" || series == nil):
		return nil, invalidOperator(spelling)
	case series != nil && !p.takesSeries:
		return nil, seriesNotAllowed(spelling + "." + rest)
	}
	terms, err := p.operand(rest)
	if err == nil && series != nil {
		terms, err = withSeries(terms, series, p.variables)
	}
	if err != nil || factor == "" {
		return terms, cmp.Or(err, p.count(terms))
	}
	if _, _, again := Cut(rest, '.'); again && slices.ContainsFunc(terms, func(t Term) bool { return !t[0].plain }) {
		return nil, invalidOperator(spelling + "." + rest)
	}
	terms = withOperator(terms, operator)
	return terms, p.count(terms)
}

func (p termParser) operand(text string) ([]Term, error) {
	if inside, rest, ok := CutGroup(text); ok && rest == "" && text[0] == '(' {
		return p.list(inside)
	}
	if spelling, rest, found := Cut(text, '.'); found {
		return p.operated(spelling, rest)
	}
	if text == "" {
		return nil, rc.New(rc.Syntax, "invalid factor-variable specification").Advise("A variable name must follow each . and stand on both sides of #.")
	}
	names, err := expandWord(text, p.variables)
	terms := make([]Term, len(names))
	for i, name := range names {
		terms[i] = Term{{Variable: name, plain: true}}
	}
	return terms, cmp.Or(err, p.count(terms))
}
