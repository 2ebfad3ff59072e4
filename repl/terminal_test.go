//go:build unix

package repl

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/creack/pty"
)

// patience only keeps a broken test from hanging; nothing here is timed.
const patience = time.Minute

func buildBinary(t *testing.T) string {
	binary := filepath.Join(t.TempDir(), "mish")
	if output, err := exec.Command("go", "build", "-o", binary, "./cmd/mish").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	return binary
}

// student types at the real program through a pseudo-terminal.
type student struct {
	*testing.T
	command  *exec.Cmd
	terminal *os.File
	chunks   chan string
	unread   string
	all      string
}

func sitDown(t *testing.T, binary, home string, environment ...string) *student {
	s := &student{T: t, command: exec.Command(binary), chunks: make(chan string, 1<<16)}
	s.command.Dir, s.command.Env = home, append([]string{"HOME=" + home, "TERM=xterm", "PATH=" + os.Getenv("PATH")}, environment...)
	var err error
	if s.terminal, err = pty.StartWithSize(s.command, &pty.Winsize{Rows: 24, Cols: 80}); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		_ = s.command.Process.Kill()
		_ = s.command.Wait()
		s.terminal.Close()
	})
	go func() {
		defer close(s.chunks)
		for buffer := make([]byte, 4096); ; {
			n, err := s.terminal.Read(buffer)
			if s.chunks <- string(buffer[:n]); err != nil {
				return
			}
		}
	}()
	s.seesPrompt(`\.`)
	return s
}

func (s *student) types(keys string) {
	if _, err := s.terminal.WriteString(keys); err != nil {
		s.Fatal(err)
	}
}

// sees waits for a pattern, and returns the output up to its end.
func (s *student) sees(pattern string) string {
	s.Helper()
	for wanted, timeout := regexp.MustCompile(pattern), time.After(patience); ; {
		if place := wanted.FindStringIndex(s.unread); place != nil {
			seen := s.unread[:place[1]]
			s.unread = s.unread[place[1]:]
			return seen
		}
		select {
		case chunk, isOpen := <-s.chunks:
			if s.unread, s.all = s.unread+chunk, s.all+chunk; isOpen {
				continue
			}
		case <-timeout:
		}
		s.Fatalf("no %q in %q", pattern, s.unread)
	}
}

func (s *student) seesPrompt(prompt string) string {
	s.Helper()
	return s.sees(`\x1b\[\?2004h[^.>\n]*` + prompt + " ")
}

// runs types a line, and returns all up to the next prompt.
func (s *student) runs(line string) string {
	s.Helper()
	s.types(line + "\r")
	return s.seesPrompt(`\.`)
}

func (s *student) gets(line, want string) {
	s.Helper()
	if output := s.runs(line); !strings.Contains(output, want) {
		s.Errorf("%q: no %q in %q", line, want, output)
	}
}

func (s *student) leavesBy(keys string) {
	s.Helper()
	s.types(keys)
	for range s.chunks {
	}
	if err := s.command.Wait(); err != nil {
		s.Error(err)
	}
}

