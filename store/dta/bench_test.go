package dta

import (
	"fmt"
	"io"
	"testing"

	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/store"
)

// doubles returns normal draws, of which a tenth are missing.
func doubles(rows, variables int) *store.Dataset {
	g, data := newGenerator(1), store.New(rows)
	for i := range variables {
		values := make([]float64, rows)
		for row := range values {
			if values[row] = g.NormFloat64(); g.IntN(10) == 0 {
				values[row] = missing.Dot
			}
		}
		_ = data.Add(store.FromDoubles(fmt.Sprint("x", i), values))
	}
	return data
}

func mixed(rows int) *store.Dataset {
	g, data := newGenerator(1), store.New(rows)
	for _, t := range []store.Type{store.Byte, store.Int, store.Long, store.Float, store.Double, store.Str(12)} {
		v := store.NewVariable("x"+t.String(), t, rows)
		for row := range rows {
			if t.IsString() {
				v.SetText(row, fmt.Sprint("id", g.IntN(rows)))
			} else {
				v.Set(row, float64(g.IntN(100)))
			}
		}
		_ = data.Add(v)
	}
	return data
}

func BenchmarkTall(b *testing.B)  { benchmark(b, doubles(1_000_000, 11)) }
func BenchmarkWide(b *testing.B)  { benchmark(b, doubles(2_000, 5_000)) }
func BenchmarkMixed(b *testing.B) { benchmark(b, mixed(1_000_000)) }

func benchmark(b *testing.B, data *store.Dataset) {
	file := encode(b, data)
	b.Run("Read", func(b *testing.B) {
		b.SetBytes(int64(len(file)))
		b.ReportAllocs()
		for b.Loop() {
			mustRead(b, file)
		}
	})
	b.Run("Write", func(b *testing.B) {
		b.SetBytes(int64(len(file)))
		b.ReportAllocs()
		for b.Loop() {
			if err := Write(b.Context(), io.Discard, data); err != nil {
				b.Fatal(err)
			}
		}
	})
}
