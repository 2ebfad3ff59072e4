package session

import (
	"context"
	"errors"
	"io"

	"github.com/mish-stats/mish/lang"
)

// Ink is the look of text on a colour terminal.
type Ink int

// The inks. Those of the series of a picture follow them.
const (
	Plain Ink = iota
	Strong
	Faint
	Alarm
	Results // plain, but for its numbers, which are strong
	firstSeries
)

// SeriesInk returns the ink of a picture's series, counted from 0.
func SeriesInk(i int) Ink { return firstSeries + Ink(i) }

// Series is the inverse of SeriesInk. It is negative for the other inks.
func (i Ink) Series() int { return int(i - firstSeries) }

// Display is an Output that is a terminal.
type Display interface {
	Paint(ink Ink, text []byte) error
	Size() (columns, rows int)
}

// Conversation is a prompt at which someone types.
type Conversation interface {
	// Ask reads one statement. It returns ErrQuit for Ctrl-C and Ctrl-D.
	Ask(ctx context.Context, prompt string) (lang.Statement, error)
	// Interruptible runs a function that Ctrl-C stops without stopping what runs around it.
	Interruptible(outer context.Context, run func(ctx context.Context) error) error
}

// ErrQuit is the answer of a user who does not want to go on.
var ErrQuit = errors.New("stopped")

// Paint writes results in an ink.
func (o *output) Paint(ink Ink, text string) {
	if !o.quiet {
		_, _ = io.WriteString(inked{o.screen, ink}, text) // as for Printf, a closed output is no failure
	}
}

// ScreenSize returns the size of the terminal, or zeros if the output goes elsewhere.
func (o *output) ScreenSize() (columns, rows int) {
	if display, isTerminal := o.screen.w.(Display); isTerminal {
		return display.Size()
	}
	return 0, 0
}

// inked writes to a screen in one ink.
type inked struct {
	screen *screen
	ink    Ink
}

func (i inked) Write(text []byte) (int, error) { return i.screen.paint(i.ink, text) }

// Pause waits for an empty line, and runs the commands that are typed before it. It returns at once if nobody
// is at a prompt, and ErrQuit if the user types q.
func (s *Session) Pause(prompt string) error {
	for s.conversation != nil && !s.quiet {
		s.screen.endLine()
		statement, err := s.conversation.Ask(s.ctx, prompt)
		switch {
		case errors.Is(err, ErrQuit) || statement.Text == "q" || statement.Text == "quit" || statement.Text == "exit":
			return ErrQuit
		case err == nil && statement.Text == "" && !statement.IsBlock:
			return nil
		case err == nil:
			s.logTyped(&statement)
			err = s.conversation.Interruptible(s.ctx, func(ctx context.Context) error {
				return s.WithContext(ctx, func() error { return s.Run(&statement) })
			})
		}
		if errors.Is(err, LeaveMish) {
			return err
		} else if err != nil {
			s.ShowError(err)
		}
		s.Printf("")
	}
	return nil
}
