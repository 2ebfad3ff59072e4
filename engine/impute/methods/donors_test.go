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
			if slices.Sort(distances); got != distances[slices.Index(uniforms, slices.Min(uniforms))] || twin != *stream {
				t.Fatalf("seed %d: the donor for %g is at %g, and the nearest at %v", seed, mean, got, distances[:k])
			}
		}
	}
}
