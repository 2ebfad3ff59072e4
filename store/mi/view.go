package mi

import (
	"slices"
	"strings"

	"github.com/mish-stats/mish/store"
)

// View returns imputation m as an ordinary dataset with a row for each observation. It shares its
// cells with the Set, and changing it changes nothing else.
func (s *Set) View(m int) *store.Dataset {
	var view *store.Dataset
	if s.Style == Wide {
		view = s.wideView(m)
	} else {
		view = s.data.View(s.rowsOf(m))
	}
	if s.Style != Wide && m > 0 {
		view.Replace(constantVariable(imputationVar, s.Len(), m))
		if view.Has(incompleteVar) {
			view.Replace(s.data.Variable(incompleteVar).Take(s.base))
		}
	}
	if s.Style == FLongSep {
		view.Drop(imputationVar)
	}
	eraseState(view)
	view.File, view.Changed = "", false
	return view
}

// Extract is View without the system variables.
func (s *Set) Extract(m int) *store.Dataset {
	view := s.View(m)
	view.Drop(imputationVar, idVar, incompleteVar)
	return view
}

func eraseState(data *store.Dataset) {
	data.Chars = slices.DeleteFunc(data.Chars, func(c store.Char) bool { return strings.HasPrefix(c.Name, "_mi_") })
}

func (s *Set) wideView(m int) *store.Dataset {
	isCopy := s.copies()
	view := s.data.Derive(s.Len(), func(v *store.Variable) *store.Variable {
		if isCopy[v.Name()] {
			return nil
		}
		return v.Clone()
	})
	for _, name := range s.varying() {
		if original, imputed := s.data.Variable(name), s.data.Variable(copyName(name, m)); m > 0 && original != nil && imputed != nil {
			shown := imputed.Renamed(name)
			shown.Label, shown.Format, shown.ValueLabel, shown.Chars = original.Label, original.Format, original.ValueLabel, slices.Clone(original.Chars)
			view.Replace(shown)
			view.Touch(name)
		}
	}
	for name := range isCopy {
		view.Touch(name)
	}
	return view
}

// AddImputations appends imputations that are copies of m=0.
func (s *Set) AddImputations(count int) error {
	if err := s.CheckRoom(count); err != nil || count == 0 {
		return err
	}
	first := s.M + 1
	s.M += count
	s.data.Changed = true
	if s.Style != Wide {
		return s.arrange(s.data.Rows(), first, s.stored())
	}
	for m := first; m <= s.M; m++ {
		for _, name := range s.varying() {
			if err := s.addCopy(name, m); err != nil {
				return err
			}
		}
	}
	return nil
}

// Widen promotes a variable in every imputation, so that it also holds the values of type t.
func (s *Set) Widen(name string, t store.Type) {
	s.data.Variable(name).Widen(t)
	for m := 1; m <= s.M && s.Style == Wide && s.Role(name) <= Passive; m++ {
		s.data.Variable(copyName(name, m)).Widen(t)
	}
}

// Fill stores values of an imputed or passive variable in incomplete observations of imputation m > 0.
func (s *Set) Fill(m int, name string, observations []int, values []float64) {
	if s.Style == Wide {
		name = copyName(name, m)
	}
	v, rows := s.data.Variable(name), s.rowsOf(m)
	for k, i := range observations {
		v.Set(rows[i], values[k])
	}
	s.data.Touch(name)
}
