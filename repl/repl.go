// Package repl is the mish program: its command line, its prompt, and its command table.
package repl

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/mish-stats/mish/engine/impute"
	"github.com/mish-stats/mish/engine/impute/methods"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/commands"
	"github.com/mish-stats/mish/repl/internal/commands/macros"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/repl/internal/terminal"
	"github.com/mish-stats/mish/store/memory"
)

// The exit statuses.
const (
	success    = 0
	failure    = 1
	wrongUsage = 2
)

// Main runs mish with the arguments and streams of the process, and returns its exit status. mi impute
// has the given methods beside its own, and in place of one of its own that has the same name.
func Main(extra ...impute.Entry) int {
	if os.Getenv("GOGC") == "" {
		paceCollector()
	}
	memory.LimitCollector()
	return process{stdin: os.Stdin, stdout: os.Stdout, stderr: os.Stderr, getenv: os.Getenv, methods: extra}.run(os.Args[1:])
}

// process is what mish takes from its surroundings.
type process struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	getenv         func(string) string
	methods        impute.Registry
	prompt         session.Conversation // nil unless someone is typing
	abandonFrom    int
	supervisor     *supervisor
}

func (p process) run(arguments []string) int {
	options, err := parseArguments(arguments)
	p.supervisor = newSupervisor()
	switch {
	case err != nil:
		fmt.Fprintf(p.stderr, "mish: %v\nType mish --help for the usage.\n", err)
		return wrongUsage
	case options.help:
		fmt.Fprint(p.stdout, usage)
		return success
	case options.version:
		fmt.Fprintln(p.stdout, "mish", fullVersion())
		return success
	case options.check:
		return p.runCheck(options.file)
	case options.batch:
		return p.runBatch(options)
	}
	switch screen, isFile := p.stdout.(*os.File); {
	case isFile && terminal.Is(screen):
		p.stdout = terminal.NewDisplay(screen, p.getenv)
	case isFile:
		output := &checkedWriter{file: screen, supervisor: p.supervisor}
		p.stdout = output
		status := p.runSession(options)
		if err := output.failure(); err != nil && !errors.Is(err, syscall.EPIPE) {
			fmt.Fprintf(p.stderr, "mish: %v\n", err)
			return max(status, failure)
		}
		return status
	}
	return p.runSession(options)
}

func (p process) runSession(options options) int {
	if keyboard, isFile := p.stdin.(*os.File); isFile && options.file == "" && len(options.commands) == 0 && terminal.Is(keyboard) {
		return p.converse(keyboard, options.quiet)
	}
	return p.runUnattended(options)
}

func (p process) newSession() *session.Session {
	return session.New(session.Config{
		Output: p.stdout, Commands: commands.All(), Getenv: p.getenv, Methods: slices.Concat(p.methods, methods.Builtin()), MacroFunction: macros.Function,
		Conversation: p.prompt, AbandonFrom: p.abandonFrom, Version: fullVersion(),
	})
}

// guard runs a function at the top of a session, and shows its progress if the output is a terminal.
func (p process) guard(ctx context.Context, s *session.Session, run func() error) error {
	if display, isTerminal := p.stdout.(*terminal.Display); isTerminal {
		var stop func()
		ctx, stop = display.Watch(ctx)
		work := run
		run = func() error {
			defer stop()
			return work()
		}
	}
	return memory.Watch(ctx, func(ctx context.Context) error { return s.Guard(ctx, run) })
}

// runUnattended runs the -c commands, a do-file or standard input, and stops at the first error.
func (p process) runUnattended(options options) int {
	s := p.newSession()
	defer s.Remover()()
	ctx, cancel := context.WithCancel(p.supervisor.ctx)
	defer cancel()
	return p.supervisor.run(func() int {
		defer s.Close()
		return p.runInput(ctx, s, options)
	}, func() (mayGoOn bool) {
		defer cancel()
		return ctx.Err() == nil && !p.supervisor.isWaiting.Load() // a second Ctrl-C ends a process that is stuck
	})
}

func (p process) runInput(ctx context.Context, s *session.Session, options options) int {
	err := p.guard(ctx, s, func() error {
		if err := runCommands(s, options.commands); err != nil {
			return err
		}
		switch {
		case options.file != "":
			return s.RunFile(options.file, options.fileArguments, false)
		case len(options.commands) == 0:
			return s.RunScript("standard input", "", p.lineReader())
		}
		return nil
	})
	if err == nil || errors.Is(err, session.LeaveMish) {
		return success
	}
	var end ending
	if errors.As(context.Cause(ctx), &end) {
		err = rc.From(err).Advise("mish was ended by signal %d (%v).", end.signal, end)
	}
	s.ShowError(err)
	return failure
}

func runCommands(s *session.Session, lines []string) error {
	reader := lang.NewTextReader(strings.Join(lines, "\n"))
	for {
		statement, err := reader.Next()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err == nil {
			err = s.Run(&statement)
		}
		if err != nil {
			return err
		}
	}
}

// lineReader reads statements as they arrive, so that another program can drive mish through a pipe.
func (p process) lineReader() *lang.Reader {
	buffered := bufio.NewReader(transform.NewReader(p.stdin, unicode.BOMOverride(transform.Nop)))
	read := func() (string, error) {
		var line []byte
		err := bufio.ErrBufferFull
		for errors.Is(err, bufio.ErrBufferFull) {
			if len(line) > lang.MaxMacro {
				return "", rc.New(rc.MacroLimit, "line too long").Advise("A command holds at most %d bytes.", lang.MaxMacro)
			}
			var part []byte
			part, err = buffered.ReadSlice('\n')
			line = append(line, part...)
		}
		if len(line) == 0 {
			return "", err
		}
		return strings.TrimRight(session.DecodeScript(line), "\r\n"), nil
	}
	return lang.NewReader(func() (string, error) { return p.supervisor.await(read) })
}

// runBatch sends the output to a log in the working folder that is named after the do-file.
func (p process) runBatch(options options) int {
	script := session.Path(options.file, ".do")
	name := strings.TrimSuffix(filepath.Base(script), filepath.Ext(script)) + ".log"
	if _, err := os.Stat(script); err != nil {
		fmt.Fprintf(p.stderr, "%v\nr(%d);\n", session.FileError(script, err), rc.FileNotFound)
		return failure
	}
	if filepath.Ext(script) == ".log" {
		fmt.Fprintf(p.stderr, "mish: the log would overwrite %s; give the do-file the extension .do\n", script)
		return wrongUsage
	}
	log, err := os.Create(name)
	if err != nil {
		fmt.Fprintf(p.stderr, "mish: %v\n", err)
		return failure
	}
	output := &checkedWriter{file: log, supervisor: p.supervisor}
	p.stdout = output
	status := p.runUnattended(options)
	if err := errors.Join(output.failure(), log.Close()); err != nil {
		fmt.Fprintf(p.stderr, "mish: %v\n", err)
		return failure
	}
	if status != success {
		fmt.Fprintf(p.stderr, "mish: %s stopped with an error; see %s\n", script, name)
	}
	return status
}
