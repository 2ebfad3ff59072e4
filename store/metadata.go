package store

import (
	"maps"
	"slices"
)

// Char is a characteristic: a named text attached to a variable or to the dataset. Notes and the
// state of mi data are kept in characteristics.
type Char struct{ Name, Value string }

// Chars is a list of characteristics in the order they were set.
type Chars []Char

// Get returns the value of a characteristic, or "" if there is none.
func (c Chars) Get(name string) string {
	if i := c.index(name); i >= 0 {
		return c[i].Value
	}
	return ""
}

// Set sets a characteristic; an empty value removes it.
func (c *Chars) Set(name, value string) {
	switch i := c.index(name); {
	case i >= 0 && value == "":
		*c = slices.Delete(*c, i, i+1)
	case i >= 0:
		(*c)[i].Value = value
	case value != "":
		*c = append(*c, Char{name, value})
	}
}

func (c Chars) index(name string) int {
	return slices.IndexFunc(c, func(char Char) bool { return char.Name == name })
}

// ValueLabel gives texts to integers and to the missing values .a to .z.
type ValueLabel struct {
	Name  string
	Texts map[float64]string
}

// Values returns the labelled values in ascending order.
func (l ValueLabel) Values() []float64 { return slices.Sorted(maps.Keys(l.Texts)) }

// ValueLabels is a list of value labels in the order they were defined. Copies of a dataset share
// the Texts of a label, so change a label by defining it anew.
type ValueLabels []ValueLabel

// Get returns the value label with the given name.
func (l ValueLabels) Get(name string) (ValueLabel, bool) {
	if i := l.index(name); i >= 0 {
		return l[i], true
	}
	return ValueLabel{}, false
}

// Define adds a value label, or replaces the one with the same name.
func (l *ValueLabels) Define(label ValueLabel) {
	if i := l.index(label.Name); i >= 0 {
		(*l)[i] = label
	} else {
		*l = append(*l, label)
	}
}

// Drop removes a value label, if it exists.
func (l *ValueLabels) Drop(name string) {
	if i := l.index(name); i >= 0 {
		*l = slices.Delete(*l, i, i+1)
	}
}

func (l ValueLabels) index(name string) int {
	return slices.IndexFunc(l, func(label ValueLabel) bool { return label.Name == name })
}
