package repl

import (
	"context"
	"runtime"
	"strings"
	"testing"

	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
)

func TestWhatMultipleImputationReports(t *testing.T) {
	const (
		declared = "sysuse clinic\nmi set flong\nmi register imputed bmi visits diabetes\n"
		imputed  = declared + "quietly mi impute regress bmi age, add(3)\n"
	)
	for name, c := range map[string]struct{ script, want, never string }{
		"limits that one pass ignores": {script: declared + "generate lo = floor(sbp)\ngenerate hi = lo + 1\n" +
			"mi impute monotone (regress) bmi (intreg, ll(lo) ul(hi)) y, add(1)", want: "bmi was imputed without regard to the limits of y in 149 observations", never: "not recomputed"},
		"a stale passive variable": {script: imputed + "mi passive: generate half = bmi/2\nmi impute regress bmi sbp, replace", want: "not recomputed: half."},
		"a seed used again":        {script: declared + strings.Repeat("quietly mi impute regress bmi age, add(2) rseed(1)\n", 2), want: "m=3 has the same values as m=1"},
		"a seed used a third time": {script: declared + strings.Repeat("quietly mi impute regress bmi age, add(2) rseed(1)\n", 3), want: "m=5 has the same values as m=1"},
		"imputations that agree by chance": {script: "set obs 400\ngenerate y = _n > 397 if _n > 15\nmi set wide\nmi register imputed y\n" +
			"mi impute logit y, add(1) rseed(1)\nmi impute logit y, add(1) rseed(2)\ncount if _1_y != _2_y\ndisplay r(N) `\" differ\"'", want: " 0 differ", never: "same values"},
		"another seed":       {script: imputed + "mi impute regress bmi age, add(2)", want: "m=4 through m=5", never: "same values"},
		"a file added twice": {script: imputed + "save again\nmi merge 1:1 id using again\nmi add id using again", want: "m=4 has the same values as m=1"},
		"a program that hides a model": {script: imputed + "program ratio, eclass properties(mi)\nscalar fits = fits + 1\nregress `0'\nend\nscalar fits = 0\n" +
			"quietly mi impute regress bmi age, add(60)\nset processors 4\nmi estimate: ratio sbp bmi\ndisplay fits `\" fits\"'", want: "63 fits"},
		"a program that hides a model from svy": {script: "sysuse clinic\nsvyset _n\nprogram regress\nend\nsvy: regress sbp age", want: "not supported by svy"},
		"omit() of no predictor":                {script: declared + "mi impute chained (regress, omit(sbp)) bmi = age, dryrun", want: "sbp in omit() is neither"},
		"a hard missing predictor": {script: declared + "replace visits = .a if bmi == .\nmi impute chained (regress) bmi visits, add(1) orderasis nomonotone",
			want: "In 149 it is one of .a to .z"},
		"an exposure imputed later":    {script: declared + "mi impute chained (poisson, exposure(bmi)) visits (pmm, knn(1)) bmi, add(1)", want: "add option orderasis"},
		"an option that is not pooled": {script: imputed + "mi estimate: regress sbp bmi, b", want: "no counterpart of b,", never: "the same in every"},
		"nothing imputed in the model": {script: imputed + "mi estimate: regress sbp age", want: "the same in every imputation"},
		"what selects a subpopulation": {script: imputed + "mi passive: generate half = bmi/2\nmi svyset _n\nmi estimate: svy, subpop(if half > 14): mean bmi",
			want: "half selects the rows", never: "bmi selects"},
		"saving() in no folder": {script: imputed + "mi estimate, dots saving(absent/fits): regress sbp bmi", want: "r(603)", never: "Imputations (3)"},
		"results that differ from m=0 by design": {script: imputed + "mi convert flongsep study, clear\nmi estimate, esample(used) saving(fits): regress sbp bmi\n" +
			"mi predict xb using fits\nmi describe", want: "Style: flongsep", never: "has other values"},
		"an imputation numbered 0": {script: imputed + "mi export ice, clear\ndrop if _mj == 0\nreplace _mj = _mj - 1\nmi import flong, m(_mj) id(_mi) clear",
			want: "m=0 does not hold the original data"},
		"imputations that are still copies": {script: declared + "mi set M = 2\nmi export ice, clear\nmi import ice, clear\nmi query", want: "M = 2"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			output, _ := mish(c.script + "\n")
			if output = strings.Join(strings.Fields(output), " "); !strings.Contains(output, c.want) || c.never != "" && strings.Contains(output, c.never) {
				t.Errorf("want %q and not %q in:\n%s", c.want, c.never, output)
			}
		})
	}
}

