//go:build unix

package repl

import (
	"bufio"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/creack/pty"
	"golang.org/x/term"
)

// job is the real program, reading commands from a pipe, with a TMPDIR of its own.
type job struct {
	*testing.T
	*exec.Cmd
	input  io.WriteCloser
	output io.ReadCloser
}

const withTempFile = "quietly {\nsysuse clinic\ntempfile copy\nsave `copy'\nlog using run.log, replace\n}\n"

// startJob returns once the job has saved a temporary file, and has printed a line that is "ready".
func startJob(t *testing.T, temporary, script string, command ...string) *job {
	j := &job{T: t, Cmd: exec.Command(command[0], command[1:]...)}
	j.Dir, j.Env = t.TempDir(), append(os.Environ(), "TMPDIR="+temporary)
	j.input, _ = j.StdinPipe()
	j.output, _ = j.StdoutPipe()
	if err := j.Start(); err != nil {
		t.Fatal(err)
	}
	timeOut := time.AfterFunc(patience, func() { _ = j.Process.Kill() })
	t.Cleanup(func() { timeOut.Reset(0) })
	j.send(withTempFile + script + "\n")
	for lines := bufio.NewScanner(j.output); lines.Text() != "ready"; {
		if !lines.Scan() {
			t.Fatal("the job ended early")
		}
	}
	if files, _ := filepath.Glob(temporary + "/*/St.*"); len(files) == 0 {
		t.Fatal("there is no temporary file")
	}
	return j
}

func (j *job) send(text string) { _, _ = io.WriteString(j.input, text) } // the job may have ended

func (j *job) endsWith(status int) {
	j.Helper()
	if _ = j.Wait(); j.ProcessState.ExitCode() != status {
		j.Errorf("it ended with %v, want status %d", j.ProcessState, status)
	}
}

func requireEntries(t *testing.T, folder string, count int) {
	t.Helper()
	if entries, _ := os.ReadDir(folder); len(entries) != count {
		t.Errorf("the folder holds %v, want %d", entries, count)
	}
}

func TestAsAProcess(t *testing.T) {
	binary := buildBinary(t)
	const idle = `display "ready"`
	const looping = "if 1 {\ndisplay \"ready\"\nwhile 1 {\nquietly save big, replace\n}\n}"

	for name, c := range map[string]struct {
		script string
		end    func(j *job)
		status int
	}{
		"end of input":      {idle, func(j *job) { j.input.Close() }, success},
		"error":             {idle, func(j *job) { j.send("error 459\n") }, failure},
		"SIGTERM when idle": {idle, func(j *job) { _ = j.Process.Signal(syscall.SIGTERM) }, 143},
		"SIGTERM":           {looping, func(j *job) { _ = j.Process.Signal(syscall.SIGTERM) }, 143},
		"SIGINT":            {looping, func(j *job) { _ = j.Process.Signal(syscall.SIGINT) }, failure},
		"closed pipe":       {idle, func(j *job) { j.output.Close(); j.send("display 1\n") }, 141},
	} {
		t.Run(name, func(t *testing.T) {
			temporary := t.TempDir()
			j := startJob(t, temporary, c.script, binary)
			c.end(j)
			j.endsWith(c.status)
			requireEntries(t, temporary, 0)
			hidden, _ := filepath.Glob(j.Dir + "/.mish*")
			log, _ := os.ReadFile(j.Dir + "/run.log")
			if hidden != nil || !strings.Contains(string(log), "\nready\n") || name == "SIGTERM" && !strings.Contains(string(log), "signal 15") {
				t.Errorf("it left %q, and the log:\n%s", hidden, log)
			}
		})
	}

	t.Run("nohup", func(t *testing.T) {
		j := startJob(t, t.TempDir(), idle, "/bin/sh", "-c", `trap "" HUP; exec "$0"`, binary)
		_ = j.Process.Signal(syscall.SIGHUP)
		j.send("sleep 200\n")
		j.input.Close()
		j.endsWith(success)
	})

	t.Run("SIGKILL", func(t *testing.T) {
		temporary := t.TempDir()
		living, killed := startJob(t, temporary, idle, binary), startJob(t, temporary, idle, binary)
		_ = killed.Process.Kill()
		killed.endsWith(-1)
		requireEntries(t, temporary, 2)
		next := startJob(t, temporary, idle, binary)
		next.input.Close()
		next.endsWith(success)
		requireEntries(t, temporary, 1)
		living.send("use `copy'\n")
		living.input.Close()
		living.endsWith(success)
	})

	t.Run("SIGTERM at the prompt", func(t *testing.T) {
		temporary := t.TempDir()
		s := sitDown(t, binary, t.TempDir(), "TMPDIR="+temporary)
		s.runs("tempfile copy")
		requireEntries(t, temporary, 1)
		fresh, other, err := pty.Open()
		if err != nil {
			t.Fatal(err)
		}
		defer fresh.Close()
		defer other.Close()
		_ = s.command.Process.Signal(syscall.SIGTERM)
		s.sees(`\x1b\[\?2004l`)
		(&job{T: t, Cmd: s.command}).endsWith(143)
		requireEntries(t, temporary, 0)
		want, _ := term.GetState(int(fresh.Fd()))
		if got, err := term.GetState(int(s.terminal.Fd())); err == nil && !reflect.DeepEqual(got, want) {
			t.Errorf("the terminal's mode is %v, want %v", got, want)
		}
	})

	t.Run("full disk", func(t *testing.T) {
		tryWrites(t, "693", func(string) *exec.Cmd { return exec.Command("/bin/sh", "-c", `ulimit -f 0; exec "$0"`, binary) })
	})

	t.Run("output to a full disk", func(t *testing.T) {
		command := exec.Command("/bin/sh", "-c", `ulimit -f 0; exec "$0" -c "display 1" >out`, binary)
		command.Dir = t.TempDir()
		if output, err := command.CombinedOutput(); err == nil || !strings.HasPrefix(string(output), "mish: ") {
			t.Errorf("got %v after %q", err, output)
		}
	})

	t.Run("read-only folder", func(t *testing.T) {
		tryWrites(t, "603", func(folder string) *exec.Cmd {
			files, _ := filepath.Glob(folder + "/*")
			for _, file := range files {
				_ = os.Chmod(file, 0o666)
			}
			_ = os.Chmod(folder, 0o555)
			t.Cleanup(func() { _ = os.Chmod(folder, 0o755) })
			command := exec.Command(binary)
			if os.Getuid() == 0 { // whom no permission binds
				const nobody = 65534
				command.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: nobody, Gid: nobody}}
				for _, path := range []string{filepath.Dir(folder), filepath.Dir(binary), filepath.Dir(filepath.Dir(binary))} {
					_ = os.Chmod(path, 0o755)
				}
			}
			return command
		})
	})
}

