package repl

import (
	"context"
	"os"
	"strings"
	"testing"

	"github.com/mish-stats/mish/lang/rc"
)

// cancelling is an output that presses Ctrl-C when a word appears.
type cancelling struct {
	word   string
	cancel func()
}

func (c cancelling) Write(p []byte) (int, error) {
	if strings.Contains(string(p), c.word) {
		c.cancel()
	}
	return len(p), nil
}

func TestCleanupRunsAfterAnInterruption(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	s := process{stdout: cancelling{"imputing 2", cancel}, getenv: os.Getenv}.newSession()
	mustRun(t, s, `program mi_impute_cmd_slow_parse
			u_mi_impute_user_setup, ivars(bmi)
		end
		program mi_impute_cmd_slow
			display "imputing $MI_IMPUTE_user_m"
			replace bmi = 1 if $MI_IMPUTE_user_miss
		end
		program mi_impute_cmd_slow_cleanup
			global cleaned yes
		end
		sysuse clinic
		mi set flong
		mi register imputed bmi`)
	before := dump(s.Data)
	err := s.Guard(ctx, func() error { return s.Execute("mi impute slow, add(3)") })
	if rc.Of(err) != rc.Break || s.Globals["cleaned"] != "yes" || len(s.Globals) != 1 || dump(s.Data) != before {
		t.Errorf("error %v, globals %v, data changed: %t", err, s.Globals, dump(s.Data) != before)
	}
}

func TestAdoFiles(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, folder := range []string{"study", "library/o"} {
		if err := os.MkdirAll(folder, 0o755); err != nil {
			t.Fatal(err)
		}
	}
	for name, content := range map[string]string{
		"study/main.do":       "greet\nadopath + library\nother\ncapture Say\ndisplay _rc\nwhich greet",
		"study/greet.ado":     "*! version 2\nprogram greet\nSay\nend\nprogram Say\ndisplay \"from greet\"\nend",
		"library/o/other.ado": "program other\nSay\nend\nprogram Say\ndisplay \"from other\"\nend",
		"misnamed.ado":        "program different\nend",
		"open.ado":            "\nprogram open\nif 1 {\nend",
		"endless.ado":         "\nprogram endless\ndisplay 1",
		"fails.ado":           "program fails\n\nconfirm variable x\nend",
		"caller.do":           "\nfails",
		"part.doh":            "local shared 7",

		"mi_impute_cmd_bad_parse.ado":  "program mi_impute_cmd_bad_parse\nu_mi_impute_user_setup, ivars(bmi)\nend",
		"mi_impute_cmd_bad.ado":        "program mi_impute_cmd_bad\nreplace bmi = 1 if bmi == .\nassert $MI_IMPUTE_user_m < 2\nend",
		"mi_impute_cmd_half_parse.ado": "program mi_impute_cmd_half_parse\nend",
	} {
		writeFile(t, name, content)
	}
	const declared = "sysuse clinic\nmi set wide\nmi register imputed bmi\n"
	for script, wanted := range map[string][]string{
		"do study/main":                      {"from greet", "from other", "\n199\n", "*! version 2"},
		"misnamed":                           {"not defined by misnamed.ado", "r(199)"},
		"open":                               {"opened on line 3", "open.ado"},
		"endless":                            {"opened on line 2", "add end"},
		"do caller":                          {"(in program fails: fails.ado, line 3)\n    (caller.do, line 2)"},
		"include part.doh\ndisplay `shared'": {"\n7\n"},
		declared + "mi impute bad, add(2)":   {"imputer mi_impute_cmd_bad, in m=2", "mi_impute_cmd_bad.ado, line 3", "r(9)"},
		declared + "mi impute half, add(2)":  {"Write the program mi_impute_cmd_half,", "r(198)"},
		"mi impute methods":                  {"regress | built-in", "abb | ado       shipped", "bad | ado       mi_impute_cmd_bad.ado"},
	} {
		output, _ := mish("", "-c", script)
		for _, want := range wanted {
			if !strings.Contains(output, want) {
				t.Errorf("%s: want %q in:\n%s", script, want, output)
			}
		}
	}
}

func TestTemporaryFilesGoWithTheSession(t *testing.T) {
	folder := t.TempDir()
	t.Setenv("TMPDIR", folder)
	output, status := mish("", "-c", "sysuse clinic\ntempfile f\nsave `f'\nsave `f'.dta\nerror 198")
	if left, _ := os.ReadDir(folder); status != failure || strings.Count(output, "saved") != 2 || len(left) > 0 {
		t.Errorf("left %v after:\n%s", left, output)
	}
}
