package kernel

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
)

func randomColumns(random *rand.Rand, count, n int) [][]float64 {
	columns := make([][]float64, count)
	for j := range columns {
		for range n {
			columns[j] = append(columns[j], random.NormFloat64())
		}
	}
	return columns
}

func sameBits(a, b float64) bool {
	return math.Float64bits(a) == math.Float64bits(b) || math.IsNaN(a) && math.IsNaN(b)
}

// Each product must equal its twin's to the bit, and gonum's within 1e-12.
func TestProductsEqualTheirTwins(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		first := random.IntN(5)
		b, p := Block{first, first + 1 + random.IntN(BlockSize)}, 1+random.IntN(14)
		x, w, beta := randomColumns(random, p, b.End), randomColumns(random, 1, b.Len())[0], randomColumns(random, 1, p)[0]
		gram, cross, index, twin := make([]float64, p*p), make([]float64, p*p), slices.Clone(w), slices.Clone(w)
		b.AddGram(Corner{gram, p}, x, w)
		b.AddCrossProduct(Corner{cross, p}, x, x, w)
		b.AddProduct(index, x, beta)
		for i := range p {
			addScaled(twin, b.Of(x[i]), beta[i])
			weighted, whole := floats.MulTo(make([]float64, b.Len()), b.Of(x[i]), w), b.Len()/lanes*lanes
			for j := range p {
				want := dot(weighted[:whole], b.Of(x[j]))
				for row := whole; row < b.Len(); row++ {
					want = math.FMA(weighted[row], b.Of(x[j])[row], want)
				}
				if !sameBits(cross[i*p+j], want) || j >= i && !sameBits(gram[i*p+j], want) || math.Abs(want-floats.Dot(weighted, b.Of(x[j]))) > 1e-12 {
					t.Fatalf("%v, cell %d, %d of %d: %v and %v, want %v", b, i, j, p, cross[i*p+j], gram[i*p+j], want)
				}
			}
		}
		if !slices.Equal(index, twin) {
			t.Fatalf("%v: the product of %d columns differs from its twin", b, p)
		}
	}
}

// Indicators of rare levels take a shorter way, which must agree with the plain sum within 1e-12.
func TestProductsOfRareLevels(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	for round := range 20 {
		b, p := Block{3, 4 + random.IntN(BlockSize)}, wideFrom+random.IntN(9)
		x, w := randomColumns(random, p, b.End), slices.Repeat([]float64{1}, b.Len())
		for _, column := range x {
			for i, isRare := 0, random.IntN(3) > 0; i < len(column) && isRare; i++ {
				if column[i] = -.01; random.IntN(60) == 0 {
					column[i] = .99
				}
			}
		}
		var weights []float64
		if round%2 == 0 {
			w = randomColumns(random, 1, b.Len())[0]
			weights = w
		}
		gram := make([]float64, p*p)
		b.AddGram(Corner{gram, p}, x, weights)
		for i := range p {
			for j := i; j < p; j++ {
				if want := floats.Dot(floats.MulTo(make([]float64, b.Len()), b.Of(x[i]), w), b.Of(x[j])); math.Abs(gram[i*p+j]-want) > 1e-12 {
					t.Fatalf("%v, cell %d, %d: %v, want %v", b, i, j, gram[i*p+j], want)
				}
			}
		}
	}
}

// The reference is package math, itself within 1 unit in the last place.
func TestFunctionsEqualTheirTwins(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	x := []float64{0, 1, 1e-300, 5e-324, 1e-17, math.Sqrt2 - 1, 709, 710, 740, 745, 746, 1e300, math.NaN()}
	for range 20000 {
		x = append(x, math.Exp(random.Float64()*26-20))
	}
	signed := slices.Concat(x, floats.ScaleTo(make([]float64, len(x)), -1, x), []float64{math.Inf(1), math.Inf(-1), 0, 0, 0, 0})
	for name, f := range map[string]struct {
		vector          func(dst, x []float64) []float64
		twin, reference func(float64) float64
		x               []float64
	}{"exp": {Exp, exp, math.Exp, signed}, "log1p": {Log1p, log1p, math.Log1p, x}} {
		for i, got := range f.vector(make([]float64, len(f.x)), f.x) {
			want := f.reference(f.x[i])
			if unit := math.Nextafter(want, math.Inf(1)) - want; !sameBits(got, f.twin(f.x[i])) || !sameBits(got, want) && !(math.Abs(got-want) <= 3*unit) {
				t.Fatalf("%s(%v) = %v; the twin has %v and math %v", name, f.x[i], got, f.twin(f.x[i]), want)
			}
		}
	}
}

// BenchmarkGram takes the weighted cross product of 100,000 rows and 24 columns.
func BenchmarkGram(b *testing.B) {
	const n, p = 100_000, 24
	x, gram := randomColumns(rand.New(rand.NewPCG(3, 3)), p+1, n), make([]float64, p*p)
	for b.Loop() {
		for block := range Blocks(n) {
			block.AddGram(Corner{gram, p}, x[:p], block.Of(x[p]))
		}
	}
}
