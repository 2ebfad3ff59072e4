package repl

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"sync"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/complete"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/repl/internal/terminal"
	"github.com/mish-stats/mish/store/progress"
)

const greeting = `mish %s: multiple imputation in Stata's syntax.
It is an open project, and not affiliated with StataCorp.
Type help for the manual, demo for a lesson, or exit to leave.
`

// largeData is how many rows may take a sort longer than Ctrl-C should wait.
const largeData = 20_000

// conversation is the interactive prompt. An error ends the command, not the session.
type conversation struct {
	process
	session *session.Session
	editor  *terminal.Editor
	reader  *lang.Reader
	first   string // the prompt of a statement's first line

	mutex   sync.Mutex
	running []context.CancelFunc // innermost last
}

func (p process) converse(keyboard *os.File, quiet bool) int {
	display, isTerminal := p.stdout.(*terminal.Display)
	if !isTerminal { // as in: mish | tee FILE
		display = terminal.NewPlainDisplay(os.Stdout)
	}
	editor, err := terminal.NewEditor(keyboard, display, p.getenv)
	if err != nil {
		fmt.Fprintf(p.stderr, "mish: %v\n", err)
		return failure
	}
	defer editor.Reset()
	if !quiet {
		fmt.Fprintf(display, greeting, version())
	}
	c := &conversation{process: p, editor: editor}
	p.prompt, p.abandonFrom = c, largeData
	c.session, c.reader = p.newSession(), lang.NewReader(c.readLine)
	defer c.session.Remover()()
	editor.Complete = func(line string) (int, []string) { return complete.Line(c.session, line) }
	return p.supervisor.run(func() int {
		defer editor.Close()
		defer c.session.Close()
		c.run()
		return success
	}, c.interrupt)
}

// interrupt lets Ctrl-C, however often it is pressed, stop the innermost command and nothing else.
func (c *conversation) interrupt() (mayGoOn bool) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if len(c.running) > 0 {
		c.running[len(c.running)-1]()
	}
	return true
}

// Interruptible is part of session.Conversation.
func (c *conversation) Interruptible(outer context.Context, run func(ctx context.Context) error) error {
	ctx, cancel := context.WithCancel(outer)
	c.mutex.Lock()
	c.running = append(c.running, cancel)
	c.mutex.Unlock()
	defer func() {
		c.mutex.Lock()
		defer c.mutex.Unlock()
		if c.running = c.running[:len(c.running)-1]; ctx.Err() != nil {
			c.editor.DiscardPaste()
		}
		cancel()
	}()
	return run(ctx)
}

// Ask is part of session.Conversation.
func (c *conversation) Ask(ctx context.Context, prompt string) (lang.Statement, error) {
	defer progress.Hide(ctx)()
	statement, err := c.next(prompt)
	if errors.Is(err, io.EOF) || errors.Is(err, terminal.ErrInterrupt) || c.supervisor.ctx.Err() != nil {
		err = session.ErrQuit
	}
	return statement, err
}

func (c *conversation) next(prompt string) (lang.Statement, error) {
	c.first = prompt
	return c.reader.Next()
}

func (c *conversation) readLine() (string, error) {
	prompt := c.first
	if inner := c.reader.Prompt(); inner != lang.FirstPrompt {
		prompt = inner + " "
	}
	return c.supervisor.await(func() (string, error) { return c.editor.ReadLine(prompt) })
}

func (c *conversation) run() {
	for wasRefused := false; c.supervisor.ctx.Err() == nil; {
		fmt.Fprintln(c.stdout)
		var statement lang.Statement
		err := c.session.Guard(c.supervisor.ctx, func() (err error) {
			statement, err = c.next(lang.FirstPrompt + " ")
			return err
		})
		switch {
		case errors.Is(err, terminal.ErrInterrupt):
			continue
		case errors.Is(err, io.EOF):
			statement, err = lang.Statement{Text: "exit"}, nil
		}
		name, _ := lang.CutName(statement.Text)
		isExit := lang.Abbreviates(name, "Exit")
		if err == nil {
			err = c.Interruptible(c.supervisor.ctx, func(ctx context.Context) error {
				return c.guard(ctx, c.session, func() error { return c.session.Run(&statement) })
			})
		}
		isRefused := isExit && rc.Of(err) == rc.DataChanged
		switch {
		case errors.Is(err, session.LeaveMish) || isRefused && wasRefused:
			return
		case isRefused:
			c.show(rc.From(err).Advise("A second exit, or Ctrl-D, discards them too."))
		case err != nil:
			c.show(err)
		}
		wasRefused = isRefused
	}
}

// show prints an error, or else the fault that this brings about.
func (c *conversation) show(err error) {
	if fault := c.session.Guard(c.supervisor.ctx, func() error { c.session.ShowError(err); return nil }); fault != nil {
		c.session.ShowError(fault)
	}
}
