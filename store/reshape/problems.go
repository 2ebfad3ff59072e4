package reshape

import (
	"slices"
	"strings"

	"github.com/mish-stats/mish/store"
)

// Problem is some rows that keep a dataset from being reshaped.
type Problem struct {
	Title     string
	Variables []string // that show it
	Rows      []int
}

// Problems returns what is wrong with the rows of data, which are long if they have J and else wide.
func Problems(data *store.Dataset, l Layout) ([]Problem, error) {
	if err := l.check(data); err != nil {
		return nil, err
	}
	var problems []Problem
	add := func(title string, shown []string, groups [][]int, isWrong func(group []int) bool) {
		problem := Problem{Title: title, Variables: shown}
		for _, group := range groups {
			if isWrong(group) {
				problem.Rows = append(problem.Rows, group...)
			}
		}
		if len(problem.Rows) > 0 {
			problems = append(problems, problem)
		}
	}
	repeats := func(group []int) bool { return len(group) > 1 }
	i, groups := "i ("+strings.Join(l.I, " ")+")", data.Groups(data.Rows(), l.I)
	if !data.Has(l.J) {
		add(i+" is not unique in the wide data", l.I, groups, repeats)
		return problems, nil
	}
	_, constants, err := l.roles(data)
	if err != nil {
		return nil, err
	}
	keys := append(slices.Clone(l.I), l.J)
	add("j ("+l.J+") is not unique within "+i, keys, data.Groups(data.Rows(), keys), repeats)
	for _, v := range constants {
		add(v.Name()+" is not constant within "+i, append(slices.Clone(keys), v.Name()), groups, func(group []int) bool {
			return slices.ContainsFunc(group, func(row int) bool { return v.Compare(group[0], row) != 0 })
		})
	}
	return problems, nil
}
