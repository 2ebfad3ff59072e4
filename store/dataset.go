// Package store holds a dataset in memory: typed columns, labels, characteristics and sort order.
//
// Clone and View take time in proportion to the variables, not the rows, because cells are copied
// only when written to. A command that may fail half-way therefore works on a clone and keeps it
// only on success.
package store

import (
	"maps"
	"slices"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
)

// The limits of a dataset.
const (
	MaxVariables = 120_000
	MaxRows      = 1<<31 - 29
)

// Dataset is a table of variables of equal length.
type Dataset struct {
	Label       string
	Chars       Chars // the characteristics of _dta
	ValueLabels ValueLabels
	SortedBy    []string
	File        string // where the data were loaded from or last saved
	Timestamp   string // when that file was saved, as "21 Dec 2026 14:05"
	Changed     bool   // since they were loaded or saved
	ExactNames  bool   // set varabbrev off; the session keeps it up to date, and it is not saved

	rows      int
	variables []*Variable
	byName    map[string]*Variable
	hidden    map[string]*Variable
}

// New returns a dataset of n rows and no variables.
func New(n int) *Dataset {
	return &Dataset{rows: n, byName: map[string]*Variable{}, hidden: map[string]*Variable{}}
}

// Len returns the number of rows.
func (d *Dataset) Len() int { return d.rows }

// Rows returns 0, 1, ..., Len()-1.
func (d *Dataset) Rows() []int {
	rows := Allocate[int](d.rows)
	for i := range rows {
		rows[i] = i
	}
	return rows
}

// Variables returns the variables in order. The caller must not change the slice.
func (d *Dataset) Variables() []*Variable { return d.variables }

// Variable returns the variable with exactly this name, or nil.
func (d *Dataset) Variable(name string) *Variable { return d.byName[name] }

// Names returns the names of the variables in order.
func (d *Dataset) Names() []string {
	names := make([]string, len(d.variables))
	for i, v := range d.variables {
		names[i] = v.name
	}
	return names
}

// Has reports whether a variable has exactly this name.
func (d *Dataset) Has(name string) bool { return d.byName[name] != nil }

// IsString reports whether the named variable exists and holds text.
func (d *Dataset) IsString(name string) bool { return d.Has(name) && d.byName[name].IsString() }

// AllowsAbbreviations reports whether the start of a name may stand for a variable.
func (d *Dataset) AllowsAbbreviations() bool { return !d.ExactNames }

// LabelOf returns the text that v's value label gives to x.
func (d *Dataset) LabelOf(v *Variable, x float64) (string, bool) {
	label, _ := d.ValueLabels.Get(v.ValueLabel)
	text, ok := label.Texts[x]
	return text, ok
}

// Hide attaches a column of Len() rows that follows the rows through sorting and dropping, but is
// neither listed nor saved: an estimation sample, say. It replaces any of the same name.
func (d *Dataset) Hide(v *Variable) { d.hidden[v.name] = v }

// Unhide removes a hidden column, if it exists.
func (d *Dataset) Unhide(name string) { delete(d.hidden, name) }

// Hidden returns the hidden column with this name, or nil.
func (d *Dataset) Hidden(name string) *Variable { return d.hidden[name] }

// HiddenNames returns the names of the hidden columns.
func (d *Dataset) HiddenNames() []string { return slices.Sorted(maps.Keys(d.hidden)) }

func (d *Dataset) columns() []*Variable {
	return slices.AppendSeq(slices.Clone(d.variables), maps.Values(d.hidden))
}

// Add appends a variable, which must have Len() rows.
func (d *Dataset) Add(v *Variable) error { return d.Insert(len(d.variables), v) }

