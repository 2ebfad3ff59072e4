package lang

import (
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/lang/rc"
)

// The limits of one time-series operator keep its polynomial short, and its coefficients exact.
const (
	maxPeriods     = 1 << 30
	maxDifferences = 20
	maxSeasons     = 4
)

// SeriesOperator is a product of the operators L, F, D and S, which commute. Its zero value changes nothing.
type SeriesOperator struct {
	lag         int // negative for a lead
	differences int
	seasons     []int // ascending
}

// IsShift reports whether the operator only lags or leads, so that it gives values that the variable has.
func (o SeriesOperator) IsShift() bool { return o.differences == 0 && len(o.seasons) == 0 }

// String is the canonical spelling, as in L2D3S12.
func (o SeriesOperator) String() string {
	spell := func(letter string, count int) string {
		switch {
		case count <= 0:
			return ""
		case count == 1:
			return letter
		}
		return letter + strconv.Itoa(count)
	}
	text := spell("L", o.lag) + spell("F", -o.lag) + spell("D", o.differences)
	for _, season := range o.seasons {
		text += spell("S", season)
	}
	return text
}

// Of returns the name of the operator applied to a variable, as in "L.x".
func (o SeriesOperator) Of(variable string) string { return WithOperator(o.String(), variable) }

// LagTerm is a multiple of the value that a variable had some periods before.
type LagTerm struct {
	Lag         int
	Coefficient float64
}

// Polynomial multiplies out L^lag (1-L)^differences Π(1-L^season), by ascending lag.
func (o SeriesOperator) Polynomial() []LagTerm {
	coefficients := map[int]float64{o.lag: 1}
	for _, step := range append(slices.Repeat([]int{1}, o.differences), o.seasons...) {
		for lag, coefficient := range maps.Clone(coefficients) {
			coefficients[lag+step] -= coefficient
		}
	}
	var terms []LagTerm
	for _, lag := range slices.Sorted(maps.Keys(coefficients)) {
		terms = append(terms, LagTerm{lag, coefficients[lag]})
	}
	return terms
}

// times returns the product of two operators, and whether it is within the limits.
func (o SeriesOperator) times(other SeriesOperator) (SeriesOperator, bool) {
	o = SeriesOperator{o.lag + other.lag, o.differences + other.differences, slices.Concat(o.seasons, other.seasons)}
	slices.Sort(o.seasons)
	return o, max(o.lag, -o.lag) <= maxPeriods && o.differences <= maxDifferences && len(o.seasons) <= maxSeasons
}

// seriesLetter returns the operator of a letter and its count, and whether there is one.
func seriesLetter(letter string, count float64) (o SeriesOperator, ok bool) {
	n := int(count)
	switch {
	case count != math.Trunc(count) || math.Abs(count) > maxPeriods:
		return o, false
	case letter == "l":
		o.lag = n
	case letter == "f":
		o.lag = -n
	case n < 0:
		return o, false
	case letter == "d":
		o.differences = n
	case n > 0:
		o.seasons = []int{n}
	}
	return o, true
}

// operatorPiece matches a time-series operator with its counts, or else a group such as (last) that hides its letters.
var operatorPiece = regexp.MustCompile(`([LFDSlfds])(\([^()]*\)|\d*)|\([^()]*\)`)

// cutSeries takes the time-series operators out of what stands before a dot: ib2L(1/2) is ib2 with L
// and L2. There are none if it has none of their letters.
func cutSeries(spelling string) (factor string, operators []SeriesOperator, err error) {
	end := 0
	for _, at := range operatorPiece.FindAllStringSubmatchIndex(spelling, -1) {
		if at[2] < 0 {
			continue
		}
		factor, end = factor+spelling[end:at[0]], at[1]
		counts := []float64{1}
		if typed := spelling[at[4]:at[5]]; typed != "" {
			counts, err = ParseNumlist(strings.Trim(typed, "()"))
		}
		if operators == nil {
			operators = []SeriesOperator{{}}
		}
		if err != nil || len(counts) == 0 || len(operators)*len(counts) > maxTerms {
			return "", nil, invalidSeries(spelling)
		}
		var products []SeriesOperator
		for _, before := range operators {
			for _, count := range counts {
				next, valid := seriesLetter(strings.ToLower(spelling[at[2]:at[3]]), count)
				product, fits := before.times(next)
				if !valid || !fits {
					return "", nil, invalidSeries(spelling)
				}
				products = append(products, product)
			}
		}
		operators = products
	}
	return factor + spelling[end:], operators, nil
}

