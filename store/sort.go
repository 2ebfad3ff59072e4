package store

import (
	"iter"
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang/format"
)

// Sort orders the rows by the named variables, ascending; ties keep their order. Like Stata, it does
// not count as a change that needs saving.
func (d *Dataset) Sort(names []string) {
	entries, _ := d.sorted(d.rows, func(i int) int { return i }, names)
	if rows := rowsOf(entries); !slices.IsSorted(rows) {
		changed := d.Changed
		d.Keep(rows)
		d.Changed = changed
	}
	d.SortedBy = slices.Clone(names)
}

// Order returns the given rows sorted by the named variables; ties keep their order.
func (d *Dataset) Order(rows []int, names []string) []int {
	entries, _ := d.sorted(len(rows), func(i int) int { return rows[i] }, names)
	return rowsOf(entries)
}

// Groups splits the given rows by the values of the named variables, in ascending order of those
// values. Within a group, rows keep their order.
func (d *Dataset) Groups(rows []int, names []string) [][]int {
	entries, endsGroup := d.sorted(len(rows), func(i int) int { return rows[i] }, names)
	ordered, count := rowsOf(entries), 0
	for _, ends := range endsGroup {
		if ends {
			count++
		}
	}
	groups := slices.Grow([][]int(nil), count)
	start := 0
	for i, ends := range endsGroup {
		if ends {
			groups = append(groups, ordered[start:i+1:i+1])
			start = i + 1
		}
	}
	return groups
}

// EachGroup yields the Groups of all rows one by one, in less memory. It reuses the slice that it yields.
func (d *Dataset) EachGroup(names []string) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		entries, endsGroup := d.sorted(d.rows, func(i int) int { return i }, names)
		var group []int
		for i, e := range entries {
			if group = append(group, int(e.row)); !endsGroup[i] {
				continue
			}
			if !yield(group) {
				return
			}
			group = group[:0]
		}
	}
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
