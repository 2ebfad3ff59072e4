package expr

import (
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// callFunctions tell a program of its call. The Env has them among its settings.
var callFunctions = []string{"replay", "_by", "_byindex", "_bylastcall", "_byn1", "_byn2"}

// By splits sorted data into groups, within which _n, _N, subscripts and sum() count.
type By struct {
	Variables []string
	// Current is the one group that a command is to work on, from 1; 0 means all of them.
	Current int

	starts  []int   // of the groups, and then the number of rows
	groupOf []int32 // by row
}

// NewBy finds the runs of rows that agree in the named variables.
func NewBy(data *store.Dataset, names []string) *By {
	by := &By{Variables: names, groupOf: make([]int32, data.Len())}
	variables := make([]*store.Variable, len(names))
	for j, name := range names {
		variables[j] = data.Variable(name)
	}
	for row := range data.Len() {
		for _, v := range variables {
			if row == 0 || v.Compare(row-1, row) != 0 {
				by.starts = append(by.starts, row)
				break
			}
		}
		by.groupOf[row] = int32(len(by.starts) - 1)
	}
	by.starts = append(by.starts, data.Len())
	return by
}

// Len returns the number of groups.
func (b *By) Len() int { return len(b.starts) - 1 }

// Rows returns the first row of a group, counted from 1, and the row after its last.
func (b *By) Rows(group int) (start, end int) { return b.starts[group-1], b.starts[group] }

// group returns the bounds of the by-group that holds a row: without by, those of the data.
func (s Scope) group(row int) (start, end int) {
	if s.By == nil || row >= len(s.By.groupOf) {
		return 0, s.Data.Len()
	}
	return s.By.Rows(int(s.By.groupOf[row]) + 1)
}

// Range returns the rows that an in qualifier, or the current by-group, leaves to a command.
func (s Scope) Range(inRange string) (start, end int, err error) {
	switch {
	case s.By != nil && inRange != "":
		return 0, 0, rc.New(rc.NotByable, "'in' may not be combined with 'by'").Advise("Type a condition on _n, which counts within the group.")
	case s.By != nil && s.By.Current > 0:
		start, end = s.By.Rows(s.By.Current)
		return min(start, s.Data.Len()), min(end, s.Data.Len()), nil
	}
	return lang.ParseRange(inRange, s.Data.Len())
}
