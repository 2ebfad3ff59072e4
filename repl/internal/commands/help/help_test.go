package help_test

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/mish-stats/mish/engine/impute/methods"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/commands"
	"github.com/mish-stats/mish/repl/internal/commands/help"
	"github.com/mish-stats/mish/repl/internal/session"
)

// shell returns a function that runs commands in one session. It gives the output with any error, and the return code.
func shell(t *testing.T) func(command string) (string, rc.Code) {
	t.Chdir(t.TempDir())
	var output strings.Builder
	s := session.New(session.Config{Output: &output, Commands: commands.All(), Getenv: os.Getenv, Methods: methods.Builtin()})
	t.Cleanup(func() { s.Close() })
	return func(command string) (string, rc.Code) {
		output.Reset()
		if err := s.Execute(command); err != nil {
			return err.Error(), rc.Of(err)
		}
		return output.String(), 0
	}
}

func TestTopics(t *testing.T) {
	run := shell(t)
	if err := os.WriteFile("mine.ado", []byte("program mine\nend\n"), 0o644); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		command, has, lacks string
		code                rc.Code
	}{
		{"help", "help first-steps", "](", 0},
		{"h reg", "regress DEPVAR", "nbreg DEPVAR", 0},
		{"man Regress", "e(sample)", "glm DEPVAR", 0},
		{"chelp tab", "Two-way tables", "tabstat VARLIST", 0},
		{"help mi imp pmm", "knn(5) add(5)", "mi impute logit VAR", 0},
		{"help nbreg", "type help models", "ologit DEPVAR", 0},
		{"help pmm", "σ* = ", "mi impute logit VAR", 0},
		{"help mi_impute_chained", "burnin(#)", "", 0},
		{"help mi impute delta", "delta(exp)", "twopart COUNT", 0},
		{"help mi predictnl", "storecompleted", "", 0},
		{"help tabi", "lrchi2", "", 0},
		{"help logit", "maximization (help models)", "showtolerance", 0},
		{"help set maxvar", "Accepted without effect", "", 0},
		{"help mi", "help mi-styles", "", 0},
		{"help la de", "Defines or changes a value label.", "label copy OLD", 0},
		{"help _pctile", "r(r1)", "mvdecode VARLIST", 0},
		{"help rnormal(0, 1)", "standard deviation s", "rpoisson", 0},
		{"help f_substr", "substr(s, from, n)", "strpos", 0},
		{"help rowmean()", "help egen", "", 0},
		{"help missing", "27 missing", "", 0},
		{"help missing()", "any argument", "", 0},
		{"help weights", "[fweight=exp]", "", 0},
		{"help models display", "cformat()", "iterate(#)", 0},
		{"help first steps", "mydata.csv", "", 0},
		{"help regress postestimation", "lincom", "", 0},
		{"help reggress", "Did you mean regress?", "", rc.NotFound},
		{"help operaters", "Did you mean operators?", "", rc.NotFound},
		{"help rnorml()", "Did you mean rnormal()?", "", rc.NotFound},
		{"help mi impute pmn", "Did you mean pmm?", "", rc.Syntax},
		{"help mi estmate", "estimate", "", rc.Syntax},
		{"help stcox", "mish lacks", "", rc.UnknownCommand},
		{"help mine", "which mine", "", rc.NotFound},
		{"help regress, nonew", "option nonew not allowed", "", rc.Syntax},
		{"help _", "not found", "", rc.NotFound},
		{"help #", "not found", "", rc.NotFound},
		{"help (", "not found", "", rc.NotFound},
		{"search", "needs a word", "", rc.Syntax},
		{"search csv, all", "option all not allowed", "", rc.Syntax},
		{"findit qqqq", "No page has qqqq.", "", 0},
	} {
		output, code := run(c.command)
		if flat := strings.Join(strings.Fields(output), " "); code != c.code || !strings.Contains(flat, c.has) || c.lacks != "" && strings.Contains(flat, c.lacks) {
			t.Errorf("%s: code %d and\n%s\nwant %d, with %q and without %q", c.command, code, output, c.code, c.has, c.lacks)
		}
	}
}

func TestEveryCommandHasItsSyntax(t *testing.T) {
	run := shell(t)
	for _, command := range commands.All() {
		name := strings.ToLower(command.Name)
		output, code := run("help " + name)
		if code != 0 || !help.Defines(command.Page, name) && !strings.Contains(output, "Accepted without effect\n") {
			t.Errorf("%s.md has %s in no heading, block of syntax or table of commands", command.Page, name)
		}
	}
}

func TestEveryTopicAndMethodHasHelp(t *testing.T) {
	run := shell(t)
	if broken := help.BrokenPlaces(); broken != nil {
		t.Errorf("the manual lacks %v", broken)
	}
	topics := help.Topics()
	for _, name := range methods.Builtin().Names() {
		topics = append(topics, "mi impute "+name)
	}
	for _, topic := range topics {
		if output, code := run("help " + topic); code != 0 {
			t.Errorf("help %s: %s", topic, output)
		}
	}
}

func TestSearchSaysWhatToType(t *testing.T) {
	run := shell(t)
	advice := regexp.MustCompile(`(?m)^help.*?(  |$)`)
	for words, first := range map[string]string{
		"predictive mean matching": "help mi impute pmm", "CSV": "help delimited", "chained equations": "help mi-chained",
		"weights": "help language weights", "merging": "help merge",
	} {
		output, _ := run("search " + words)
		found := advice.FindAllString(output, -1)
		if len(found) == 0 || strings.TrimSpace(found[0]) != first {
			t.Errorf("search %s does not start with %s:\n%s", words, first, output)
		}
		for _, command := range found {
			if output, code := run(command); code != 0 {
				t.Errorf("search %s advises %s: %s", words, command, output)
			}
		}
	}
}
