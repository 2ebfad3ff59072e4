package session

import (
	"bytes"
	"fmt"
	"io"
	"strings"

	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
)

// screen is the session's output, and how far along its line it is.
type screen struct {
	w      io.Writer
	column int
	logs   []*Log

	paragraph *Paragraph // that display left open
}

func (s *screen) Write(text []byte) (int, error) { return s.paint(Results, text) }

// paint escapes control characters other than line ends and tabs. Text from a file reaches it by many
// ways, such as macros and error messages, and none may drive the terminal.
func (s *screen) paint(ink Ink, text []byte) (n int, err error) {
	p := report.Harmless(text)
	s.closeParagraph(p)
	last := bytes.LastIndexByte(p, '\n')
	if last >= 0 {
		s.column = 0
	}
	s.column += format.Columns(string(p[last+1:]))
	s.writeLogs(p)
	if display, isTerminal := s.w.(Display); isTerminal {
		err = display.Paint(ink, p)
	} else {
		_, err = s.w.Write(p)
	}
	if err != nil {
		return 0, err
	}
	return len(text), nil
}

func (s *screen) endLine() {
	if s.column > 0 {
		fmt.Fprintln(s)
	}
}

type output struct {
	screen *screen
	quiet  bool // under quietly or capture
	muted  bool // under capture, where errors are not shown either
}

// Out is where results go: io.Discard under quietly.
func (o *output) Out() io.Writer {
	if o.quiet {
		return io.Discard
	}
	return o.screen
}

// Alerts is where errors and warnings go, which only capture silences.
func (o *output) Alerts() io.Writer {
	if o.muted {
		return io.Discard
	}
	return inked{o.screen, Alarm}
}

// Column returns how many cells of the current line have been written.
func (o *output) Column() int { return o.screen.column }

// Printf writes one line of results.
func (o *output) Printf(line string, args ...any) {
	if !o.quiet {
		fmt.Fprintf(o.screen, line+"\n", args...)
	}
}

func (o *output) with(changed output, run func() error) error {
	defer func(before output) { *o = before }(*o)
	*o = changed
	return run()
}

// Quietly runs a function with its results hidden.
func (o *output) Quietly(run func() error) error {
	return o.with(output{o.screen, true, o.muted}, run)
}

// Noisily runs a function with its results shown. Under capture it also shows the message of an
// error, which would otherwise never reach the top.
func (o *output) Noisily(run func() error) error {
	err := o.with(output{o.screen, false, false}, run)
	if !o.muted || !IsFailure(err) {
		return err
	}
	o.showMessage(rc.From(err))
	return &rc.Error{Code: rc.Of(err)}
}

// Capture runs a function silently, and puts its return code in _rc.
func (s *Session) Capture(run func() error) error {
	err := s.with(output{s.screen, true, true}, run)
	if err != nil && !IsFailure(err) {
		return err
	}
	s.Settings.LastCode = rc.Of(err)
	return nil
}

// ShowError prints an error that ends a command or script.
func (o *output) ShowError(err error) {
	failure := *rc.From(err)
	if mark, found := failure.Caret(); found {
		failure.Advice = append(caretLines(mark), failure.Advice...)
	}
	o.showMessage(&failure)
	fmt.Fprintf(inked{o.screen, Alarm}, "r(%d);\n", failure.Code)
}

func (o *output) showMessage(failure *rc.Error) {
	o.screen.endLine()
	if text := strings.TrimPrefix(failure.Error(), "\n"); text != "" {
		message, advice, hasAdvice := strings.Cut(text, "\n")
		fmt.Fprintln(inked{o.screen, Alarm}, message)
		if hasAdvice {
			fmt.Fprintln(inked{o.screen, Plain}, advice)
		}
	}
}
