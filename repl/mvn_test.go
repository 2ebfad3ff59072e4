package repl

import (
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
)

// normalStudy returns commands that make incomplete data, and commands that impute them jointly.
func normalStudy(seed uint64) (prepare, impute string) {
	random := rand.New(rand.NewPCG(seed, 0))
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	prepare = fmt.Sprintf("set seed %d\nset obs %d\ngenerate x = rnormal()\ngenerate byte g = runiformint(0, 1)\n", seed, 120+random.IntN(80))
	for _, name := range []string{"a", "b", "c", "z"} {
		prepare += fmt.Sprintf("generate %s %s = cond(runiform() < .2, cond(runiform() < .2 & %d, .b, .), round(10*(x + rnormal())))\n",
			pick("byte", "long", "float", "double"), name, map[bool]int{true: 1}[name != "z"])
	}
	impute = fmt.Sprintf("mi register imputed a b c z\nmi impute regress z x, add(3)\nmi impute mvn a b c = %s, replace burnin(5) burnbetween(2) %s %s",
		pick("", "x", "x z"), pick("", "by(g)", "double"), pick("", "prior(jeffreys)", "prior(ridge, df(1))"))
	return prepare, impute
}

func TestNormalImputationFillsSoftMissingValuesAlikeInEveryStyle(t *testing.T) {
	for seed := range uint64(20) {
		prepare, impute := normalStudy(seed)
		before, first := quietSession(), map[int]string{}
		mustRun(t, before, "%s", prepare)
		for _, style := range styles {
			s := quietSession()
			mustRun(t, s, "%s\nmi set %s\n%s", prepare, style, impute)
			for m, view := range views(t, s) {
				if first[m] == "" {
					first[m] = dump(view)
				} else if dump(view) != first[m] {
					t.Fatalf("seed %d: m=%d differs between %s and %s", seed, m, styles[0], style)
				}
				for _, v := range before.Data.Variables() {
					for row := range v.Len() {
						was, is := v.At(row), view.Variable(v.Name()).At(row)
						if isWanted := was == missing.Dot && m > 0; isWanted && missing.Is(is) || !isWanted && is != was {
							t.Fatalf("seed %d, m=%d: %s[%d] was %g and is %g", seed, m, v.Name(), row+1, was, is)
						}
					}
				}
			}
		}
	}
}

// TestNormalImputationCovers has 95% intervals for a mean under selection on an observed variable, which those
// from the complete cases would nearly always miss. The bounds are 3.4 binomial standard errors.
func TestNormalImputationCovers(t *testing.T) {
	s := quietSession()
	mustRun(t, s, `set seed 1
		scalar covered = 0
		forvalues i = 1/300 {
			drop _all
			set obs 150
			generate x = rnormal()
			generate a = x + rnormal()
			generate b = a + rnormal() if runiform() > invlogit(2*x - .5)
			replace a = . if runiform() < invlogit(x - 1)
			mi set wide
			mi register imputed a b
			mi impute mvn a b = x, add(10) burnin(20) burnbetween(20)
			mi estimate: regress b
			scalar covered = covered + (el(r(table), 5, 1) < 0 & el(r(table), 6, 1) > 0)
		}
		assert inrange(covered, 272, 298)`)
}

// lateContext is cancelled once it has been asked a number of times.
type lateContext struct {
	context.Context
	left int
}

func (c *lateContext) Err() error {
	if c.left--; c.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestInterruptedNormalImputation(t *testing.T) {
	t.Chdir(t.TempDir())
	interrupted := func(options string) (s *session.Session, before string) {
		s = quietSession()
		mustRun(t, s, "sysuse clinic\nmi set flong\nmi register imputed bmi visits")
		before = dump(s.Data)
		err := s.Guard(&lateContext{context.Background(), 500}, func() error {
			return s.Execute("mi impute mvn bmi visits = sbp, add(50) saveptrace(trace) " + options)
		})
		if files, _ := os.ReadDir("."); rc.Of(err) != rc.Break || len(files) > 0 {
			t.Fatalf("got %v, and the files %v", err, files)
		}
		return s, before
	}
	if s, before := interrupted(""); dump(s.Data) != before {
		t.Error("the data changed")
	}
	s, _ := interrupted("keepdone")
	mustRun(t, s, "mi query\nassert inrange(r(M), 1, 4)\nassert !missing(bmi, visits) if _mi_m > 0")
}

// TestUnfinishedNormalCommands cuts options off at every point, which may fail but not fault.
func TestUnfinishedNormalCommands(t *testing.T) {
	t.Chdir(t.TempDir())
	s := quietSession()
	mustRun(t, s, "sysuse clinic\nkeep in 1/40\nmi set wide\nmi register imputed bmi visits")
	original := s.Data
	for _, command := range []string{
		"mi impute mvn bmi visits = i.female, mcmconly prior(ridge, df(1e300)) saveptrace(t, replace)",
		"mi impute mvn bmi, noconstant emonly(init(betas(1e300) sds(1e-300) corr(.5)))",
		"mi impute mvn bmi visits, add(1) burnin(0) saveptrace(t, replace) initmcmc(betas(1e200) vars(1e300) corr(-.99999999999))",
		"mi impute mvn bmi visits, mcmconly burnin(0) savewlf(w, replace every(30)) wlfwgt(J(1, 5, 1e300))",
		"mi ptrace use t, clear select(b[bmi, *] v[*, visits])",
	} {
		for end := range len(command) + 1 {
			text := command[:end]
			text += strings.Repeat(")", strings.Count(text, "(")-strings.Count(text, ")"))
			s.Data = original.Clone()
			if err := s.Guard(context.Background(), func() error { return s.Execute(text) }); rc.Of(err) == rc.Internal {
				t.Fatalf("%s: %v", text, err)
			}
		}
	}
}

// BenchmarkImputeNormal makes 20 imputations, in 2,000 iterations, of variables that each lack a tenth of their values.
func BenchmarkImputeNormal(b *testing.B) {
	for _, size := range []struct{ rows, variables int }{{1000, 5}, {100_000, 5}, {5000, 20}} {
		b.Run(fmt.Sprintf("%dx%d", size.rows, size.variables), func(b *testing.B) {
			s := quietSession()
			mustRun(b, s, "set obs %d\nforvalues j = 1/5 {\ngenerate x`j' = rnormal()\n}\ngenerate shared = rnormal()", size.rows)
			mustRun(b, s, "forvalues j = 1/%d {\ngenerate y`j' = x1 + shared + rnormal() if runiform() > .1\n}\nmi set wide\nmi register imputed y*", size.variables)
			original := s.Data
			for b.Loop() {
				s.Data = original
				mustRun(b, s, "mi impute mvn y* = x*, add(20)")
			}
		})
	}
}
