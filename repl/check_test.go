package repl

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/mish-stats/mish/repl/internal/check"
)

// The report in cohort.out was verified by reading each line of the do-files against the manual.
func TestCheckListsWhatIsLacking(t *testing.T) {
	t.Chdir("testdata/check")
	output, status := mish("", "--check", "cohort")
	if *update {
		writeFile(t, "cohort.out", output)
	}
	if want, err := os.ReadFile("cohort.out"); err != nil || status != failure || output != string(want) {
		t.Errorf("status %d, error %v, output:\n%s", status, err, output)
	}
}

func TestCheckRunsNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "own.ado", "mkdir loaded\nprogram own\nend\n")
	writeFile(t, "job.do", "mkdir made\nlog using job\nown, any\nby x: own\nerase own.ado\nshell mkdir shelled\ncd ..\ndo job\ndisplay `=fileread(\"x\")'\n")
	output, status := mish("", "--check", "job.do")
	if files, _ := filepath.Glob("*"); status != success || output != "Nothing was found lacking.\n" || len(files) != 2 {
		t.Errorf("status %d, files %v, output:\n%s", status, files, output)
	}
}

func TestCheckOfBadInput(t *testing.T) {
	t.Chdir(t.TempDir())
	for script, want := range map[string]string{
		"stset t\nforeach x in a {\n stcox x\n": "job.do:3: stcox is",
		"display 1\n/* open\n":                  "job.do:2: unexpected end of file",
		"}\n":                                   "job.do:1: } is not",
		"regress y x, vce(robust\ndisplay \"a, f(\nxt": "job.do:3: command xt is",
		"python:\nimport os\nend\n":                    "lacks something on 1 line.",
		"capture noisily {\nstset t\n}\nsts\n":         "job.do:2: stset is a Stata command that mish lacks (capture",
		"regress y x, \x1bc\nmi impute\x1b\n":          "job.do:2: mi impute: a method is required",
	} {
		writeFile(t, "job.do", script)
		if output, status := mish("", "--check", "job"); status != failure || !strings.Contains(output, want) {
			t.Errorf("%q: status %d, and no %q in:\n%s", script, status, want, output)
		}
	}
	if _, status := mish("", "--check", "absent"); status != failure {
		t.Errorf("an absent file gives status %d", status)
	}
	for _, arguments := range [][]string{{"--check"}, {"--check", "job", "other"}, {"--check", "-b", "job"}} {
		if _, status := mish("", arguments...); status != wrongUsage {
			t.Errorf("mish %q gives status %d", arguments, status)
		}
	}
}

// The scripts and the manual's examples all run, so they can lack only what they capture.
func TestCheckRaisesNoFalseAlarm(t *testing.T) {
	var paths []string
	err := filepath.WalkDir("../scripts", func(path string, _ fs.DirEntry, err error) error {
		if filepath.Ext(path) == ".do" || filepath.Ext(path) == ".ado" {
			paths = append(paths, path)
		}
		return err
	})
	if err != nil || len(paths) == 0 {
		t.Fatal("no scripts", err)
	}
	pages, _ := filepath.Glob("manual/*.md")
	for _, page := range pages {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		for _, block := range regexp.MustCompile("(?s)```stata\n(.*?)```").FindAllSubmatch(text, -1) {
			paths = append(paths, filepath.Join(t.TempDir(), filepath.Base(page)+".do"))
			writeFile(t, paths[len(paths)-1], string(block[1]))
		}
	}
	for _, path := range paths {
		s := process{stdout: os.Stdout, getenv: os.Getenv}.newSession()
		s.Settings.AdoPath = append(s.Settings.AdoPath, "../scripts/validate") // where the do-file that runs its designs is
		findings, err := check.File(s, path)
		if err != nil {
			t.Fatal(err)
		}
		for _, f := range findings {
			if f.Kind == check.Stops {
				t.Errorf("%s:%d: %s", f.File, f.Line, f.Message)
			}
		}
	}
}
