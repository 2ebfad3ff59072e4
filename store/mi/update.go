package mi

import (
	"context"
	"crypto/rand"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/mish-stats/mish/lang/choose"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/parallel"
)

// Update makes the imputations consistent with m=0 after ordinary commands have changed the data, by
// the rules of Stata's mi update. It returns a note for each kind of change.
func (s *Set) Update() ([]string, error) {
	if s.Style == FLongSep { // an update alone is no reason to write the files
		defer func(changed bool) { s.data.Changed = changed }(s.data.Changed)
	}
	u := updater{Set: s}
	u.forgetDropped()
	for _, step := range []func() error{u.markIncomplete, u.restoreCopies, u.restoreRows, u.matchValues} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	s.Updated = time.Now()
	return u.notes, nil
}

type updater struct {
	*Set
	notes []string
}

// note records a change that happened count times; its text follows that count.
func (u *updater) note(count int, text string, args ...any) {
	if count > 0 {
		u.notes = append(u.notes, fmt.Sprintf("%d ", count)+fmt.Sprintf(text, args...))
		u.data.Changed = true
	}
}

func (u *updater) forgetDropped() {
	for role, names := range u.registered {
		for _, name := range names {
			if !u.data.Has(name) {
				u.dropCopies(name)
				u.forget(name)
				u.notes = append(u.notes, fmt.Sprintf("%s variable %s unregistered because not in m=0", Role(role), name))
				u.data.Changed = true
			}
		}
	}
}

func (u *updater) markIncomplete() error {
	for _, name := range u.registered[Imputed] {
		if u.data.IsString(name) {
			return damaged("The imputed variable %s is a string.", name)
		}
	}
	if u.data.IsString(incompleteVar) {
		return damaged("%s is a string.", incompleteVar)
	}
	isNew := !u.data.Has(incompleteVar)
	if isNew {
		if err := u.data.Add(store.NewVariable(incompleteVar, store.Byte, u.data.Len())); err != nil {
			return err
		}
	}
	flags := u.data.Variable(incompleteVar)
	var marked [2]int
	for i, isIncomplete := range u.incompleteFlags() {
		flag := 0
		if isIncomplete {
			flag = 1
		}
		if flags.At(u.base[i]) != float64(flag) {
			flags.Set(u.base[i], float64(flag))
			u.data.Touch(incompleteVar)
			marked[flag]++
		}
	}
	if !isNew && u.Style != Wide {
		u.note(marked[1], "m=0 obs now marked as incomplete")
		u.note(marked[0], "m=0 obs now marked as complete")
	}
	return nil
}

func (u *updater) restoreCopies() error {
	for _, name := range u.varying() {
		restored := 0
		for m := 1; m <= u.M && u.Style == Wide; m++ {
			if !u.data.Has(copyName(name, m)) {
				if err := u.addCopy(name, m); err != nil {
					return err
				}
				restored++
			}
			if u.data.IsString(copyName(name, m)) != u.data.IsString(name) {
				return damaged("One of %s and %s is a string and the other is numeric.", name, copyName(name, m))
			}
		}
		u.note(restored, "dropped imputations of %s re-created from m=0; they hold no imputed values", name)
	}
	return nil
}

func (u *updater) restoreRows() error {
	if u.Style == Wide {
		return nil
	}
	wanted := u.stored()
	added, dropped := 0, 0
	for _, p := range u.parts {
		if slices.Equal(p.observations, wanted) {
			continue
		}
		kept := 0
		for _, i := range p.observations {
			if _, found := slices.BinarySearch(wanted, i); found {
				kept++
			}
		}
		added, dropped = added+len(wanted)-kept, dropped+len(p.observations)-kept
	}
	kind := map[Style]string{MLong: "marginal obs", FLong: "obs", FLongSep: "obs"}[u.Style]
	u.note(u.orphans, "m>0 obs dropped due to dropped obs in m=0")
	u.note(added, "m>0 %s added", kind)
	u.note(dropped, "m>0 %s dropped", kind)
	if u.orphans+added+dropped > 0 {
		if err := u.arrange(u.base, 1, wanted); err != nil {
			return err
		}
		u.base, u.orphans = u.observations(), 0
	}
	u.renumber()
	return nil
}

