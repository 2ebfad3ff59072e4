// Package reshape joins datasets and changes their shape: merge, append, expand, and long and wide
// forms. Each function returns a new dataset and leaves those it is given as they were. A variable
// that receives the values of another is promoted to a type that rounds none of them.
package reshape

import (
	"context"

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
