package lang

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/lang/rc"
)

var (
	// factorOperator has the levels, the base and the omitted levels, the last two in either order.
	factorOperator = regexp.MustCompile(`^i?(\d+|\([^()]*\))?(?:(bn|b\d*|b\([^()]*\))|(o\d*|o\([^()]*\))){0,2}$`)
	namedBases     = map[string]BaseRule{"n": NoBase, "(none)": NoBase, "(first)": BaseFirst, "(last)": BaseLast, "(freq)": BaseFrequent, "(frequent)": BaseFrequent}
)

func invalidOperator(spelling string) error {
	return rc.New(rc.Syntax, "%s: operator invalid", Excerpt(spelling)).
		Advise("In a model, the operators are i., ib#., ibn., c., o., a level such as 2., and L., F., D. and S.").
		Advise("An expression takes one level and one time-series operator on one variable, as in 2.race, L2D.x or 2L.race.")
}

// parseOperator reads what stands before the dot of a factor variable, without time-series operators.
func parseOperator(spelling string) (f Factor, valid bool) {
	lower := strings.ToLower(spelling)
	if lower == "c" || lower == "o" || lower == "co" || lower == "oc" {
		return Factor{Omitted: lower != "c"}, true
	}
	parts := factorOperator.FindStringSubmatch(lower)
	if parts == nil || lower == "" || len(strings.TrimPrefix(lower, "i")) != len(parts[1]+parts[2]+parts[3]) {
		return f, false
	}
	levels, validLevels := parseLevels(parts[1])
	omitted, validOmitted := parseLevels(strings.TrimPrefix(parts[3], "o"))
	f = Factor{Categorical: true, Levels: levels, Omitted: parts[3] == "o", OmittedLevels: omitted}
	valid = validLevels && validOmitted && (!f.Omitted || len(levels) > 0)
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
	return f, valid
}

// parseLevels reads nothing, a level, or a numlist in parentheses, and puts the levels in order.
func parseLevels(text string) (levels []float64, valid bool) {
	levels, err := ParseNumlist(strings.Trim(text, "()"))
	slices.Sort(levels)
	isInvalid := func(x float64) bool { return x < 0 || x != math.Trunc(x) || x > 1<<53 }
	return slices.Compact(levels), err == nil && (text == "" || len(levels) > 0) && !slices.ContainsFunc(levels, isInvalid)
}

// operator spells what parseOperator reads.
func (f Factor) operator() string {
	at := strconv.FormatFloat(f.BaseAt, 'f', -1, 64)
	base := map[BaseRule]string{
		BaseValue: "b" + at, BasePosition: "b(#" + at + ")", NoBase: "bn", BaseFirst: "b(first)", BaseLast: "b(last)", BaseFrequent: "b(freq)",
	}[f.Base]
	operator := spellLevels(f.Levels)
	if base == "b"+operator {
		base = "b"
	}
	if f.Categorical && len(f.Levels) != 1 {
		operator = "i" + operator
	}
	switch {
	case f.Omitted:
		return operator + base + "o"
	case len(f.OmittedLevels) > 0:
		return operator + base + "o" + spellLevels(f.OmittedLevels)
	}
	return operator + base
}

func spellLevels(levels []float64) string {
	if len(levels) > 1 {
		return "(" + JoinNumbers(levels) + ")"
	}
	return JoinNumbers(levels)
}

// absorb gives a term the bases and omissions of a repeat of it, so that i.x ib2.x is ib2.x.
func (t Term) absorb(repeat Term) (Term, error) {
	t = slices.Clone(t)
	for _, again := range repeat {
		f := &t[slices.IndexFunc(t, func(f Factor) bool { return Term{f}.Key() == Term{again}.Key() })]
		if f.Base == DefaultBase {
			f.Base, f.BaseAt = again.Base, again.BaseAt
		} else if again.Base != DefaultBase && (again.Base != f.Base || again.BaseAt != f.BaseAt) {
			return nil, BaseConflict(f.Variable)
		}
		f.Omitted = f.Omitted || again.Omitted && f.Categorical
		f.OmittedLevels = slices.Compact(slices.Sorted(slices.Values(slices.Concat(f.OmittedLevels, again.OmittedLevels))))
	}
	return t, nil
}

// BaseConflict is the error of giving a factor variable two bases.
func BaseConflict(variable string) error {
	return rc.New(rc.Syntax, "%s: factor variable base category conflict", variable).Advise("Give it the same base in every term.")
}
