package repl

import (
	"os"
	"strings"
	"testing"

	"github.com/mish-stats/mish/lang/rc"
)

// TestLimitsAreNamed holds rows of limits.md to their codes. None of the cases depends on the memory of the machine.
func TestLimitsAreNamed(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "large.do", "")
	if err := os.Truncate("large.do", 128<<20+1); err != nil {
		t.Fatal(err)
	}
	s, times := quietSession(), strings.Repeat
	mustRun(t, s, `set obs 12001
		generate long id = _n
		generate x = sin(id)
		generate y = x if id > 1
		generate z = x if id != 2
		generate a = mod(id, 200)
		generate b = mod(id, 199)
		mi set mlong
		mi register imputed y z
		global self \$self
		program endless
			endless
		end`)
	for _, c := range []struct {
		command string
		code    rc.Code
		limit   string
	}{
		{"set obs 1e12", 901, "2147483619"},
		{"do large", 603, "128 MiB"},
		{"mi impute regress y x, add(100000000)", 198, "1000"},
		{"mi impute chained (regress) y z, add(1) burnin(100001)", 198, "100000"},
		{"mi impute regress y x, add(1) by(id)", 134, "11000"},
		{"regress x i.id", 915, "11000"},
		{"regress x i.id in 1/501", 915, "each of the 501 observations"},
		{"mi impute chained (regress) y z = i.id if id < 600, add(1)", 915, "a different level in each"},
		{"regress x i.a#i.b", 915, "11000"},
		{"regress x " + times("c.a#", 8) + "c.x", 198, "8"},
		{"xi i.id", 900, "11000"},
		{"mlogit a x", 149, "100"},
		{"mean x, over(id)", 915, "4000"},
		{"simulate r(N), reps(2000000000): count", 901, "268435456"},
		{"tabulate id", 134, "12000"},
		{"histogram x, bin(100001)", 134, "100,000"},
		{"matrix A = J(1e6, 1e6, 0)", 915, "11000"},
		{"mata: J(1e6, 1e6, 0)", 3900, "134217728"},
		{`mata: invtokens(J(1, 1e3, "a" * 1e6))`, 3900, "268435456"},
		{"mata: " + times("(", 501) + "1" + times(")", 501), 3000, "500"},
		{"display " + times("(", 1e6), 130, "250"},
		{"display 1" + times("+1", 20001), 130, "20000"},
		{"display $self", 920, "64"},
		{"display " + times("`", 1001) + times("'", 1001), 920, "1000"},
		{times("if 1 {\n", 251) + times("}\n", 251), 1000, "250"},
		{"endless", 1000, "64"},
		{times("quietly ", 1001) + "count", 1000, "1000"},
	} {
		err := s.Guard(t.Context(), func() error { return runCommands(s, []string{c.command}) })
		if rc.Of(err) != c.code || !strings.Contains(err.Error(), c.limit) {
			t.Errorf("%.60s: got r(%d) %.300v, want r(%d) and %q", c.command, rc.Of(err), err, c.code, c.limit)
		}
	}
}

// endless is a line without an end.
type endless struct{}

func (endless) Read(p []byte) (int, error) { return len(p), nil }

func TestEndlessInputIsRefused(t *testing.T) {
	var output strings.Builder
	status := process{stdin: endless{}, stdout: &output, stderr: &output, getenv: func(string) string { return "" }}.run([]string{"-q"})
	if status != failure || !strings.Contains(output.String(), "r(920);") {
		t.Errorf("status %d after:\n%s", status, &output)
	}
}
