package dta

import "github.com/mish-stats/mish/store"

// verifiedOrder returns the sort order that names claims, without repeats, if the rows follow it,
// and otherwise nil. Commands trust a recorded order, so a false one would give wrong results.
func verifiedOrder(data *store.Dataset, names []string) []string {
	var order []string
	var keys []*store.Variable
	seen := map[string]bool{}
	for _, name := range names {
		if !data.Has(name) {
			break
		}
		if !seen[name] {
			seen[name] = true
			order, keys = append(order, name), append(keys, data.Variable(name))
		}
	}
	for row := 1; row < data.Len() && len(keys) > 0; row++ {
		if descendsAt(keys, row) {
			return nil
		}
	}
	return order
}

func descendsAt(keys []*store.Variable, row int) bool {
	for _, key := range keys {
		if order := key.Compare(row-1, row); order != 0 {
			return order > 0
		}
	}
	return false
}
