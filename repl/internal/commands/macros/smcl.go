package macros

import (
	"cmp"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/repl/internal/session"
)

// maxTagDepth bounds tags within tags; deeper ones are shown as typed.
const maxTagDepth = 20

// tag is {name arguments:text}.
type tag struct {
	name, arguments, text string
	hasText               bool
}

func parseTag(inside string) tag {
	var t tag
	head, text, hasText := lang.Cut(inside, ':')
	t.name, t.arguments, _ = strings.Cut(head, " ")
	t.arguments, t.text, t.hasText = strings.TrimSpace(t.arguments), text, hasText
	return t
}

// count reads a tag's numeric argument, if it has one.
func (t tag) count(fallback int) (n int, ok bool) {
	if t.arguments == "" {
		return fallback, true
	}
	n, err := strconv.Atoi(t.arguments)
	return n, err == nil && n >= 0 && n <= maxRepeat
}

// closers maps each opening brace that has a partner to the partner's position.
func closers(line string) map[int]int {
	partners := map[int]int{}
	var open []int
	for i := range len(line) {
		if line[i] == '{' {
			open = append(open, i)
		} else if last := len(open) - 1; line[i] == '}' && last >= 0 {
			partners[open[last]], open = i, open[:last]
		}
	}
	return partners
}

// interpret lays out one line of SMCL. What is not a known tag is shown as typed.
func (p *page) interpret(line string) {
	if p.depth >= maxTagDepth || !strings.Contains(line, "{") {
		p.write(line)
		return
	}
	p.depth++
	partners, written := closers(line), 0
	for i := 0; i < len(line) && *p.budget >= 0; i++ {
		if end, isTag := partners[i]; isTag {
			p.write(line[written:i])
			if !p.obey(line[i+1 : end]) {
				p.write(line[i : end+1])
			}
			i, written = end, end+1
		}
	}
	p.write(line[written:])
	p.depth--
}

// plain returns SMCL as text, to be measured or repeated.
func (p *page) plain(source string) string {
	inner := page{lineSize: p.lineSize, depth: p.depth, budget: p.budget}
	inner.interpret(source)
	inner.placeWord()
	p.isError = p.isError || inner.isError
	return inner.text.String()
}

// obey reports whether it knows the tag.
func (p *page) obey(inside string) bool {
	if name, code, _ := strings.Cut(inside, " "); name == "c" || name == "char" {
		text, known := character(strings.TrimSpace(code))
		p.writeBound(text)
		return known
	}
	if strings.HasPrefix(inside, "*") {
		return true
	}
	t := parseTag(inside)
	return p.style(t) || p.link(t) || p.align(t) || p.move(t) || p.startParagraph(t)
}

func (p *page) style(t tag) bool {
	switch t.name {
	case "err", "error":
		p.isError = p.isError || t.arguments == ""
	case "txt", "text", "res", "result", "inp", "input", "com", "cmd", "bf", "it", "sf", "hi", "hilite", "reset", "smcl", "title":
	case "ul":
		if t.arguments == "on" || t.arguments == "off" {
			t.arguments = ""
		}
	case "cmdab":
		t.text = strings.Replace(t.text, ":", "", 1)
	case "opt", "opth":
		t.arguments, t.text = "", t.arguments+t.text
	default:
		return false
	}
	if t.arguments == "" {
		p.interpret(t.text)
	}
	return t.arguments == ""
}

// link shows a link's text, or else its target.
func (p *page) link(t tag) bool {
	first, second, _ := strings.Cut(t.arguments, " ")
	switch t.name {
	case "help", "helpb", "browse", "stata", "search", "view", "net", "dialog", "mansection", "matacmd":
		p.interpret(cmp.Or(t.text, lang.Unquote(t.arguments)))
	case "manhelp", "manhelpi":
		p.interpret("[" + second + "] " + cmp.Or(t.text, first))
	case "manlink", "manlinki":
		p.interpret("[" + first + "] " + second)
	default:
		return false
	}
	return true
}

