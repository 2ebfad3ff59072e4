package repl

import (
	"os"
	"strings"
	"testing"
)

// TestTheReadmeShowsWhatMishPrints replays the transcript of the README, which leaves lines out.
func TestTheReadmeShowsWhatMishPrints(t *testing.T) {
	readme, err := os.ReadFile("../README.md")
	if err != nil {
		t.Fatal(err)
	}
	_, transcript, _ := strings.Cut(string(readme), "```\n")
	transcript, _, _ = strings.Cut(transcript, "```\n")
	var typed, shown []string
	for line := range strings.Lines(transcript) {
		if command, ok := strings.CutPrefix(line, ". "); ok {
			typed = append(typed, "-c", strings.TrimSpace(command))
		} else if line != "[...]\n" {
			shown = append(shown, line)
		}
	}
	t.Setenv("MISH_DATA", "")
	t.Chdir(t.TempDir())
	output, status := mish("", typed...)
	if status != success || len(shown) == 0 {
		t.Fatalf("exit status %d, and %d lines to look for in:\n%s", status, len(shown), output)
	}
	for _, line := range shown {
		if !strings.Contains(output, line) {
			t.Errorf("mish does not print %q", line)
		}
	}
}
