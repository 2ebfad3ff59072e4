// Package terminal is what mish does only for a person at a terminal: colour, the progress line, and the
// prompt with its history and completion.
package terminal

import (
	"bytes"
	"context"
	"fmt"
	"io/fs"
	"os"
	"sync"
	"time"

	"golang.org/x/term"

	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store/parallel"
	"github.com/mish-stats/mish/store/progress"
)

const (
	refreshInterval = 200 * time.Millisecond
	eraseBelow      = "\x1b[J"
)

// Is reports whether a file is a terminal.
func Is(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }

// Display is a session.Display. It keeps the progress line beneath the output, and takes it away before more comes.
type Display struct {
	file      *os.File
	isCapable bool // of escape codes
	hasColour bool
	board     progress.Board

	mutex      sync.Mutex
	unfinished []byte // the last line of output, if it has not been ended
	lastOutput time.Time
	isShowing  bool // progress
}

// NewDisplay returns the display of a terminal.
func NewDisplay(file *os.File, getenv func(string) string) *Display {
	isCapable := getenv("TERM") != "dumb" && enableEscapes(file)
	return &Display{file: file, isCapable: isCapable, hasColour: isCapable && getenv("NO_COLOR") == ""}
}

// NewPlainDisplay returns a display that sends no escape codes, for a file that is not a terminal.
func NewPlainDisplay(file *os.File) *Display { return &Display{file: file} }

// Size returns the size of the terminal, or the usual one if it has none.
func (d *Display) Size() (columns, rows int) {
	if columns, rows, err := term.GetSize(int(d.file.Fd())); err == nil && columns > 0 && rows > 0 {
		return columns, rows
	}
	return 80, 24
}

// Stat lets the session tell when a log would go to the terminal itself.
func (d *Display) Stat() (fs.FileInfo, error) { return d.file.Stat() }

func (d *Display) Write(text []byte) (int, error) { return len(text), d.Paint(session.Plain, text) }

// Paint writes text in an ink, unless colour is off.
func (d *Display) Paint(ink session.Ink, text []byte) error {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	d.erase()
	last := bytes.LastIndexByte(text, '\n')
	if last >= 0 {
		d.unfinished = d.unfinished[:0]
	}
	d.unfinished, d.lastOutput = append(d.unfinished, text[last+1:]...), time.Now()
	_, err := d.file.WriteString(d.coloured(ink, string(text)))
	return err
}

// Watch shows the progress of the work under the context that it returns, until stop is called.
func (d *Display) Watch(ctx context.Context) (_ context.Context, stop func()) {
	if !d.isCapable {
		return ctx, func() {}
	}
	d.wake()
	stopped := make(chan struct{})
	var watcher parallel.Group
	watcher.Go(func() {
		ticker := time.NewTicker(refreshInterval)
		defer ticker.Stop()
		for {
			select {
			case now := <-ticker.C:
				d.refresh(now)
			case <-stopped:
				return
			}
		}
	})
	return progress.With(ctx, &d.board), func() {
		close(stopped)
		watcher.Wait()
		d.mutex.Lock()
		defer d.mutex.Unlock()
		d.isShowing = d.isShowing || ctx.Err() != nil // the terminal has echoed ^C
		d.erase()
	}
}

// wake counts the present as the start of the wait, as after the user has typed.
func (d *Display) wake() {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	d.lastOutput = time.Now()
}

// refresh draws the progress line on the first empty line, and puts the cursor back.
func (d *Display) refresh(now time.Time) {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	line := d.board.Line(now, d.lastOutput)
	back, canReturn := d.toColumn()
	if line == "" || !canReturn {
		d.erase()
		return
	}
	columns, _ := d.Size()
	line = d.coloured(session.Faint, format.Truncate(line, columns-1)) + eraseBelow
	if len(d.unfinished) > 0 {
		line = "\n" + line + "\x1b[A"
	}
	d.isShowing = true
	fmt.Fprint(d.file, line+back)
}

func (d *Display) erase() {
	if back, canReturn := d.toColumn(); d.isShowing && canReturn {
		fmt.Fprint(d.file, back+eraseBelow)
	}
	d.isShowing = false
}

// toColumn returns the code that moves the cursor along its line to where the output stopped, if that is known.
func (d *Display) toColumn() (code string, known bool) {
	if len(d.unfinished) == 0 {
		return "\r", true
	}
	columns, _ := d.Size()
	column := format.Columns(string(d.unfinished)) % columns
	return fmt.Sprintf("\r\x1b[%dC", column), column > 0 && !bytes.ContainsAny(d.unfinished, "\t\r")
}
