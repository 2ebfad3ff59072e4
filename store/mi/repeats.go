package mi

import (
	"encoding/binary"
	"hash/maphash"
	"math"
	"slices"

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
		view, unusual := s.View(m), 0
		cells = cells[:0]
		for _, name := range names {
			values := view.Variable(name).Values(gaps[name])
			for _, x := range values {
				cells = binary.LittleEndian.AppendUint64(cells, math.Float64bits(x))
			}
			if unusual < fewest {
				unusual += countUnusual(values)
			}
		}
		digest := maphash.Bytes(seed, cells)
		twin := seen[digest]
		if twin == 0 || m > first {
			seen[digest] = m
		}
		switch {
		case twin == 0 || unusual < fewest:
		case m <= first:
		case twin > first:
			return 0, 0
		case later == 0:
			later, earlier = m, twin
		}
	}
	return later, earlier
}

// countUnusual counts the values that are neither missing nor the commonest one.
func countUnusual(values []float64) int {
	counts, filled, most := map[float64]int{}, 0, 0
	for _, x := range values {
		if x != missing.Dot {
			counts[x]++
			filled, most = filled+1, max(most, counts[x])
		}
	}
	return filled - most
}
