// Package reshape joins datasets and changes their shape: merge, append, expand, and long and wide
// forms. Each function returns a new dataset and leaves those it is given as they were. A variable
// that receives the values of another is promoted to a type that rounds none of them.
package reshape

import (
	"context"
	"slices"

	"github.com/mish-stats/mish/lang/lists"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// none stands for a row that does not exist, and so for missing values.
const none = -1

// take returns a dataset of the given rows of data, which may be none.
func take(ctx context.Context, data *store.Dataset, rows []int) (*store.Dataset, error) {
	taken := data.Derive(len(rows), func(v *store.Variable) *store.Variable {
		if ctx.Err() != nil {
			return nil
		}
		return v.Take(rows)
	})
	taken.SortedBy, taken.Changed = nil, true
	return taken, ctx.Err()
}

func takeNamed(data *store.Dataset, names []string, rows []int) []*store.Variable {
	variables := make([]*store.Variable, len(names))
	for i, name := range names {
		variables[i] = data.Variable(name).Take(rows)
	}
	return variables
}

// rebuild returns a dataset with the labels and characteristics of data, and other variables of n rows.
func rebuild(data *store.Dataset, n int, variables []*store.Variable, sortedBy []string) (*store.Dataset, error) {
	rebuilt := data.Derive(n, func(*store.Variable) *store.Variable { return nil })
	for _, v := range variables {
		if rebuilt.Has(v.Name()) {
			return nil, rc.New(rc.AlreadyDefined, "variable %s already defined", v.Name()).
				Advise("The result would have two variables of that name. Rename or drop one first.")
		}
		if err := rebuilt.Add(v); err != nil {
			return nil, err
		}
	}
	rebuilt.SortedBy, rebuilt.Changed = slices.Clone(sortedBy), true
	return rebuilt, nil
}

func firstRows(groups [][]int) []int {
	return lists.Map(groups, func(rows []int) int { return rows[0] })
}
