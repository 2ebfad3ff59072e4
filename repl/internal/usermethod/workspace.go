package usermethod

import (
	"slices"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/choose"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// workspace carries the variables that hooks make, from each to the next, whatever their sorting.
type workspace struct {
	rowNumber string         // the variable by which rows are put back in order
	last      *store.Dataset // as the last hook left them, in the original order
	made      []string
}

// lend returns a copy of the data for a hook.
func (w *workspace) lend(data *store.Dataset) (*store.Dataset, error) {
	lent := data.Clone()
	if err := lent.Add(store.RowNumbers(w.rowNumber, data.Len())); err != nil || w.last == nil {
		return lent, err
	}
	for _, name := range w.made {
		if err := lent.Add(w.last.Variable(name).Clone()); err != nil {
			return nil, err
		}
	}
	for _, name := range w.last.HiddenNames() {
		lent.Hide(w.last.Hidden(name).Clone())
	}
	lent.Chars, lent.ValueLabels, lent.Changed = slices.Clone(w.last.Chars), slices.Clone(w.last.ValueLabels), false
	return lent, nil
}

// ordered returns the data of a hook in the order in which its n rows were lent.
func (w *workspace) ordered(data *store.Dataset, n int) (*store.Dataset, error) {
	if data.Len() != n {
		verb := choose.If(data.Len() < n, "dropped", "added")
		return nil, rc.New(rc.Failed, "the method %s observations", verb).Advise("It was given %d and left %d. Type preserve before such a change.", n, data.Len())
	}
	lost := rc.New(rc.Failed, "the method replaced the data, or dropped their variables").Advise("Type preserve before such a change.")
	numbers := data.Variable(w.rowNumber)
	if numbers == nil || numbers.IsString() {
		return nil, lost
	}
	rows := slices.Repeat([]int{-1}, n)
	for row := range n {
		if x := numbers.At(row); x >= 1 && x <= float64(n) {
			rows[int(x)-1] = row
		}
	}
	switch {
	case slices.Contains(rows, -1):
		return nil, lost
	case slices.IsSorted(rows):
		return data, nil
	}
	sorted := data.Clone()
	sorted.Keep(rows)
	return sorted, nil
}

// takeBack orders what a hook left of the data that it was lent, and keeps its new variables.
func (w *workspace) takeBack(before, after *store.Dataset) (*store.Dataset, error) {
	after, err := w.ordered(after, before.Len())
	if err != nil {
		return nil, err
	}
	w.last = after
	w.made = slices.DeleteFunc(after.Names(), func(name string) bool { return before.Has(name) || name == w.rowNumber })
	return after, nil
}

// permanent returns the variables that the hooks made and did not remove.
func (w *workspace) permanent() []string {
	return slices.DeleteFunc(slices.Clone(w.made), lang.IsTemporary)
}

// change is the rows in which a variable differs.
type change struct {
	variable string
	rows     []int
}

// differences compares the variables of before with those of after, row by row.
func differences(before, after *store.Dataset) ([]change, error) {
	var changes []change
	for _, old := range before.Variables() {
		v := after.Variable(old.Name())
		switch {
		case v == nil || v.IsString() != old.IsString():
			return nil, rc.New(rc.Failed, "the method dropped variable %s", old.Name())
		case v.SharesCells(old):
			continue
		}
		var rows []int
		for row := range old.Len() {
			if v.IsString() && v.Text(row) != old.Text(row) || !v.IsString() && v.At(row) != old.At(row) {
				rows = append(rows, row)
			}
		}
		if rows != nil {
			changes = append(changes, change{old.Name(), rows})
		}
	}
	return changes, nil
}

func changedData(variable string, row int) *rc.Error {
	return rc.New(rc.Failed, "the method changed an observed value of %s", variable).Advise("The first is observation %d.", row+1)
}
