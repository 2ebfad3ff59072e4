package impute

import (
	"math"
	"slices"

	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/store"
)

// commit stores the values, in types that hold them.
func (d *driver) commit() error {
	r := &d.report
	if len(d.fills) == 0 {
		r.M, r.Added, r.Updated = d.Set.M, 0, 0
		return nil
	}
	r.M = d.fills[len(d.fills)-1].m // under keepdone, the last that was finished
	r.Added, r.Updated = max(r.M-d.Set.M, 0), min(r.M, d.Set.M)+1-r.First
	r.M = max(r.M, d.Set.M)
	types := map[string]store.Type{}
	for _, f := range d.fills {
		j := slices.IndexFunc(r.Targets, func(t Target) bool { return t.Variable == f.variable })
		if j < 0 {
			j = max(slices.IndexFunc(r.Targets, func(t Target) bool { return t.Variable == f.beside }), 0)
		}
		isContinuous := r.Targets[j].Continuous
		// A variable filled beside a target, such as a limit, must hold the same values.
		t := d.Scope.Data.Variable(f.variable).Type().Union(types[f.variable]).Union(d.Scope.Data.Variable(r.Targets[j].Variable).Type())
		if d.Options.Has("double") {
			t = store.Double
		} else if isContinuous {
			t = t.Union(store.Float)
		}
		for _, x := range f.values {
			// A count must stay exact, which in a float it does only up to 2^24.
			if t = t.For(x); t == store.Float && !isContinuous && x == math.Trunc(x) && !missing.Is(x) && float64(float32(x)) != x {
				t = store.Double
			}
		}
		types[f.variable] = t
	}
	for name, t := range types {
		d.Set.Widen(name, t)
	}
	if err := d.Set.AddImputations(r.Added); err != nil {
		return err
	}
	for _, f := range d.fills {
		d.Set.Fill(f.m, f.variable, f.rows, f.values)
	}
	return nil
}
