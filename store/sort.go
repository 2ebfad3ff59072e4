package store

import (
	"cmp"
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang/format"
)

// Sort orders the rows by the named variables, ascending; ties keep their order. Like Stata, it does
// not count as a change that needs saving.
func (d *Dataset) Sort(names []string) {
	if rows := d.Order(d.Rows(), names); !slices.IsSorted(rows) {
		changed := d.Changed
		d.Keep(rows)
		d.Changed = changed
	}
	d.SortedBy = slices.Clone(names)
}

// Order returns the given rows sorted by the named variables; ties keep their order.
func (d *Dataset) Order(rows []int, names []string) []int {
	ordered := slices.Clone(rows)
	for _, name := range slices.Backward(names) {
		if v := d.byName[name]; v.IsString() {
			sortByKey(ordered, v.Text)
		} else {
			sortByKey(ordered, v.At)
		}
	}
	return ordered
}

// sortByKey is a stable sort: the position breaks ties.
func sortByKey[K float64 | string](rows []int, key func(row int) K) {
	type entry struct {
		key           K
		position, row int
	}
	entries := make([]entry, len(rows))
	for i, row := range rows {
		entries[i] = entry{key(row), i, row}
	}
	slices.SortFunc(entries, func(a, b entry) int {
		if order := cmp.Compare(a.key, b.key); order != 0 {
			return order
		}
		return a.position - b.position
	})
	for i, e := range entries {
		rows[i] = e.row
	}
}

// Groups splits the given rows by the values of the named variables, in ascending order of those
// values. Within a group, rows keep their order.
func (d *Dataset) Groups(rows []int, names []string) [][]int {
	ordered := d.Order(rows, names)
	var groups [][]int
	start := 0
	for i := 1; i <= len(ordered); i++ {
		differs := func(name string) bool { return d.byName[name].Compare(ordered[start], ordered[i]) != 0 }
		if i == len(ordered) || slices.ContainsFunc(names, differs) {
			groups = append(groups, ordered[start:i:i])
			start = i
		}
	}
	return groups
}

// IsSorted reports whether the named variables exist and the rows ascend in them.
func (d *Dataset) IsSorted(names []string) bool {
	if slices.ContainsFunc(names, func(name string) bool { return !d.Has(name) }) {
		return false
	}
	for row := 1; row < d.rows; row++ {
		for _, name := range names {
			if order := d.byName[name].Compare(row-1, row); order > 0 {
				return false
			} else if order < 0 {
				break
			}
		}
	}
	return true
}

// Describe names the group of a row, as in "foreign = Domestic, rep78 = 3".
func (d *Dataset) Describe(row int, names []string) string {
	parts := make([]string, len(names))
	for i, name := range names {
		v := d.byName[name]
		if v.IsString() {
			parts[i] = name + " = " + v.Text(row)
		} else if text, labelled := d.LabelOf(v, v.At(row)); labelled {
			parts[i] = name + " = " + text
		} else {
			parts[i] = name + " = " + strings.TrimSpace(format.General(v.At(row), 12))
		}
	}
	return strings.Join(parts, ", ")
}
