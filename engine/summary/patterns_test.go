package summary

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/store"
)

// The chains must state, directly or through one another, just the implications that a plain loop finds.
func TestNestStatesEveryImplication(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	const k, n = 6, 4
	for range 300 {
		var masks [k]int
		var variables []Gaps
		for j := range masks {
			masks[j] = 1 + random.IntN(1<<n-1)
			values := make([]float64, n)
			for i := range values {
				values[i] = float64(masks[j]>>i&1) * missing.Dot
			}
			variables = append(variables, FindGaps(store.FromDoubles(strconv.Itoa(j), values), store.New(n).Rows(), false))
		}
		chains, err := Nest(t.Context(), variables)
		if err != nil {
			t.Fatal(err)
		}
		var stated [k][k]bool
		for _, chain := range chains {
			for i, group := range chain {
				for _, from := range group {
					for _, to := range slices.Concat(chain[i:]...) {
						stated[from.Name[0]-'0'][to.Name[0]-'0'] = true
					}
				}
			}
		}
		for via := range k {
			for pair := range k * k {
				from, to := pair/k, pair%k
				stated[from][to] = stated[from][to] || stated[from][via] && stated[via][to]
			}
		}
		for pair := range k * k {
			if from, to := pair/k, pair%k; stated[from][to] != (masks[from]&^masks[to] == 0) {
				t.Fatalf("masks %b: %d -> %d is stated: %v", masks, from, to, stated[from][to])
			}
		}
	}
}
