package help

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/markdown"
	"github.com/mish-stats/mish/repl/internal/session"
)

// How much a match counts, by where it is.
const (
	inExample = 0.3
	inText    = 1.0
	inSyntax  = 0.5
	inHeading = 6.0
)

// passage is what search matches and shows: a heading, a sentence, a row of a table, or a line of code.
type passage struct {
	text    string
	weight  float64
	section int
}

// hit is a page that has every word, and its best passage.
type hit struct {
	page  page
	score float64
	best  passage
}

func search(c *session.Call) error {
	query, err := withoutOptions(c.Tail)
	if err != nil {
		return err
	}
	terms := searchWords(query)
	if len(terms) == 0 {
		return rc.New(rc.Syntax, "search needs a word").Advise("For example: search predictive mean matching")
	}
	for i := range terms {
		terms[i] = stem(terms[i])
	}
	hits := rank(terms)
	if len(hits) == 0 {
		c.Printf("No page has %s.", lang.Excerpt(strings.Join(searchWords(query), " and ")))
		if _, err := c.CommandName(query); err != nil && isLacking(err) {
			c.Printf("%s", strings.Join(rc.From(err).Advice, "\n"))
		}
		c.Printf("Try fewer or shorter words, or type help for the index.")
		return nil
	}
	const mostShown = 7
	var lines []markdown.Line
	for _, h := range hits[:min(len(hits), mostShown)] {
		lines = append(lines, h.lines(terms, width(c))...)
	}
	if len(hits) > mostShown {
		lines = append(lines, markdown.Line{{Text: fmt.Sprintf("(%d pages in all; add a word to see fewer)", len(hits))}})
	}
	show(c, lines)
	return nil
}

func searchWords(text string) []string {
	return strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// stem drops a common ending, so that "imputing" finds "imputed".
func stem(word string) string {
	const shortest = 4
	for _, ending := range []string{"ations", "ation", "ence", "ing", "ed", "es", "s", "e"} {
		if rest, found := strings.CutSuffix(word, ending); found && len(rest) >= shortest {
			return rest
		}
	}
	return word
}

// matches reports whether a word of a text starts with a term; a term of one or two letters must be the whole word.
func matches(text, term string) bool {
	return slices.ContainsFunc(searchWords(text), func(word string) bool { return word == term || len(term) > 2 && strings.HasPrefix(word, term) })
}

// rank scores each page that has all the terms: the sum over terms of ln(1 + weighted count), which
// keeps long pages from winning by length alone, plus the merit of its best passage. That grows with the
// terms that the passage has, and with those in the heading above it.
func rank(terms []string) []hit {
	var hits []hit
	for _, p := range pages() {
		h, counts, best := hit{page: p}, make([]float64, len(terms)), 0.0
		for _, passage := range p.passages() {
			found, headed := 0, 0
			for i, term := range terms {
				if matches(passage.text, term) {
					counts[i] += passage.weight
					found++
				}
				if matches(p.sections[passage.section].heading(), term) {
					headed++
				}
			}
			if merit := 2*float64(found) + 2*float64(headed) + math.Log(passage.weight)/2; found > 0 && merit > best {
				h.best, best = passage, merit
			}
		}
		if slices.Contains(counts, 0) || p.name == "index" || p.name == "help" && h.best.weight == inExample {
			continue
		}
		h.score = best
		for _, count := range counts {
			h.score += math.Log1p(count)
		}
		hits = append(hits, h)
	}
	slices.SortStableFunc(hits, func(a, b hit) int { return cmp.Compare(b.score, a.score) })
	return hits
}

func (p page) passages() []passage {
	var all []passage
	for i, s := range p.sections {
		add := func(weight float64, texts ...string) {
			for _, text := range texts {
				all = append(all, passage{text, weight, i})
			}
		}
		for _, b := range s {
			switch b.Kind {
			case markdown.Heading:
				add(inHeading, markdown.Unmarked(b.Text))
			case markdown.Indented:
				add(inSyntax, markdown.Forms(b.Text)...)
			case markdown.Fenced:
				add(inExample, strings.Split(b.Text, "\n")...)
			case markdown.Table:
				for _, row := range b.Rows[1:] {
					add(inText, markdown.Unmarked(strings.Join(slices.DeleteFunc(slices.Clone(row), func(cell string) bool { return cell == "" }), ": ")))
				}
			default:
				add(inText, strings.SplitAfter(markdown.Unmarked(b.Text), ". ")...)
			}
		}
	}
	return all
}

// lines shows what to type, and under it the part of the passage around its first match.
func (h hit) lines(terms []string, width int) []markdown.Line {
	const indent, more = "    ", "..."
	command := "help " + h.page.name
	if s := h.page.sections[h.best.section]; h.best.section > 0 && s.firstCommand() != "" {
		command = "help " + s.firstCommand()
	} else if h.best.section > 0 {
		command += " " + strings.ReplaceAll(markdown.Anchor(s[0].Text), "-", " ")
	}
	head := markdown.Line{{Text: command, Style: markdown.Code}}
	if title := "  (" + h.page.title() + ")"; len(command)+len(title) <= width {
		head = append(head, markdown.Span{Text: title, Style: markdown.Faint})
	}

	words := strings.Fields(h.best.text)
	if s := h.page.sections[h.best.section]; h.best.text == s.heading() { // which is shown already
		if i := slices.IndexFunc(s, func(b markdown.Block) bool { return b.Kind == markdown.Paragraph }); i > 0 {
			words = strings.Fields(markdown.Unmarked(s[i].Text))
		}
	}
	isMatch := func(word string) bool {
		return slices.ContainsFunc(terms, func(term string) bool { return matches(word, term) })
	}
	fits := func(from, to int) bool {
		return len(indent)+2*len(" "+more)+len(strings.Join(words[from:to], " ")) <= width
	}
	from := max(slices.IndexFunc(words, isMatch), 0)
	to := from + 1
	for grew := true; grew; {
		grew = false
		if to < len(words) && fits(from, to+1) {
			to, grew = to+1, true
		}
		if from > 0 && fits(from-1, to) {
			from, grew = from-1, true
		}
	}
	part := slices.Clone(words[from:to])
	if from > 0 {
		part = slices.Insert(part, 0, more)
	}
	if to < len(words) {
		part = append(part, more)
	}
	line := markdown.Line{{Text: indent[1:]}}
	for _, word := range part {
		span := markdown.Span{Text: " " + word}
		if isMatch(word) {
			span.Style = markdown.Strong
		}
		line = append(line, span)
	}
	return []markdown.Line{head, line, nil}
}
