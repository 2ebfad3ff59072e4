package plot

import (
	"strings"
)

// wrap breaks text into lines of a width, at most so many for each of its own. What is left out ends in "…".
func wrap(text string, width float64, most int, measure func(string) float64) (lines []string) {
	for own := range strings.Lines(text) {
		line, count := "", 1
		for word := range strings.FieldsSeq(own) {
			if joined := strings.TrimSpace(line + " " + word); line == "" || count == most || measure(joined) <= width {
				line = joined
			} else {
				lines, line, count = append(lines, shorten(line, width, measure)), word, count+1
			}
		}
		lines = append(lines, shorten(line, width, measure))
	}
	return lines
}

func shorten(text string, width float64, measure func(string) float64) string {
	runes := []rune(text)
	if len(runes) <= 400 && measure(text) <= width {
		return text
	}
	for runes = runes[:min(len(runes), 400)]; len(runes) > 0 && measure(string(runes)+"…") > width; {
		runes = runes[:len(runes)-1]
	}
	return strings.TrimSpace(string(runes)) + "…"
}
