//go:build unix

package repl

import (
	"context"
	"io"
	"os"
	"strings"
	"syscall"
	"testing"

	"github.com/mish-stats/mish/lang/rc"
)

func TestShell(t *testing.T) {
	t.Chdir(t.TempDir())
	t.Setenv("SHELL", "")
	t.Setenv("WORD", "outer")
	writeFile(t, "long.txt", strings.Repeat("€\r\n", 100_000))
	for script, want := range map[string]string{
		"local a x\nglobal WORD y\n!echo `a' $WORD \\$WORD":                     "x y outer\n",
		"sh echo a; echo b >&2; printf c\ndisplay 1":                            "a\nb\nc\n1\n",
		"quietly !echo a\nquietly shell echo b >&2":                             "",
		"capture noisily shell exit 3\ndisplay _rc":                             "0\n",
		"![ -f long.txt ] && echo yes":                                          "yes\n",
		"if 1 !! echo a":                                                        "a\n",
		"!cat long.txt":                                                         strings.Repeat("€\n", 100_000),
		`!printf '\033[2J'`:                                                     "\\x1b[2J\n",
		"!mkdir d; touch d/a.csv; echo \"d/\"*.csv":                             "d/a.csv\n",
		"!mkfifo p\n!(cat p; echo late) &\n!echo >p; echo a":                    "a\n",
		"!mkfifo w\nwinexec echo a >w\n!cat w":                                  "a\n",
		"shell":                                                                 "note: shell without a command does nothing off a terminal. Is a macro empty?\n",
		"log using a.log, nomsg\n!echo a\nquietly log close\n!grep -c ^a a.log": "a\n1\n",
	} {
		if got, status := mish("", "-c", script); got != want || status != success {
			t.Errorf("%q gave %.200q, want %.200q", script, got, want)
		}
	}
	t.Setenv("SHELL", "./absent")
	if got, _ := mish("", "-c", "!echo"); !strings.Contains(got, "SHELL") || !strings.HasSuffix(got, "r(702);\n") {
		t.Errorf("a missing shell gave %q", got)
	}
}

func TestShellLeavesThePipedScriptAlone(t *testing.T) {
	output, input, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	defer func(own *os.File) { os.Stdin = own }(os.Stdin)
	os.Stdin = output
	_, _ = input.WriteString("display 1\n")
	input.Close()
	mish("", "-c", "!cat", "-c", "xshell cat", "-c", "shell")
	if rest, _ := io.ReadAll(output); len(rest) == 0 {
		t.Error("the child read the script")
	}
}

// The child ignores SIGINT, and holds a named pipe open for as long as it lives.
func TestInterruptionEndsTheShell(t *testing.T) {
	t.Chdir(t.TempDir())
	t.Setenv("SHELL", "")
	if err := syscall.Mkfifo("alive", 0o600); err != nil {
		t.Fatal(err)
	}
	ctx, interrupt := context.WithCancel(t.Context())
	gone := make(chan struct{})
	go func() {
		defer close(gone)
		pipe, _ := os.Open("alive")
		defer pipe.Close()
		interrupt()
		_, _ = io.ReadAll(pipe)
	}()
	s := quietSession()
	if err := s.Guard(ctx, func() error { return s.Execute("!trap '' INT; exec sleep 3600 >alive") }); rc.Of(err) != rc.Break {
		t.Errorf("got %v", err)
	}
	<-gone
}