// writes has every way to write a file, for flongsep data after a model and a graph.
var writes = []string{
	"save saved, replace", "saveold old, replace", "export delimited using text, replace", "outsheet using sheet, replace",
	"export excel using book, replace", "export excel using book, sheet(more, replace)", "graph export graph.svg, replace",
	"etable, export(table.tex, replace)", "estimates save fit, replace", "label save using labels, replace", "copy text.csv copy.csv, replace",
	"postfile p a using posted, replace\npostclose p", "statsby, by(female) saving(groups, replace): summarize age",
	"bootstrap, reps(2) saving(replicates, replace): regress sbp age", "mi estimate, saving(fits, replace): regress sbp bmi",
	"mi impute chained (regress) bmi = age, chainonly burnin(1) savetrace(trace, replace)",
	"mi impute mvn bmi = age, mcmconly burnin(2) saveptrace(steps, replace)", "mi impute regress bmi age, replace", "mi copy twin, replace",
}

// tryWrites does each of the writes, and then again in a process in which they must fail with a code and change nothing.
func tryWrites(t *testing.T, code string, hindered func(folder string) *exec.Cmd) {
	const ready = "\nregress sbp age\nhistogram age\n"
	folder := t.TempDir()
	t.Chdir(folder)
	s := quietSession()
	mustRun(t, s, "sysuse clinic\nkeep in 1/60\nmi set flongsep study\nmi register imputed bmi\nmi impute regress bmi age, add(2)%s%s", ready, strings.Join(writes, "\n"))
	before, script := readFiles(t), "use study"+ready+"set seed 1\n"
	for _, write := range writes {
		script += "capture noisily {\n" + write + "\n}\nassert _rc == " + code + "\n"
	}
	command := hindered(folder)
	command.Stdin = strings.NewReader(script)
	output, err := command.CombinedOutput()
	if exit := new(exec.ExitError); err != nil && !errors.As(err, &exit) {
		t.Skip("no such process can be started here:", err)
	} else if err != nil {
		t.Fatalf("%v after:\n%s", err, output[max(len(output)-1000, 0):])
	}
	if changed := differingKeys(before, readFiles(t)); changed != nil {
		t.Errorf("%q changed", changed)
	}
}

func readFiles(t *testing.T) map[string]string {
	files := map[string]string{}
	paths, _ := filepath.Glob("*")
	for _, path := range paths {
		content, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		files[path] = "holds " + string(content)
	}
	return files
}
