package lists

import (
	"maps"
	"slices"
	"strconv"
	"testing"
)

func TestLists(t *testing.T) {
	digits := Map(Sequence(2, 6), strconv.Itoa)
	picked := Pick(digits, []int{3, 0, 3, 1, 0})
	if want := []string{"5", "2", "3"}; !slices.Equal(Distinct(picked), want) || len(picked) != 5 {
		t.Errorf("the distinct elements of %q are %q, not %q", picked, Distinct(picked), want)
	}
	first := map[string]int{"a": 1, "b": 2}
	if got := Union(first, map[string]int{"b": 3}); !maps.Equal(got, map[string]int{"a": 1, "b": 3}) || first["b"] != 2 {
		t.Errorf("the union is %v, and left %v", got, first)
	}
}
