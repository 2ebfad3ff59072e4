package repl

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"

	"github.com/chzyer/readline"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/repl/internal/session"
)

const greeting = `mish %s: multiple imputation in Stata's syntax. Not affiliated with StataCorp.
To begin, type: sysuse clinic    and then: misstable summarize    To leave: exit
`

func (p process) onTerminal() bool {
	file, isFile := p.stdin.(*os.File)
	return isFile && readline.IsTerminal(int(file.Fd()))
}

// converse is the interactive prompt. An error ends the command, not the session.
func (p process) converse(quiet bool) int {
	terminal, err := readline.NewEx(&readline.Config{
		Stdout: p.stdout, Stderr: p.stderr, HistorySearchFold: true, EOFPrompt: "exit",
		FuncFilterInputRune: blankForTab,
	})
	if err != nil {
		fmt.Fprintf(p.stderr, "mish: %v\n", err)
		return failure
	}
	defer terminal.Close()
	// However often Ctrl-C is pressed, it must not end the session and lose its data.
	ignored := make(chan os.Signal, 1)
	signal.Notify(ignored, os.Interrupt)
	defer signal.Stop(ignored)

	if !quiet {
		fmt.Fprintf(p.stdout, greeting, version())
	}
	s := p.newSession()
	defer s.Close()
	prompt := &prompter{terminal: terminal}
	reader := lang.NewReader(prompt.readLine)
	for warned := false; ; {
		fmt.Fprintln(p.stdout)
		prompt.lines = 0
		statement, err := reader.Next()
		atEnd := errors.Is(err, io.EOF)
		switch {
		case errors.Is(err, readline.ErrInterrupt):
			continue
		case atEnd && warned:
			return success
		case atEnd:
			statement, err = lang.Statement{Text: "exit"}, nil
		}
		if warned = atEnd; err == nil {
			err = interruptible(s, func() error { return s.Run(&statement) })
		}
		if errors.Is(err, session.LeaveMish) {
			return success
		}
		if err != nil {
			s.ShowError(err)
		}
	}
}

// blankForTab keeps the words of a pasted line apart: readline would swallow a tab.
func blankForTab(r rune) (rune, bool) {
	if r == readline.CharTab {
		return ' ', true
	}
	return r, true
}

// prompter reads the lines of one statement, numbering them as Stata does inside a block.
type prompter struct {
	terminal *readline.Instance
	lines    int
}

func (p *prompter) readLine() (string, error) {
	p.terminal.SetPrompt(session.Prompt(p.lines) + " ")
	p.lines++
	return p.terminal.Readline()
}
