package design

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/mish-stats/mish/engine/kernel"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/store"
)

// Index returns xβ in any rows of any data that have the model's variables, with NaN where one of
// them is missing. Beta has a coefficient for each column of X, on the uncentred scale.
func (d *Design) Index(data *store.Dataset, rows []int, beta []float64) []float64 {
	if index := d.focusedIndex(data, rows, beta); index != nil {
		return index
	}
	index, kept := make([]float64, len(rows)), d.kept()
	size := min(kernel.BlockSize, data.Len())
	cells, x, span, products := make([]float64, len(kept)*size), make([][]float64, len(kept)), make([]int, size), make([]float64, size)
	isSorted := slices.IsSorted(rows)
	for done := 0; done < len(rows); {
		// Where most of some consecutive rows are wanted, it is quicker to take them all than to pick.
		some := rows[done:min(done+size, len(rows))]
		within, _ := slices.BinarySearch(some, some[0]+size)
		isDense := isSorted && 2*within > size
		read := some
		if isDense {
			some, read = some[:within], span[:some[within-1]-some[0]+1]
			for i := range read {
				read[i] = some[0] + i
			}
		}
		for j, column := range kept {
			if x[j] = cells[j*size:][:len(read)]; isDense {
				x[j] = column.read(x[j], data, read)
			} else {
				column.fill(x[j], data, read)
			}
		}
		if clear(products); d.Constant {
			floats.AddConst(beta[len(kept)], products)
		}
		kernel.Block{End: len(read)}.AddProduct(products, x, beta)
		for i, row := range some {
			if isDense {
				index[done+i] = products[row-some[0]]
			} else {
				index[done+i] = products[i]
			}
		}
		done += len(some)
	}
	for _, name := range d.variables {
		if v := data.Variable(name); v.AnyMissing(rows) {
			for i, x := range v.Values(rows) {
				if missing.Is(x) {
					index[i] = math.NaN()
				}
			}
		}
	}
	return index
}

func (d *Design) kept() []Column {
	return slices.DeleteFunc(slices.Clone(d.Columns), func(c Column) bool { return c.Status != Kept })
}

// Absence is a level that some rows have and the design's sample has not.
type Absence struct {
	Variable string
	Level    float64
	Rows     int
}

// Absences returns the levels in the given rows that have no column, and so count as the base.
func (d *Design) Absences(data *store.Dataset, rows []int) []Absence {
	var absences []Absence
	for _, name := range d.variables {
		f, isFactor := d.factors[name]
		if !isFactor {
			continue
		}
		levels, counts := Tabulate(data.Variable(name).Values(rows), nil)
		for i, level := range levels {
			if _, known := slices.BinarySearch(f.levels, level); !known && !missing.Is(level) {
				absences = append(absences, Absence{name, level, int(counts[i])})
			}
		}
	}
	return absences
}