func invalidSeries(spelling string) error {
	return rc.New(rc.Syntax, "%s: operator invalid", Excerpt(spelling)).
		Advise("L, F, D and S take a whole number or a numlist, as in L2.x and L(0/3).x; only L and F take negative ones.").
		Advise("An operator has at most %d differences and %d seasons, and stands for at most %d terms.", maxDifferences, maxSeasons, maxTerms)
}

func seriesNotAllowed(word string) error {
	return rc.New(rc.NotAllowed, "time-series operators not allowed").
		Advise("This does not take %s. Make a variable of it first, with generate.", Excerpt(word))
}

// SplitOperators reads one variable with its operators in any order: "1bl1.g" and "L.1b.g" are both the
// marks 1b, the operator L and the variable g. It fails if a numlist makes several of them.
func SplitOperators(text string) (marks string, operator SeriesOperator, variable string, ok bool) {
	for {
		spelling, rest, found := strings.Cut(text, ".")
		if !found {
			return marks, operator, text, text != ""
		}
		factor, operators, err := cutSeries(spelling)
		if ok = err == nil && len(operators) <= 1; ok && operators != nil {
			operator, ok = operator.times(operators[0])
		}
		if !ok {
			return "", SeriesOperator{}, "", false
		}
		marks, text = marks+factor, rest
	}
}

// SplitSeries returns the operator and the variable of a name such as "L.x". Any other name is all variable.
func SplitSeries(name string) (SeriesOperator, string) {
	if marks, operator, variable, ok := SplitOperators(name); ok && marks == "" {
		return operator, variable
	}
	return SeriesOperator{}, name
}

// HasSeriesOperator reports whether a name from a varlist or an expression is one such as "L.x".
func HasSeriesOperator(name string) bool { return strings.Contains(name, ".") }

// Underlying returns the distinct variables of names, without their time-series operators.
func Underlying(names []string) []string {
	terms := make([]Term, len(names))
	for i, name := range names {
		_, variable := SplitSeries(name)
		terms[i] = Continuous(variable)
	}
	return VariablesOf(terms)
}

// WithOperator puts an operator, which may be empty, before a name: c and x make c.x, c and L.x make cL.x.
func WithOperator(operator, name string) string {
	if operator == "" || HasSeriesOperator(name) {
		return operator + name
	}
	return operator + "." + name
}

// withSeries applies each operator to each term; the operators vary fastest.
func withSeries(terms []Term, operators []SeriesOperator, variables Variables) ([]Term, error) {
	if len(terms)*len(operators) > maxTerms {
		return nil, tooManyTerms()
	}
	var applied []Term
	for _, term := range terms {
		for _, operator := range operators {
			operated := slices.Clone(term)
			for i, f := range term {
				own, variable := SplitSeries(f.Variable)
				product, fits := own.times(operator)
				if !fits {
					return nil, invalidSeries(product.String())
				}
				if err := CheckNumeric([]string{variable}, variables); err != nil {
					return nil, err
				}
				operated[i].Variable = product.Of(variable)
			}
			applied = append(applied, operated)
		}
	}
	return applied, nil
}

// checkDifferences refuses the levels of a difference, as Stata does.
func checkDifferences(term Term) error {
	for _, f := range term {
		if operator, _ := SplitSeries(f.Variable); f.Categorical && !operator.IsShift() {
			return rc.New(rc.Syntax, "the 'D' and 'S' operators are not allowed with factor variables").
				Advise("If %s is continuous, type c%[1]s", f.Variable)
		}
	}
	return nil
}

// ExpandSeriesVarlist is ExpandVarlist with time-series operators, which give names such as "L.x".
func ExpandSeriesVarlist(text string, variables Variables) ([]string, error) {
	terms, err := ParseSeriesTerms(text, variables)
	if err != nil {
		return nil, err
	}
	names := make([]string, len(terms))
	for i, term := range terms {
		if names[i] = term[0].Variable; !term[0].plain {
			return nil, rc.New(rc.NotAllowed, "factor-variable operators not allowed").
				Advise("This takes variables and time-series operators, not those of %s.", term)
		}
	}
	return names, nil
}
