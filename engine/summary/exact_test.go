package summary

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/store"
)

// tableOf crosses two variables so as to give these counts, row by row, less any empty row or column.
func tableOf(t testing.TB, columns int, counts ...float64) Crosstab {
	var down, across []float64
	sample := design.Sample{Kind: lang.FrequencyWeight}
	for k, count := range counts {
		if down, across = append(down, float64(k/columns)), append(across, float64(k%columns)); count > 0 {
			sample.Rows, sample.Weights = append(sample.Rows, k), append(sample.Weights, count)
		}
	}
	table, err := Cross(store.FromDoubles("down", down), store.FromDoubles("across", across), sample)
	if err != nil {
		t.Fatal(err)
	}
	return table
}

// The references are from R's fisher.test, which the results must match to 1e-9, relative.
func TestFisherAgainstR(t *testing.T) {
	for want, table := range map[float64]Crosstab{
		0.7826849389656926:  tableOf(t, 4, 1, 2, 1, 0, 3, 3, 6, 1, 10, 10, 14, 9, 6, 7, 12, 11),
		0.03119259457630851: tableOf(t, 3, 30, 25, 41, 22, 38, 29, 35, 31, 20, 28, 33, 40),
		0.01446068764886919: tableOf(t, 2, 5000, 5100, 5200, 4950),
	} {
		if got, err := table.Fisher(t.Context(), 1); err != nil || math.Abs(got/want-1) > 1e-9 {
			t.Errorf("got %v, %v; want %v", got, err, want)
		}
	}
}

// enumerate adds the probabilities of the tables no more probable than t, one table at a time.
func enumerate(t Crosstab) (p float64) {
	var rows, columns []float64
	scale := -logFactorial(t.Total)
	for _, level := range t.Rows {
		rows, scale = append(rows, level.Frequency), scale+logFactorial(level.Frequency)
	}
	for _, level := range t.Columns {
		columns, scale = append(columns, level.Frequency), scale+logFactorial(level.Frequency)
	}
	observed := t.Sum(func(i, j int) float64 { return logFactorial(t.Cells[i][j]) })
	var fill func(cell int, cost float64)
	fill = func(cell int, cost float64) {
		i, j := cell/len(columns), cell%len(columns)
		switch {
		case j == 0 && i > 0 && rows[i-1] > 0:
		case i == len(rows) && cost > observed-1e-9:
			p += math.Exp(scale - cost)
		case i < len(rows):
			for k := 0.0; k <= min(rows[i], columns[j]); k++ {
				rows[i], columns[j] = rows[i]-k, columns[j]-k
				fill(cell+1, cost+logFactorial(k))
				rows[i], columns[j] = rows[i]+k, columns[j]+k
			}
		}
	}
	fill(0, 0)
	return p
}

func TestFisherAgreesWithEnumeration(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 200 {
		rows, columns := 2+random.IntN(3), 2+random.IntN(4)
		counts := make([]float64, rows*columns)
		for range 6 + random.IntN(10) {
			counts[random.IntN(1+random.IntN(len(counts)))]++
		}
		table := tableOf(t, columns, counts...)
		if len(table.Rows) < 2 || len(table.Columns) < 2 {
			continue
		}
		if got, err := table.Fisher(t.Context(), 1); err != nil || math.Abs(got/enumerate(table)-1) > 1e-10 {
			t.Fatalf("%v: got %v, %v; want %v", table.Cells, got, err, enumerate(table))
		}
	}
}

func TestFisherStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	table := tableOf(t, 3, 9000, 8000, 7000, 7000, 8000, 9000, 8000, 9000, 7000)
	if _, err := table.Fisher(ctx, 1); !errors.Is(err, context.Canceled) {
		t.Errorf("error %v", err)
	}
}
