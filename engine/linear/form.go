package linear

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/choose"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
)

const maxDepth = 250

// Form reads a linear combination of coefficients.
func (c *Coefficients) Form(text string) (Restriction, error) {
	p := formParser{Coefficients: c, text: text, rest: text}
	form, err := p.sum()
	switch {
	case err != nil:
		return nil, err
	case strings.TrimSpace(p.rest) != "":
		return nil, p.unexpected()
	case slices.ContainsFunc(form, func(x float64) bool { return missing.Is(missing.Clean(x)) }):
		return nil, p.undefined()
	}
	return form, nil
}

type formParser struct {
	*Coefficients
	text, rest string
	depth      int
}

func (p *formParser) accept(symbol string) (found bool) {
	p.rest, found = strings.CutPrefix(strings.TrimSpace(p.rest), symbol)
	return found
}

func (p *formParser) unexpected() error {
	err := rc.New(rc.Syntax, "invalid syntax")
	if strings.TrimSpace(p.rest) == "" {
		return err.Advise("A coefficient, a number or a bracket is missing at the end of '%s'.", lang.Excerpt(p.text))
	}
	return err.Advise("'%s' is out of place in: %s", lang.Excerpt(p.rest), lang.Excerpt(p.text))
}

func (p *formParser) undefined() error {
	return rc.New(rc.Syntax, "%s has a missing value", lang.Excerpt(p.text)).Advise("Is a scalar missing, or a divisor zero?")
}

func (p *formParser) nonlinear() error {
	return rc.New(rc.NotLinear, "not possible with test").Advise("%s is not linear in the coefficients. Use nlcom.", lang.Excerpt(p.text))
}

func (p *formParser) sum() (Restriction, error) {
	left, err := p.product()
	for err == nil {
		sign := 1.0
		if p.accept("+") {
			sign = -1
		} else if !p.accept("-") {
			break
		}
		var right Restriction
		if right, err = p.product(); err == nil {
			left = left.minus(right.times(sign))
		}
	}
	return left, err
}

func (p *formParser) product() (Restriction, error) {
	left, err := p.signed(p.power)
	for err == nil {
		divides := p.accept("/")
		if !divides && !p.accept("*") {
			break
		}
		var right Restriction
		switch right, err = p.signed(p.power); {
		case err != nil:
		case right.isConstant() && divides && right.constant() == 0:
			err = p.undefined()
		case right.isConstant() && divides:
			left = left.times(1 / right.constant())
		case right.isConstant():
			left = left.times(right.constant())
		case left.isConstant() && !divides:
			left = right.times(left.constant())
		default:
			err = p.nonlinear()
		}
	}
	return left, err
}

func (p *formParser) signed(operand func() (Restriction, error)) (Restriction, error) {
	defer func() { p.depth-- }()
	switch p.depth++; {
	case p.depth > maxDepth:
		return nil, rc.New(rc.TooLong, "expression too long").Advise("Brackets and signs nest at most %d deep.", maxDepth)
	case p.accept("-"):
		form, err := p.signed(operand)
		return form.times(-1), err
	case p.accept("+"):
		return p.signed(operand)
	}
	return operand()
}

func (p *formParser) power() (Restriction, error) {
	base, err := p.operand()
	for err == nil && p.accept("^") {
		var exponent Restriction
		switch exponent, err = p.signed(p.operand); {
		case err != nil:
		case !base.isConstant() || !exponent.isConstant():
			err = p.nonlinear()
		default:
			base = p.number(math.Pow(base.constant(), exponent.constant()))
		}
	}
	return base, err
}

var (
	numberPattern = regexp.MustCompile(`^(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?`)
	termPattern   = regexp.MustCompile(`^[\pL\pN_.#@]+`)
)

func (p *formParser) operand() (Restriction, error) {
	if p.accept("(") {
		form, err := p.sum()
		if err == nil && !p.accept(")") {
			err = p.unexpected()
		}
		return form, err
	}
	word, literal := termPattern.FindString(p.rest), numberPattern.FindString(p.rest)
	if literal != "" && len(literal) >= len(word) {
		x, _ := lang.ParseNumber(literal)
		return p.evaluated(x, p.rest[len(literal):])
	}
	if _, rest, isCall := lang.CutGroup(p.rest[len(word):]); isCall && word != "" && !isVector(word) {
		return p.constant(p.rest[:len(p.rest)-len(rest)], rest)
	}
	isCoefficient := matrix.Find(p.names, matrix.Name{Name: word}) >= 0
	if word == "_pi" || word != "" && !isCoefficient && p.scope.Env.Scalar(word).String() != "" {
		return p.constant(choose.If(word == "_pi", word, "scalar("+word+")"), p.rest[len(word):])
	}
	name, rest, found := cutCoefficient(p.rest)
	if !found {
		return nil, p.unexpected()
	}
	p.rest = rest
	j, err := p.findOne(name)
	if err != nil {
		return nil, err
	}
	return p.unit(j), nil
}

// constant evaluates a scalar, a stored result, a cell or a function, which must not involve a coefficient.
func (p *formParser) constant(text, rest string) (Restriction, error) {
	tree, err := lang.ParseExpr(text)
	if err != nil {
		return nil, err
	}
	if mentionsCoefficient(tree) {
		return nil, p.nonlinear()
	}
	compiled, err := p.scope.CompileNumber(text)
	if err != nil {
		return nil, err
	}
	if len(compiled.Variables) > 0 {
		return nil, p.nonlinear()
	}
	return p.evaluated(compiled.Number(0), rest)
}

func (p *formParser) evaluated(x float64, rest string) (Restriction, error) {
	if p.rest = rest; missing.Is(x) {
		return nil, p.undefined()
	}
	return p.number(x), nil
}

func isVector(word string) bool { return word == "_b" || word == "_coef" }

// cutCoefficient reads x, /x, _b[x], _b[eq:x], [eq]x or [eq]_b[x] from the start of text.
func cutCoefficient(text string) (name matrix.Name, rest string, found bool) {
	if equation, after, isGroup := lang.CutGroup(text); isGroup && text[0] == '[' {
		name.Equation, text = strings.TrimSpace(equation), strings.TrimSpace(after)
	} else if after, isAncillary := strings.CutPrefix(text, matrix.Ancillary); isAncillary {
		name.Equation, text = matrix.Ancillary, strings.TrimPrefix(after, ":")
	}
	name.Name = termPattern.FindString(text)
	rest = text[len(name.Name):]
	if inside, after, isGroup := lang.CutGroup(strings.TrimSpace(rest)); isGroup && isVector(name.Name) {
		inner := matrix.ParseName(strings.TrimSpace(inside))
		if name.Equation != "" && inner.Equation != "" {
			return name, rest, false
		}
		name, rest = matrix.Name{Equation: name.Equation + inner.Equation, Name: inner.Name}, after
	}
	return name, rest, name.Name != ""
}
