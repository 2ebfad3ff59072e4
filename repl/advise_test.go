package repl

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/mish-stats/mish/repl/internal/session"
)

// followSuggestion runs what mi suggest stores, but with two imputations, and checks that every "." was filled in.
func followSuggestion(t *testing.T, s *session.Session, list string) (methods string) {
	t.Helper()
	before, state := dump(s.Data), s.Random().State()
	if mustRun(t, s, "mi suggest %s", list); dump(s.Data) != before || s.Random().State() != state {
		t.Error("mi suggest changed the data or the random stream")
	}
	r := s.R
	if r.Text("cmd") == "" {
		return ""
	}
	mustRun(t, s, "%s\n%s\n%s", r.Text("set"), r.Text("register"), regexp.MustCompile(`add\(\d+\)`).ReplaceAllString(r.Text("cmd"), "add(2)"))
	for name := range strings.FieldsSeq(r.Text("ivars")) {
		mustRun(t, s, "mi xeq 1 2: assert %s != .", name)
	}
	return r.Text("methods")
}

// The methods are those of the models in scripts/data/generate.do.
func TestSuggestionsForTheEmbeddedData(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, want := range map[string]string{"clinic": "regress poisson logit intreg", "absences": "nbreg", "earnings": "intreg"} {
		for _, style := range []string{"", "mi set wide", "mi set mlong", "mi set flong", "mi set flongsep " + name} {
			s := quietSession()
			mustRun(t, s, "sysuse %s\n%s", name, style)
			for range 2 { // the second time there are imputations
				if got := followSuggestion(t, s, ""); got != want {
					t.Errorf("%s after %q: got %s, want %s", name, style, got, want)
				}
			}
		}
	}
}

// knownShapes are variables that depend on a standard normal x, and the methods that suit them.
var knownShapes = []struct{ values, method string }{
	{"x + rnormal()", "regress"},
	{"round(120 + 5*x + 10*rnormal())", "regress"},
	{"runiform() < invlogit(x)", "logit"},
	{"1 + (runiform() < invlogit(x))", "mlogit"},
	{"1 + irecode(x + logit(runiform()), -1, 0, 1)", "ologit"},
	{"cond(runiform() < invlogit(2*x), 2, 1 + 2*(runiform() < .5))", "mlogit"},
	{"rpoisson(exp(1 + .8*x))", "poisson"}, // overdispersed but for x
	{"rpoisson(rgamma(2, .5)*exp(1 + .3*x))", "nbreg"},
	{"exp(x/2 + rnormal()) - 5", "pmm"},
	{"invlogit(x + rnormal())", "pmm"},
	{"max(-1, x + rnormal())", "pmm"},
	{"(x + rnormal() > 0) - .5", "pmm"},
}

func TestSuggestedMethodsSuitKnownShapes(t *testing.T) {
	for _, shape := range knownShapes {
		s := quietSession()
		mustRun(t, s, "set seed 1\nset obs 1000\ngenerate x = rnormal()\ngenerate y = %s if runiform() < .8", shape.values)
		if got := followSuggestion(t, s, ""); got != shape.method {
			t.Errorf("%s: got %s, want %s", shape.values, got, shape.method)
		}
	}
}

func TestSuggestionsRunOnRandomData(t *testing.T) {
	awkward := []string{"1", ".", "_n", "runiform() < .02", "x > 0", "2*x", "floor(30*runiform())", "rpoisson(.1)", "1e9*x", "floor(exp(2*rnormal()))"}
	for seed := range uint64(40) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			random, s := rand.New(rand.NewPCG(seed, 8)), quietSession()
			mustRun(t, s, "set seed %d\nset obs %d\ngenerate x = rnormal()", seed, []int{14, 30, 80, 300}[seed%4])
			for j := range 2 + random.IntN(7) {
				values := knownShapes[random.IntN(len(knownShapes))].values
				if random.IntN(3) == 0 {
					values = awkward[random.IntN(len(awkward))]
				}
				mustRun(t, s, "generate v%d = %s if runiform() < %g", j, values, []float64{1, .9, .7, .4}[random.IntN(4)])
				if random.IntN(6) == 0 {
					mustRun(t, s, "capture replace v%d = .b if runiform() < .1", j)
				}
			}
			mustRun(t, s, "replace x = . if runiform() < %g", []float64{0, .3}[random.IntN(2)])
			followSuggestion(t, s, "")
		})
	}
}