// interruptAt presses Ctrl-C when a text is printed.
type interruptAt struct {
	text      string
	interrupt func()
}

func (w interruptAt) Write(p []byte) (int, error) {
	if strings.TrimSpace(string(p)) == w.text {
		w.interrupt()
	}
	return len(p), nil
}

func TestKeepdoneWritesTheFilesOfFlongsepAfterAnInterruption(t *testing.T) {
	t.Chdir(t.TempDir())
	ctx, interrupt := context.WithCancel(context.Background())
	defer interrupt()
	s := process{stdout: interruptAt{"20", interrupt}, getenv: func(string) string { return "" }}.newSession()
	mustRun(t, s, "sysuse clinic\nmi set flongsep study\nmi register imputed bmi diabetes")
	err := s.Guard(ctx, func() error {
		return s.Execute("mi impute chained (regress) bmi (logit) diabetes = age, add(900) burnin(1) keepdone dots")
	})
	if rc.Of(err) != rc.Break {
		t.Fatalf("got %v", err)
	}
	mustRun(t, s, "use study, clear\nmi query\nassert inrange(r(M), 1, 899)\nmi extract `r(M)'\nassert !missing(bmi, diabetes)")
}

// broadStudy has 20 imputations of one variable, beside 100 that the model does not use: 16 MB in m=0.
func broadStudy(t testing.TB, style string) *session.Session {
	s := quietSession()
	mustRun(t, s, `set obs 20000
		forvalues j = 1/100 {
			generate double x`+"`j'"+` = runiform()
		}
		generate y = x1 + rnormal() if x2 > .1
		mi set %s
		mi register imputed y
		mi impute regress y x1, add(20)`, style)
	return s
}

func TestPoolingDoesNotCopyTheData(t *testing.T) {
	const halfOfTwentyCopies = 10 * 20000 * 100 * 8
	for _, style := range []string{"wide", "mlong"} {
		s := broadStudy(t, style)
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		mustRun(t, s, "mi estimate: regress y x1")
		runtime.ReadMemStats(&after)
		if allocated := after.TotalAlloc - before.TotalAlloc; allocated > halfOfTwentyCopies {
			t.Errorf("%s: %d bytes were allocated", style, allocated)
		}
	}
}

func BenchmarkPooling(b *testing.B) {
	for _, style := range styles {
		b.Run(style, func(b *testing.B) {
			s := broadStudy(b, style)
			b.ReportAllocs()
			for b.Loop() {
				mustRun(b, s, "mi estimate: regress y x1")
			}
		})
	}
}

// BenchmarkChained makes 10 imputations of five continuous variables and a binary one, on 4,441 rows.
func BenchmarkChained(b *testing.B) {
	s := quietSession()
	mustRun(b, s, `set obs 4441
		generate age = rnormal(60, 10)
		generate byte female = runiform() < .5
		generate byte died = runiform() < .2
		generate byte group = runiformint(1, 5)
		forvalues j = 1/5 {
			generate y`+"`j'"+` = age/10 + female + rnormal() if runiform() > .1
		}
		generate byte drinks = runiform() < invlogit(female - 1) if runiform() > .2
		mi set flong
		mi register imputed y1-y5 drinks`)
	original := s.Data
	b.ReportAllocs()
	for b.Loop() {
		s.Data = original
		mustRun(b, s, "mi impute chained (regress) y1-y5 (logit) drinks = died female age i.group, add(10)")
	}
}
