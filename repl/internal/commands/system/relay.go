package system

import (
	"bytes"
	"context"
	"io"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/mish-stats/mish/store/parallel"
)

// lingering is how long output is awaited after the child has ended. Only a process that it left in the
// background keeps the pipe open so long.
const lingering = 250 * time.Millisecond

// relay copies a child's output to w as it arrives. Time spent in writing does not count as lingering, so a
// slow reader of w loses nothing.
func relay(ctx context.Context, w io.Writer, output io.ReadCloser, ended <-chan struct{}) {
	pieces, finished := make(chan []byte), make(chan struct{})
	defer close(finished)
	var reader parallel.Group
	reader.Go(func() { readPieces(output, pieces, finished) })

	lineEnds := strings.NewReplacer("\r\n", "\n", "\r", "\n")
	var held []byte
	defer func() { _, _ = lineEnds.WriteString(w, string(held)) }()
	for left := lingering; left > 0; {
		var timeOut <-chan time.Time
		if ended == nil {
			timeOut = time.After(left)
		}
		start := time.Now()
		select {
		case piece, isOpen := <-pieces:
			if !isOpen {
				reader.Wait()
				return
			}
			if ended == nil {
				left -= time.Since(start)
			}
			held = append(held, piece...)
			whole := wholeLength(held)
			_, _ = io.WriteString(w, lineEnds.Replace(string(held[:whole])))
			held = held[whole:]
		case <-ended:
			ended = nil
		case <-timeOut:
			return
		case <-ctx.Done():
			return
		}
	}
}

// readPieces reads to the end even after the relay has finished, since a closed pipe would kill the writer.
func readPieces(output io.ReadCloser, pieces chan<- []byte, finished <-chan struct{}) {
	defer close(pieces)
	defer output.Close()
	buffer := make([]byte, 32<<10)
	for {
		n, err := output.Read(buffer)
		select {
		case pieces <- bytes.Clone(buffer[:n]):
		case <-finished:
		}
		if err != nil {
			return
		}
	}
}

// wholeLength leaves out a final part of a character, or a carriage return whose line feed may follow.
func wholeLength(text []byte) int {
	for i := len(text) - 1; i >= max(len(text)-utf8.UTFMax, 0); i-- {
		if utf8.RuneStart(text[i]) {
			if text[i] == '\r' || !utf8.FullRune(text[i:]) {
				return i
			}
			break
		}
	}
	return len(text)
}
