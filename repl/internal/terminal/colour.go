package terminal

import (
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/repl/internal/session"
)

var inkCodes = [...]string{session.Strong: "1", session.Faint: "2", session.Alarm: "31"}

// seriesCodes are the nearest of the 256 colours to those of Okabe and Ito (2008), which colour-blind readers tell apart.
var seriesCodes = [...]string{"38;5;32", "38;5;166", "38;5;36", "38;5;175", "38;5;178", "38;5;74", "38;5;244"}

func (d *Display) coloured(ink session.Ink, text string) string {
	switch {
	case !d.hasColour || ink == session.Plain:
		return text
	case ink == session.Results:
		return withStrongNumbers(text)
	case ink.Series() >= 0:
		return wrapped(seriesCodes[ink.Series()%len(seriesCodes)], text)
	}
	return wrapped(inkCodes[ink], text)
}

// wrapped ends the colour before a last line end, so that it cannot spill into what the terminal echoes.
func wrapped(code, text string) string {
	body := strings.TrimRight(text, "\n")
	if body == "" {
		return text
	}
	return "\x1b[" + code + "m" + body + "\x1b[0m" + text[len(body):]
}

// withStrongNumbers marks the words that are numbers, but not those that number rows, such as "12.".
func withStrongNumbers(text string) string {
	var marked strings.Builder
	for text != "" {
		end := strings.IndexAny(text, " \n")
		if end < 0 {
			end = len(text)
		}
		word := text[:end]
		if _, isNumber := lang.ParseNumber(strings.ReplaceAll(word, ",", "")); isNumber && strings.ContainsAny(word[len(word)-1:], "0123456789") {
			word = wrapped(inkCodes[session.Strong], word)
		}
		rest := strings.TrimLeft(text[end:], " \n")
		marked.WriteString(word)
		marked.WriteString(text[end : len(text)-len(rest)])
		text = rest
	}
	return marked.String()
}
