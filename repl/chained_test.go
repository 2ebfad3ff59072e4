package repl

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/store"
)

// randomChain returns commands that make a variable for each method, and a command that imputes them all.
func randomChain(seed uint64) (prepare, impute string) {
	random := rand.New(rand.NewPCG(seed, 1))
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	prepare = fmt.Sprintf(`set seed %d
		set obs 400
		generate x = rnormal()
		generate byte g = runiformint(0, 1)
		generate byte w = runiformint(1, 2)
		generate normal = x + rnormal()
		generate int matched = round(exp(2 + x/2 + rnormal()/2))
		generate bounded = 10*invlogit(x + rnormal())
		generate byte binary = x + rlogistic() > 0
		generate byte ordered = 2*irecode(x + rlogistic(), -1, 1)
		generate byte nominal = 3*runiformint(1, 3)
		generate byte count = rpoisson(exp(x/2))
		generate int spread = rnbinomial(1, .2)
		foreach v of varlist normal-spread {
			replace `+"`v'"+` = cond(runiform() < .1, .a, .) if runiform() < .1
		}
		generate lo = cond(runiform() < .1, ., floor(x + rnormal()))
		generate hi = cond(runiform() < .1, ., lo + (runiform() < .3))`, seed+1)
	equations := []string{"(regress) normal", "(pmm, knn(3)) matched", "(truncreg, ll(0) ul(10)) bounded", "(logit) binary", "(ologit" +
		pick("", ", ascontinuous") + ") ordered", "(mlogit) nominal", "(poisson) count", "(nbreg) spread", "(intreg, ll(lo) ul(hi)) censored"}
	random.Shuffle(len(equations), func(i, j int) { equations[i], equations[j] = equations[j], equations[i] })
	return prepare, fmt.Sprintf("mi register imputed normal-spread\nmi impute chained %s = x %s, add(2) burnin(1) force augment %s %s %s",
		strings.Join(equations, " "), pick("", "[fw=w]", "[pw=w]"), pick("", "by(g)"), pick("", "bootstrap"), pick("", "orderasis"))
}

func TestChainsAgreeAcrossStylesAndStayInTheSupport(t *testing.T) {
	for seed := range uint64(6) {
		prepare, impute := randomChain(seed)
		var want []*store.Dataset
		for _, style := range styles {
			s := quietSession()
			mustRun(t, s, "%s\nmi set %s\n%s", prepare, style, impute)
			if want == nil {
				want = views(t, s)
			}
			for m, view := range views(t, s) {
				if dump(view) != dump(want[m]) {
					t.Fatalf("seed %d: m=%d differs between wide and %s", seed, m, style)
				}
			}
		}
		for _, imputation := range want[1:] {
			checkSupport(t, want[0], imputation)
		}
	}
}

func checkSupport(t *testing.T, original, imputed *store.Dataset) {
	t.Helper()
	isDonor := func(name string, _ int, x float64) bool {
		return slices.Contains(original.Variable(name).Values(original.Rows()), x)
	}
	isCount := func(_ string, _ int, x float64) bool { return x >= 0 && x == math.Trunc(x) }
	for name, holds := range map[string]func(name string, row int, x float64) bool{
		"normal":  func(string, int, float64) bool { return true },
		"bounded": func(_ string, _ int, x float64) bool { return 0 <= x && x <= 10 },
		"censored": func(_ string, row int, x float64) bool {
			low := original.Variable("lo")
			return (low.IsMissing(row) || low.At(row) <= x) && x <= original.Variable("hi").At(row)
		},
		"matched": isDonor, "binary": isDonor, "ordered": isDonor, "nominal": isDonor, "count": isCount, "spread": isCount,
	} {
		filled := 0
		for row := range original.Len() {
			switch was, is := original.Variable(name).At(row), imputed.Variable(name).At(row); {
			case is == was:
			case was != missing.Dot || missing.Is(is) || !holds(name, row, is):
				t.Fatalf("%s[%d] was %g and is %g", name, row+1, was, is)
			default:
				filled++
			}
		}
		if filled == 0 {
			t.Errorf("nothing of %s was imputed", name)
		}
	}
}
