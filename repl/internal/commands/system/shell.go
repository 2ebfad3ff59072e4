package system

import (
	"context"
	"os"
	"os/exec"
	"time"

	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store/parallel"
	"github.com/mish-stats/mish/store/progress"
)

var shellCommands = []session.Command{
	{Name: "SHell", Aliases: []string{"!"}, Syntax: session.FreeForm, Page: "system", Run: shell},
	{Name: "XSHell", Aliases: []string{"!!"}, Syntax: session.FreeForm, Page: "system", Run: shellOnTerminal},
	{Name: "winexec", Syntax: session.FreeForm, Page: "system", Run: startProgram},
}

// grace is how long an interrupted child has to tidy up before it is killed.
const grace = 100 * time.Millisecond

// shell runs a command of the system, and shows what it prints. As in Stata, its exit status is ignored.
func shell(c *session.Call) error {
	if c.Tail == "" {
		return shellOnTerminal(c)
	}
	ctx := c.Context()
	child := shellCommand(ctx, c.Getenv, c.Tail)
	if hasTerminal(c) { // any other input may be the rest of the script
		child.Stdin = os.Stdin
		defer progress.Hide(ctx)()
	}
	child.WaitDelay = grace
	defer interruptWithDescendants(child)()

	output, input, err := os.Pipe()
	if err != nil {
		return notStarted(ctx, child, err)
	}
	child.Stdout, child.Stderr = input, input
	err = child.Start()
	input.Close()
	if err != nil {
		output.Close()
		return notStarted(ctx, child, err)
	}
	ended := make(chan struct{})
	var waiter parallel.Group
	waiter.Go(func() {
		defer close(ended)
		_ = child.Wait()
	})
	relay(ctx, c.Out(), output, ended)
	waiter.Wait()
	if c.Column() > 0 {
		c.Printf("")
	}
	return interruption(ctx, child)
}

// shellOnTerminal lends the terminal to a command such as an editor, or to the shell itself. Ctrl-C is the child's to answer.
func shellOnTerminal(c *session.Call) error {
	switch {
	case !hasTerminal(c) && c.Tail != "":
		return shell(c)
	case !hasTerminal(c):
		c.Printf("note: %s without a command does nothing off a terminal. Is a macro empty?", c.Name)
		return nil
	case c.Tail == "":
		c.Printf("(type exit to return to mish)")
	}
	ctx := c.Context()
	defer progress.Hide(ctx)()
	child := shellCommand(context.WithoutCancel(ctx), c.Getenv, c.Tail)
	child.Stdin, child.Stdout, child.Stderr = os.Stdin, os.Stdout, os.Stderr
	if err := child.Start(); err != nil {
		return notStarted(ctx, child, err)
	}
	_ = child.Wait()
	return interruption(ctx, child)
}

// startProgram is winexec, which does not wait.
func startProgram(c *session.Call) error {
	if c.Tail == "" {
		return rc.New(rc.Syntax, "winexec needs a program to start").Advise("Is a macro empty?")
	}
	child := shellCommand(context.WithoutCancel(c.Context()), c.Getenv, c.Tail)
	detach(child)
	if err := child.Start(); err != nil {
		return notStarted(c.Context(), child, err)
	}
	new(parallel.Group).Go(func() { _ = child.Wait() }) // or it would stay a zombie
	return nil
}

// hasTerminal reports whether both the output and the input are a terminal.
func hasTerminal(c *session.Call) bool {
	columns, _ := c.ScreenSize()
	input, err := os.Stdin.Stat()
	return columns > 0 && err == nil && input.Mode()&os.ModeCharDevice != 0
}

// interruption returns the error of Ctrl-C, which may have ended the child before mish hears of it.
func interruption(ctx context.Context, child *exec.Cmd) error {
	if wasInterrupted(child.ProcessState) {
		select {
		case <-ctx.Done():
		case <-time.After(grace):
		}
	}
	return ctx.Err()
}

func notStarted(ctx context.Context, child *exec.Cmd, err error) error {
	if ctx.Err() != nil {
		return ctx.Err()
	}
	return rc.New(rc.NoProcess, "operating system refused to start new process").
		Advise("%s could not be run: %v. The environment variable %s names the shell.", child.Path, cause(err), shellVariable)
}
