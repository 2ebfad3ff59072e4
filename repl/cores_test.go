package repl

import (
	"context"
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
)

// outcome writes out the imputations and the pooled estimates, to the bit.
func outcome(t *testing.T, s *session.Session) string {
	t.Helper()
	var text strings.Builder
	for _, view := range views(t, s) {
		text.WriteString(dump(view))
	}
	if b := s.E.Matrix("b_mi"); b != nil {
		fmt.Fprintln(&text, b.Cells, s.E.Matrix("V_mi").Cells)
	}
	return text.String()
}

func TestResultsDoNotDependOnTheCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	studies := []string{largeChain(9000) + ", add(3) burnin(1)\nmi estimate: logit b x1-x4"}
	studies = append(studies, `sysuse clinic
		replace visits = 0 if diabetes == 0
		replace visits = . if diabetes == .
		mi set wide
		mi register imputed diabetes visits bmi
		mi impute chained (logit, omit(visits)) diabetes (pmm, knn(3) conditional(if diabetes == 1) omit(i.diabetes)) visits ///
			(regress, include((age*diabetes))) bmi = age, add(8) burnin(2)`)
	for seed := range uint64(5) {
		prepare, impute := randomChain(seed)
		studies = append(studies, prepare+"\nmi set mlong\n"+strings.Replace(impute, "add(2) burnin(1)", "add(5) burnin(2)", 1)+
			"\nmi estimate, esampvaryok: "+[]string{"regress normal x i.nominal", "poisson count x if runiform() < .9", "mean normal"}[seed%3])
	}
	for i, study := range studies {
		var want string
		for _, cores := range []int{1, 2, 4} {
			s := quietSession()
			mustRun(t, s, "set processors %d\n%s", cores, study)
			if got := outcome(t, s) + s.Random().State(); cores == 1 {
				want = got
			} else if got != want {
				t.Fatalf("study %d: %d cores give other results than one", i, cores)
			}
		}
	}
}

// largeChain makes data, and ends with a command that imputes them but lacks its options.
func largeChain(rows int) string {
	return fmt.Sprintf(`set obs %d
		generate long row = _n
		generate shared = rnormal()
		forvalues j = 1/6 {
			generate double x`+"`j'"+` = shared + rnormal() if runiform() > .15
		}
		generate byte b = shared + rlogistic() > 0 if runiform() > .15
		mi set wide
		mi register imputed x1-x6 b
		mi impute chained (regress) x1-x4 (pmm, knn(5)) x5 x6 (logit) b = shared`, rows)
}

func saveSlice(t *testing.T, name, prepare, options string) {
	t.Helper()
	mustRun(t, quietSession(), "%s%s, %s\nsave %s", prepare, largeChain(300), options, name)
}

func TestJoinedSlicesEqualOneRun(t *testing.T) {
	t.Chdir(t.TempDir())
	saveSlice(t, "whole", "", "rseed(5) add(6)")
	saveSlice(t, "first", "", "rseed(5) add(1) skip(0)")
	saveSlice(t, "second", "", "rseed(5) add(3) skip(1)")
	saveSlice(t, "third", "", "rseed(5) add(2) skip(4)")
	saveSlice(t, "reseeded", "", "rseed(6) add(3) skip(1)")
	saveSlice(t, "foreign", "set seed 2\n", "rseed(5) add(3) skip(1)")
	whole, joined := quietSession(), quietSession()
	mustRun(t, whole, "use whole")
	mustRun(t, joined, "use first")
	for file, want := range map[string]string{"third": "skip(1) is missing", "first": "repeats imputation 1", "reseeded": "another seed", "foreign": "from other data"} {
		err := joined.Guard(context.Background(), func() error { return joined.Execute("mi add row using " + file) })
		if rc.Of(err) != rc.BadData || !strings.Contains(err.Error(), want) {
			t.Errorf("adding %s: %v, want %q", file, err, want)
		}
	}
	mustRun(t, joined, "mi add row using second\nmi add row using third\nassert r(same_run) == 1")
	if outcome(t, joined) != outcome(t, whole) {
		t.Error("the joined slices differ from one run")
	}
}

func TestSlicesThatCannotBeRehearsedShareNoDraws(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, model := range []string{"regress bmi age, by(female)", "regress bmi age, bootstrap", "mvn bmi = age, burnin(5) burnbetween(5)", "delta bmi age, delta(0)"} {
		for skip := range 2 {
			mustRun(t, quietSession(), "sysuse clinic\ngenerate row = _n\nmi set wide\nmi register imputed bmi\n"+
				"mi impute %s rseed(1) add(2) skip(%d)\nsave slice%d, replace", model, 2*skip, skip)
		}
		mustRun(t, quietSession(), `use slice0
			mi add row using slice1
			assert _3_bmi != _1_bmi & _3_bmi != _2_bmi & _4_bmi != _1_bmi & _4_bmi != _2_bmi if bmi == .`)
	}
}

func TestForksHandBackTheirLastMatch(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	mustRun(t, quietSession(), `%s
		mi impute regress bmi age, add(2)
		mi estimate: mean bmi if regexm("ab", "a(b)")
		assert regexs(1) == "b"`, sliceData)
}
