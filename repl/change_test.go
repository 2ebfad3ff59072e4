package repl

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/mish-stats/mish/lang/rc"
)

const randomColumns = `set seed %d
	set obs %d
	generate long id = _n
	generate byte g = cond(runiform() < .1, ., runiformint(1, 4))
	generate int k = cond(runiform() < .2, cond(runiform() < .5, .a, .), runiformint(-200, 200))
	generate double x = cond(runiform() < .2, ., rnormal()*10^runiformint(-8, 18))
	generate double whole = round(runiform()*10^runiformint(0, 15))
	generate s = substr("abcdef", runiformint(1, 6), runiformint(0, 2))`

func TestChangesAreUndoneOrAgreeWithPlainCommands(t *testing.T) {
	for seed := range 25 {
		s := quietSession()
		mustRun(t, s, randomColumns, seed, 20+7*seed)
		mustRun(t, s, `tostring x whole k, generate(tx tw tk) format(%%24.16e)
			destring tx tw tk, generate(x2 whole2 k2)
			compress
			assert x2 == x & whole2 == whole & k2 == k
			encode s, generate(code)
			decode code, generate(s2)
			egen number = group(s)
			assert s2 == s & number == code
			mvencode k2, mv(.a = 40000 \ else = 40001)
			mvdecode k2, mv(40000 = .a \ 40001)
			assert k2 == k
			egen joined = concat(whole x), punct(|)
			split joined, parse(|) destring
			assert joined1 == whole & joined2 == x
			egen double total = total(k), by(g s)
			egen top = max(whole), by(g s)
			duplicates tag g s, generate(others)
			assert id == _n
			bysort g s (whole): generate double running = sum(k)
			by g s: assert total == running[_N] & top == whole[_N] & others == _N - 1
			gsort -k id
			generate place = _n
			generate double minus = cond(k < ., -k, k)
			sort minus id
			assert place == _n`)
	}
}

var changingCommands = []string{
	"egen a = mean(x), by(g)", "egen a = rowsd(x k whole)", "egen a = group(g k), label(b, replace truncate(3))", "egen a = cut(x), group(3) label",
	"egen a = mode(k), nummode(2) by(g)", "egen a = fill(1 1 2 2)", "egen a = seq(), from(1) to(3) block(2)", "egen a = max(x) if k > 0, missing",
	"recode k x (min/0 = 1) (else = max), prefix(a)", `recode k 1 2 = 3 "c", generate(a) test`, "mvencode k x, mv(.a = 999 \\ else = 998)",
	"mvdecode k g, mv(1/3 = .b)", "tostring k g, replace force", "compress", "recast float x whole, force", "xtile a = x [aw = id], nq(4)",
	"pctile a = x, nq(5) genp(b) altdef", "gsort -k +x, generate(a)", "sample 50, by(g)", "bsample _N, cluster(k) strata(g) idcluster(a)",
	"duplicates drop g, force", "drawnorm a b, corr(1 .5 .5 1) sds(1 2)", "rename (g k*) (=1 v(##)), addnumber(3)", "order k x, after(id)",
}

func TestAnInterruptedChangeChangesNothing(t *testing.T) {
	for _, command := range changingCommands {
		s := quietSession()
		mustRun(t, s, randomColumns+"\ndrop s", 1, 5000)
		want := dump(s.Data)
		for patience := 0; ; patience++ {
			left := patience
			err := s.Guard(countdown{context.Background(), &left}, func() error { return s.Execute(command) })
			if err == nil {
				break
			}
			if !errors.Is(err, context.Canceled) || dump(s.Data) != want {
				t.Fatalf("%s, interrupted at check %d: error %v, or data changed", command, patience, err)
			}
		}
	}
}

func TestAMistypedChangeFailsCleanly(t *testing.T) {
	commands := append([]string{
		`destring s, generate(a) ignore("a", asbytes) percent dpcomma`, "split s, parse(b) destring force", "encode s, generate(a) label(b)",
		"notes drop _dta k in 1/2", "notes replace k in 1: a", "format k %9.2f", "isid id k, sort", "duplicates list g s", "clonevar a = s in 1",
		"egen a = ends(s), punct(b) last", "egen a = concat(s k), decode maxlength(2)", "rename *_? *[2]#.", "_pctile x, p(1 50)",
	}, changingCommands...)
	slips := strings.Fields(`( ) , = / . - * # 0 -1 1e300 s x "" _all if in`)
	random := rand.New(rand.NewPCG(1, 2))
	for _, rows := range []int{0, 1, 12} {
		s := quietSession()
		mustRun(t, s, randomColumns, 1, rows)
		data := s.Data
		for i := range 60 * len(commands) {
			command := commands[i%len(commands)]
			if start := strings.IndexByte(command, ' ') + 1; start > 0 && i >= len(commands) {
				at := start + random.IntN(len(command)-start)
				command = command[:at] + slips[random.IntN(len(slips))] + command[min(at+random.IntN(4), len(command)):]
			}
			s.Data = data.Clone()
			if err := s.Guard(context.Background(), func() error { return s.Execute(command) }); rc.Of(err) == rc.Internal {
				t.Errorf("%s, on %d rows: %v", command, rows, err)
			}
		}
	}
}

func BenchmarkEgen(b *testing.B) {
	for _, rows := range []int{100_000, 1_000_000} {
		s := quietSession()
		mustRun(b, s, "set obs %d\ngenerate x = rnormal()\ngenerate few = runiformint(1, 100)\ngenerate many = runiformint(1, _N/10)", rows)
		for _, function := range []string{"mean", "median"} {
			for _, groups := range []string{"few", "many"} {
				b.Run(fmt.Sprintf("%s/%s/%d", function, groups, rows), func(b *testing.B) {
					for b.Loop() {
						mustRun(b, s, "egen y = %s(x), by(%s)\ndrop y", function, groups)
					}
				})
			}
		}
	}
}
