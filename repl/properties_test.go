package repl

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/mi"
)

var styles = []string{"wide", "mlong", "flong"}

func quietSession() *session.Session {
	return process{stdout: io.Discard, getenv: func(string) string { return "" }}.newSession()
}

func mustRun(t testing.TB, s *session.Session, script string, args ...any) {
	t.Helper()
	script = fmt.Sprintf(script, args...)
	if err := s.Guard(context.Background(), func() error { return runCommands(s, []string{script}) }); err != nil {
		t.Fatalf("%v\nin:\n%s", err, script)
	}
}

// dump writes out everything about a dataset but the time of its last mi update.
func dump(data *store.Dataset) string {
	var text strings.Builder
	chars := append(store.Chars{}, data.Chars...)
	chars.Set("_mi_update", "")
	fmt.Fprintln(&text, data.Label, chars, data.ValueLabels, data.SortedBy)
	for _, v := range data.Variables() {
		fmt.Fprintln(&text, v.Name(), v.Type(), v.Format, v.Label, v.ValueLabel, v.Chars, v.Values(data.Rows()))
	}
	return text.String()
}

// randomStudy returns commands that make incomplete data, and commands that impute them.
func randomStudy(seed uint64) (prepare, impute string) {
	random := rand.New(rand.NewPCG(seed, 0))
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	prepare = fmt.Sprintf(`set seed %d
		set obs %d
		generate x = rnormal()
		generate byte g = runiformint(0, 1)
		generate byte w = runiformint(1, 3)
		generate %s c = cond(runiform() < .25, cond(runiform() < .2, .b, .), rnbinomial(2, .3))
		generate %s y = cond(runiform() < .25, cond(runiform() < .2, .z, .), round(10*(x + rnormal())))
		generate lo = cond(runiform() < .2, ., floor(x + rnormal()))
		generate hi = cond(runiform() < .2, ., cond(lo < ., lo + g, 1))
		label variable c "A count"`, seed, 80+random.IntN(80), pick("byte", "int", "float"), pick("int", "long", "double"))
	impute = "mi register imputed c y\n" + pick("", "sort x\n")
	for i, model := range []string{pick("poisson", "nbreg") + " c x", "regress y x i.w", "intreg z x"} {
		options := []string{"add(3)", "replace", "replace add(1) ll(lo) ul(hi)"}[i]
		impute += fmt.Sprintf("mi impute %s %s %s, %s %s %s %s\n", model, pick("", "if x > -1"), pick("", "[fw=w]", "[pw=w]", "[iw=w]"),
			options, pick("", "by(g)"), pick("", "bootstrap"), pick("", "double"))
	}
	return prepare, impute
}

func imputed(t *testing.T, seed uint64, style string) *session.Session {
	t.Helper()
	prepare, impute := randomStudy(seed)
	s := quietSession()
	mustRun(t, s, "%s\nmi set %s\n%s", prepare, style, impute)
	return s
}

func views(t *testing.T, s *session.Session) []*store.Dataset {
	t.Helper()
	set, err := mi.Open(s.Data)
	if err != nil {
		t.Fatal(err)
	}
	all := make([]*store.Dataset, set.M+1)
	for m := range all {
		all[m] = set.View(m)
		all[m].Drop(set.System()...)
		all[m].SortedBy = nil
	}
	return all
}

func TestEveryStyleGivesTheSameImputations(t *testing.T) {
	for seed := range uint64(25) {
		want := views(t, imputed(t, seed, "wide"))
		for _, style := range styles[1:] {
			for m, view := range views(t, imputed(t, seed, style)) {
				if dump(view) != dump(want[m]) {
					t.Fatalf("seed %d: m=%d differs between wide and %s", seed, m, style)
				}
			}
		}
	}
}

