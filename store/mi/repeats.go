package mi

import (
	"encoding/binary"
	"hash/maphash"
	"math"
	"slices"

	"github.com/mish-stats/mish/lang/lists"
	"github.com/mish-stats/mish/lang/missing"
)

// Repeat returns an imputation after the first so many that has the values of one among them, and that one; or zeros.
// It also returns zeros where chance explains it: if few values are unusual, or if two of the later imputations agree.
func (s *Set) Repeat(first int) (later, earlier int) {
	const fewest = 10
	if first == 0 || first >= s.M {
		return 0, 0
	}
	original, gaps := s.View(0), map[string][]int{}
	names := slices.DeleteFunc(slices.Clone(s.Variables(Imputed)), original.IsString)
	for _, name := range names {
		v := original.Variable(name)
		gaps[name] = slices.DeleteFunc(original.Rows(), func(row int) bool { return v.At(row) != missing.Dot })
	}
	seed, seen := maphash.MakeSeed(), map[uint64]int{}
	var cells []byte
	for m := 1; m <= s.M; m++ {
		view := s.View(m)
		imputed := lists.Map(names, func(name string) []float64 { return view.Variable(name).Values(gaps[name]) })
		cells = cells[:0]
		for _, values := range imputed {
			for _, x := range values {
				cells = binary.LittleEndian.AppendUint64(cells, math.Float64bits(x))
			}
		}
		digest := maphash.Bytes(seed, cells)
		twin := seen[digest]
		if twin == 0 || m > first {
			seen[digest] = m
		}
		switch {
		case twin == 0 || m <= first || countUnusual(imputed) < fewest:
		case twin > first:
			return 0, 0
		case later == 0:
			later, earlier = m, twin
		}
	}
	return later, earlier
}

// countUnusual counts the values that are neither missing nor the commonest one of their variable.
func countUnusual(variables [][]float64) (unusual int) {
	for _, values := range variables {
		counts, most := map[float64]int{}, 0
		for _, x := range values {
			if x != missing.Dot {
				counts[x]++
				unusual, most = unusual+1, max(most, counts[x])
			}
		}
		unusual -= most
	}
	return unusual
}
