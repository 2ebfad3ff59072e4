package lang

import (
	"math"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
)

// maxNumlist is the greatest number of elements in a numlist.
const maxNumlist = 250_000

// Progression is the numbers First, First+Step, ... as far as Last.
type Progression struct{ First, Step, Last float64 }

// Len returns the number of elements, allowing for the rounding of a fractional step.
func (p Progression) Len() float64 { return max(math.Floor((p.Last-p.First)/p.Step+1e-9)+1, 0) }

// At returns element i. Rounding to 15 digits makes 0(.1)1 hold .3 and not .30000000000000004.
func (p Progression) At(i int) float64 {
	x := p.First + float64(float64(i)*p.Step)
	if x == math.Trunc(x) {
		return x
	}
	if math.Abs(x) < 1e-12*math.Abs(p.Step) && i > 0 {
		return 0
	}
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 15, 64), 64)
	return x
}

var closingBrackets = map[string]string{"(": ")", "[": "]"}

// numlistTokens splits text into numbers, brackets, /, : and to. It stops when it has more than any numlist needs.
func numlistTokens(text string) []string {
	const blanks, symbols, mostForOne = " \t\n\f\r,", "/()[]:", len("a(d)b")
	var tokens []string
	for text = strings.TrimLeft(text, blanks); text != "" && len(tokens) <= mostForOne*(maxNumlist+1); text = strings.TrimLeft(text, blanks) {
		length := max(strings.IndexAny(text, blanks+symbols), 1)
		if strings.HasPrefix(text, "to") {
			length = 2
		} else if !strings.ContainsAny(text, blanks+symbols) {
			length = len(text)
		}
		tokens, text = append(tokens, text[:length]), text[length:]
	}
	return tokens
}

// cutProgression reads a/b, a(d)b, a[d]b, "a a+d to b" or "a a+d : b" from the front of tokens.
func cutProgression(tokens []string) (p Progression, rest []string, ok bool) {
	number := func(i int) float64 {
		x, isNumber := ParseNumber(tokens[i])
		ok = ok && isNumber && !missing.Is(x)
		return x
	}
	ok = true
	switch n := len(tokens); {
	case n >= 3 && tokens[1] == "/":
		p, rest = Progression{number(0), 1, number(2)}, tokens[3:]
	case n >= 5 && tokens[3] == closingBrackets[tokens[1]]:
		p, rest = Progression{number(0), number(2), number(4)}, tokens[5:]
	case n >= 4 && (tokens[2] == "to" || tokens[2] == ":"):
		p, rest = Progression{number(0), number(1) - number(0), number(3)}, tokens[4:]
	}
	return p, rest, ok && p.Step != 0
}

// ParseProgression reads the range of a forvalues loop, in which a/b only ascends.
func ParseProgression(text string) (Progression, error) {
	p, rest, ok := cutProgression(numlistTokens(text))
	if !ok || len(rest) > 0 {
		return p, rc.New(rc.Syntax, "invalid syntax").
			Advise("'%s' is not a range. Type one such as 1/10 or 0(5)100.", Excerpt(text))
	}
	return p, nil
}

// ParseNumlist expands a list of numbers and ranges, such as "1 3/5 10(10)30".
func ParseNumlist(text string) ([]float64, error) {
	invalid := func() error {
		return rc.New(rc.InvalidNumlist, "invalid numlist").
			Advise("'%s' is not a list of numbers and ranges such as 1 3/5 10(10)30.", Excerpt(text))
	}
	var numbers []float64
	for tokens := numlistTokens(text); len(tokens) > 0; {
		p, rest, isRange := cutProgression(tokens)
		if !isRange {
			x, ok := ParseNumber(tokens[0])
			if !ok {
				return nil, invalid()
			}
			if numbers, tokens = append(numbers, x), tokens[1:]; len(numbers) > maxNumlist {
				return nil, numlistTooLong()
			}
			continue
		}
		if tokens[1] == "/" && p.Last < p.First {
			p.Step = -1
		}
		if p.Len() == 0 {
			return nil, invalid()
		}
		if p.Len()+float64(len(numbers)) > maxNumlist {
			return nil, numlistTooLong()
		}
		for i := range int(p.Len()) {
			numbers = append(numbers, p.At(i))
		}
		tokens = rest
	}
	return numbers, nil
}

func numlistTooLong() error {
	return rc.New(rc.NumlistTooLong, "invalid numlist has too many elements").
		Advise("A numlist holds at most %d; forvalues has no such limit.", maxNumlist)
}

// JoinNumbers spells numbers as a numlist.
func JoinNumbers(numbers []float64) string {
	words := make([]string, len(numbers))
	for i, x := range numbers {
		words[i] = format.Macro(x)
	}
	return strings.Join(words, " ")
}

// CheckedNumlist is ParseNumlist under the modifiers of a declaration, such as "integer >0 max=3".
func CheckedNumlist(text, modifiers string) ([]float64, error) {
	spec, ok := parseListSpec("numlist", modifiers, true)
	if !ok {
		return nil, rc.New(rc.BadDeclaration, "invalid syntax").Advise("The declaration cannot be read from: %s", Excerpt(modifiers))
	}
	value := Value{Text: text}
	err := spec.bindNumlist(&value)
	return value.Numbers, err
}
