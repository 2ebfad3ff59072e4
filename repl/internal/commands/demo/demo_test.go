package demo_test

import (
	"context"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/mish-stats/mish/engine/impute/methods"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/commands"
	"github.com/mish-stats/mish/repl/internal/commands/macros"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/scripts"
)

var seeds = flag.Int("seeds", 3, "how many other seeds each lesson's claims are checked with")

// student types its lines at the pauses, and then presses Enter at each.
type student struct{ lines []string }

func (s *student) Ask(_ context.Context, _ string) (lang.Statement, error) {
	if len(s.lines) == 0 {
		return lang.Statement{}, nil
	}
	line := s.lines[0]
	s.lines = s.lines[1:]
	return lang.Statement{Text: line, Typed: []string{line}}, nil
}

func (*student) Interruptible(_ context.Context, run func(context.Context) error) error {
	return run(context.Background())
}

// run runs a script in a new session, and returns what it printed.
func run(t *testing.T, at session.Conversation, script string) (string, error) {
	var printed strings.Builder
	s := session.New(session.Config{
		Output: &printed, Commands: commands.All(), Getenv: os.Getenv, Methods: methods.Builtin(), MacroFunction: macros.Function, Conversation: at,
	})
	defer s.Close()
	err := s.Guard(t.Context(), func() error { return s.RunScript("test", "", lang.NewTextReader(script)) })
	return printed.String(), err
}

func mustRun(t *testing.T, at session.Conversation, script string) string {
	t.Helper()
	printed, err := run(t, at, script)
	if err != nil {
		t.Fatalf("%v\nafter:\n%s", err, printed[max(len(printed)-1200, 0):])
	}
	return printed
}

func eachLesson(t *testing.T, test func(t *testing.T, name, script string)) {
	files, _ := fs.Glob(scripts.Lessons(), "*.do")
	if len(files) == 0 {
		t.Fatal("no lessons")
	}
	for _, file := range files {
		script, _ := fs.ReadFile(scripts.Lessons(), file)
		_, name, _ := strings.Cut(strings.TrimSuffix(file, ".do"), "-")
		t.Run(name, func(t *testing.T) { test(t, name, string(script)) })
	}
}

func prose(text string) string {
	return strings.Join(strings.Fields(strings.ReplaceAll("\n"+text, "\n* ", " ")), " ")
}

// withChecks puts the checks of testdata/NAME.do into a lesson. Each comment there quotes a claim, and the
// commands under it run before the paragraph that makes the claim. The truth is the lesson's own model, and a
// tolerance is three to four standard deviations over seeds.
func withChecks(t *testing.T, name, script string) string {
	claims, err := os.ReadFile("testdata/" + name + ".do")
	if err != nil {
		t.Fatal(err)
	}
	parts := strings.Split(script, "\n\n")
	checks := make([]string, len(parts))
	for _, claim := range strings.Split("\n"+string(claims), "\n* ")[1:] {
		quote, _, _ := strings.Cut(claim, "\n")
		i := slices.IndexFunc(parts, func(part string) bool { return strings.Contains(prose(part), quote) })
		if i < 0 {
			t.Fatalf("the lesson does not say %q", quote)
		}
		checks[i] += "* " + claim + "\n"
	}
	for i := range parts {
		parts[i] = checks[i] + parts[i]
	}
	return strings.Join(parts, "\n\n")
}

func TestClaimsHoldWhateverTheSeed(t *testing.T) {
	setSeed := regexp.MustCompile(`(?m)^set seed \d+$`)
	eachLesson(t, func(t *testing.T, name, script string) {
		script = withChecks(t, name, script)
		if len(setSeed.FindAllString(script, -1)) != 1 || strings.Contains(script, "rseed(") {
			t.Fatal("a lesson sets its seed once")
		}
		mustRun(t, nil, script)
		for seed := 101; seed <= 100+*seeds; seed++ {
			if printed, err := run(t, nil, setSeed.ReplaceAllString(script, fmt.Sprint("set seed ", seed))); err != nil {
				t.Errorf("seed %d: %v\n%s", seed, err, printed[strings.LastIndex(printed, "\n. * "):])
			}
		}
	})
}

