package store

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/mish-stats/mish/lang/missing"
)

// awkwardKeys has signed zeros, missing values, NUL bytes, and texts that share starts of every length.
func awkwardKeys(random *rand.Rand, n int) *Dataset {
	special := []float64{0, math.Copysign(0, -1), -1e300, 1e300, 5e-324, -5e-324, missing.Dot, missing.Value(1), missing.Value(26)}
	few, many, words := make([]float64, n), make([]float64, n), make([]string, n)
	for row := range n {
		few[row], many[row] = special[random.IntN(len(special))], math.Round(random.NormFloat64()*300)/7
		words[row] = strings.Repeat("a", []int{0, 5, 6, 7, 13, deepestRadix - 1, 300}[random.IntN(7)])
		for range random.IntN(4) {
			words[row] += []string{"\x00", "a", "é"}[random.IntN(3)]
		}
	}
	data := New(n)
	_ = data.Add(FromDoubles("few", few))
	_ = data.Add(FromDoubles("many", many))
	_ = data.Add(FromStrings("word", Str(1), words))
	return data
}

func TestOrderAndGroupsAgreeWithAComparisonSort(t *testing.T) {
	for seed := range uint64(120) {
		random := rand.New(rand.NewPCG(seed, 0))
		data := awkwardKeys(random, []int{0, 1, 2, 25, 300, 3000}[seed%6])
		names, rows := data.Names(), random.Perm(data.Len())
		random.Shuffle(len(names), func(i, j int) { names[i], names[j] = names[j], names[i] })
		names = names[:random.IntN(4)]
		compare := func(a, b int) int {
			for _, name := range names {
				if order := data.Variable(name).Compare(a, b); order != 0 {
					return order
				}
			}
			return 0
		}
		want := slices.SortedStableFunc(slices.Values(rows), compare)
		groups := data.Groups(rows, names)
		if !slices.Equal(data.Order(rows, names), want) || !slices.Equal(slices.Concat(groups...), want) {
			t.Fatalf("seed %d: wrong order by %v", seed, names)
		}
		var yielded [][]int
		for group := range data.EachGroup(names) {
			yielded = append(yielded, slices.Clone(group))
		}
		if !slices.EqualFunc(yielded, data.Groups(data.Rows(), names), slices.Equal) {
			t.Fatalf("seed %d: EachGroup differs from Groups by %v", seed, names)
		}
		for g, group := range groups {
			if compare(group[0], group[len(group)-1]) != 0 || g > 0 && compare(groups[g-1][0], group[0]) == 0 {
				t.Fatalf("seed %d: group %d by %v has wrong bounds", seed, g, names)
			}
		}
	}
}
