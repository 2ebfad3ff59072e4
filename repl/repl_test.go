package repl

import (
	"os"
	"strings"
	"testing"
)

func writeFile(t *testing.T, name, content string) {
	t.Helper()
	if err := os.WriteFile(name, []byte(content), 0o644); err != nil {
		t.Fatal(err)
	}
}

func TestCommandLine(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "greet.do", "display \"`2'-`1'\"\n")
	writeFile(t, "fails.do", "display 1\nforeach x in a {\n  nosuch\n}\ndisplay 2\n")
	writeFile(t, "open.do", "display 1\nforeach x in a {\n")
	writeFile(t, "windows.do", "\xef\xbb\xbfdisplay 1 + ///\r\n\t2\r\ndisplay \"end\"")
	writeFile(t, "latin.do", "display\u00a0\"caf\xe9 é\"\r")
	writeFile(t, "leaves.do", "set obs 1\ngenerate x = 1\nexit\nassert 0\n")
	writeFile(t, "itself.do", "quietly do itself\n")
	for _, c := range []struct {
		arguments   []string
		input, want string
		status      int
	}{
		{[]string{"-c", "local a 2", "-c", "display `a' + 1"}, "", "3\n", success},
		{[]string{"do", "greet", "b c", "a"}, "", "\na-b c\n", success},
		{nil, "display 6*7\n", ". display 6*7\n42\n", success},
		{nil, "nosuch\ndisplay 1\n", "(standard input, line 1)\nr(199);\n", failure},
		{[]string{"fails.do"}, "", "(fails.do, line 3)\nr(199);\n", failure},
		{[]string{"open.do"}, "", "opened on line 2", failure},
		{[]string{"windows.do"}, "", "\n3\n", success},
		{[]string{"latin.do"}, "", "\ncafé é\n", success},
		{[]string{"leaves.do"}, "", "end of do-file", success},
		{[]string{"itself.do"}, "", "r(1000);", failure},
		{[]string{"-c", "exit 459"}, "", "r(459);", failure},
		{[]string{"absent.do"}, "", "r(601);", failure},
		{[]string{"--version"}, "", "mish ", success},
		{[]string{"--help"}, "", "Usage:", success},
		{[]string{"--fast"}, "", "unknown option --fast", wrongUsage},
		{[]string{"-b"}, "", "do-file is missing", wrongUsage},
	} {
		if output, status := mish(c.input, c.arguments...); status != c.status || !strings.Contains(output, c.want) {
			t.Errorf("mish %q: status %d and output\n%s\nwant status %d and %q", c.arguments, status, output, c.status, c.want)
		}
	}
}

func TestBatchModeWritesOnlyTheLog(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "job.do", "display 6*7\n")
	output, status := mish("", "-b", "do", "job")
	log, err := os.ReadFile("job.log")
	if output != "" || status != success || err != nil || !strings.Contains(string(log), "\n42\n") {
		t.Errorf("output %q, status %d, log %q, error %v", output, status, log, err)
	}
}

func TestFirstDemoRuns(t *testing.T) {
	if output, status := mish("", "../scripts/demos/first.do"); status != success || !strings.Contains(output, "Multiple-imputation estimates") {
		t.Errorf("status %d after\n%s", status, output)
	}
}
