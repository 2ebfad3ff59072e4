package session_test

import (
	"io"
	"strings"
	"testing"

	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/commands"
	"github.com/mish-stats/mish/repl/internal/session"
)

// Each name, in full and at its shortest, must be absent from the command table and be called lacking.
func TestLackingCommandsAreCalledThat(t *testing.T) {
	s := session.New(session.Config{Output: io.Discard, Commands: commands.All(), Getenv: func(string) string { return "" }})
	s.Settings.AdoPath = []string{session.Shipped}
	seen := map[string]bool{}
	for _, name := range session.LackingNames() {
		full, shortest := strings.ToLower(name), strings.ToLower(name)
		if full != name {
			shortest = strings.ToLower(strings.TrimRight(name, "abcdefghijklmnopqrstuvwxyz"))
		}
		if seen[full] {
			t.Errorf("%s is listed twice", full)
		}
		seen[full] = true
		for _, typed := range []string{full, shortest} {
			if r := s.Read(typed); r.Command != nil && r.Tail == "" {
				t.Logf("%s is in the command table, and may leave the list", typed)
				continue
			}
			err := s.Guard(t.Context(), func() error { return s.Execute(typed + " x") })
			if err == nil || !strings.HasSuffix(rc.From(err).Message, "command that mish lacks") || !strings.Contains(typed, " ") && rc.Of(err) != rc.UnknownCommand {
				t.Errorf("%s gives r(%d): %v", typed, rc.Of(err), err)
			}
		}
	}
}
