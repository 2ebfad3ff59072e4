package macros

import (
	"cmp"
	"errors"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
)

var tokenCommands = []session.Command{
	{Name: "gettoken", Syntax: session.FreeForm, Options: session.Binds(gettokenSyntax), Page: "macros", Run: gettoken},
	{Name: "TOKENize", Syntax: session.FreeForm, Options: session.Binds(tokenizeSyntax), Page: "macros", Run: tokenize},
	{Name: "MAcro Shift", Syntax: "[anything]", Page: "macros", Run: shift},
}

const blanks = " \t\r\n"

// tokenizer cuts text at parsing characters, each of which but the blank is a token itself.
type tokenizer struct {
	separators    string
	matchesParens bool // a token in parentheses loses them
	bindsBrackets bool // nothing in parentheses or square brackets separates
}

func newTokenizer(args *lang.Args) tokenizer {
	separators := strings.Replace(cmp.Or(args.Option("parse").Text, " "), " ", blanks, 1)
	return tokenizer{separators, args.Has("match"), args.Has("bind")}
}

type token struct {
	typed, text        string // with and without its quotes
	isQuoted, inParens bool
}

// cut returns the first token, and all that follows it.
func (t tokenizer) cut(text string) (first token, rest string, err error) {
	text = strings.TrimLeft(text, blanks)
	if lang.StartsQuoted(text) {
		typed, rest := lang.CutWord(text)
		if lang.StripQuotes(typed) == typed {
			return first, "", rc.New(rc.Unbalanced, "too few quotes").Advise("Nothing closes the string that starts at: %s", lang.Excerpt(text))
		}
		return token{typed: typed, text: lang.StripQuotes(typed), isQuoted: true}, rest, nil
	}
	if t.matchesParens && strings.HasPrefix(text, "(") {
		inside, rest, err := cutBrackets(text)
		return token{typed: inside, text: inside, inParens: true}, rest, err
	}
	if rest, err = t.skipWord(text); err != nil {
		return first, "", err
	}
	if len(rest) == len(text) { // The token is a parsing character, or ==.
		_, size := utf8.DecodeRuneInString(text)
		if strings.HasPrefix(text, "==") {
			size = 2
		}
		rest = text[size:]
	}
	word := text[:len(text)-len(rest)]
	return token{typed: word, text: word}, rest, nil
}

// skipWord returns text from its first parsing character that nothing binds.
func (t tokenizer) skipWord(text string) (rest string, err error) {
	for text != "" && err == nil {
		r, size := utf8.DecodeRuneInString(text)
		separates := strings.ContainsRune(t.separators, r)
		switch {
		case t.bindsBrackets && (r == '(' || r == '['), t.matchesParens && r == '(' && !separates:
			_, text, err = cutBrackets(text)
		case separates:
			return text, nil
		case lang.StartsQuoted(text):
			_, text = lang.CutWord(text)
		default:
			text = text[size:]
		}
	}
	return text, err
}

func cutBrackets(text string) (inside, rest string, err error) {
	inside, rest, found := lang.CutGroup(text)
	if !found {
		err = rc.New(rc.Unbalanced, "too few ')' or ']'").Advise("Nothing closes the first bracket of: %s", lang.Excerpt(text))
	}
	return inside, rest, err
}

var gettokenSyntax = lang.MustParseSyntax("[, Parse(string) Quotes qed(string) Match(string) Bind]")

// gettokenMacros reads "TOKEN [REST] : SOURCE".
func gettokenMacros(text string) (first, remainder, source reference, err error) {
	targets, text, _ := strings.Cut(text, ":")
	if first, targets, err = cutTarget(targets); err == nil && targets != "" {
		remainder, targets, err = cutTarget(targets)
	}
	if err == nil {
		source, text, err = cutTarget(text)
	}
	if errors.Is(err, errUsage) || err == nil && targets+text != "" {
		err = invalidSyntax("gettoken TOKEN [REST] : SOURCE [, options], where each is the name of a macro.")
	}
	return first, remainder, source, err
}

func gettoken(c *session.Call) error {
	text, args, err := cutOptions(c.Session, c.Tail, gettokenSyntax)
	if err != nil {
		return err
	}
	first, remainder, source, err := gettokenMacros(text)
	if err != nil {
		return err
	}
	for _, option := range []string{"qed", "match"} {
		if args.Has(option) {
			if err := lang.CheckLocalName(args.Option(option).Text); err != nil {
				return err
			}
		}
	}
	found, rest, err := newTokenizer(args).cut(source.get(c.Session))
	if err != nil {
		return err
	}
	if remainder.name != "" {
		remainder.set(c.Session, rest)
	}
	if args.Has("quotes") {
		found.text = found.typed
	}
	first.set(c.Session, found.text)
	if args.Has("qed") {
		c.SetLocal(args.Option("qed").Text, truth(found.isQuoted))
	}
	if args.Has("match") {
		paren := ""
		if found.inParens {
			paren = "("
		}
		c.SetLocal(args.Option("match").Text, paren)
	}
	return nil
}

var tokenizeSyntax = lang.MustParseSyntax("[, Parse(string)]")

func tokenize(c *session.Call) error {
	text, args, err := cutOptions(c.Session, c.Tail, tokenizeSyntax)
	if err != nil {
		return err
	}
	var words []string
	t := newTokenizer(args)
	for text = strings.TrimRight(lang.Unquote(text), blanks); text != ""; {
		var next token
		if next, text, err = t.cut(text); err != nil {
			return err
		}
		if !next.isQuoted {
			next.text = strings.TrimRight(next.text, blanks)
		}
		words = append(words, next.text)
	}
	for _, position := range c.Positions() {
		c.SetLocal(strconv.Itoa(position), "")
	}
	for i, word := range words {
		c.SetLocal(strconv.Itoa(i+1), word)
	}
	return nil
}

func shift(c *session.Call) error {
	count, err := strconv.Atoi(cmp.Or(c.Text, "1"))
	if err != nil || count < 0 {
		return invalidSyntax("macro shift [#]")
	}
	for _, position := range c.Positions() {
		name := strconv.Itoa(position)
		value := c.Locals()[name]
		c.SetLocal(name, "")
		if position > count {
			c.SetLocal(strconv.Itoa(position-count), value)
		}
	}
	return nil
}
