package mi

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/series"
)

// DropImputations removes some of m=1 to M from updated data, and numbers the rest anew.
func (s *Set) DropImputations(dropped []int) error {
	number, kept := make([]int, s.M+1), 0 // -1 if dropped
	for m := 1; m <= s.M; m++ {
		if number[m] = -1; !slices.Contains(dropped, m) {
			kept++
			number[m] = kept
		}
	}
	if s.Style == Wide {
		names := map[string]string{}
		for _, name := range s.varying() {
			for m := 1; m <= s.M; m++ {
				if names[copyName(name, m)] = ""; number[m] > 0 {
					names[copyName(name, m)] = copyName(name, number[m])
				}
			}
		}
		s.M, s.data = kept, renamed(s.data, names)
		return nil
	}
	imputations := s.data.Variable(imputationVar)
	for row := range s.data.Len() {
		imputations.Set(row, float64(number[int(imputations.At(row))]))
	}
	s.data.Keep(slices.DeleteFunc(s.data.Rows(), func(row int) bool { return imputations.At(row) < 0 }))
	s.M = kept
	return s.locate()
}

// renamed returns data with some variables under new names, which must be free; "" drops one.
func renamed(data *store.Dataset, names map[string]string) *store.Dataset {
	result := data.Derive(data.Len(), func(v *store.Variable) *store.Variable {
		switch name, found := names[v.Name()]; {
		case !found:
			return v.Clone()
		case name != "":
			return v.Renamed(name)
		}
		return nil
	})
	for i, old := range result.SortedBy {
		if name, found := names[old]; found && name == "" {
			result.SortedBy = result.SortedBy[:i]
			break
		} else if found {
			result.SortedBy[i] = name
		}
	}
	result.Changed = true
	return result
}

// CheckOwn returns an error for a variable that mi keeps for itself: a system variable, or a _#_ of wide.
func (s *Set) CheckOwn(names ...string) error {
	isCopy := s.copies()
	for _, name := range names {
		if IsSystem(name) || isCopy[name] {
			return rc.New(rc.Syntax, "variable %s not allowed", name).Advise("mi keeps it for itself.")
		}
	}
	return nil
}

// Rename renames a variable in every imputation.
func (s *Set) Rename(old, name string) error {
	if err := s.CheckOwn(old, name); err != nil || old == name {
		return err
	}
	names, role := map[string]string{old: name}, s.Role(old)
	if err := lang.CheckNewVariable(name, s.data); err != nil {
		return err
	}
	for m := 1; m <= s.M && s.Style == Wide && role <= Passive; m++ {
		if err := lang.CheckNewVariable(copyName(name, m), s.data); err != nil {
			return rc.From(err).Advise("The wide style needs that name for imputation %d of %s.", m, name)
		}
		names[copyName(old, m)] = copyName(name, m)
	}
	if s.data = renamed(s.data, names); role != Unregistered {
		s.registered[role][slices.Index(s.registered[role], old)] = name
	}
	if settings := series.Read(s.data); settings.Panel == old || settings.Time == old {
		settings.Panel, settings.Time = cmp.Or(names[settings.Panel], settings.Panel), cmp.Or(names[settings.Time], settings.Time)
		settings.Write(s.data)
	}
	return nil
}

// Assign gives an imputed or passive variable of imputation m > 0 the values, one for each observation,
// as far as its role allows. It counts those that it changed, and those that had to stay as in m=0.
func (s *Set) Assign(m int, values *store.Variable) (changed, refused int) {
	name, isIncomplete := values.Name(), s.incompleteFlags()
	role, original := s.Role(name), s.data.Variable(name)
	target, rows := s.cells(m, name)
	for i, row := range s.base {
		switch {
		case s.mayVary(role, original, row, isIncomplete[i]):
			if target.CopyCell(rows[i], values, i) {
				changed++
			}
		case !sameCell(values, i, original, row):
			refused++
		}
	}
	if changed > 0 {
		s.data.Touch(target.Name())
	}
	return changed, refused
}

// SetPassive registers a variable as passive, and gives it in every imputation the values of one of m=0,
// which has a row for each observation. A new variable is put before the one called next, or else last.
func (s *Set) SetPassive(original *store.Variable, next string) error {
	name := original.Name()
	v := original.Take(s.observationOfRows())
	if s.data.Has(name) {
		s.data.Replace(v)
	} else if position := slices.Index(s.data.Names(), next); position >= 0 {
		if err := s.data.Insert(position, v); err != nil {
			return err
		}
	} else if err := s.data.Add(v); err != nil {
		return err
	}
	s.data.Touch(name)
	s.data.Changed = true
	for m := 1; m <= s.M && s.Style == Wide && s.Role(name) == Passive; m++ {
		duplicate := v.Renamed(copyName(name, m))
		duplicate.Chars = nil
		s.data.Replace(duplicate)
		s.data.Touch(duplicate.Name())
	}
	return s.Register(Passive, name)
}

// DefineLabel defines a value label for every imputation.
func (s *Set) DefineLabel(label store.ValueLabel) { s.data.ValueLabels.Define(label) }

// Unset returns the data as they are, but no longer mi data. Unless asIs, the variables of mi get names
// without a leading underscore: mi_m, mi_id, mi_miss, and x_1_ for _1_x.
func (s *Set) Unset(asIs bool) (*store.Dataset, error) {
	data, names := s.data, map[string]string{}
	if s.Style == FLongSep {
		data = s.file(0)
		data.File = ""
	}
	add := func(old, name string) error {
		names[old] = name
		if err := lang.CheckNewVariable(name, data); err != nil {
			return rc.From(err).Advise("mi unset would give that name to %s. Free it, or add the option asis.", old)
		}
		return nil
	}
	for _, name := range s.System() {
		if !asIs && data.Has(name) {
			if err := add(name, name[1:]); err != nil {
				return nil, err
			}
		}
	}
	for _, name := range s.varying() {
		for m := 1; m <= s.M && s.Style == Wide && !asIs; m++ {
			if err := add(copyName(name, m), name+"_"+strconv.Itoa(m)+"_"); err != nil {
				return nil, err
			}
		}
	}
	data = renamed(data, names)
	eraseState(data)
	return data, nil
}

// Abandon is Unset for data whose structure is damaged, which cannot be opened or updated.
func Abandon(data *store.Dataset, asIs bool) (*store.Dataset, error) {
	s, err := readState(data)
	if err != nil || s.Style == FLongSep { // only the system variables are of concern
		s = &Set{Style: FLong, data: data.Clone()}
	}
	s.data.File = ""
	return s.Unset(asIs)
}

// Variation is how a variable differs between m=0 and the imputations.
type Variation int

// The variations.
const (
	Constant Variation = iota
	// Varying differs only in incomplete observations.
	Varying
	// LikeImputed also differs in complete observations, but only where it is "." in m=0.
	LikeImputed
	// SuperVarying differs in complete observations, and where it is not "." in m=0.
	SuperVarying
)

// Variation examines a variable.
func (s *Set) Variation(name string) Variation {
	original, isIncomplete := s.data.Variable(name), s.incompleteFlags()
	var varies, inComplete, inObserved bool
	s.eachCell(name, func(v *store.Variable, row, i int) {
		if !sameCell(v, row, original, s.base[i]) {
			varies, inComplete = true, inComplete || !isIncomplete[i]
			inObserved = inObserved || v.IsString() || !s.mayVary(Imputed, original, s.base[i], true)
		}
	})
	switch {
	case inComplete && inObserved:
		return SuperVarying
	case inComplete:
		return LikeImputed
	case varies:
		return Varying
	}
	return Constant
}
