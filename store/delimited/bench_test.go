package delimited

import (
	"io"
	"math/rand/v2"
	"strconv"
	"testing"
)

// table returns a header and rows of eleven cells.
func table(rows int, appendCell func(text []byte, g *rand.Rand) []byte) []byte {
	g, text := rand.New(rand.NewPCG(1, 0)), []byte("a,b,c,d,e,f,g,h,i,j,k\n")
	for i := range 11 * rows {
		text = append(appendCell(text, g), ",,,,,,,,,,\n"[i%11])
	}
	return text
}

func BenchmarkFiveDecimals(b *testing.B) {
	benchmark(b, table(1_000_000, func(text []byte, g *rand.Rand) []byte { return strconv.AppendFloat(text, g.NormFloat64(), 'f', 5, 64) }))
}

func BenchmarkAllDigits(b *testing.B) {
	benchmark(b, table(200_000, func(text []byte, g *rand.Rand) []byte { return strconv.AppendFloat(text, g.NormFloat64(), 'g', -1, 64) }))
}

func BenchmarkIntegersAndNA(b *testing.B) {
	benchmark(b, table(1_000_000, func(text []byte, g *rand.Rand) []byte {
		if g.IntN(10) == 0 {
			return append(text, "NA"...)
		}
		return strconv.AppendInt(text, g.Int64N(200), 10)
	}))
}

func BenchmarkQuotedText(b *testing.B) {
	benchmark(b, table(200_000, func(text []byte, g *rand.Rand) []byte {
		return strconv.AppendQuote(text, "site "+strconv.Itoa(g.IntN(1000)))
	}))
}

func benchmark(b *testing.B, text []byte) {
	read := func(b *testing.B) *Table {
		table, err := Read(b.Context(), text, "x.csv", Options{})
		if err != nil {
			b.Fatal(err)
		}
		return table
	}
	b.Run("Read", func(b *testing.B) {
		b.SetBytes(int64(len(text)))
		b.ReportAllocs()
		for b.Loop() {
			read(b)
		}
	})
	b.Run("Write", func(b *testing.B) {
		data := read(b).Data
		b.SetBytes(int64(len(text)))
		for b.Loop() {
			if _, err := Write(b.Context(), io.Discard, data, data.Names(), data.Rows(), Style{Delimiter: ","}); err != nil {
				b.Fatal(err)
			}
		}
	})
}