// align obeys the tags that pad, repeat or bind their text.
func (p *page) align(t tag) bool {
	n, ok := t.count(max(p.lineSize-p.column, 0))
	if !ok || !t.hasText {
		return false
	}
	switch hasCount := t.arguments != ""; {
	case t.name == "bind" && !hasCount:
		p.writeBound(p.plain(t.text))
	case t.name == "dup" && hasCount:
		p.write(p.repeat(p.plain(t.text), n))
	case t.name == "lalign" && hasCount:
		p.writeBound(format.Left(p.plain(t.text), n))
	case t.name == "ralign" && hasCount, t.name == "right" && !hasCount:
		p.writeBound(format.Right(p.plain(t.text), n))
	case t.name == "center" || t.name == "centre" || t.name == "rcenter" || t.name == "rcentre":
		text := p.plain(t.text)
		gap := max(n-format.Columns(text), 0)
		before := gap / 2
		if t.name[0] == 'r' {
			before = gap - before
		}
		if text = p.repeat(" ", before) + text; hasCount {
			text = format.Left(text, n)
		}
		p.writeBound(text)
	default:
		return false
	}
	return true
}

// move obeys the tags that go along a line or end it.
func (p *page) move(t tag) bool {
	const tabStop = 8
	n, ok := t.count(max(p.lineSize-p.column, 0))
	if !ok || t.hasText {
		return false
	}
	switch hasCount := t.arguments != ""; {
	case t.name == "hline" || t.name == ".-":
		p.writeBound(p.repeat("-", n))
	case t.name == "space" && hasCount:
		p.writeBound(p.repeat(" ", n))
	case t.name == "col" && hasCount:
		p.placeWord()
		p.writeBound(p.repeat(" ", n-1-p.column))
	case hasCount:
		return false
	case t.name == "tab":
		p.write(p.repeat(" ", tabStop-p.column%tabStop))
	case t.name == "break":
		p.breakLine()
	case t.name == "...":
		p.joinsLine = true
	case t.name == "p_end":
		p.joinsLine = p.paragraph != nil
		p.endParagraph()
	default:
		return false
	}
	return true
}

// paragraphStyles gives the arguments of {p} that each shorthand stands for.
var paragraphStyles = map[string]string{
	"pstd": "4 4 2", "psee": "4 13 2", "phang": "4 8 2", "phang2": "8 12 2", "phang3": "12 16 2",
	"pmore": "8 8 2", "pmore2": "12 12 2", "pmore3": "16 16 2", "pin": "8 8 2", "pin2": "12 12 2", "pin3": "16 16 2",
}

// startParagraph obeys {p first-indent later-indent right-margin width}.
func (p *page) startParagraph(t tag) bool {
	if arguments, found := paragraphStyles[t.name]; found && t.arguments == "" {
		t.name, t.arguments = "p", arguments
	}
	var numbers [4]int
	words := strings.Fields(t.arguments)
	if t.name != "p" || t.hasText || len(words) > len(numbers) {
		return false
	}
	for i, word := range words {
		var ok bool
		if numbers[i], ok = (tag{arguments: word}).count(0); !ok {
			return false
		}
	}
	p.endParagraph()
	p.paragraph = &session.Paragraph{Indent: numbers[0], Hanging: numbers[1], Width: cmp.Or(numbers[3], p.lineSize) - numbers[2]}
	return true
}

var (
	// namedCharacters draws lines as a plain-text log does.
	namedCharacters = map[string]string{
		"-(": "{", ")-": "}", "S|": "$", "'g": "`",
		"-": "-", "|": "|", "+": "+", "TT": "-", "BT": "-", "LT": "|", "RT": "|", "TLC": "+", "TRC": "+", "BLC": "+", "BRC": "+",
		"ss": "ß", "ae": "æ", "AE": "Æ", "o/": "ø", "O/": "Ø", "ao": "å", "Ao": "Å", "r?": "¿", "r!": "¡", "L-": "£", "Y=": "¥", "E=": "€",
	}
	// accents are the combining marks of codes such as {c e'}.
	accents = map[string]string{"'": "\u0301", "'g": "\u0300", "^": "\u0302", "~": "\u0303", ":": "\u0308", ",": "\u0327"}
)

// character returns what {c code} stands for.
func character(code string) (text string, known bool) {
	if text, found := namedCharacters[code]; found || code == "" {
		return text, found
	}
	if mark, found := accents[code[1:]]; found && norm.NFC.String(code[:1]+mark) != code[:1]+mark {
		return norm.NFC.String(code[:1] + mark), true
	}
	base := 10
	if digits, isHex := strings.CutPrefix(code, "0x"); isHex {
		code, base = digits, 16
	}
	if n, err := strconv.ParseUint(code, base, 8); err == nil && n > 0 {
		return string(rune(n)), true
	}
	return "", false
}
