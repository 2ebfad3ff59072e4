package store

import "slices"

// Rename gives variables new names, all at once, so that two may swap. The keys are the old names. The
// caller sees to it that no two variables end with the same name.
func (d *Dataset) Rename(newNames map[string]string) {
	d.variables, d.SortedBy = slices.Clone(d.variables), slices.Clone(d.SortedBy)
	for old := range newNames {
		delete(d.byName, old)
	}
	for i, v := range d.variables {
		if name, found := newNames[v.name]; found {
			d.variables[i] = v.Renamed(name)
			d.byName[name] = d.variables[i]
			d.Changed = d.Changed || name != v.name
		}
	}
	for i, old := range d.SortedBy {
		if name, found := newNames[old]; found {
			d.SortedBy[i] = name
		}
	}
}

// Arrange puts the variables in the order of names, which must hold each of them once.
func (d *Dataset) Arrange(names []string) {
	arranged := make([]*Variable, len(names))
	for i, name := range names {
		arranged[i] = d.byName[name]
	}
	d.Changed = d.Changed || !slices.Equal(arranged, d.variables)
	d.variables = arranged
}
