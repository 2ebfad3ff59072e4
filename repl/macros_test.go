package repl

import (
	"strings"
	"testing"
)

func BenchmarkMillionLocals(b *testing.B) {
	for name, value := range map[string]string{"counter": "`i' + 1", "functions": "`i'/3 + mod(`i', 7)"} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				mustRun(b, quietSession(), "forvalues i = 1/1000000 {\nlocal x = %s\n}", value)
			}
		})
	}
}

func TestMacroReadsTheEnvironment(t *testing.T) {
	t.Setenv("MISH_TEST_VALUE", "a b")
	if output, _ := mish("", "-c", "display \"`: env MISH_TEST_VALUE'\""); output != "a b\n" {
		t.Errorf("got %q", output)
	}
}

// TestUnfinishedMacroCommands cuts commands off at every point, which may fail but not fault.
func TestUnfinishedMacroCommands(t *testing.T) {
	for _, command := range []string{
		`local x : piece 1 2 of "é日 b", nobreak`, `local x : subinstr local s "a" "b", count(local n)`,
		`local x : list global(g) === local(s)`, `local x : list posof "a" in s`, `local x : label (v) 1 2, strict`,
		`local x : char _dta[a]`, `local x : colnumb e(b) a:b`, `local x : all numeric scalars "*"`, `local x : permname é, length(8)`,
		`gettoken (global) a b : (local) s, parse(` + "`" + `"("') match(m) bind`, `tokenize a"b" "c", parse("é")`,
		`confirm str# variable v, exact`, `confirm date format %-td`, `numlist "1/3", range(>0 <=3)`, `char define _dta[a] "b"`,
	} {
		for end := range command {
			if output, _ := mish("", "-c", "local s a(b) c", "-c", command[:end]); strings.Contains(output, "internal error") {
				t.Fatalf("%s:\n%s", command[:end], output)
			}
		}
	}
}