const (
	ownWork = "set seed 9\nset obs 3\ngenerate x = runiform()\nregress x\nsummarize x\nscalar Q = 7\nglobal g 8\nlocal l 9\nset level 90\n" +
		"program mi_impute_cmd_mine\nend\n"
	ownState = "display \"STATE\"\nlist\nereturn list\nreturn list\nscalar list\nprogram dir\ndisplay $g `l' c(level) c(changed) runiform()\n"
)

func stateAfter(t *testing.T, at session.Conversation, command string) (printed, state string) {
	t.Helper()
	printed, state, _ = strings.Cut(mustRun(t, at, ownWork+command+"\n"+ownState), "\nSTATE\n")
	return printed, state
}

func TestALessonShowsAllItsTextAndLeavesNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	_, want := stateAfter(t, nil, "")
	eachLesson(t, func(t *testing.T, name, script string) {
		printed, state := stateAfter(t, nil, "demo "+name)
		if state != want {
			t.Errorf("the session is\n%s\nand was\n%s", state, want)
		}
		const readable = 600 // words, at 150 a minute, leave time for the tables
		words, printed := 0, prose(printed)
		for line := range strings.Lines(script) {
			if !strings.Contains(printed, prose(line)) {
				t.Errorf("not shown: %s", line)
			}
			if line[0] == '*' {
				words += len(strings.Fields(line[1:]))
			}
		}
		if files, _ := os.ReadDir("."); len(files) > 0 || words > readable {
			t.Errorf("it has %d words, and left the files %v", words, files)
		}
	})
}

func TestAStudentCannotSpoilALesson(t *testing.T) {
	pooled := regexp.MustCompile(`(?m)^ +(kg|score) \|.*$`)
	for _, name := range []string{"rubin", "method"} {
		var lines []string
		for range 15 {
			lines = append(lines, "quietly summarize", "display 6*7*1000", "nosuch", "set seed 1", "set level 50", "capture drop in 1/9",
				"capture replace height = 0", "scalar Q = 0", "ereturn clear", "program drop _all", "preserve", "clear all", "")
		}
		got, want := mustRun(t, &student{lines}, "demo "+name), mustRun(t, nil, "demo "+name)
		if rows := pooled.FindAllString(want, -1); len(rows) == 0 || !slices.Equal(pooled.FindAllString(got, -1), rows) {
			t.Errorf("%s gave other numbers:\n%s", name, got)
		}
		if !strings.Contains(got, "\n42000\n") || !strings.Contains(got, "You changed the data") {
			t.Errorf("%s did not answer the student:\n%s", name, got)
		}
	}
	if got := mustRun(t, &student{[]string{"", "summarize"}}, "demo rubin"); strings.Contains(got, "You changed") {
		t.Error("looking was taken for changing")
	}
}

func TestLeavingALessonBringsTheDataBack(t *testing.T) {
	_, want := stateAfter(t, nil, "")
	for _, leave := range []string{"q", "exit", "exit, clear", "exit, STATA clear"} {
		printed, state := stateAfter(t, &student{[]string{"", leave}}, "demo 1")
		if state != want || !strings.Contains(printed, "Lesson stopped") {
			t.Errorf("%s gave\n%s\n%s", leave, printed, state)
		}
	}
}

func TestListAndUnknownLesson(t *testing.T) {
	list := mustRun(t, nil, "demo")
	page, _ := os.ReadFile("../../../manual/demo.md")
	eachLesson(t, func(t *testing.T, name, _ string) {
		if !strings.Contains(list, "demo "+name) || !strings.Contains(string(page), "`"+name+"`") {
			t.Error("it is missing from the list or the manual")
		}
	})
	if _, err := run(t, nil, "demo rubn"); rc.Of(err) != rc.Syntax || !strings.Contains(err.Error(), "Did you mean rubin?") {
		t.Error(err)
	}
}