// Insert is Add at a position.
func (d *Dataset) Insert(position int, v *Variable) error {
	if d.Has(v.name) {
		return rc.New(rc.AlreadyDefined, "variable %s already defined", v.name)
	}
	if len(d.variables) >= MaxVariables {
		return rc.New(rc.VariableLimit, "no room to add more variables").
			Advise("A dataset holds at most %d. Drop some, or use the mlong style for mi data.", MaxVariables)
	}
	d.variables = slices.Insert(d.variables, position, v)
	d.byName[v.name] = v
	d.Touch(v.name)
	return nil
}

// Replace puts v in the place of the variable with the same name.
func (d *Dataset) Replace(v *Variable) {
	d.variables[slices.Index(d.variables, d.byName[v.name])] = v
	d.byName[v.name] = v
}

// Drop removes the named variables; names that do not exist are passed over.
func (d *Dataset) Drop(names ...string) {
	for _, name := range names {
		if d.Has(name) {
			delete(d.byName, name)
			d.Touch(name)
		}
	}
	d.variables = slices.DeleteFunc(slices.Clone(d.variables), func(v *Variable) bool { return !d.Has(v.name) })
}

// Touch records that values of the named variable changed, which ends a sort order at it. A temporary
// variable is nothing that would need saving.
func (d *Dataset) Touch(name string) {
	d.Changed = d.Changed || !lang.IsTemporary(name)
	if i := slices.Index(d.SortedBy, name); i >= 0 {
		d.SortedBy = d.SortedBy[:i:i]
	}
}

// Grow adds rows of missing values until there are n.
func (d *Dataset) Grow(n int) {
	for _, v := range d.columns() {
		v.own(v.cells.resized(n))
	}
	d.rows, d.SortedBy, d.Changed = n, nil, true
}

// Keep leaves the given rows, in that order; a row may be repeated. The sort order is kept only if
// the rows ascend.
func (d *Dataset) Keep(rows []int) {
	for _, v := range d.columns() {
		v.own(v.cells.take(rows))
	}
	if !slices.IsSorted(rows) {
		d.SortedBy = nil
	}
	d.rows, d.Changed = len(rows), true
}

// Clone returns an independent copy.
func (d *Dataset) Clone() *Dataset { return d.Derive(d.rows, (*Variable).Clone) }

// View returns an independent dataset of the given rows that shares its cells with d. The caller
// must not change rows afterwards.
func (d *Dataset) View(rows []int) *Dataset {
	isRun := len(rows) > 0 && rows[0] >= 0
	for i := 1; i < len(rows) && isRun; i++ {
		isRun = rows[i] == rows[0]+i
	}
	view := d.Derive(len(rows), func(v *Variable) *Variable {
		v.shared.Store(true)
		var shown *Variable
		if isRun {
			shown = v.with(v.cells.part(rows[0], rows[0]+len(rows)))
		} else {
			shown = v.with(newWindow(v.cells, rows))
		}
		shown.shared.Store(true)
		return shown
	})
	if !slices.IsSorted(rows) {
		view.SortedBy = nil
	}
	return view
}

// Derive returns a dataset of n rows with d's metadata, and with what convert makes of each
// variable: a new variable of n rows, or nil to leave it out.
func (d *Dataset) Derive(n int, convert func(*Variable) *Variable) *Dataset {
	derived := *d
	derived.Chars = slices.Clone(d.Chars)
	derived.ValueLabels = slices.Clone(d.ValueLabels)
	derived.SortedBy = slices.Clone(d.SortedBy)
	derived.rows, derived.variables, derived.byName = n, make([]*Variable, 0, len(d.variables)), make(map[string]*Variable, len(d.variables))
	for _, v := range d.variables {
		if converted := convert(v); converted != nil {
			derived.variables = append(derived.variables, converted)
			derived.byName[converted.name] = converted
		}
	}
	derived.hidden = map[string]*Variable{}
	for _, v := range d.hidden {
		if converted := convert(v); converted != nil {
			derived.Hide(converted)
		}
	}
	return &derived
}

// HasUnsavedChanges reports whether discarding the dataset would lose anything.
func (d *Dataset) HasUnsavedChanges() bool { return d.Changed && len(d.variables) > 0 }