func TestOnlySoftMissingValuesAreFilled(t *testing.T) {
	for seed := range uint64(25) {
		prepare, impute := randomStudy(seed)
		before := quietSession()
		mustRun(t, before, "%s", prepare)
		if strings.Contains(impute, "sort") {
			mustRun(t, before, "sort x")
		}
		for m, view := range views(t, imputed(t, seed, styles[seed%3])) {
			for _, v := range before.Data.Variables() {
				for row := range v.Len() {
					if was, is := v.At(row), view.Variable(v.Name()).At(row); is != was && (was != missing.Dot || m == 0) {
						t.Fatalf("seed %d, m=%d: %s[%d] was %g and is %g", seed, m, v.Name(), row+1, was, is)
					}
				}
			}
		}
	}
}

func TestSaveThenUseChangesNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	for seed := range uint64(12) {
		s := imputed(t, seed, styles[seed%3])
		want := dump(s.Data)
		mustRun(t, s, "save study, replace\nuse study\nmi update")
		if got := dump(s.Data); got != want || s.Data.Changed {
			t.Fatalf("seed %d: the data differ after save and use", seed)
		}
	}
}

func TestXeqWithoutChangesKeepsTheData(t *testing.T) {
	for seed := range uint64(9) {
		s := imputed(t, seed, styles[seed%3])
		want := views(t, s)
		mustRun(t, s, "mi xeq: generate extra = y; drop extra")
		for m, view := range views(t, s) {
			view.Sort([]string{"x"})
			want[m].Sort([]string{"x"})
			for _, name := range want[m].Names() {
				if fmt.Sprint(view.Variable(name).Values(view.Rows())) != fmt.Sprint(want[m].Variable(name).Values(view.Rows())) {
					t.Fatalf("seed %d: %s changed in m=%d", seed, name, m)
				}
			}
		}
	}
}

// countdown is a context that is cancelled once it has been asked a number of times.
type countdown struct {
	context.Context
	left *int
}

func (c countdown) Err() error {
	if *c.left--; *c.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestAnInterruptedCommandChangesNothing(t *testing.T) {
	for _, style := range styles {
		for _, command := range []string{
			"mi impute intreg new x, ll(lo) ul(hi) add(2) replace", "mi xeq: replace y = y + 1", "replace x = x[_n-1] + .5", "drop if x > 0",
		} {
			s := quietSession()
			prepare, _ := randomStudy(1)
			mustRun(t, s, "%s\nset obs 5000\nreplace x = 0 if x == .\nmi set %s\nmi register imputed y\nmi impute regress y x, add(2)", prepare, style)
			want := dump(s.Data)
			for patience := 0; ; patience += 1 + patience/2 {
				left := patience
				err := s.Guard(countdown{context.Background(), &left}, func() error { return s.Execute(command) })
				if err == nil {
					break
				}
				if !errors.Is(err, context.Canceled) || dump(s.Data) != want {
					t.Fatalf("%s, %s, interrupted at check %d: error %v, or the data changed", style, command, patience, err)
				}
			}
		}
	}
}

// BenchmarkImputePoisson imputes 30% of a count on 100,000 rows from 10 predictors, 20 times.
func BenchmarkImputePoisson(b *testing.B) { benchmarkImputation(b, "poisson y x1-x10, add(20)") }

func BenchmarkAdoRegression(b *testing.B) { benchmarkImputation(b, "delta y x1-x10, add(20) delta(0)") }

func benchmarkImputation(b *testing.B, command string) {
	for _, style := range styles {
		b.Run(style, func(b *testing.B) {
			s := quietSession()
			mustRun(b, s, `set obs 100000
				forvalues j = 1/10 {
					generate x`+"`j'"+` = rnormal()
				}
				generate int y = rpoisson(exp(1 + .3*x1 - .2*x2)) if runiform() > .3
				mi set %s
				mi register imputed y`, style)
			original := s.Data
			b.ReportAllocs()
			for b.Loop() {
				s.Data = original
				mustRun(b, s, "mi impute %s", command)
			}
		})
	}
}
