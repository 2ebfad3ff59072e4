package reshape

import (
	"context"
	"slices"

	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// AppendSpec describes an append.
type AppendSpec struct {
	Adoption
	Generate string // the variable, if any, that is 0 in the master rows and i in those of the ith dataset
}

// Append returns the rows of master followed by those of each using dataset, and remarks for the
// user, a line each. A variable is missing in the rows of a dataset that lacks it.
func Append(ctx context.Context, master *store.Dataset, using []*store.Dataset, spec AppendSpec) (*store.Dataset, []string, error) {
	sources := append([]*store.Dataset{master}, using...)
	total := 0
	for _, source := range sources {
		total += source.Len()
		if source.Has(spec.Generate) {
			return nil, nil, rc.New(rc.AlreadyDefined, "variable %s already defined", spec.Generate).
				Advise("Give generate() a name that none of the datasets has.")
		}
	}
	a := adopter{Adoption: spec.Adoption}
	layout, err := take(ctx, master, nil) // the result without its rows
	if err != nil {
		return nil, nil, err
	}
	if spec.Generate != "" {
		if err := layout.Add(store.NewVariable(spec.Generate, store.Byte, 0)); err != nil {
			return nil, nil, err
		}
	}
	for i, source := range using {
		if err := a.extend(layout, source, sources[:i+1]); err != nil {
			return nil, nil, err
		}
	}
	if err := store.CheckRoom(float64(total), store.RowSize(layout.Variables()...)); err != nil {
		return nil, nil, err
	}
	data := layout.Derive(total, func(v *store.Variable) *store.Variable {
		switch {
		case ctx.Err() != nil:
			return nil
		case v == layout.Hidden(v.Name()):
			return store.Stack(master.Hidden(v.Name()), store.NewVariable("", v.Type(), total-master.Len()))
		case v.Name() == spec.Generate:
			return sourceNumbers(v.Name(), sources, total)
		}
		return stackSources(v, sources)
	})
	return data, a.remarks, ctx.Err()
}

// extend gives a layout the variables, types and metadata that a dataset needs, after some earlier ones.
func (a *adopter) extend(layout, using *store.Dataset, earlier []*store.Dataset) (err error) {
	for _, theirs := range using.Variables() {
		a.yieldKind(layout, theirs, earlier...)
		if ours := layout.Variable(theirs.Name()); ours != nil {
			_, err = a.fit(ours, theirs)
		} else {
			err = layout.Add(a.newcomer(theirs, nil))
		}
		if err != nil {
			return err
		}
	}
	a.adoptMetadata(layout, using)
	return nil
}

func stackSources(empty *store.Variable, sources []*store.Dataset) *store.Variable {
	parts := slices.Grow([]*store.Variable{empty}, len(sources))
	for _, source := range sources {
		part := source.Variable(empty.Name())
		if part == nil || part.IsString() != empty.IsString() {
			part = store.NewVariable("", empty.Type(), source.Len())
		}
		parts = append(parts, part)
	}
	return store.Stack(parts...)
}

func sourceNumbers(name string, sources []*store.Dataset, total int) *store.Variable {
	v, row := store.NewVariable(name, store.Byte, total), 0
	for number, source := range sources {
		for range source.Len() {
			v.Set(row, float64(number))
			row++
		}
	}
	v.Label = "Dataset source"
	return v
}
