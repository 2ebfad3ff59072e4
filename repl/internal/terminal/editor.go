package terminal

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/chzyer/readline"
	"golang.org/x/term"

	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/repl/internal/session"
)

// ErrInterrupt is Ctrl-C at the prompt.
var ErrInterrupt = readline.ErrInterrupt

// Completer returns where the word at the end of a line starts, and the words that it may become. One that is
// finished ends in a blank.
type Completer func(line string) (start int, words []string)

// Editor reads lines from a terminal.
type Editor struct {
	Complete Completer

	display   *Display
	readline  *readline.Instance
	keyboard  *keyboard
	history   history
	isReading atomic.Bool
	input     *os.File
	mode      *term.State // of the input before the editor
}

// NewEditor returns an editor that has the history of earlier sessions.
func NewEditor(input *os.File, display *Display, getenv func(string) string) (*Editor, error) {
	e := &Editor{display: display, history: history{path: historyPath(getenv)}}
	e.keyboard = &keyboard{source: readline.Stdin, hasInput: func(wait time.Duration) bool { return hasInput(input, wait) }}
	e.input = input
	var err error
	if e.mode, err = term.GetState(int(input.Fd())); err != nil {
		return nil, err
	}
	e.readline, err = readline.NewEx(&readline.Config{
		Stdin: readline.NewCancelableStdin(e.keyboard), HistoryLimit: historyLines, HistorySearchFold: true, EOFPrompt: "exit",
		AutoComplete: noCompletion{}, Listener: e,
		FuncGetWidth: func() int { columns, _ := display.Size(); return columns },
	})
	if err != nil {
		return nil, err
	}
	for _, line := range e.history.load() {
		_ = e.readline.SaveHistory(line) // only its own file could fail
	}
	return e, nil
}

// Close gives the terminal back.
func (e *Editor) Close() error { return e.readline.Close() }

// Reset gives the terminal the mode that it had. Unlike Close, it may be called while ReadLine waits.
func (e *Editor) Reset() {
	_ = term.Restore(int(e.input.Fd()), e.mode) // the terminal may be gone
	if e.isReading.Load() {
		e.send(bracketsOff + "\n")
	}
}

// ReadLine returns a line, or io.EOF for Ctrl-D, or ErrInterrupt.
func (e *Editor) ReadLine(prompt string) (string, error) {
	e.readline.SetPrompt(prompt)
	e.isReading.Store(true)
	defer e.isReading.Store(false)
	e.send(bracketsOn)
	line, err := e.readline.Readline()
	e.send(bracketsOff)
	e.display.wake()
	if err != nil {
		return "", err
	}
	if err := e.history.add(line); err != nil {
		fmt.Fprintf(e.display, "note: the history is not being saved: %v\n", err)
	}
	return line, nil
}

func (e *Editor) send(code string) {
	if e.display.isCapable {
		fmt.Fprint(e.display.file, code)
	}
}

// DiscardPaste drops the pasted lines that have not been read yet.
func (e *Editor) DiscardPaste() { e.keyboard.discard() }

// noCompletion leaves Tab to OnChange. readline's completer can only append, and fails on a word wider than the screen.
type noCompletion struct{}

func (noCompletion) Do([]rune, int) ([][]rune, int) { return nil, 0 }

// OnChange is called by readline after each key.
func (e *Editor) OnChange(line []rune, cursor int, key rune) (_ []rune, _ int, isChanged bool) {
	switch {
	case cursor > len(line): // as Ctrl-T leaves it in a line of one character; readline would then panic
		return line, len(line), true
	case key == deleteKey && cursor > 0 && line[cursor-1] == deleteKey:
		return slices.Delete(line, cursor-1, min(cursor+1, len(line))), cursor - 1, true
	case key != readline.CharTab:
		return nil, 0, false
	}
	before := []rune(e.completed(string(line[:cursor])))
	return slices.Concat(before, line[cursor:]), len(before), true
}

// completed extends the last word of a line as far as the candidates agree, or else lists them.
func (e *Editor) completed(line string) (result string) {
	if strings.TrimSpace(line) == "" {
		return line + "    "
	}
	defer func() {
		if fault := recover(); fault != nil { // on readline's goroutine it would end the session
			fmt.Fprintf(e.readline.Stdout(), "internal error in mish: %v\nPlease report it, with the line that Tab was to complete.\n", fault)
			result = line
		}
	}()
	start, words := e.Complete(line)
	if len(words) == 0 {
		return line
	}
	if common := commonStart(words); len(common) > len(line)-start {
		return line[:start] + common
	}
	columns, rows := e.display.Size()
	fmt.Fprint(e.readline.Stdout(), e.display.coloured(session.Faint, inColumns(words, columns, rows/2)))
	return line
}

func commonStart(words []string) string {
	common := []rune(words[0])
	for _, word := range words {
		for !strings.HasPrefix(word, string(common)) {
			common = common[:len(common)-1]
		}
	}
	return string(common)
}

// inColumns lists words within a width and a number of lines.
func inColumns(words []string, width, lines int) string {
	cell := 0
	for _, word := range words {
		cell = max(cell, format.Columns(word)+1)
	}
	perLine := max((width-1)/cell, 1)
	shown := words[:min(len(words), perLine*max(lines, 1))]
	var list strings.Builder
	for row := range slices.Chunk(shown, perLine) {
		for _, word := range row {
			list.WriteString(format.Left(word, cell))
		}
		list.WriteByte('\n')
	}
	if left := len(words) - len(shown); left > 0 {
		fmt.Fprintf(&list, "... and %d more\n", left)
	}
	return list.String()
}
