package reshape

import (
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// pairs lists, for each row of a merged dataset, its rows in the master and the using data, or none.
type pairs struct{ master, using []int }

func (p *pairs) add(master, using int) {
	p.master, p.using = append(p.master, master), append(p.using, using)
}

func pairByPosition(masterRows, usingRows int) pairs {
	var p pairs
	for row := range max(masterRows, usingRows) {
		p.add(row, row)
		if row >= masterRows {
			p.master[row] = none
		} else if row >= usingRows {
			p.using[row] = none
		}
	}
	return p
}

// pairByKey gives first the master rows in the order of the keys, and then, in that order again, the
// rows that the using data add. Within a key, rows pair off in turn, and the shorter side repeats its last.
func pairByKey(master, using *store.Dataset, spec MergeSpec) (pairs, error) {
	keys, err := stackKeys(master, using, spec.Keys)
	if err != nil {
		return pairs{}, err
	}
	n := master.Len()
	p, added := pairs{make([]int, 0, n), make([]int, 0, n)}, pairs{}
	for group := range keys.EachGroup(spec.Keys) {
		split := slices.IndexFunc(group, func(row int) bool { return row >= n })
		if split < 0 {
			split = len(group)
		}
		ours, theirs := group[:split], group[split:]
		if spec.UniqueMaster && len(ours) > 1 {
			return p, notUnique(master, "master", spec.Keys, ours[0], ours[1])
		}
		if spec.UniqueUsing && len(theirs) > 1 {
			return p, notUnique(using, "using", spec.Keys, theirs[0]-n, theirs[1]-n)
		}
		for i := range max(len(ours), len(theirs)) {
			switch {
			case len(theirs) == 0:
				p.add(ours[i], none)
			case len(ours) == 0:
				added.add(none, theirs[i]-n)
			case i < len(ours):
				p.add(ours[i], theirs[min(i, len(theirs)-1)]-n)
			default:
				added.add(ours[len(ours)-1], theirs[i]-n)
			}
		}
	}
	return pairs{append(p.master, added.master...), append(p.using, added.using...)}, nil
}

// stackKeys returns the keys of the master rows, followed by those of the using rows.
func stackKeys(master, using *store.Dataset, names []string) (*store.Dataset, error) {
	keys := store.New(master.Len() + using.Len())
	for _, name := range names {
		ours, theirs := master.Variable(name), using.Variable(name)
		switch {
		case ours == nil || theirs == nil:
			return nil, rc.New(rc.NotFound, "variable %s not found", name).
				Advise("A key must have the same name in the master and the using data. Rename it in one of them.")
		case ours.IsString() != theirs.IsString():
			return nil, rc.New(kindsDiffer, "key variable %s is %s in master but %s in using data", name, ours.Type(), theirs.Type()).
				Advise("A key must be numeric in both or a string in both. Convert one with destring or tostring.")
		case keys.Has(name):
			continue
		}
		if err := keys.Add(store.Stack(ours, theirs)); err != nil {
			return nil, err
		}
	}
	return keys, nil
}

func notUnique(data *store.Dataset, side string, keys []string, first, second int) error {
	list := strings.Join(keys, " ")
	subject := "variable " + list + " does"
	if len(keys) > 1 {
		subject = "variables " + list + " do"
	}
	kind := map[string]string{"master": "m:1", "using": "1:m"}[side]
	return rc.New(rc.BadData, "%s not uniquely identify observations in the %s data", subject, side).
		Advise("Observations %d and %d both have %s.", first+1, second+1, data.Describe(first, keys)).
		Advise("If keys are meant to repeat there, use merge %s. To see them all, type in those data: duplicates list %s", kind, list)
}
