package estimate

import (
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
)

const (
	anyWeight   = "[aweight fweight iweight pweight]"
	postOptions = "Esample(varname numeric) PROPerties(string) buildfvinfo findomitted"
)

var returnCommands = []session.Command{
	{Name: "ERETurn post", Syntax: "[namelist(max=2)] " + anyWeight + " [, DEPname(string) Obs(real) Dof(real) " + postOptions + "]", Page: "results", Run: post},
	{Name: "ERETurn repost", Syntax: "[anything(equalok)] " + anyWeight + " [, REName resize " + postOptions + "]", Page: "results", Run: repost},
	{Name: "ERETurn DIsplay", Syntax: "[, EForm(string) First neq(integer 0) " + DisplayOptions + "]", Page: "results", Run: displayPosted},
}

// posting is the matrices that are to become e(b) and e(V), and their names, under which they cease to exist.
type posting struct {
	b, v  *matrix.Matrix
	moved []string
}

func (p *posting) take(c *session.Call, name string) (*matrix.Matrix, error) {
	p.moved = append(p.moved, name)
	return c.Scope().FindMatrix(name)
}

func (p *posting) check() error {
	sameNames := func(names []matrix.Name) bool { return slices.EqualFunc(names, p.b.ColNames, matrix.Name.Same) }
	switch {
	case p.b == nil:
		return nil
	case p.b.Rows() != 1 || p.v != nil && (p.v.Rows() != p.b.Cols() || p.v.Cols() != p.b.Cols()):
		return rc.New(rc.Conformability, "conformability error").Advise("b must be 1 x k, and V k x k.")
	case p.b.HasMissing() || p.v != nil && p.v.HasMissing():
		return rc.New(rc.MatrixMissing, "estimates post: matrix has missing values")
	case p.v != nil && (!sameNames(p.v.RowNames) || !sameNames(p.v.ColNames)):
		return rc.New(rc.NameConflict, "name conflict").Advise("The rows and columns of V must have the column names of b. Use matrix rownames and colnames.")
	case p.v != nil && !p.v.IsSymmetric():
		return rc.New(rc.NotSymmetric, "matrix not symmetric").Advise("V is a variance matrix.")
	}
	return nil
}

// commit stores the matrices, and the options that post and repost share.
func (p *posting) commit(c *session.Call) {
	for _, name := range p.moved {
		delete(c.Matrices, name)
	}
	if p.b != nil {
		c.E.SetMatrix("b", p.b)
	}
	if p.v != nil {
		c.E.SetMatrix("V", p.v)
	}
	if c.Has("properties") {
		c.E.SetText("properties", c.Option("properties").Text)
	}
	if c.Weight.Kind != "" {
		c.E.SetText("wtype", string(c.Weight.Kind))
		c.E.SetText("wexp", "=", c.Weight.Exp)
	}
	if marker := c.Data.Variable(c.Variable("esample")); marker != nil {
		c.MarkSample(slices.DeleteFunc(c.Data.Rows(), func(row int) bool { return marker.At(row) == 0 || missing.Is(marker.At(row)) }))
		c.Data.Drop(marker.Name())
	}
}

func post(c *session.Call) (err error) {
	var p posting
	for i, name := range c.Names {
		if *[]**matrix.Matrix{&p.b, &p.v}[i], err = p.take(c, name); err != nil {
			return err
		}
	}
	if err := p.check(); err != nil {
		return err
	}
	c.E = nil
	for _, option := range [][2]string{{"obs", "N"}, {"dof", "df_r"}} {
		if c.Has(option[0]) {
			c.E.SetNumber(option[1], c.Real(option[0]))
		}
	}
	c.E.SetText("depvar", c.Option("depname").Text)
	c.E.SetText("properties", []string{"b", "V"}[:len(c.Names)]...)
	p.commit(c)
	return nil
}

// repost keeps the names of e(b), unless told to take those of the new one.
func repost(c *session.Call) (err error) {
	if err := c.CheckClass('e'); err != nil {
		return err
	}
	old := c.E.Matrix("b")
	if old == nil {
		return NoneFound()
	}
	p := posting{b: old, v: c.E.Matrix("V")}
	for words := strings.Fields(strings.ReplaceAll(c.Text, "=", " = ")); len(words) > 0; words = words[3:] {
		target := map[string]**matrix.Matrix{"b": &p.b, "V": &p.v}[words[0]]
		if target == nil || len(words) < 3 || words[1] != "=" {
			return rc.New(rc.Syntax, "invalid syntax").Advise("Type ereturn repost b = MATRIX V = MATRIX, or one of the two.")
		}
		if *target, err = p.take(c, words[2]); err != nil {
			return err
		}
	}
	names := old.ColNames
	if c.Has("rename") || c.Has("resize") {
		names = p.b.ColNames
	}
	if p.b.Cols() != old.Cols() && !c.Has("resize") {
		return rc.New(rc.Conformability, "conformability error").Advise("e(b) has %d columns, and the new b %d. To change that, add option resize.", old.Cols(), p.b.Cols())
	}
	p.b = &matrix.Matrix{RowNames: p.b.RowNames, ColNames: names, Cells: p.b.Cells}
	if p.v != nil && p.v.Rows() == len(names) && p.v.Cols() == len(names) {
		p.v = &matrix.Matrix{RowNames: names, ColNames: names, Cells: p.v.Cells}
	}
	if err := p.check(); err != nil {
		return err
	}
	c.E = slices.Clone(c.E)
	p.commit(c)
	return nil
}

// NoneFound is the error of a command that needs estimates.
func NoneFound() error {
	return rc.New(rc.NoEstimates, "last estimates not found").Advise("Fit a model first, or bring one back with estimates restore.")
}

func displayPosted(c *session.Call) error {
	if c.E.Matrix("b") == nil {
		return NoneFound()
	}
	style, err := ReadStyle(c)
	if err != nil {
		return err
	}
	e, count := slices.Clone(c.E), c.Int("neq")
	if c.Has("first") {
		count = 1
	}
	if b := e.Matrix("b"); count > 0 {
		equations := matrix.Equations(b.ColNames)
		var shown []int
		for j, name := range b.ColNames {
			if slices.Index(equations, name.Equation) < count {
				shown = append(shown, j)
			}
		}
		if e.SetMatrix("b", b.Select([]int{0}, shown)); e.Matrix("V") != nil {
			e.SetMatrix("V", e.Matrix("V").Select(shown, shown))
		}
		e.SetText("k_aux")
		e.SetText("Cns")
	}
	style.Ratio, style.NoHeader = c.Option("eform").Text, true
	c.R = Show(c.Session, e, style)
	return nil
}
