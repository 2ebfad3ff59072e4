package linear

import (
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/expr"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
)

// Options say what a hypothesis about whole equations covers.
type Options struct {
	Common   bool // in [a=b], only the terms that all the equations have
	Constant bool // in [a] and [a=b], _cons too
}

// Constraints returns the restrictions of the texts, a row each: the weights of names, then the right-hand
// side. It is nil if there are none. A text that does not apply to these names adds one error to skipped.
// The rows may be redundant or inconsistent.
func Constraints(scope expr.Scope, texts []string, names []matrix.Name) (rows *matrix.Matrix, skipped []error) {
	c := Over(scope, names)
	var all []Restriction
	for _, text := range texts {
		spec, options, _ := lang.Cut(text, ',')
		args, err := lang.MustParseSyntax("[, COMmon CONStant]").Bind(","+options, scope.Data)
		var some []Restriction
		if err == nil {
			some, err = c.Restrictions(spec, Options{Common: args.Has("common"), Constant: args.Has("constant")})
		}
		if err != nil {
			skipped = append(skipped, rc.From(err).Advise("The constraint is: %s", lang.Excerpt(text)))
		}
		all = append(all, some...)
	}
	return restrictionMatrix(all, names), skipped
}

// restrictionMatrix returns restrictions as the rows of (R, r), or nil for none.
func restrictionMatrix(restrictions []Restriction, names []matrix.Name) *matrix.Matrix {
	if len(restrictions) == 0 {
		return nil
	}
	m := matrix.New(len(restrictions), len(names)+1)
	m.ColNames, m.Cells = slices.Concat(names, matrix.Names("r")), slices.Concat(restrictions...)
	return m
}

// splitGroups returns the insides of "(a) (b) ...", or else the whole text.
func splitGroups(text string) []string {
	var groups []string
	for rest := strings.TrimSpace(text); rest != ""; {
		inside, after, found := lang.CutGroup(rest)
		if !found || rest[0] != '(' {
			return []string{strings.TrimSpace(text)}
		}
		groups, rest = append(groups, strings.TrimSpace(inside)), strings.TrimSpace(after)
	}
	return groups
}

// Restrictions reads the hypothesis of test: one specification, or several in parentheses.
func (c *Coefficients) Restrictions(text string, options Options) ([]Restriction, error) {
	var all []Restriction
	for _, spec := range splitGroups(text) {
		some, err := c.specification(spec, options)
		if err != nil {
			return nil, err
		}
		if all = append(all, some...); len(all) > matrix.MaxSize {
			return nil, rc.New(rc.MatrixLimit, "too many constraints").Advise("A test has at most %d.", matrix.MaxSize)
		}
	}
	if len(all) == 0 {
		return nil, rc.New(rc.NotFound, "no coefficients to test").Advise("'%s' names none. %s", lang.Excerpt(text), seeNames)
	}
	return all, nil
}

func (c *Coefficients) specification(spec string, options Options) ([]Restriction, error) {
	if inside, rest, found := lang.CutGroup(spec); found && spec[0] == '[' {
		if list, hasList := strings.CutPrefix(strings.TrimSpace(rest), ":"); hasList || list == "" {
			return c.ofEquations(sides(inside), strings.TrimSpace(list), options)
		}
	}
	parts := sides(spec)
	if len(parts) == 1 && isList(spec) {
		columns, err := c.List(spec, "")
		if err == nil || len(words(spec)) != 1 {
			return c.Zero(columns), err
		}
		if form, formErr := c.Form(spec); formErr == nil && !form.isConstant() {
			return []Restriction{form}, nil
		} else if rc.Of(formErr) == rc.NotLinear {
			err = formErr
		}
		return nil, err
	}
	first, err := c.Form(parts[0])
	if err != nil || len(parts) == 1 {
		return []Restriction{first}, err
	}
	var restrictions []Restriction
	for _, part := range parts[1:] {
		other, err := c.Form(part)
		if err != nil {
			return nil, err
		}
		restrictions = append(restrictions, first.minus(other))
	}
	return restrictions, nil
}

// sides splits text at each = or ==.
func sides(text string) []string {
	var parts []string
	for more := true; more; text = strings.TrimPrefix(text, "=") {
		var part string
		part, text, more = lang.Cut(text, '=')
		parts = append(parts, strings.TrimSpace(part))
	}
	return parts
}

// words splits text at the blanks outside brackets; "[eq] x" is one word.
func words(text string) []string {
	var list []string
	pending := ""
	for rest := strings.Join(strings.Fields(text), " "); rest != ""; {
		var word string
		word, rest, _ = lang.Cut(rest, ' ')
		if _, after, isGroup := lang.CutGroup(word); isGroup && word[0] == '[' && after == "" && rest != "" {
			pending += word
			continue
		}
		list, pending = append(list, pending+word), ""
	}
	return list
}

// isList tells "a b /c" from an expression.
func isList(spec string) bool {
	return !slices.ContainsFunc(words(spec), func(word string) bool {
		if len(word) > 1 && word[0] == '/' && (word[1] < '0' || word[1] > '9') {
			word = word[1:]
		}
		return slices.ContainsFunc([]byte("+-*/^"), func(operator byte) bool {
			_, _, found := lang.Cut(word, operator)
			return found
		})
	})
}

// Zero returns the restrictions that the coefficients are zero.
func (c *Coefficients) Zero(columns []int) []Restriction {
	restrictions := make([]Restriction, len(columns))
	for i, j := range columns {
		restrictions[i] = c.unit(j)
	}
	return restrictions
}

// Equal returns the restrictions that each coefficient equals the first that is in its equation.
func (c *Coefficients) Equal(columns []int) []Restriction {
	var restrictions []Restriction
	firsts := map[string]int{}
	for _, j := range columns {
		if first, found := firsts[c.names[j].Equation]; found {
			restrictions = append(restrictions, c.unit(j).minus(c.unit(first)))
		} else {
			firsts[c.names[j].Equation] = j
		}
	}
	return restrictions
}

// ofEquations reads [a], [a]: list, [a=b] and [a=b]: list.
func (c *Coefficients) ofEquations(equations []string, list string, options Options) ([]Restriction, error) {
	members := make([][]int, len(equations))
	for e, equation := range equations {
		if equation == "" {
			return nil, rc.New(rc.Syntax, "invalid syntax").Advise("The name of an equation is missing between [ and ].")
		}
		var err error
		if list != "" {
			members[e], err = c.List(list, equation)
		} else {
			members[e], err = c.inEquation(equation)
			members[e] = slices.DeleteFunc(members[e], func(j int) bool {
				return c.IsBase(j) || !options.Constant && c.terms[j][0].variable == matrix.Constant
			})
		}
		if err != nil {
			return nil, err
		}
	}
	if len(equations) == 1 {
		return c.Zero(members[0]), nil
	}
	partner := func(j int, among []int) int {
		return slices.IndexFunc(among, func(k int) bool { return sameTerm(c.terms[j], c.terms[k]) })
	}
	isUnshared := func(j int) bool {
		return slices.ContainsFunc(members, func(among []int) bool { return partner(j, among) < 0 })
	}
	if !options.Common && slices.ContainsFunc(slices.Concat(members...), isUnshared) {
		return nil, rc.New(rc.NotFound, "variables differ between equations").Advise("To test the terms that they share, add the option common.")
	}
	var restrictions []Restriction
	for _, others := range members[1:] {
		for _, j := range slices.DeleteFunc(slices.Clone(members[0]), isUnshared) {
			restrictions = append(restrictions, c.unit(j).minus(c.unit(others[partner(j, others)])))
		}
	}
	return restrictions, nil
}