// renumber closes the gaps that dropped observations leave in _mi_id.
func (u *updater) renumber() {
	ids := u.data.Variable(idVar)
	if !slices.ContainsFunc(u.base, func(row int) bool { return ids.At(row) < 1 || ids.At(row) > float64(u.Len()) }) {
		return
	}
	sorted := ids.Values(u.base)
	slices.Sort(sorted)
	for row := range u.data.Len() {
		rank, _ := slices.BinarySearch(sorted, ids.At(row))
		ids.Set(row, float64(rank+1))
	}
	if u.Name != "" {
		u.numbering = rand.Text()
	}
	u.notes = append(u.notes, "system variable _mi_id updated due to changed number of obs")
	u.data.Changed = true
}

// matchValues resets an imputed variable where it is not "." in m=0, a passive one in the complete
// observations, and a regular one everywhere.
func (u *updater) matchValues() error {
	isIncomplete, ctx := u.incompleteFlags(), parallel.WithCores(context.Background(), func() int { return u.cores })
	for role, names := range u.registered {
		isSound := make([]bool, len(names))
		parallel.Each(ctx, len(names), func(j int) { isSound[j] = u.matchesOriginal(names[j], Role(role), isIncomplete) })
		for j, name := range names {
			if isSound[j] {
				continue
			}
			original, reset := u.data.Variable(name), 0
			u.eachCell(name, func(v *store.Variable, row, i int) {
				if !mayVary(Role(role), original, u.base[i], isIncomplete[i]) && v.CopyCell(row, original, u.base[i]) {
					u.data.Touch(v.Name())
					reset++
				}
			})
			u.note(reset, "%s of %s variable %s in m>0 updated to match values in m=0", choose.If(reset == 1, "value", "values"), Role(role), name)
		}
	}
	return nil
}

// matchesOriginal is the quick look before matchValues. It reports whether a variable is numeric, and has the bits of
// m=0 wherever it may not vary.
func (s *Set) matchesOriginal(name string, role Role, isIncomplete []bool) bool {
	original := s.data.Variable(name)
	if original.IsString() {
		return false
	}
	originals, masks := original.Values(s.base), make([]uint64, s.Len())
	for i, row := range s.base {
		if !mayVary(role, original, row, isIncomplete[i]) {
			masks[i] = math.MaxUint64
		}
	}
	var differing uint64
	buffer := make([]float64, 512)
	s.eachCopy(name, func(v *store.Variable, p part) {
		if v.IsString() {
			differing = 1
			return
		}
		for first := 0; first < len(p.rows); first += len(buffer) {
			values := buffer[:min(len(buffer), len(p.rows)-first)]
			v.Gather(values, p.rows[first:][:len(values)])
			for k, i := range p.observations[first:][:len(values)] {
				differing |= (math.Float64bits(values[k]) ^ math.Float64bits(originals[i])) & masks[i]
			}
		}
	})
	return differing == 0
}

func mayVary(role Role, original *store.Variable, row int, isIncomplete bool) bool {
	return role == Imputed && original.At(row) == missing.Dot || role == Passive && isIncomplete
}

// eachCopy visits each imputation in which a variable has cells of its own.
func (s *Set) eachCopy(name string, visit func(v *store.Variable, p part)) {
	for _, p := range s.parts {
		visit(s.data.Variable(name), p)
	}
	if s.Style != Wide || s.Role(name) > Passive || s.M == 0 {
		return
	}
	whole := part{s.observations(), s.base}
	for m := 1; m <= s.M; m++ {
		visit(s.data.Variable(copyName(name, m)), whole)
	}
}

// eachCell visits those cells, with their observations.
func (s *Set) eachCell(name string, visit func(v *store.Variable, row, observation int)) {
	s.eachCopy(name, func(v *store.Variable, p part) {
		for k, row := range p.rows {
			visit(v, row, p.observations[k])
		}
	})
}

// IsConsistent reports whether every imputation has the variables and rows that it should. If not, the
// data must be updated before use even under the option noupdate, which then spares only the values.
func (s *Set) IsConsistent() bool {
	for name := range s.copies() {
		if !s.data.Has(name) {
			return false
		}
	}
	if slices.ContainsFunc(append(s.varying(), incompleteVar), func(name string) bool { return !s.data.Has(name) }) {
		return false
	}
	wanted := s.stored()
	return s.orphans == 0 && !slices.ContainsFunc(s.parts, func(p part) bool { return !slices.Equal(p.observations, wanted) })
}
