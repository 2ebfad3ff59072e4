package mi

import (
	"fmt"
	"slices"

	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// Editable is View with _mi_id in every style, so that Rewrite can take the data back.
func (s *Set) Editable(m int) (*store.Dataset, error) {
	view := s.View(m)
	if s.Style != Wide {
		return view, nil
	}
	err := view.Add(identifiers(s.Len()))
	view.Changed = false
	return view, err
}

// Rewrite replaces some imputations by edited results of Editable, and updates the data. The notes say
// which edits the rules of mi could not keep. An edit that the style has no room for is an error.
func (s *Set) Rewrite(edited map[int]*store.Dataset) (notes []string, err error) {
	views := make([]*store.Dataset, s.M+1)
	for m := range views {
		if views[m] = edited[m]; views[m] == nil {
			if views[m], err = s.Editable(m); err != nil {
				return nil, err
			}
		}
		if !views[m].Has(idVar) || views[m].IsString(idVar) {
			return nil, rc.New(rc.BadData, "variable _mi_id was dropped in m=%d", m).
				Advise("mi xeq matches the imputations with m=0 by it, in every style. To keep variables, add _mi_id to the list.")
		}
	}
	style, before := s.Style, s.View(0)
	stacked, err := stack(views, before)
	if err != nil {
		return nil, err
	}
	stacked.File, stacked.Changed = s.data.File, true
	s.Style, s.data = FLong, stacked
	if err := s.locate(); err != nil {
		return nil, rc.New(rc.BadData, "the imputations would no longer match m=0").Advise("mi xeq may not add or repeat observations, change _mi_id, or drop every row. The data are as they were.")
	}
	if notes, err = s.Update(); err != nil {
		return nil, err
	}
	lost, err := s.narrow(style, edited)
	return append(notes, lost...), err
}

// stack lays the imputations end to end in the flong style. A variable that was dropped in m=0 is
// dropped everywhere. One that is new in m=0 gives its values to the imputations that lack it.
func stack(views []*store.Dataset, before *store.Dataset) (*store.Dataset, error) {
	total := 0
	for _, view := range views {
		total += view.Len()
	}
	if err := store.CheckRoom(float64(total), store.RowSize(views[0].Variables()...)+placeBytes); err != nil {
		return nil, rc.From(err).Advise("This command lays all %d imputations end to end, so a smaller M needs less.", len(views)-1)
	}
	stacked := views[0].Derive(total, func(*store.Variable) *store.Variable { return nil })
	stacked.SortedBy = nil
	blank := slices.Repeat([]int{-1}, total)
	for m, view := range views {
		for _, v := range view.Variables() {
			if name := v.Name(); !stacked.Has(name) && (m == 0 || !before.Has(name)) {
				if err := stacked.Add(v.Take(blank)); err != nil {
					return nil, err
				}
			}
		}
	}
	if !stacked.Has(imputationVar) {
		if err := stacked.Add(store.NewVariable(imputationVar, store.Int, total)); err != nil {
			return nil, err
		}
	}
	start := 0
	for m, view := range views {
		for _, target := range stacked.Variables() {
			source, err := sourceOf(target, m, views, before)
			if err != nil {
				return nil, err
			}
			for row := 0; source != nil && row < view.Len(); row++ {
				target.CopyCell(start+row, source, row)
			}
		}
		start += view.Len()
	}
	return stacked, nil
}

// sourceOf returns the cells of a stacked variable in imputation m; nil leaves them missing.
func sourceOf(target *store.Variable, m int, views []*store.Dataset, before *store.Dataset) (*store.Variable, error) {
	name, view, original := target.Name(), views[m], views[0]
	switch {
	case name == imputationVar && !target.IsString():
		return constantVariable(name, view.Len(), m), nil
	case name == incompleteVar && m > 0:
		return nil, nil
	case view.Has(name) && view.IsString(name) != target.IsString():
		return nil, rc.New(rc.TypeMismatch, "variable %s is a string in some imputations and numeric in others", name)
	case view.Has(name) || !original.Has(name):
		return view.Variable(name), nil
	case before.Has(name):
		return nil, rc.New(rc.BadData, "variable %s was dropped in m=%d but not in m=0", name, m).Advise("Every imputation has the same variables. Type: drop %s", name)
	}
	rowOf := map[float64]int{} // plus one
	for row := range original.Len() {
		rowOf[original.Variable(idVar).At(row)] = row + 1
	}
	rows := make([]int, view.Len())
	for row := range rows {
		rows[row] = rowOf[view.Variable(idVar).At(row)] - 1
	}
	return original.Variable(name).Take(rows), nil
}

// narrow converts updated flong data to a style. The others keep only the incomplete observations of
// an imputation, and wide only those of registered variables.
func (s *Set) narrow(style Style, edited map[int]*store.Dataset) (notes []string, err error) {
	if style.isFull() {
		s.Style = style
		return nil, nil
	}
	isIncomplete := s.incompleteFlags()
	for _, name := range s.Variables(Unregistered) {
		varies, fits := false, true
		s.eachCell(name, func(v *store.Variable, row, i int) {
			switch isEdited := edited[int(s.data.Variable(imputationVar).At(row))] != nil; {
			case v.Compare(row, s.base[i]) == 0:
			case isIncomplete[i] && (isEdited || style == MLong):
				varies = true
			case isEdited:
				fits = false
			default:
				v.CopyCell(row, v, s.base[i]) // the style has one cell for both, and m=0 changed it
			}
		})
		if !fits {
			return nil, rc.New(rc.BadData, "variable %s would differ from m=0 in complete observations", name).
				Advise("Only the flong and flongsep styles have room for that, so nothing was changed. Type mi convert flong, or make the same change in m=0.")
		}
		if varies && style == Wide {
			s.registered[Passive] = append(s.registered[Passive], name)
			notes = append(notes, fmt.Sprintf("variable %s registered as passive because it varies across m", name))
		}
	}
	if style == Wide {
		return notes, s.spread()
	}
	s.Style = MLong
	err = s.arrange(s.base, 1, s.stored())
	s.base = s.observations()
	return notes, err
}

// spread converts updated flong data to the wide style.
func (s *Set) spread() error {
	long := *s
	s.data = long.data.Derive(s.Len(), func(v *store.Variable) *store.Variable { return v.Take(long.base) })
	s.data.Drop(imputationVar, idVar)
	s.Style, s.base, s.parts = Wide, s.observations(), nil
	for m := 1; m <= s.M; m++ {
		for _, name := range s.varying() {
			if err := s.addCopy(name, m); err != nil {
				return err
			}
			s.data.Replace(long.data.Variable(name).Take(long.rowsOf(m)).Renamed(copyName(name, m)))
		}
	}
	return nil
}
