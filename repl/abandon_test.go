package repl

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/mish-stats/mish/lang/rc"
)

// A command that runs on a copy of the session must leave what it would leave otherwise.
func TestAbandonableCommandsChangeNoTranscript(t *testing.T) {
	scripts, _ := filepath.Glob("../scripts/tests/*.do")
	for _, script := range scripts {
		script, _ = filepath.Abs(script)
		if _, err := os.Stat(strings.TrimSuffix(script, ".do") + ".out"); err != nil {
			continue
		}
		t.Run(filepath.Base(script), func(t *testing.T) { runTranscript(t, process{abandonFrom: 1}, script) })
	}
}

func TestAnAbandonedCommandChangesNothing(t *testing.T) {
	s := process{stdout: io.Discard, getenv: os.Getenv, abandonFrom: 1}.newSession()
	defer s.Close()
	run := func(ctx context.Context, lines ...string) error {
		return s.Guard(ctx, func() error { return runCommands(s, lines) })
	}
	if err := run(context.Background(), "set obs 100000", "generate long id = _n", "generate x = runiform()"); err != nil {
		t.Fatal(err)
	}
	for _, command := range []string{"sort x", "gsort -x", "egen r = rank(x)", "bysort x: generate r = 1", "sample 50"} {
		ctx, cancel := context.WithCancel(context.Background())
		time.AfterFunc(time.Millisecond, cancel)
		check := []string{"assert id == _n & _N == 100000", "confirm new variable r"}
		if err := run(ctx, command); err == nil { // it was quicker than the timer
			check = []string{"capture drop r", "set obs 100000", "replace id = _n"}
		} else if rc.Of(err) != rc.Break {
			t.Fatal(command, err)
		}
		if err := run(context.Background(), check...); err != nil {
			t.Error(command, err)
		}
	}
}
