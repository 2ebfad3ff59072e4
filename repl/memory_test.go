package repl

import (
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/mish-stats/mish/lang/rc"
)

// hasLittleMemory runs the test again in a process of its own that may have 64 MiB, and reports whether this is that.
func hasLittleMemory(t *testing.T) bool {
	const limit = "64MiB"
	if os.Getenv("GOMEMLIMIT") == limit {
		t.Chdir(t.TempDir())
		return true
	}
	again := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
	again.Env = append(os.Environ(), "GOMEMLIMIT="+limit)
	if output, err := again.CombinedOutput(); err != nil {
		t.Errorf("%v\n%s", err, output)
	}
	return false
}

const (
	ordinaryRows = `set seed 1
		set obs 20000
		generate long id = _n
		generate double x = rnormal()
		generate double y = x + rnormal() if mod(id, 100)
		generate a = mod(id, 50)
		generate b = mod(int(id / 50), 40)
		generate c = mod(id, 5000)
		generate s = "a " * 2000 in 1
		`
	wideRows       = "set obs 100000\ngenerate long t = _n\ntsset t\nforvalues j = 1/35 {\ngenerate double v`j' = 1\n}\n"
	incompleteRows = ordinaryRows + "mi set wide\nmi register imputed y\n"
	imputedRows    = incompleteRows + "mi impute regress y x, add(60)\n"
)

func TestWhatCannotFitIsRefused(t *testing.T) {
	if !hasLittleMemory(t) {
		return
	}
	const size, mataCode = "GOMEMLIMIT lets it hold 59 MB", 3900
	for prepare, cases := range map[string][]struct{ command, advice string }{
		ordinaryRows: {
			{"set obs 5e6", "5,000,000 observations"},
			{"expand 100", "2,000,000 observations"},
			{"generate strL t = 5000 * string(id)", "outgrew"},
			{"replace s = 5000 * string(id)", "outgrew"},
			{"split s", "limit()"},
			{"tabulate c, generate(is)", "5000 values"},
			{"xi i.c", "i.c makes 4,999 variables"},
			{"reshape wide x, i(id) j(c)", "c has 5,000 values"},
			{"regress y i.c", "type c.c"},
			{"regress y i.a#i.b", "coefficients on 19,800 observations"},
			{"mlogit a i.b", "2,050 coefficients"},
			{"bootstrap, reps(2): regress y i.c", "type c.c"},
			{"mean x, over(a b)", "2000 x 2000"},
			{"matrix accum A = y i.c", "matrix takes"},
			{"drawnorm z1-z5000, n(2) clear", "5000 x 5000"},
			{"matrix A = J(11000, 11000, 0)", "968 MB"},
			{"matrix A = J(4000, 1, 1) * J(1, 4000, 1)", "129 MB more"},
			{"matrix A = diag(J(4000, 1, 1))", "128 MB"},
			{"matrix A = I(70) # I(70)", "4900 x 4900"},
			{"matrix A = invsym(I(1200))", "1200 x 1200"},
			{"matrix svd U w V = I(1200)", "1200 x 1200"},
			{"mata: A = J(11000, 11000, 0)", "968 MB more"},
			{"mata: A = invsym(I(1200))", "MB more"},
			{"mata: A = J(1e5, 1, 1000 * char) :+ char", "MB more"},
			{`mata: A = st_addvar("double", "v" :+ strofreal(1..1000))`, "MB more"},
		},
		wideRows + "save large\nexport delimited large\nexport excel using small in 1\n": {
			{"use large, clear", "type clear first"},
			{"append using large", "large.dta is read whole"},
			{"import delimited large, clear stringcols(_all)", "colrange()"},
			{"export excel using small, sheet(Sheet1, modify)", "A new workbook"},
			{"gsort -t", "100,000 observations"},
			{"bysort v1: count", "100,000 observations"},
			{"bsample", "100,000 observations"},
			{"mean v*", "100000 x 35"},
			{"regress v1 L(1/60).t", "there are 60"},
		},
		incompleteRows: {
			{"mi impute regress y x, add(1000)", "use the mlong style"},
			{"mi impute chained (regress) y = i.c, add(2)", "type c.c"},
			{"mi impute regress y i.c, add(2) bootstrap", "type c.c"},
		},
		incompleteRows + "mi set M = 1000\n": {
			{"mi impute regress y x, replace", "With M = 1000"},
			{"mi passive: generate double z = y", "smaller M"},
			{"sort x", "20,000 observations"},
		},
		incompleteRows + "mi convert flong, clear\n": {{"mi set M = 100", "use the mlong style"}},
		imputedRows: {
			{"mi convert flong, clear", "in flong or flongsep"},
			{"mi export ice, clear", "in flong or flongsep"},
			{"mi xeq: replace x = 1", "smaller M"},
			{"mi expand 8", "smaller M"},
			{"mi estimate, errorok: regress y i.c", "type c.c"},
		},
	} {
		s := quietSession()
		mustRun(t, s, "%s", prepare+`mata: char = "a"`)
		before := s.Data.Clone()
		for _, c := range cases {
			want := rc.MemoryLimit
			if strings.HasPrefix(c.command, "mata") {
				want = mataCode
			}
			err := s.Guard(t.Context(), func() error { return s.Execute(c.command) })
			if rc.Of(err) != want || !strings.Contains(err.Error(), size) || !strings.Contains(err.Error(), c.advice) {
				t.Errorf("%s: got r(%d) %v, want r(%d) and %q", c.command, rc.Of(err), err, want, c.advice)
			}
			if s.Data.Len() != before.Len() || len(s.Data.Variables()) != len(before.Variables()) {
				t.Fatalf("%s changed the size of the data", c.command)
			}
			for _, v := range before.Variables() {
				if !v.SharesCells(s.Data.Variable(v.Name())) {
					t.Fatalf("%s changed %s", c.command, v.Name())
				}
			}
		}
	}
}

func TestWhatFitsIsDone(t *testing.T) {
	if !hasLittleMemory(t) {
		return
	}
	// Together these are many times the bound, so what is no longer held must not count.
	mustRun(t, quietSession(), "%s", ordinaryRows+`forvalues i = 1/10 {
			matrix A = J(2000, 2000, 1)
			matrix drop A
		}
		forvalues i = 1/200 {
			generate double v`+"`i'"+` = x
		}
		sort x
		drop in 1
		set obs 20001
		drop if missing(x)
		drop v*
		mi set mlong
		mi register imputed y
		mi impute regress y x, add(500)
		assert r(M) == 500`)
}

func TestGrowthIsStopped(t *testing.T) {
	if !hasLittleMemory(t) {
		return
	}
	output, status := mish(`local text = "a" * 1e5
		forvalues i = 1/3000 {
			local copy`+"`i' `text'`i'"+`
		}
		`, "-q")
	if status != failure || !strings.Contains(output, "outgrew the memory") || !strings.Contains(output, "r(909);") {
		t.Errorf("status %d after:\n%s", status, output)
	}
}
