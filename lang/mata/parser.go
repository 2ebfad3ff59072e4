package mata

import (
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
)

const maxNesting = 500

// The levels of precedence, from loose to tight. A colon operator is looser than its plain twin.
const (
	stacking = iota + 1
	columnRange
	joining
	rowRange
	colonOr
	or
	colonAnd
	and
	colonComparison
	comparison
	colonSum
	sum
	kronecker
	colonProduct
	product
	negation
	colonPower
	power
)

var precedence = map[string]int{
	`\`: stacking, "::": columnRange, ",": joining, "..": rowRange,
	":|": colonOr, "|": or, "||": or, ":&": colonAnd, "&": and, "&&": and,
	":==": colonComparison, ":!=": colonComparison, ":>": colonComparison, ":>=": colonComparison, ":<": colonComparison, ":<=": colonComparison,
	"==": comparison, "!=": comparison, ">": comparison, ">=": comparison, "<": comparison, "<=": comparison,
	":+": colonSum, ":-": colonSum, "+": sum, "-": sum, "#": kronecker,
	":*": colonProduct, ":/": colonProduct, "*": product, "/": product, ":^": colonPower, "^": power,
}

var (
	controlWords     = strings.Fields("if else for while do break continue goto return")
	declarationWords = strings.Fields("function void real string complex numeric pointer transmorphic struct class scalar vector rowvector colvector matrix external")
)

// parser keeps its first error, after which it sees the end of the line.
type parser struct {
	tokens []token
	depth  int
	inList bool // a comma separates arguments or subscripts, and does not join
	err    error
}

// Parse returns the statements of a line, which semicolons separate.
func Parse(text string) ([]Expr, error) {
	tokens, err := scan(text)
	p := parser{tokens: tokens, err: err}
	var statements []Expr
	for len(p.tokens) > 0 {
		if p.accept(";") {
			continue
		}
		statements = append(statements, p.statement())
		if len(p.tokens) > 0 {
			p.expect(";")
		}
	}
	if p.err != nil {
		return nil, p.err
	}
	return statements, nil
}

func (p *parser) peek() token {
	if len(p.tokens) == 0 {
		return token{}
	}
	return p.tokens[0]
}

func (p *parser) accept(text string) bool {
	if p.peek().text != text {
		return false
	}
	p.tokens = p.tokens[1:]
	return true
}

func (p *parser) expect(text string) {
	if !p.accept(text) {
		p.unexpected("'" + text + "'")
	}
}

func (p *parser) unexpected(wanted string) {
	found := "nothing"
	if len(p.tokens) > 0 {
		found = "'" + lang.Excerpt(p.peek().text) + "'"
	}
	p.fail(invalid().Advise("%s was found where %s is expected.", found, wanted))
}

func (p *parser) fail(err error) {
	if p.err == nil {
		p.err = err
	}
	p.tokens = nil
}

func (p *parser) statement() Expr {
	switch word := p.peek().text; {
	case slices.Contains(controlWords, word):
		p.fail(rc.New(SyntaxError, "Mata's %s is not available in mish", word).
			Advise("Put one-line mata: statements inside Stata's if, forvalues or while, or use a ? b : c."))
	case slices.Contains(declarationWords, word):
		p.fail(rc.New(SyntaxError, "Mata function definitions and declarations are not available in mish").
			Advise("Write a Stata program that runs one-line mata: statements."))
	case word == "{":
		p.fail(BlockRefusal())
	}
	return p.expression()
}

// BlockRefusal is the error for Mata code that spans lines or stands in braces.
func BlockRefusal() error {
	return rc.New(SyntaxError, "Mata blocks are not available in mish").Advise("Type each statement on a line of its own, after mata:")
}

// nested parses something that may hold itself.
func (p *parser) nested(parse func() Expr) Expr {
	if p.depth++; p.depth > maxNesting {
		p.fail(invalid().Advise("It is nested too deeply: the limit is %d levels of brackets and operators.", maxNesting))
	}
	defer func() { p.depth-- }()
	return parse()
}

func (p *parser) expression() Expr {
	left := p.binary(stacking)
	switch {
	case p.accept("?"):
		then := p.nested(p.expression)
		p.expect(":")
		return Conditional{left, then, p.nested(p.expression)}
	case p.accept("="):
		assignment := Assignment{Value: p.nested(p.expression)}
		if part, ok := left.(Subscript); ok {
			assignment.Part, left = &part, part.Of
		}
		if assignment.Variable, _ = left.(Name); assignment.Variable == "" {
			p.fail(rc.New(SyntaxError, "invalid lval").Advise("Only a variable, with or without subscripts, stands left of =. To compare, type ==."))
		}
		return assignment
	}
	return left
}

// binary parses operators of the given level and tighter ones, left to right.
func (p *parser) binary(loosest int) Expr {
	var left Expr
	if p.accept("-") {
		left = Unary{"-", p.nested(func() Expr { return p.binary(max(loosest, negation)) })}
	} else {
		left = p.postfix()
	}
	for {
		operator := p.peek().text
		level := precedence[operator]
		if level < loosest || level == joining && p.inList {
			return left
		}
		if level == joining || level == stacking {
			parts := []Expr{left}
			for p.accept(operator) {
				parts = append(parts, p.binary(level+1))
			}
			left = Join{level == stacking, parts}
			continue
		}
		p.accept(operator)
		right := p.binary(level + 1)
		if operator == "&&" || operator == "||" {
			operator = operator[:1]
		}
		left = Binary{operator, left, right}
	}
}

func (p *parser) postfix() Expr {
	e := p.nested(p.operand)
	for {
		switch {
		case p.accept("'"):
			e = Unary{"'", e}
		case p.accept("[|"):
			e = Subscript{e, []Expr{p.enclosed("|]")}, true}
		case p.accept("["):
			indexes := p.list("]")
			if len(indexes) == 0 || len(indexes) > 2 {
				p.fail(invalid().Advise("A matrix takes one or two subscripts. Put a list in parentheses: x[(1,2), .]"))
			}
			e = Subscript{e, indexes, false}
		default:
			return e
		}
	}
}

func (p *parser) operand() Expr {
	next := p.peek()
	switch {
	case p.accept("!"):
		return Unary{"!", p.postfix()}
	case p.accept("("):
		return Unary{"(", p.enclosed(")")}
	case next.operand == nil:
		p.unexpected("a value")
		return nil
	}
	p.accept(next.text)
	if _, isName := next.operand.(Name); isName && p.accept("(") {
		return Call{next.text, p.list(")")}
	}
	return next.operand
}

func (p *parser) enclosed(closer string) Expr {
	defer func(outer bool) { p.inList = outer }(p.inList)
	p.inList = false
	e := p.nested(p.expression)
	p.expect(closer)
	return e
}

// list parses arguments or subscripts.
func (p *parser) list(closer string) []Expr {
	defer func(outer bool) { p.inList = outer }(p.inList)
	p.inList = true
	if p.accept(closer) {
		return nil
	}
	var items []Expr
	for more := true; more; more = p.accept(",") {
		if next := p.peek().text; closer == "]" && (next == "," || next == closer) {
			items = append(items, Number(missing.Dot))
		} else {
			items = append(items, p.nested(p.expression))
		}
	}
	p.expect(closer)
	return items
}
