package mi

import (
	"context"
	"encoding/binary"
	"math"

	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// keyOf returns a function that gives equal strings to rows with equal values of the named variables.
func keyOf(data *store.Dataset, names []string) func(row int) string {
	variables := make([]*store.Variable, len(names))
	for j, name := range names {
		variables[j] = data.Variable(name)
	}
	var key []byte
	return func(row int) string {
		key = key[:0]
		for _, v := range variables {
			if v.IsString() {
				key = append(binary.AppendUvarint(key, uint64(len(v.Text(row)))), v.Text(row)...)
			} else {
				key = binary.LittleEndian.AppendUint64(key, math.Float64bits(v.At(row)+0)) // -0 + 0 is 0
			}
		}
		return string(key)
	}
}

// indexOf finds the row of each key, which must be unique. where names the data in a message.
func indexOf(data *store.Dataset, keys []string, where string) (map[string]int, error) {
	for _, name := range keys {
		if !data.Has(name) {
			return nil, rc.New(rc.NotFound, "variable %s not found in %s", name, where)
		}
	}
	rowOf, key := make(map[string]int, data.Len()), keyOf(data, keys)
	for row := range data.Len() {
		if rowOf[key(row)] = row; len(rowOf) <= row {
			return nil, rc.New(rc.BadData, "the id variables do not uniquely identify observations in %s", where).
				Advise("%s occurs more than once.", data.Describe(row, keys))
		}
	}
	return rowOf, nil
}

// Match returns for each row of data the row of other with the same keys, or -1. The keys must be unique
// in both; the two texts name the datasets in messages.
func Match(data, other *store.Dataset, keys []string, where, otherWhere string) ([]int, error) {
	if _, err := indexOf(data, keys, where); err != nil {
		return nil, err
	}
	rowOf, err := indexOf(other, keys, otherWhere)
	if err != nil {
		return nil, err
	}
	for _, name := range keys {
		if data.IsString(name) != other.IsString(name) {
			return nil, rc.New(rc.TypeMismatch, "variable %s is a string in one of %s and %s, and numeric in the other", name, where, otherWhere)
		}
	}
	rows, key := make([]int, data.Len()), keyOf(data, keys)
	for row := range rows {
		if match, found := rowOf[key(row)]; found {
			rows[row] = match
		} else {
			rows[row] = -1
		}
	}
	return rows, nil
}

// Disagreements counts the matched rows in which a variable of two datasets differs; rows is from Match.
func Disagreements(ours, theirs *store.Variable, rows []int) (count int) {
	for row, match := range rows {
		if match >= 0 && (ours.IsString() != theirs.IsString() || !sameCell(ours, row, theirs, match)) {
			count++
		}
	}
	return count
}

// Source is mi data that lend their imputations to a new m=0.
type Source struct {
	Set *Set
	// Observations has, for each new row, the observation that it comes from, or -1.
	Observations []int
	// Offset is added to the number of each imputation.
	Offset int
	// Lends tells which cells of the new data come from this source; nil means all in its rows.
	Lends func(name string, row int) bool
}

// Carry is Build with imputations that differ from the new m=0 where those of the sources differ from theirs.
func (p Plan) Carry(ctx context.Context, original *store.Dataset, sources ...Source) (*Set, []string, error) {
	varying := make([][]string, len(sources))
	for k, source := range sources {
		for _, name := range source.Set.Extract(0).Names() {
			switch {
			case !original.Has(name) || source.Set.Variation(name) == Constant:
			case original.IsString(name) != source.Set.data.IsString(name):
				return nil, nil, rc.New(rc.TypeMismatch, "variable %s is a string in one dataset and numeric in another", name).Advise("Its imputations would be lost. Convert or rename it first.")
			default:
				varying[k] = append(varying[k], name)
			}
		}
	}
	return p.Build(ctx, original, func(m int) (*store.Dataset, error) {
		imputation := original.Clone()
		for k, source := range sources {
			for _, name := range varying[k] {
				source.lend(m-source.Offset, imputation.Variable(name))
			}
		}
		return imputation, nil
	})
}

func (s Source) lend(m int, target *store.Variable) {
	if m < 1 || m > s.Set.M {
		return
	}
	original, base := s.Set.cells(0, target.Name())
	v, rows := s.Set.cells(m, target.Name())
	for row, i := range s.Observations {
		if i >= 0 && !sameCell(v, rows[i], original, base[i]) && (s.Lends == nil || s.Lends(target.Name(), row)) {
			target.CopyCell(row, v, rows[i])
		}
	}
}
