package lang

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
)

// description names what an "anything" stands for.
func (l listSpec) description() string { return cmp.Or(l.modifiers["id"], "something") }

// bind reads the main list of a command, or the argument of an option.
func (l listSpec) bind(text string, variables Variables) (Value, error) {
	value := Value{Given: true, Text: text}
	var err error
	switch l.kind {
	case "string":
		if !l.has("asis") {
			value.Text = Unquote(text)
		}
	case "varlist":
		err = l.bindVarlist(&value, variables)
	case "newvarlist", "namelist":
		err = l.bindNames(&value, variables)
	case "real", "integer", "cilevel":
		err = l.bindNumber(&value)
	case "numlist":
		err = l.bindNumlist(&value)
	}
	return value, err
}

func (l listSpec) bindVarlist(value *Value, variables Variables) (err error) {
	switch {
	case l.has("fv") && l.has("ts"):
		value.Terms, err = ParseSeriesTerms(value.Text, variables)
		value.Names = VariablesOf(value.Terms)
	case l.has("fv"):
		value.Terms, err = ParseTerms(value.Text, variables)
		value.Names = VariablesOf(value.Terms)
	case l.has("ts"):
		value.Names, err = ExpandSeriesVarlist(value.Text, variables)
	default:
		value.Names, err = ExpandVarlist(value.Text, variables)
	}
	if err != nil {
		return err
	}
	if l.has("numeric") {
		if err := CheckNumeric(value.Names, variables); err != nil {
			return err
		}
	}
	for _, name := range value.Names {
		if l.has("string") && !variables.IsString(name) {
			return rc.New(rc.TypeMismatch, "numeric variables not allowed in varlist").Advise("%s is numeric, and a string variable is needed here.", name)
		}
	}
	if l.has("fv") {
		return l.checkCount(len(value.Terms))
	}
	return l.checkCount(len(value.Names))
}

func (l listSpec) bindNames(value *Value, variables Variables) (err error) {
	value.Names = strings.Fields(value.Text)
	if l.kind == "newvarlist" {
		var names string
		names, value.Types = cutTypes(value.Text)
		if value.Names, err = ExpandNewVarlist(names, variables); err != nil {
			return err
		}
	}
	for _, name := range value.Names {
		if l.has("local") {
			name = "_" + name
		}
		if err := CheckName(name); err != nil {
			return err
		}
	}
	return l.checkCount(len(value.Names))
}

var typeName = regexp.MustCompile(`^(byte|int|long|float|double|strL|str[1-9]\d*)$`)

// cutTypes separates the names of a newvarlist from their types, as in "a double b byte(c d1-d3)".
func cutTypes(text string) (names string, types []string) {
	var groups []string
	for rest := strings.Join(slices.Collect(varlistWords(text)), " "); rest != "" && len(types) <= maxVarlist; rest = strings.TrimSpace(rest) {
		kind, after := CutName(rest)
		if after = strings.TrimSpace(after); typeName.MatchString(kind) && after != "" {
			rest = after
		} else {
			kind = ""
		}
		group, after, isGroup := CutGroup(rest)
		if !isGroup {
			group, after = CutWord(rest)
		}
		expanded, err := ExpandNewVarlist(group, noVariables{})
		if err != nil {
			after = "" // the caller will meet the same fault
		}
		groups, types, rest = append(groups, group), append(types, slices.Repeat([]string{kind}, len(expanded))...), after
	}
	return strings.Join(groups, " "), types
}

type noVariables struct{}

func (noVariables) Names() []string      { return nil }
func (noVariables) Has(string) bool      { return false }
func (noVariables) IsString(string) bool { return false }

func (l listSpec) checkCount(count int) error {
	switch {
	case count < l.min && (count > 0 || l.min > 1):
		return rc.New(rc.TooFewVariables, "too few variables specified").Advise("Give at least %d.", l.min)
	case count > l.max:
		return rc.New(rc.TooManyVariables, "too many variables specified").Advise("Give at most %d.", l.max)
	}
	return nil
}

func (l listSpec) bindNumber(value *Value) error {
	x, ok := ParseNumber(value.Text)
	value.Numbers = []float64{x}
	switch {
	case !ok || missing.Is(x) && !l.has("."):
		return rc.New(rc.Syntax, "'%s' found where number expected", Excerpt(value.Text))
	case l.kind == "integer" && (x != math.Trunc(x) || math.Abs(x) > 1<<53):
		return rc.New(rc.Syntax, "'%s' found where integer expected", Excerpt(value.Text))
	case l.kind == "cilevel" && (x < 10 || x > 99.99):
		return rc.New(rc.Syntax, "level() must be between 10 and 99.99 inclusive")
	}
	return nil
}

func (l listSpec) bindNumlist(value *Value) error {
	numbers, err := ParseNumlist(value.Text)
	if err != nil {
		return err
	}
	if l.has("sort") {
		slices.Sort(numbers)
	}
	value.Numbers = numbers
	switch {
	case len(numbers) < l.min:
		return rc.New(rc.NumlistTooShort, "invalid numlist has too few elements").Advise("Give at least %d.", l.min)
	case len(numbers) > l.max:
		return rc.New(rc.NumlistTooLong, "invalid numlist has too many elements").Advise("Give at most %d.", l.max)
	}
	for i, x := range numbers {
		switch {
		case missing.Is(x) && !l.has("missingokay"):
			return rc.New(rc.NumlistMissing, "invalid numlist has missing values")
		case l.has("integer") && x != math.Trunc(x):
			return rc.New(rc.NumlistFraction, "invalid numlist has noninteger elements")
		case !missing.Is(x) && !l.inBounds(x):
			return rc.New(rc.OutOfRange, "invalid numlist has elements outside of allowed range")
		case i > 0 && (l.has("ascending") && x <= numbers[i-1] || l.has("descending") && x >= numbers[i-1]):
			return rc.New(rc.NumlistUnsorted, "invalid numlist has elements out of order")
		}
	}
	return nil
}

func (l listSpec) inBounds(x float64) bool {
	breaks := func(relation string, broken func(bound float64) bool) bool {
		bound, declared := ParseNumber(l.modifiers[relation])
		return declared && broken(bound)
	}
	return !breaks(">", func(b float64) bool { return x <= b }) && !breaks(">=", func(b float64) bool { return x < b }) &&
		!breaks("<", func(b float64) bool { return x >= b }) && !breaks("<=", func(b float64) bool { return x > b })
}
