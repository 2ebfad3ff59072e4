package repl

import (
	"flag"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite the expected transcripts")

// mish runs the program in the current folder, and returns all that it printed and its exit status.
func mish(input string, arguments ...string) (output string, status int) {
	return process{}.transcript(input, arguments...)
}

func (p process) transcript(input string, arguments ...string) (output string, status int) {
	var printed strings.Builder
	p.stdin, p.stdout, p.stderr, p.getenv = strings.NewReader(input), &printed, &printed, os.Getenv
	status = p.run(arguments)
	return printed.String(), status
}

// changing matches the dates and times that a transcript may hold.
var changing = regexp.MustCompile(`\d\d[a-z]{3}\d{4} \d\d:\d\d:\d\d, .* ago|[ \d]?\d [A-Z][a-z]{2} \d{4} \d\d:\d\d`)

// TestTranscripts runs each NAME.do of scripts/tests in an empty folder. It must end without an
// error, and print NAME.out if there is one. A transcript only detects change; the asserts in a
// do-file check numbers against the source that it names.
func TestTranscripts(t *testing.T) {
	folder, err := filepath.Abs("../scripts/tests")
	if err != nil {
		t.Fatal(err)
	}
	scripts, _ := filepath.Glob(filepath.Join(folder, "*.do"))
	if len(scripts) == 0 {
		t.Fatal("no do-files in", folder)
	}
	for _, script := range scripts {
		t.Run(strings.TrimSuffix(filepath.Base(script), ".do"), func(t *testing.T) { runTranscript(t, process{}, script) })
	}
}

func runTranscript(t *testing.T, p process, script string) {
	t.Setenv("MISH_DATA", "")
	workplace := t.TempDir()
	t.Chdir(workplace)
	output, status := p.transcript("", script)
	output = strings.NewReplacer(filepath.Dir(script), "TESTS", workplace, "HERE").Replace(changing.ReplaceAllString(output, "WHEN"))
	if status != success {
		t.Fatalf("exit status %d after:\n%s", status, output[max(len(output)-1500, 0):])
	}
	compareTranscript(t, strings.TrimSuffix(script, ".do")+".out", output)
}

func compareTranscript(t *testing.T, path, output string) {
	t.Helper()
	expected, err := os.ReadFile(path)
	switch {
	case os.IsNotExist(err):
		return
	case err != nil:
		t.Fatal(err)
	case *update:
		if err := os.WriteFile(path, []byte(output), 0o644); err != nil {
			t.Fatal(err)
		}
		return
	}
	want, got := strings.Split(string(expected)+"\x00", "\n"), strings.Split(output+"\x00", "\n")
	for i := range min(len(want), len(got)) {
		if want[i] != got[i] {
			t.Fatalf("%s, line %d:\nwant %q\n got %q\nIf the change is meant, run: go test ./repl -update", path, i+1, want[i], got[i])
		}
	}
}
