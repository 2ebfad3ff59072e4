package mata

import (
	"regexp"
	"strings"
	"unicode"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
)

// maxTokens bounds a line, and with it the depth of a chain such as 1+1+1+...
const maxTokens = 100_000

// token is an operand, or else a symbol. The zero token is the end of the line.
type token struct {
	text    string // as typed
	operand Expr   // a Number, String or Name
}

// symbols has each symbol before those that begin it.
var symbols = strings.Fields(`:== :!= :>= :<= :: :+ :- :* :/ :^ :> :< :& :| == != >= <= && || .. [| |] + - * / ^ # ' , \ > < & | ! ? : = ( ) [ ] ; { }`)

var (
	numeral   = regexp.MustCompile(`^(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?`)
	increment = regexp.MustCompile(`^(\+\+|--)($|[^\d.])`) // but 1--2 is a difference
)

func scan(text string) ([]token, error) {
	var tokens []token
	for text = strings.TrimSpace(text); text != ""; {
		next, err := firstToken(text)
		if err != nil {
			return nil, err
		}
		if n := len(tokens); n > 0 && tokens[n-1].text == "'" && (next.operand != nil || next.text == "(") {
			tokens = append(tokens, token{text: "*"}) // X'y is X'*y
		}
		if tokens = append(tokens, next); len(tokens) > maxTokens {
			return nil, invalid().Advise("A line of Mata has at most %d tokens.", maxTokens)
		}
		text = strings.TrimLeftFunc(text[len(next.text):], unicode.IsSpace)
	}
	return tokens, nil
}

func firstToken(text string) (token, error) {
	if text[0] == '"' || strings.HasPrefix(text, "`\"") {
		return quoted(text)
	}
	if digits := numeral.FindString(text); digits != "" {
		if strings.HasSuffix(digits, ".") && strings.HasPrefix(text[len(digits):], ".") {
			digits = digits[:len(digits)-1] // 1..3
		}
		x, _ := lang.ParseNumber(digits)
		return token{digits, Number(x)}, nil
	}
	if name, _ := lang.CutName(text); name != "" {
		return token{name, Name(name)}, nil
	}
	if increment.MatchString(text) {
		return token{}, rc.New(SyntaxError, "Mata's %s is not available in mish", text[:2]).Advise("Type it out, as in: i = i %c 1", text[0])
	}
	for _, symbol := range symbols {
		if strings.HasPrefix(text, symbol) {
			return token{text: symbol}, nil
		}
	}
	if text[0] == '.' {
		letters, _ := lang.CutName(text[1:])
		if x, ok := missing.Parse("." + letters); ok {
			return token{"." + letters, Number(x)}, nil
		}
	}
	return token{}, invalid().Advise("This cannot be read: %s", lang.Excerpt(text))
}

// quoted reads a string in simple quotes, or in compound ones, which nest.
func quoted(text string) (token, error) {
	if text[0] == '"' {
		if inside, _, closed := strings.Cut(text[1:], `"`); closed {
			return token{text[:len(inside)+2], String(inside)}, nil
		}
	} else {
		for i, depth := 2, 1; i+1 < len(text); i++ {
			switch text[i : i+2] {
			case "`\"":
				depth, i = depth+1, i+1
			case `"'`:
				if depth--; depth == 0 {
					return token{text[:i+2], String(text[2:i])}, nil
				}
			}
		}
	}
	return token{}, rc.New(SyntaxError, "mismatched quotes").Advise("This string is not closed: %s", lang.Excerpt(text))
}

func invalid() *rc.Error { return rc.New(SyntaxError, "invalid expression") }
