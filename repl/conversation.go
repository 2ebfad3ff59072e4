package repl

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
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
	defer editor.Close()
	if !quiet {
		fmt.Fprintf(display, greeting, version())
	}
	c := &conversation{process: p, editor: editor}
	p.prompt, p.abandonFrom = c, largeData
	c.session, c.reader = p.newSession(), lang.NewReader(c.readLine)
	defer c.session.Close()
	editor.Complete = func(line string) (int, []string) { return complete.Line(c.session, line) }
	defer c.catchInterrupts()()
	c.run()
	return success
}

// catchInterrupts lets Ctrl-C, however often it is pressed, stop the innermost command and nothing else.
func (c *conversation) catchInterrupts() (stop func()) {
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	go func() {
		for range interrupts {
			c.mutex.Lock()
			if len(c.running) > 0 {
				c.running[len(c.running)-1]()
			}
			c.mutex.Unlock()
		}
	}()
	return func() {
		signal.Stop(interrupts)
		close(interrupts)
	}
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
	if errors.Is(err, io.EOF) || errors.Is(err, terminal.ErrInterrupt) {
		err = session.ErrQuit
	}
	return statement, err
}

func (c *conversation) next(prompt string) (lang.Statement, error) {
	c.first = prompt
	return c.reader.Next()
}

func (c *conversation) readLine() (string, error) {
	if prompt := c.reader.Prompt(); prompt != lang.FirstPrompt {
		return c.editor.ReadLine(prompt + " ")
	}
	return c.editor.ReadLine(c.first)
}

func (c *conversation) run() {
	for wasRefused := false; ; {
		fmt.Fprintln(c.stdout)
		statement, err := c.next(lang.FirstPrompt + " ")
		switch {
		case errors.Is(err, terminal.ErrInterrupt):
			continue
		case errors.Is(err, io.EOF):
			statement, err = lang.Statement{Text: "exit"}, nil
		}
		name, _ := lang.CutName(statement.Text)
		isExit := lang.Abbreviates(name, "Exit")
		if err == nil {
			err = c.Interruptible(context.Background(), func(ctx context.Context) error {
				return c.guard(ctx, c.session, func() error { return c.session.Run(&statement) })
			})
		}
		isRefused := isExit && rc.Of(err) == rc.DataChanged
		switch {
		case errors.Is(err, session.LeaveMish) || isRefused && wasRefused:
			return
		case isRefused:
			c.session.ShowError(rc.From(err).Advise("A second exit, or Ctrl-D, discards them too."))
		case err != nil:
			c.session.ShowError(err)
		}
		wasRefused = isRefused
	}
}
