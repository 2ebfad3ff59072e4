package lang

import (
	"iter"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/lang/rc"
)

// maxVarlist bounds the names of a varlist, repeats and all.
const maxVarlist = 500_000

func varlistTooLong() error {
	return rc.New(rc.TooManyVariables, "too many variables specified").Advise("A varlist has at most %d names.", maxVarlist)
}

// Variables is what a varlist is expanded against.
type Variables interface {
	Names() []string
	Has(name string) bool
	IsString(name string) bool
}

// abbreviator is Variables that may forbid abbreviations, as under set varabbrev off.
type abbreviator interface{ AllowsAbbreviations() bool }

// FindVariable returns the variable that word names or uniquely abbreviates.
func FindVariable(word string, variables Variables) (string, error) {
	if variables.Has(word) {
		return word, nil
	}
	matches := matching(word+"*", variables)
	if a, decides := variables.(abbreviator); decides && !a.AllowsAbbreviations() && len(matches) > 0 && word != "" {
		return "", rc.New(rc.NotFound, "variable %s not found", Excerpt(word)).
			Advise("varabbrev is off, so type the name in full: %s", Excerpt(strings.Join(matches, " ")))
	}
	return only(word, matches, variables)
}

func matching(pattern string, variables Variables) []string {
	return slices.DeleteFunc(variables.Names(), func(name string) bool { return !Match(pattern, name) })
}

func only(word string, matches []string, variables Variables) (string, error) {
	switch {
	case len(matches) == 0 || word == "":
		return "", variableNotFound(word, variables)
	case len(matches) > 1:
		return "", rc.New(rc.NotFound, "%s ambiguous abbreviation", word).
			Advise("It could mean: %s", Excerpt(strings.Join(matches, " ")))
	}
	return matches[0], nil
}

func variableNotFound(word string, variables Variables) error {
	err := rc.New(rc.NotFound, "variable %s not found", Excerpt(word))
	names := variables.Names()
	if len(names) == 0 {
		return err.Advise("There are no data in memory. Load some with use or sysuse.")
	}
	if len(Suggest(err, word, names).Advice) == 0 {
		err.Advise("Type describe to list the variables.")
	}
	return err
}

// ExpandVarlist expands abbreviations, wildcards, ranges and _all.
func ExpandVarlist(text string, variables Variables) ([]string, error) {
	var names []string
	for word := range varlistWords(text) {
		if strings.ContainsAny(word, ".#") {
			return nil, rc.New(rc.NotAllowed, "factor-variable and time-series operators not allowed").
				Advise("This takes plain variable names, not %s.", Excerpt(word))
		}
		expanded, err := expandWord(word, variables)
		if err != nil {
			return nil, err
		}
		if names = append(names, expanded...); len(names) > maxVarlist {
			return nil, varlistTooLong()
		}
	}
	return names, nil
}

// varlistWords splits at blanks, keeping "a - b" together.
func varlistWords(text string) iter.Seq[string] {
	return func(yield func(string) bool) {
		var word []byte
		for field := range strings.FieldsSeq(text) {
			if len(word) > 0 && field[0] != '-' && word[len(word)-1] != '-' {
				if !yield(string(word)) {
					return
				}
				word = word[:0]
			}
			word = append(word, field...)
		}
		if len(word) > 0 {
			yield(string(word))
		}
	}
}

func expandWord(word string, variables Variables) ([]string, error) {
	first, last, isRange := strings.Cut(word, "-")
	switch {
	case word == "_all":
		return variables.Names(), nil
	case isRange && first != "" && last != "":
		return expandRange(first, last, variables)
	case strings.ContainsFunc(word, func(r rune) bool { return !isNameRune(r) && !strings.ContainsRune("*?~", r) }):
		return nil, CheckName(word)
	case strings.Contains(word, "~"):
		name, err := only(word, matching(strings.ReplaceAll(word, "~", "*"), variables), variables)
		return []string{name}, err
	case strings.ContainsAny(word, "*?"):
		if matches := matching(word, variables); len(matches) > 0 {
			return matches, nil
		}
		return nil, variableNotFound(word, variables)
	}
	name, err := FindVariable(word, variables)
	return []string{name}, err
}

func expandRange(first, last string, variables Variables) ([]string, error) {
	first, err := FindVariable(first, variables)
	if err != nil {
		return nil, err
	}
	if last, err = FindVariable(last, variables); err != nil {
		return nil, err
	}
	names := variables.Names()
	from, to := slices.Index(names, first), slices.Index(names, last)
	if from > to {
		return nil, rc.New(rc.NotFound, "variables out of order").Advise("%s comes first in the data: type %s-%s", last, last, first)
	}
	return names[from : to+1], nil
}

var numberedRange = regexp.MustCompile(`^(.*\D)(\d{1,5})-(.*\D)(\d{1,5})$`)

// ExpandNewVarlist returns names that new variables may have; x1-x3 stands for x1 x2 x3.
func ExpandNewVarlist(text string, variables Variables) ([]string, error) {
	var names []string
	for word := range varlistWords(text) {
		if len(names) > maxVarlist {
			break
		}
		var parts []string
		if strings.Contains(word, "-") {
			parts = numberedRange.FindStringSubmatch(word)
		}
		if parts == nil || parts[1] != parts[3] {
			names = append(names, word)
			continue
		}
		first, _ := strconv.Atoi(parts[2])
		last, _ := strconv.Atoi(parts[4])
		if first > last {
			return nil, CheckName(word)
		}
		for i := first; i <= last; i++ {
			names = append(names, parts[1]+strconv.Itoa(i))
		}
	}
	if len(names) > maxVarlist {
		return nil, varlistTooLong()
	}
	seen := map[string]bool{}
	for _, name := range names {
		if err := CheckNewVariable(name, variables); err != nil {
			return nil, err
		}
		if seen[name] {
			return nil, rc.New(rc.AlreadyDefined, "variable %s is named twice", name)
		}
		seen[name] = true
	}
	return names, nil
}

// CheckNumeric returns an error if one of the named variables holds text.
func CheckNumeric(names []string, variables Variables) error {
	if i := slices.IndexFunc(names, variables.IsString); i >= 0 {
		return rc.New(rc.TypeMismatch, "string variables not allowed in varlist").
			Advise("%s is a string variable, and a numeric one is needed here.", names[i])
	}
	return nil
}
