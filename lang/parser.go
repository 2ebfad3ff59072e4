package lang

import (
	"regexp"
	"strings"

	"github.com/mish-stats/mish/lang/rc"
)

// The limits of one expression keep the recursion of its parser and its evaluation bounded.
const (
	maxExprDepth = 250
	maxOperators = 20_000
	maxArguments = 120_000
)

// Precedence, from the order of evaluation in [U] 13.2.5. Operators of one level, ^ too, group from
// the left.
const (
	stackLevel = iota + 1 // \ between matrices
	joinLevel             // , between matrices
	orLevel
	andLevel
	equalLevel
	compareLevel
	unequalLevel
	sumLevel
	productLevel
	kroneckerLevel
	negationLevel
	powerLevel
	notLevel
)

var binaryLevels = map[string]int{
	"|": orLevel, "&": andLevel, "==": equalLevel,
	"<": compareLevel, ">": compareLevel, "<=": compareLevel, ">=": compareLevel, "!=": unequalLevel,
	"+": sumLevel, "-": sumLevel, "*": productLevel, "/": productLevel, "^": powerLevel,
}

var matrixLevels = map[string]int{`\`: stackLevel, ",": joinLevel, "#": kroneckerLevel}

// ParseExpr parses text as one expression.
func ParseExpr(text string) (Expr, error) {
	return newParser(text).whole(orLevel)
}

// ParseMatrixExpr parses text as the right side of a matrix assignment, where , and \ join matrices.
func ParseMatrixExpr(text string) (Expr, error) {
	return newParser(text).whole(stackLevel)
}

// CutExpr parses the longest expression that starts text, and returns what follows it.
func CutExpr(text string) (e Expr, rest string, err error) {
	p := newParser(text)
	e, err = p.expr(orLevel)
	return e, text[p.token.start:], err
}

type parser struct {
	text      string
	token     token
	depth     int
	operators int
}

func newParser(text string) *parser { return &parser{text: text, token: lex(text, 0)} }

func (p *parser) advance()          { p.seek(p.token.end) }
func (p *parser) seek(position int) { p.token = lex(p.text, position) }

func (p *parser) accept(symbol string) bool {
	if p.token.kind != symbolToken || p.token.text != symbol {
		return false
	}
	p.advance()
	return true
}

func (p *parser) whole(level int) (Expr, error) {
	e, err := p.expr(level)
	if err == nil && p.token.kind != endToken {
		return nil, p.unexpected()
	}
	return e, err
}

func (p *parser) unexpected() error {
	if err := checkBalance(p.text); err != nil {
		return err
	}
	err := rc.New(rc.Syntax, "invalid syntax").Point(p.text, p.token.start, p.token.end)
	switch {
	case strings.TrimSpace(p.text) == "":
		return err.Advise("An expression is missing. Is a macro empty?")
	case p.token.kind == endToken:
		return err.Advise("The expression ends too early: %s", Excerpt(p.text))
	case p.token.text == "=":
		return err.Advise("To compare, type == and not =, in: %s", Excerpt(p.text))
	}
	return err.Advise("%s is out of place in: %s", Excerpt(p.token.text), Excerpt(p.text))
}

// expr parses operands joined by operators of at least the given level.
func (p *parser) expr(level int) (Expr, error) {
	if p.depth++; p.depth > maxExprDepth {
		return nil, rc.New(rc.TooLong, "expression too long").Advise("Brackets and signs nest at most %d deep.", maxExprDepth)
	}
	left, err := p.operand(level)
	for err == nil && p.token.kind == symbolToken {
		operator := p.token.text
		if operator == "~=" {
			operator = "!="
		}
		operatorLevel := max(binaryLevels[operator], matrixLevels[operator])
		if operatorLevel < level {
			break
		}
		if err := p.countOperator(); err != nil {
			return nil, err
		}
		p.advance()
		var right Expr
		right, err = p.expr(operatorLevel + 1)
		left = Binary{operator, left, right}
	}
	p.depth--
	return left, err
}

func (p *parser) countOperator() error {
	if p.operators++; p.operators > maxOperators {
		return rc.New(rc.TooLong, "expression too long").Advise("It may have %d operators; split it.", maxOperators)
	}
	return nil
}

func (p *parser) operand(level int) (Expr, error) {
	switch {
	case p.accept("-"):
		operand, err := p.expr(max(level, negationLevel))
		return Unary{"-", operand}, err
	case p.accept("+"):
		return p.expr(max(level, negationLevel))
	case p.accept("!") || p.accept("~"):
		operand, err := p.expr(notLevel)
		return Unary{"!", operand}, err
	}
	e, err := p.primary()
	for err == nil {
		switch {
		case p.accept("'"):
			e = Unary{"'", e}
		case isSubscriptable(e) && p.accept("["):
			var indexes []Expr
			indexes, err = p.list("]")
			e = Subscript{e, indexes}
		default:
			return e, nil
		}
		if err == nil {
			err = p.countOperator()
		}
	}
	return nil, err
}

func isSubscriptable(e Expr) bool {
	switch e.(type) {
	case Name, Stored:
		return true
	}
	return false
}

func (p *parser) primary() (Expr, error) {
	if e, found, err := p.operated(); found {
		return e, err
	}
	first := p.token
	switch {
	case first.kind == numberToken:
		return p.number(), nil
	case first.kind == stringToken:
		p.advance()
		return String(StripQuotes(first.text)), nil
	case first.kind == nameToken:
		p.advance()
		return p.named(first)
	case first.text == "[":
		return p.equationCoefficient()
	case p.accept("("):
		e, err := p.expr(stackLevel)
		if err == nil && !p.accept(")") {
			err = p.unexpected()
		}
		return e, err
	}
	return nil, p.unexpected()
}

var operatorsOfVariable = regexp.MustCompile(`^(?:i?(\d+)\.?)?((?:(?:[LFDSlfds](?:\d*|\(-?\d+\)))+\.)*)`)

// operated parses a variable with operators, as in L2.x, 1L.g or i2.race, if one is next. It reads the
// text itself, in which the tokens would take the .x of L.x for a missing value.
func (p *parser) operated() (e Expr, found bool, err error) {
	const longestOperators = 256 // to look further at every name would take quadratic time
	text, after := p.text[p.token.start:], p.text[p.token.end:]
	start := text[:min(len(text), longestOperators)]
	if p.token.kind != nameToken && p.token.kind != numberToken || after == "" || !strings.Contains(".(LFDSlfds", after[:1]) || !strings.Contains(start, ".") {
		return nil, false, nil
	}
	parts := operatorsOfVariable.FindStringSubmatch(start)
	variable, rest := CutName(text[len(parts[0]):])
	if !strings.HasSuffix(parts[0], ".") || variable == "" || parts[2] == "" && text[0] != 'i' {
		return nil, false, nil
	}
	_, operator, _, ok := SplitOperators(parts[2] + variable)
	if !ok {
		return nil, true, invalidSeries(parts[2])
	}
	p.seek(len(p.text) - len(rest))
	name := operator.Of(variable)
	if level, hasLevel := ParseNumber(parts[1]); hasLevel {
		return Indicator{level, name}, true, checkDifferences(Term{{Variable: name, Categorical: true}})
	}
	return Name(name), true, nil
}

// number parses a number, or the indicator of a level such as 2.race.
func (p *parser) number() Expr {
	literal := p.token
	x, _ := ParseNumber(literal.text)
	p.advance()
	if next := p.token; next.kind == nameToken && next.start == literal.end &&
		len(literal.text) > 1 && strings.HasSuffix(literal.text, ".") {
		p.advance()
		return Indicator{x, next.text}
	}
	return Number(x)
}

// named parses what begins with a name, which has been read.
func (p *parser) named(name token) (Expr, error) {
	next := p.token
	switch {
	case next.text == "[" && isCoefficientVector(name.text):
		term, err := p.group()
		return Coefficient{name.text == "_se", term}, err
	case next.start == name.end && next.text == "." || next.start == name.end && next.kind == numberToken && next.text[0] == '.':
		return nil, invalidOperator(name.text)
	case next.text != "(" || next.start != name.end:
		return Name(name.text), nil
	case ClassOf(name.text) != 0:
		result, err := p.group()
		return Stored{ClassOf(name.text), result}, err
	case literalUnits[name.text] != 0:
		return p.dateLiteral(literalUnits[name.text])
	case name.text == "tin" || name.text == "twithin":
		return p.timeSpan(name.text)
	}
	p.advance()
	arguments, err := p.list(")")
	return Call{name.text, arguments}, err
}

func isCoefficientVector(name string) bool { return name == "_b" || name == "_coef" || name == "_se" }

// equationCoefficient parses [equation]_b[term], [equation]_se[term] and [equation]term.
func (p *parser) equationCoefficient() (Expr, error) {
	equation, err := p.group()
	name := p.token
	if err != nil || name.kind != nameToken {
		return nil, p.unexpected()
	}
	p.advance()
	if !isCoefficientVector(name.text) {
		return Coefficient{Name: equation + ":" + name.text}, nil
	}
	term, err := p.group()
	return Coefficient{name.text == "_se", equation + ":" + term}, err
}

// group returns the unparsed text inside the brackets at the current token.
func (p *parser) group() (string, error) {
	inside, rest, ok := CutGroup(p.text[p.token.start:])
	if !ok {
		return "", p.unexpected()
	}
	p.seek(len(p.text) - len(rest))
	return strings.TrimSpace(inside), nil
}

// list parses arguments or subscripts up to their closing bracket.
func (p *parser) list(closer string) ([]Expr, error) {
	var items []Expr
	for !p.accept(closer) {
		if len(items) > 0 && !p.accept(",") {
			return nil, p.unexpected()
		}
		if len(items) == maxArguments {
			return nil, rc.New(rc.TooLong, "expression too long").Advise("A function takes at most %d arguments.", maxArguments)
		}
		item, err := p.expr(orLevel)
		switch {
		case err != nil:
		case closer == "]" && p.accept("..."):
			item = Span{First: item}
		case closer == "]" && p.accept(".."):
			var last Expr
			last, err = p.expr(orLevel)
			item = Span{item, last}
		}
		if err != nil {
			return nil, err
		}
		items = append(items, item)
	}
	return items, nil
}
