package markdown

import "strings"

// Style is how a span is set off.
type Style int

// The styles. Faint is for what the layout adds: rules, and where links lead.
const (
	Plain Style = iota
	Code
	Strong
	Faint
)

// Span is a run of text in one style.
type Span struct {
	Text  string
	Style Style
	Link  string // the target of the link that it is part of
}

// Inline reads code, emphasis, links and escapes. An image becomes a link with its description.
func Inline(text string) []Span {
	var spans []Span
	for text != "" {
		marked, rest := cutMarkup(text)
		if marked == nil {
			end := len(text)
			if next := strings.IndexAny(text[1:], "\\`*[!"); next >= 0 {
				end = 1 + next
			}
			marked, rest = []Span{{Text: text[:end]}}, text[end:]
		}
		spans, text = append(spans, marked...), rest
	}
	return spans
}

// cutMarkup reads the markup that text starts with, if any.
func cutMarkup(text string) (spans []Span, rest string) {
	switch text[0] {
	case '\\':
		if len(text) > 1 && strings.IndexByte("\\`*_[]()#|<>$!.-", text[1]) >= 0 {
			return []Span{{Text: text[1:2]}}, text[2:]
		}
	case '`':
		return cutCode(text)
	case '*':
		return cutEmphasis(text)
	case '[', '!':
		return cutLink(strings.TrimPrefix(text, "!"))
	}
	return nil, text
}

func leading(text, mark string) string { return text[:len(text)-len(strings.TrimLeft(text, mark))] }

// cutCode reads up to the next run of just as many backticks.
func cutCode(text string) (spans []Span, rest string) {
	open := leading(text, "`")
	for i := len(open); i < len(text); {
		run := leading(text[i:], "`")
		if run == open {
			return []Span{{Text: strings.TrimSpace(text[len(open):i]), Style: Code}}, text[i+len(run):]
		}
		i += max(len(run), 1)
	}
	return []Span{{Text: open}}, text[len(open):]
}

func cutEmphasis(text string) (spans []Span, rest string) {
	open := leading(text, "*")
	inner, rest, found := strings.Cut(text[len(open):], open)
	if !found || inner != strings.TrimSpace(inner) || strings.Count(inner, "`")%2 == 1 {
		return []Span{{Text: open}}, text[len(open):]
	}
	spans = Inline(inner)
	for i := range spans {
		if spans[i].Style == Plain {
			spans[i].Style = Strong
		}
	}
	return spans, rest
}

func cutLink(text string) (spans []Span, rest string) {
	if !strings.HasPrefix(text, "[") {
		return nil, text
	}
	label, rest, found := strings.Cut(text[1:], "](")
	target, rest, closed := strings.Cut(rest, ")")
	if !found || !closed || strings.Count(label, "[") != strings.Count(label, "]") || strings.Index(label, "]") < strings.Index(label, "[") {
		return nil, text
	}
	spans = Inline(label)
	for i := range spans {
		spans[i].Link = target
	}
	return spans, rest
}

// Unmarked returns text without its markup.
func Unmarked(text string) string { return Line(Inline(text)).String() }

// shown is Inline with each link followed by what to type to follow it.
func shown(text string) Line {
	var line, label Line
	spans := Inline(text)
	for i, span := range spans {
		if span.Link == "" {
			line = append(line, span)
			continue
		}
		label = append(label, span)
		if i+1 == len(spans) || spans[i+1].Link != span.Link {
			line, label = append(line, shownLink(label, span.Link, len(label) == len(spans))...), nil
		}
	}
	return line
}

// tie is a blank at which no line breaks.
const tie = "\u00a0"

// shownLink gives just the command for a link that stands alone and bears its page's name.
func shownLink(label Line, target string, isAlone bool) Line {
	file, _, _ := strings.Cut(target, "#")
	page, isPage := strings.CutSuffix(file, ".md")
	switch {
	case file == "":
		return label
	case !isPage || strings.Contains(page, "/"):
		return append(label, Span{Text: " (" + target + ")", Style: Faint})
	case isAlone && label.String() == page:
		return Line{{Text: "help" + tie + page, Style: Code}}
	}
	return append(label, Span{Text: " (help" + tie + page + ")", Style: Faint})
}
