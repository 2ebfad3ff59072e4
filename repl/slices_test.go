package repl

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/mish-stats/mish/lang/rc"
)

const sliceData = `sysuse clinic
	generate row = _n
	replace visits = 0 if diabetes == 0
	replace visits = . if diabetes == .
	mi set wide
	mi register imputed bmi diabetes visits
`

// saveSlices saves slice0, slice1 and so on, with the number of each for # in the commands.
func saveSlices(t *testing.T, count int, commands string) {
	t.Helper()
	for i := range count {
		mustRun(t, quietSession(), "%s%s\nsave slice%d, replace", sliceData, strings.ReplaceAll(commands, "#", fmt.Sprint(i)), i)
	}
}

func TestWhichSlicesEqualOneRun(t *testing.T) {
	t.Chdir(t.TempDir())
	const first = "mi impute logit diabetes age, rseed(1) ADD SKIP\n"
	for commands, isSame := range map[string]bool{
		"mi impute regress bmi age, bootstrap rseed(1) ADD SKIP":                                       true,
		"mi impute poisson visits age, rseed(1) ADD SKIP":                                              true,
		"mi impute nbreg visits age, rseed(1) ADD SKIP":                                                true,
		"mi convert flong, clear\n" + first + "mi convert wide, clear":                                 true,
		"mi set M = COUNT\nmi impute regress bmi age, rseed(1) replace SKIP":                           true,
		first + "mi impute regress bmi diabetes, rseed(2) replace SKIP":                                true,
		first + "mi impute pmm visits age, knn(3) conditional(if diabetes == 1) rseed(2) replace SKIP": false,
	} {
		saveSlices(t, 3, strings.NewReplacer("ADD", "add(1)", "COUNT", "1", "SKIP", "skip(#)").Replace(commands))
		whole, joined := quietSession(), quietSession()
		mustRun(t, whole, "%s%s", sliceData, strings.NewReplacer("ADD", "add(3)", "COUNT", "3", "SKIP", "").Replace(commands))
		mustRun(t, joined, "%smi add row using slice0\nmi add row using slice1\nmi add row using slice2", sliceData)
		if claims := joined.R.Number("same_run") == 1; claims != isSame || (outcome(t, joined) == outcome(t, whole)) != isSame {
			t.Errorf("%s: r(same_run) is %t, and the imputations must agree if %t", commands, claims, isSame)
		}
	}
}

func TestSlicesThatMayShareDrawsAreRefused(t *testing.T) {
	t.Chdir(t.TempDir())
	const first, second = "mi impute logit diabetes age, rseed(1) add(1)", "\nmi impute regress bmi age, "
	for _, commands := range []string{
		first + " skip(#)" + second + "rseed(2) replace",
		first + " skip(#)" + second + "replace",
		first + " skip(#)" + second + "replace skip(#)",
		first + " skip(#)" + second + "rseed(2) add(1)",
		first + " skip(#)" + second + "rseed(2) replace" + second + "rseed(2) replace",
		first + second + "rseed(2) replace skip(#)",
		first + second + "rseed(2) add(1) skip(#)",
		first + " skip(0)\nmi convert flong, clear",
		first + " skip(0)\nmi expand 1",
		first + " skip(#)\nmi convert mlong, clear" + second + "rseed(2) replace",
		"mi set M = 1" + second + "rseed(2) replace skip(1)",
	} {
		saveSlices(t, 2, commands)
		s := quietSession()
		mustRun(t, s, "use slice0")
		if err := s.Guard(context.Background(), func() error { return s.Execute("mi add row using slice1") }); rc.Of(err) != rc.BadData {
			t.Errorf("%s: mi add gives %v", commands, err)
		}
	}
}

func TestOnlyTheFirstSliceVouchesForASingleRun(t *testing.T) {
	t.Chdir(t.TempDir())
	saveSlices(t, 3, "mi impute regress bmi age, rseed(1) add(1) skip(#)")
	mustRun(t, quietSession(), `use slice1
		mi add row using slice2
		assert r(same_run) == .
		save rest
		use slice0
		mi add row using rest
		assert r(same_run) == 1
		use slice0, clear
		mi impute regress bmi age, rseed(1) add(1) skip(1)
		mi add row using slice2
		assert r(same_run) == 1`)
}

// interrupter cancels a chain that reports its third imputation.
type interrupter struct{ cancel context.CancelFunc }

func (i interrupter) Write(text []byte) (int, error) {
	if strings.Contains(string(text), "m=3") {
		i.cancel()
	}
	return len(text), nil
}

func TestAnInterruptedSliceCanBeContinued(t *testing.T) {
	t.Chdir(t.TempDir())
	const impute = "mi impute chained (regress) bmi (logit) diabetes = age, rseed(1) burnin(3) "
	for _, cores := range []int{1, 2} {
		ctx, cancel := context.WithCancel(context.Background())
		s := process{stdout: interrupter{cancel}, getenv: func(string) string { return "" }}.newSession()
		mustRun(t, s, "%scapture set processors %d", sliceData, cores)
		err := s.Guard(ctx, func() error { return s.Execute(impute + "add(500) skip(0) keepdone chaindots") })
		if cancel(); rc.Of(err) != rc.Break {
			t.Fatalf("got %v", err)
		}
		mustRun(t, s, "mi query")
		done, whole := int(s.R.Number("M")), quietSession()
		mustRun(t, quietSession(), "%s%sadd(2) skip(%d)\nsave rest, replace", sliceData, impute, done)
		mustRun(t, s, "mi add row using rest\nassert r(same_run) == 1")
		if mustRun(t, whole, "%s%sadd(%d)", sliceData, impute, done+2); outcome(t, s) != outcome(t, whole) {
			t.Errorf("%d cores: the joined slices differ from one run", cores)
		}
	}
}
