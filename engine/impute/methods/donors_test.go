package methods

import (
	"math"
	"slices"
	"testing"

	"github.com/mish-stats/mish/engine/random"
)

// The reference is a sort of all the distances. Rounding makes ties, and cubing outliers.
func TestMatchIsAtTheDistanceThatWasDrawn(t *testing.T) {
	for seed := range uint64(60) {
		stream := random.New(seed)
		next := []func() float64{
			stream.Normal, func() float64 { return math.Round(2 * stream.Normal()) }, func() float64 { return math.Pow(stream.Normal(), 9) },
			func() float64 { return 1 },
		}[seed%4]
		var means, places []float64
		for i := range 1 + int(300*stream.Uniform()) {
			means, places = append(means, next()), append(places, float64(i))
		}
		var pool donors
		pool.arrange(means, places)
		for range 50 {
			mean, k := next(), 1+int(float64(min(len(means), 10))*stream.Uniform())
			twin, uniforms, distances := *stream, make([]float64, k), make([]float64, len(means))
			for i := range uniforms {
				uniforms[i] = twin.Uniform()
			}
			for i, other := range means {
				distances[i] = math.Abs(other - mean)
			}
			got := distances[int(pool.match(mean, k, stream))]
			if slices.Sort(distances); math.Abs(got-distances[slices.Index(uniforms, slices.Min(uniforms))]) > pool.slack || twin != *stream {
				t.Fatalf("seed %d: the donor for %g is at %g, and the nearest at %v", seed, mean, got, distances[:k])
			}
		}
	}
}

// With a slope of 0.1, the distances from 2 to 1 and to 3 differ in their last bits. The tolerance is 4 standard errors.
func TestRoundingDoesNotBreakATie(t *testing.T) {
	var pool donors
	pool.arrange([]float64{0.1, 0.3}, []float64{0, 1})
	stream, upper := random.New(1), 0.0
	for range 400 {
		upper += pool.match(0.2, 1, stream)
	}
	if math.Abs(upper-200) > 40 {
		t.Errorf("the upper donor won %g times of 400", upper)
	}
}

func TestCountedDonorsMatchAsRepeatedOnes(t *testing.T) {
	for seed := range uint64(60) {
		stream := random.New(seed)
		next := []func() float64{stream.Normal, func() float64 { return 0.1 * math.Round(4*stream.Normal()) }, func() float64 { return 1 }}[seed%3]
		var means, values, counts, allMeans, allValues []float64
		for range 1 + int(40*stream.Uniform()) {
			mean, value, count := next(), stream.Normal(), stream.UniformInt(1, 6)
			means, values, counts = append(means, mean), append(values, value), append(counts, count)
			for range int(count) {
				allMeans, allValues = append(allMeans, mean), append(allValues, value)
			}
		}
		var repeated donors
		repeated.arrange(allMeans, allValues)
		counted := newCountedDonors(means, values, counts)
		for range 100 {
			mean, k := next(), int(stream.UniformInt(1, float64(len(allMeans))))
			twin := *stream
			if got, want := counted.match(mean, k, stream), repeated.match(mean, k, &twin); got != want || twin != *stream {
				t.Fatalf("seed %d: %g gets %g, want %g", seed, mean, got, want)
			}
		}
	}
}
