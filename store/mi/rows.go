package mi

import (
	"cmp"
	"math"
	"slices"

	"github.com/mish-stats/mish/lang/lists"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/store"
)

// locate finds the rows of each observation, wherever the user has sorted them.
func (s *Set) locate() error {
	if s.Style == Wide {
		s.base = s.data.Rows()
		return nil
	}
	for _, name := range []string{imputationVar, idVar} {
		if !s.data.Has(name) || s.data.IsString(name) {
			return damaged("They are marked as %s, but the variable %s is gone.", s.Style, name)
		}
	}
	imputations, ids := s.data.Variable(imputationVar), s.data.Variable(idVar)
	byImputation := make([][]int, s.M+1)
	for row := range s.data.Len() {
		m := imputations.At(row)
		if m < 0 || m > float64(s.M) || m != math.Trunc(m) || ids.IsMissing(row) {
			return damaged("Row %d has no valid _mi_m and _mi_id, and so belongs to none of m=0 to m=%d.", row+1, s.M)
		}
		byImputation[int(m)] = append(byImputation[int(m)], row)
	}
	s.base = byImputation[0]
	if len(s.base) == 0 && s.data.Len() > 0 {
		return damaged("The original data, m=0, have been dropped.")
	}
	observationOf, err := s.indexIDs(ids)
	if err != nil {
		return err
	}
	s.parts, s.orphans = nil, 0
	rowOf := make([]int, s.Len()) // plus one, in the imputation at hand
	for m, rows := range byImputation[1:] {
		if len(rows) == 0 && s.expectsRows() {
			return damaged("They should have %d imputations, but the rows of m=%d have been dropped.", s.M, m+1)
		}
		clear(rowOf)
		for _, row := range rows {
			switch i, known := observationOf(ids.At(row)); {
			case !known:
				s.orphans++
			case rowOf[i] != 0:
				return damaged("_mi_id %.0f occurs twice in m=%d.", ids.At(row), m+1)
			default:
				rowOf[i] = row + 1
			}
		}
		s.addPart(rowOf, rows[:0])
	}
	return nil
}

// indexIDs returns a look-up of the observation that has an _mi_id. It needs no table if they count from 1.
func (s *Set) indexIDs(ids *store.Variable) (func(id float64) (i int, known bool), error) {
	counted := 0
	for counted < s.Len() && ids.At(s.base[counted]) == float64(counted+1) {
		counted++
	}
	others := make(map[float64]int, s.Len()-counted)
	find := func(id float64) (int, bool) {
		if id >= 1 && id <= float64(counted) && id == math.Trunc(id) {
			return int(id) - 1, true
		}
		i, known := others[id]
		return i, known
	}
	for i := counted; i < s.Len(); i++ {
		id := ids.At(s.base[i])
		if _, isRepeated := find(id); isRepeated {
			return nil, damaged("_mi_id %.0f occurs twice in m=0.", id)
		}
		others[id] = i
	}
	return find, nil
}

// addPart shares the list of observations with the imputation before, as it nearly always can.
func (s *Set) addPart(rowOf, rows []int) {
	observations := make([]int, 0, cap(rows))
	for i, row := range rowOf {
		if row != 0 {
			observations, rows = append(observations, i), append(rows, row-1)
		}
	}
	if last := len(s.parts) - 1; last >= 0 && slices.Equal(observations, s.parts[last].observations) {
		observations = s.parts[last].observations
	}
	s.parts = append(s.parts, part{observations, rows})
}

// expectsRows reports whether an imputation had rows when the data were last updated.
func (s *Set) expectsRows() bool {
	if s.Style.isFull() {
		return s.Len() > 0
	}
	flags := s.data.Variable(incompleteVar)
	return flags != nil && !flags.IsString() && slices.ContainsFunc(s.base, func(row int) bool { return flags.At(row) == 1 })
}

// Incomplete returns the observations in which an imputed variable is ".".
func (s *Set) Incomplete() []int {
	isIncomplete := s.incompleteFlags()
	return slices.DeleteFunc(s.observations(), func(i int) bool { return !isIncomplete[i] })
}

func (s *Set) incompleteFlags() []bool {
	byRow, flags := make([]bool, s.data.Len()), make([]bool, s.Len())
	for _, name := range s.registered[Imputed] {
		if v := s.data.Variable(name); v != nil && !v.IsString() {
			for _, row := range v.Between(s.base, missing.Dot, missing.Dot) {
				byRow[row] = true
			}
		}
	}
	for i, row := range s.base {
		flags[i] = byRow[row]
	}
	return flags
}

// stored returns the observations that have a row of their own in each imputation of a long style.
func (s *Set) stored() []int {
	if s.Style.isFull() {
		return s.observations()
	}
	return s.Incomplete()
}

// rowsOf returns the row of every observation in imputation m.
func (s *Set) rowsOf(m int) []int {
	if m == 0 || s.Style == Wide {
		return s.base
	}
	p := s.parts[m-1]
	if len(p.rows) == s.Len() {
		return p.rows
	}
	rows := slices.Clone(s.base)
	for k, i := range p.observations {
		rows[i] = p.rows[k]
	}
	return rows
}

// arrange rebuilds a long dataset: the given rows first, then the given observations for each of the
// imputations from first to M. An observation that has no row in an imputation gets a copy of m=0.
func (s *Set) arrange(rows []int, first int, observations []int) error {
	total := len(rows) + (s.M-first+1)*len(observations)
	if err := cmp.Or(store.CheckRows(float64(total)), s.checkMemory(s.M, float64(total)*float64(s.longRowSize()), 8*float64(total))); err != nil {
		return err
	}
	start := len(rows)
	rows = append(make([]int, 0, total), rows...)
	for m := first; m <= s.M; m++ {
		source := s.base
		if m <= len(s.parts) {
			source = s.rowsOf(m)
		}
		for _, i := range observations {
			rows = append(rows, source[i])
		}
	}
	s.data.Keep(rows)
	for row := start; row < total; row++ {
		rows[row] = row
	}
	s.parts = s.parts[:first-1]
	imputations, flags := s.data.Variable(imputationVar), s.data.Variable(incompleteVar)
	for m := first; m <= s.M; m++ {
		own := rows[start : start+len(observations)]
		for _, row := range own {
			imputations.Set(row, float64(m))
			flags.Set(row, missing.Dot)
		}
		s.parts = append(s.parts, part{observations, own})
		start += len(own)
	}
	return nil
}

func (s *Set) observations() []int { return lists.Sequence(0, s.Len()) }