func TestAtATerminal(t *testing.T) {
	binary := buildBinary(t)
	plain := func(t *testing.T) *student { return sitDown(t, binary, t.TempDir(), "NO_COLOR=1") }

	t.Run("history", func(t *testing.T) {
		home := t.TempDir()
		s := sitDown(t, binary, home)
		greeting, _, _ := strings.Cut(s.all, "\r\n\r\n")
		if strings.Count(greeting, "\n") != 2 || !strings.Contains(greeting, "help") || !strings.Contains(greeting, "demo") {
			t.Errorf("the greeting is %q", greeting)
		}
		s.runs("display 111*3")
		s.runs("display 222*3")
		s.leavesBy("\x04")
		if info, err := os.Stat(filepath.Join(home, ".mish_history")); err != nil || info.Mode().Perm() != 0o600 {
			t.Errorf("the history file: %v, %v", info, err)
		}
		s = sitDown(t, binary, home)
		s.gets("\x1b[A", "666")
		s.gets("\x12111", "333")
	})

	t.Run("completion", func(t *testing.T) {
		s := plain(t)
		for _, step := range [][2]string{{"sysu", "sysuse "}, {"cl", "sysuse clinic "}, {"\rsumma", "summarize "}, {"s", `sbp +smokes`}, {"b", "summarize sbp "}} {
			if first, rest, isNewLine := strings.Cut(step[0], "\r"); isNewLine {
				s.runs(first)
				step[0] = rest
			}
			s.types(step[0] + "\t")
			s.sees(step[1])
		}
		s.gets("", " 500 ")
	})

	t.Run("editing", func(t *testing.T) {
		s := plain(t)
		s.gets("\x1b[3~\x00display 2*123\x1b[D\x1b[D\x1b[3~", "26\r\n")
		s.gets("d\x14isplay 3*9", "27\r\n")
	})

	t.Run("prompts", func(t *testing.T) {
		s := plain(t)
		for _, step := range [][2]string{{"program p", `  1\.`}, {"forvalues i = 1/2 {", `  2\.`}, {"display 7 ///", ">"}, {"* 6", `  3\.`}, {"}", `  4\.`}, {"end", `\.`}, {"if 1 {", `  2\.`}} {
			s.types(step[0] + "\r")
			s.seesPrompt(step[1])
		}
		s.types("\x03")
		s.seesPrompt(`\.`)
		s.gets("p", "42\r\n42")
	})

	lines := "scalar sum = 0\r\n" + strings.Repeat("if\t1 {\r\n\tscalar\tsum = sum ///\r\n\t\t+ 1\r\n}\r\n", 200) + "display \"sum=\" sum\r\n"
	for name, paste := range map[string]string{
		"paste": lines, "marked paste": "\x1b[200~" + lines + "\x1b[201~", "paste with CR for LF": strings.ReplaceAll(lines, "\n", "\r"),
	} {
		t.Run(name, func(t *testing.T) {
			s := plain(t)
			s.types(paste)
			if output := s.sees(`sum=\d+\r`); !strings.HasSuffix(output, "sum=200\r") || strings.Contains(output, "r(") {
				t.Errorf("the paste ended in %q", output[len(output)-200:])
			}
		})
	}

	t.Run("Ctrl-C", func(t *testing.T) {
		home := t.TempDir()
		s := sitDown(t, binary, home, "NO_COLOR=1")
		s.runs("sysuse clinic\x01quietly ")
		for _, line := range []string{"mi set wide", "mi register imputed bmi sbp", "replace sbp = . in 1/50", "log using run.log"} {
			s.runs(line)
		}
		s.types("mi impute chained (regress) bmi sbp = age, add(900) burnin(20000)\rdrop bmi\r")
		s.sees(`imputation \d+ of 900, iteration \d+ of 20000; about [\d.]+ \w+ left`)
		s.types("\x03\x03")
		s.sees(`--Break--\r\nr\(1\);`)
		s.seesPrompt(`\.`)
		s.gets("count if missing(bmi)", "149")
		s.runs("log close")
		if log, _ := os.ReadFile(filepath.Join(home, "run.log")); !strings.Contains(string(log), "--Break--") || regexp.MustCompile(`\x1b|of 900`).Match(log) {
			t.Errorf("the log is %q", log)
		}
		s.gets("exit", "r(4);")
		s.runs("count")
		s.gets("exit", "exit, clear")
		s.leavesBy("\x04")
	})

	t.Run("colour", func(t *testing.T) {
		s := sitDown(t, binary, t.TempDir())
		s.gets("display 6*7", "\x1b[1m42\x1b[0m")
		s.gets("dispaly 1", "\x1b[31mr(199);")
		s = plain(t)
		s.runs("display 6*7")
		s.runs("dispaly 1")
		if regexp.MustCompile(`\x1b\[[\d;]*m`).MatchString(s.all) {
			t.Errorf("colour under NO_COLOR: %q", s.all)
		}
	})
}
