package terminal

import (
	"bytes"
	"io"
	"strings"
	"sync"
	"time"
	"unicode"
)

// A terminal that has been sent bracketsOn puts these marks around what is pasted.
const (
	bracketsOn, bracketsOff = "\x1b[?2004h", "\x1b[?2004l"
	pasteStart, pasteEnd    = "\x1b[200~", "\x1b[201~"
)

// deleteKey stands for the Delete key, which readline would take for Ctrl-D and so leave from an empty line.
const deleteKey = '\uf728'

// The longest pauses within one paste.
const (
	unmarkedGap = 30 * time.Millisecond
	markedGap   = time.Second
)

// keyboard stands between the terminal and readline. It takes in a paste whole, while the terminal is raw and
// does not echo it, and hands it on a line at a time, with blanks for tabs and one kind of line end.
type keyboard struct {
	source   io.Reader
	hasInput func(wait time.Duration) bool

	mutex       sync.Mutex
	pending     []byte
	isPasting   bool
	afterReturn bool
}

func (k *keyboard) Read(p []byte) (int, error) {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	for len(k.pending) == 0 {
		burst, err := k.burst()
		if len(burst) == 0 {
			return 0, err
		}
		k.translate(string(burst))
	}
	line := k.pending
	if end := bytes.IndexByte(line, '\r'); end >= 0 {
		line = line[:end+1]
	}
	n := copy(p, line)
	k.pending = k.pending[n:]
	return n, nil
}

// discard drops the rest of a paste.
func (k *keyboard) discard() {
	if k.mutex.TryLock() { // else Read is waiting for a key, and so has nothing
		k.pending = nil
		k.mutex.Unlock()
	}
}

// burst reads one key, or all that comes at once.
func (k *keyboard) burst() ([]byte, error) {
	var burst []byte
	for buffer := make([]byte, 4096); ; {
		n, err := k.source.Read(buffer)
		burst = append(burst, buffer[:n]...)
		gap := unmarkedGap
		if bytes.LastIndex(burst, []byte(pasteStart)) > bytes.LastIndex(burst, []byte(pasteEnd)) {
			gap = markedGap
		}
		const longestKey = 4 // in bytes, of the common ones
		if err != nil || len(burst) <= longestKey || !k.hasInput(gap) {
			return burst, err
		}
	}
}

func (k *keyboard) translate(burst string) {
	if hasDoubledReturns(burst) {
		burst = strings.ReplaceAll(burst, "\r\r", "\r")
	}
	for burst != "" {
		key, rest := cutKey(burst)
		wasAfterReturn := k.afterReturn
		k.afterReturn, burst = key == "\r", rest
		switch {
		case key == pasteStart || key == pasteEnd:
			k.isPasting, key = key == pasteStart, ""
		case key == "\n" && wasAfterReturn, key == "\x00": // readline takes NUL for the end of its input
			key = ""
		case key == "\n" || key == "\r":
			key = "\r"
		case key == "\t" && (k.isPasting || strings.Trim(rest, "\t") != ""): // no one types so fast after Tab
			key = " "
		case k.isPasting && key[0] < unicode.MaxASCII && unicode.IsControl(rune(key[0])):
			key = ""
		case key == "\x1b[3~":
			key = string(deleteKey)
		}
		k.pending = append(k.pending, key...)
	}
}

// hasDoubledReturns reports whether a paste had CRLF, of which a terminal that sends CR for LF has made CR CR.
func hasDoubledReturns(burst string) bool {
	return strings.Contains(strings.Trim(burst, "\r"), "\r\r") && !strings.ContainsAny(strings.ReplaceAll(burst, "\r\r", ""), "\r\n")
}

// cutKey takes off one of the sequences that translate knows, or else a byte.
func cutKey(text string) (key, rest string) {
	for _, sequence := range []string{pasteStart, pasteEnd, "\x1b[3~"} {
		if rest, found := strings.CutPrefix(text, sequence); found {
			return sequence, rest
		}
	}
	return text[:1], text[1:]
}
