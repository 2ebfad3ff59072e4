package mi

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// Unstack splits data by a variable that numbers the imputations from 0, and sorts m=0 by the ids.
func Unstack(data *store.Dataset, number string, ids []string) ([]*store.Dataset, error) {
	v, rows := data.Variable(number), make([][]int, 1)
	for row := range data.Len() {
		m := v.At(row)
		if m < 0 || m > MaxImputations || m != math.Trunc(m) {
			return nil, rc.New(rc.BadData, "variable %s has invalid values", number).
				Advise("It must be 0 in the original data and 1 to M in the imputations, with M at most %d. Row %d has %s.", MaxImputations, row+1, data.Describe(row, []string{number}))
		}
		for len(rows) <= int(m) {
			rows = append(rows, nil)
		}
		rows[int(m)] = append(rows[int(m)], row)
	}
	switch m := slices.IndexFunc(rows, func(rows []int) bool { return rows == nil }); {
	case m == 0:
		return nil, rc.New(rc.BadData, "the original data, m=0, are absent").
			Advise("No row has %s = 0, and mi needs those rows to know which values were imputed. Append the data as they were before imputation, with %[1]s = 0, and import again.", number).
			Advise("In R, export with complete(imp, \"long\", include = TRUE).")
	case m > 0:
		return nil, rc.New(rc.BadData, "variable %s has gaps", number).
			Advise("It runs to %d, but no row has %s = %d. Number the imputations 1 to M.", len(rows)-1, number, m)
	}
	rows[0] = data.Order(rows[0], ids)
	views := make([]*store.Dataset, len(rows))
	for m := range views {
		views[m] = data.View(rows[m])
	}
	return views, nil
}

// Align gives each imputation the rows of m=0, which is the first dataset, by the ids. An observation
// that an imputation lacks is as in m=0. Rows and variables that m=0 lacks are left out, with a note.
func Align(ctx context.Context, views []*store.Dataset, ids []string) (notes []string, err error) {
	original, added, dropped := views[0], 0, 0
	if _, err := indexOf(original, ids, "m=0"); err != nil {
		return nil, err
	}
	for m := 1; m < len(views); m++ {
		view := views[m]
		rows, err := Match(original, view, ids, "m=0", fmt.Sprintf("m=%d", m))
		if err != nil {
			return nil, err
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		absent := slices.DeleteFunc(original.Rows(), func(i int) bool { return rows[i] >= 0 })
		if len(absent) == len(rows) {
			return nil, rc.New(rc.BadData, "no observation of m=%d matches one of m=0", m).Advise("The id variables must have the same values in every imputation.")
		}
		added, dropped = added+len(absent), dropped+view.Len()-len(rows)+len(absent)
		for _, name := range view.Names() {
			if note := "variable " + name + " dropped because not in m=0"; !original.Has(name) && !slices.Contains(notes, note) {
				notes = append(notes, note)
			}
		}
		views[m] = view.Derive(len(rows), func(v *store.Variable) *store.Variable {
			aligned, source := v.Take(rows), original.Variable(v.Name())
			for k := 0; source != nil && source.IsString() == v.IsString() && k < len(absent); k++ {
				aligned.CopyCell(absent[k], source, absent[k])
			}
			return aligned
		})
	}
	if dropped > 0 {
		notes = append(notes, format.Count(dropped)+" m>0 obs dropped because not in m=0")
	}
	if added > 0 {
		notes = append(notes, format.Count(added)+" m>0 obs added as copies of m=0")
	}
	return notes, nil
}

// compare reports whether a numeric variable of aligned data differs from m=0 where that is ".", and elsewhere.
func compare(views []*store.Dataset, name string) (inMissing, inObserved bool) {
	original := views[0].Variable(name)
	for _, view := range views[1:] {
		v := view.Variable(name)
		for i := 0; v != nil && !v.IsString() && !original.IsString() && i < v.Len(); i++ {
			if x := original.At(i); x != v.At(i) {
				inMissing, inObserved = inMissing || x == missing.Dot, inObserved || x != missing.Dot
			}
		}
	}
	return inMissing, inObserved
}

// LookImputed returns the variables of aligned data that differ from m=0, and only where that is ".".
func LookImputed(views []*store.Dataset) []string {
	return slices.DeleteFunc(views[0].Names(), func(name string) bool {
		inMissing, inObserved := compare(views, name)
		return !inMissing || inObserved
	})
}

// filledAlready returns a variable that looks imputed in m=0 too, if the imputations fill in nothing at all. One that
// differs in every row, as the number of the imputation does, is no sign of that.
func filledAlready(views []*store.Dataset) (found string) {
	for _, original := range views[0].Variables() {
		inMissing, inObserved := compare(views, original.Name())
		if inMissing {
			return ""
		}
		if inObserved && found == "" && slices.ContainsFunc(views[0].Rows(), func(i int) bool {
			v := views[1].Variable(original.Name())
			return v != nil && !v.IsString() && v.At(i) == original.At(i)
		}) {
			found = original.Name()
		}
	}
	return found
}

// Import is Build from aligned data. It refuses what would wipe out the imputations of a variable.
func (p Plan) Import(ctx context.Context, views []*store.Dataset) (*Set, []string, error) {
	for _, name := range p.Registered[Imputed] {
		if inMissing, inObserved := compare(views, name); inObserved && !inMissing {
			return nil, nil, rc.New(rc.BadData, "m=0 does not hold the original values of %s", name).
				Advise("The imputations differ from m=0 only where %s is not . there, so they would all be lost. m=0 must be the data before imputation, with . for each value that was imputed.", name)
		}
	}
	if name := filledAlready(views); name != "" {
		return nil, nil, rc.New(rc.BadData, "m=0 does not hold the original data").
			Advise("The imputations differ in %s, but fill in no value that is . in m=0, so m=0 seems to be an imputation itself.", name).
			Advise("Number the imputations from 1, add the data as they were before imputation as m=0, and import again.")
	}
	if i := slices.IndexFunc(views[0].Names(), IsSystem); i >= 0 {
		return nil, nil, rc.New(rc.AlreadyDefined, "variable %s already defined", views[0].Names()[i]).Advise("mi needs that name. Drop or rename the variable.")
	}
	p.M = len(views) - 1
	s, notes, err := p.Build(ctx, views[0], func(m int) (*store.Dataset, error) { return views[m], nil })
	if err == nil && s.Style != Wide && len(s.Incomplete()) > 0 {
		notes = slices.Insert(notes, 0, fmt.Sprintf("%d m=0 obs now marked as incomplete", len(s.Incomplete())))
	}
	return s, notes, err
}

// The variables that number the imputations and the observations for the command ice.
const (
	IceImputation  = "_mj"
	IceObservation = "_mi"
)

// Ice returns the data in the layout of ice: flong, but not mi data.
func (s *Set) Ice(ctx context.Context) (*store.Dataset, error) {
	long, _, err := s.Convert(ctx, FLong, "")
	if err != nil {
		return nil, err
	}
	long.data.Drop(IceImputation, IceObservation)
	data := renamed(long.data, map[string]string{imputationVar: IceImputation, idVar: IceObservation, incompleteVar: ""})
	data.Variable(IceImputation).Label, data.Variable(IceObservation).Label = "imputation number", "obs. number"
	data.File = ""
	return data, nil
}
