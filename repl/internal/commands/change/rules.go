package change

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
)

// The words min and max of a rule, until a variable gives them values.
var least, greatest = math.Inf(-1), math.Inf(1)

type interval struct{ low, high float64 }

// rule is one rule of recode.
type rule struct {
	typed     string
	intervals []interval
	isRest    bool // else, missing or nonmissing: it takes what the rules before it left
	target    float64
	label     string
}

var (
	ruleStart    = regexp.MustCompile(`\(|(^|\s)([-+]?[.\d]|(min|max|else|\*|miss?|missing|nonm[a-z]*)\s*[=/]|(min|max)\s+[-+.\d])`)
	aroundSlash  = regexp.MustCompile(`\s*/\s*`)
	restKeywords = []struct {
		declared string
		interval
	}{
		{"else", interval{-math.MaxFloat64, math.MaxFloat64}},
		{"*", interval{-math.MaxFloat64, math.MaxFloat64}},
		{"MISsing", interval{missing.Dot, math.MaxFloat64}},
		{"NONMissing", interval{-math.MaxFloat64, math.Nextafter(missing.Dot, 0)}},
	}
)

func badRule(text, advice string) error {
	return rc.New(rc.Syntax, "invalid rule %s", lang.Excerpt(text)).Advise("%s", advice)
}

const ruleForms = `Rules look like (1 2 = 3), (4/max = 5 "High"), (missing = 0) or (else = .).`

// parseRules splits the text of recode into its varlist and its rules, which need no parentheses.
func parseRules(text string) (varlist string, rules []rule, err error) {
	start := ruleStart.FindStringIndex(text)
	if start == nil {
		return "", nil, rc.New(rc.Syntax, "rules expected").Advise(ruleForms)
	}
	for rest := strings.TrimSpace(text[start[0]:]); rest != ""; rest = strings.TrimSpace(rest) {
		typed, after, isGroup := lang.CutGroup(rest)
		if !isGroup {
			_, after, _ = strings.Cut(rest, "=")
			_, after = lang.CutWord(after)
			if word, afterLabel := lang.CutWord(after); lang.Unquote(word) != word {
				after = afterLabel
			}
			typed = rest[:len(rest)-len(after)]
		}
		r, err := parseRule(typed)
		if err != nil {
			return "", nil, err
		}
		if slices.ContainsFunc(rules, r.isHiddenBy) {
			return "", nil, badRule(typed, "An earlier else, missing or nonmissing takes all of its values. Put those rules last.")
		}
		rules, rest = append(rules, r), after
	}
	return text[:start[0]], rules, nil
}

func ruleNumber(word string) (float64, bool) {
	if x, isExtreme := map[string]float64{"min": least, "max": greatest}[word]; isExtreme {
		return x, true
	}
	return readNumber(word)
}

func parseRule(text string) (rule, error) {
	sources, result, _ := strings.Cut(text, "=")
	result = strings.TrimSpace(result)
	end := strings.IndexAny(result+" ", " \t\"`")
	target, isNumber := ruleNumber(result[:end])
	r := rule{typed: strings.TrimSpace(text), target: target, label: lang.Unquote(result[end:])}
	words := strings.Fields(strings.ReplaceAll(aroundSlash.ReplaceAllString(sources, "/"), ",", " "))
	if isBare := r.label == strings.TrimSpace(result[end:]); !isNumber || len(words) == 0 || isBare && strings.Contains(r.label, "=") {
		return r, badRule(text, ruleForms)
	}
	if r.label != "" && (target != math.Trunc(target) || math.Abs(target) > math.MaxInt32 && !missing.IsHard(target) || math.IsInf(target, 0)) {
		return r, badRule(text, "Only whole numbers and .a to .z can have labels.")
	}
	for _, keyword := range restKeywords {
		if len(words) == 1 && lang.Abbreviates(words[0], keyword.declared) {
			r.intervals, r.isRest = []interval{keyword.interval}, true
			return r, nil
		}
	}
	for _, word := range words {
		from, to, isRange := strings.Cut(word, "/")
		if !isRange {
			to = from
		}
		low, isLow := ruleNumber(from)
		high, isHigh := ruleNumber(to)
		if !isLow || !isHigh {
			return r, badRule(text, ruleForms)
		}
		if low > high && !math.IsInf(low, 0) {
			return r, badRule(text, "A range goes from its lower end to its upper.")
		}
		r.intervals = append(r.intervals, interval{low, high})
	}
	return r, nil
}

// isHiddenBy reports whether an earlier else, missing or nonmissing leaves nothing for r.
func (r rule) isHiddenBy(earlier rule) bool {
	isLeft := func(i interval) bool {
		return !earlier.covers(numberFor(i.low)) || !earlier.covers(numberFor(i.high))
	}
	return earlier.isRest && !r.isRest && !slices.ContainsFunc(r.intervals, isLeft)
}

// numberFor returns some number that is not missing in the place of min and max.
func numberFor(end float64) float64 {
	if math.IsInf(end, 0) {
		return 0
	}
	return end
}

func (r rule) covers(x float64) bool {
	for _, i := range r.intervals {
		if x >= i.low && x <= i.high {
			return true
		}
	}
	return false
}
