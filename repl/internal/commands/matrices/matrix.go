package matrices

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
)

var matrixCommands = []session.Command{
	{Name: "MATrix", Aliases: []string{"MATrix DEFine", "MATrix INput"}, Syntax: session.FreeForm, Lacks: lackingSubcommand, Page: "matrices", Run: session.Abandonable(defineMatrix)},
	{Name: "MATrix List", Syntax: "anything [, noBlank noHAlf noHeader noNames Format(string) TItle(string)]", Page: "matrices", Run: listMatrix},
	{Name: "matlist", Syntax: "anything [, noHAlf noBlank FORmat(string) TITle(string) ROWtitle(string) TWidth(integer 12)]", Page: "matrices", Run: tabulateMatrix},
	{Name: "MATrix Dir", Page: "matrices", Run: matrixDirectory},
	{Name: "MATrix drop", Syntax: "anything", Page: "matrices", Run: func(c *session.Call) error { return dropNamed(c.Matrices, "matrix", c.Text) }},
	{Name: "MATrix REName", Syntax: "namelist(min=2 max=2) [, replace]", Page: "matrices", Run: renameMatrix},
	{Name: "MATrix ROWNames", Syntax: session.FreeForm, Page: "matrices", Run: nameMatrix},
	{Name: "MATrix COLNames", Syntax: session.FreeForm, Page: "matrices", Run: nameMatrix},
	{Name: "MATrix ROWEq", Syntax: session.FreeForm, Page: "matrices", Run: nameMatrix},
	{Name: "MATrix COLEq", Syntax: session.FreeForm, Page: "matrices", Run: nameMatrix},
}

func cutAssignment(c *session.Call) (target, source string, err error) {
	target, source, found := lang.Cut(c.Tail, '=')
	if !found {
		return "", "", rc.New(rc.Syntax, "invalid syntax").Advise("Type %s NAME = ...", c.Name)
	}
	return strings.TrimSpace(target), source, nil
}

// lackingSubcommand refuses "matrix WORD name ...", in which the word can only be meant as a subcommand.
func lackingSubcommand(_ *session.Session, r session.Reading) error {
	word, rest := lang.CutName(r.Tail)
	if next, _ := lang.CutName(strings.TrimSpace(rest)); r.Name != "matrix" || next == "" {
		return nil
	}
	if err := session.Lacking(r.Name, word); err != nil {
		return err
	}
	return rc.New(rc.Syntax, "subcommand matrix %s is unrecognized", lang.Excerpt(word)).
		Advise("mish has no such subcommand; its manual lists those it has. To define a matrix, type: matrix NAME = ...")
}

func defineMatrix(c *session.Call) error {
	if err := lackingSubcommand(c.Session, session.Reading{Name: c.Name, Tail: c.Tail}); err != nil {
		return err
	}
	target, source, err := cutAssignment(c)
	if err != nil {
		return err
	}
	name, subscript := lang.CutName(target)
	if err := lang.CheckName(name); err != nil {
		return err
	}
	m, err := c.Scope().EvaluateMatrix(source)
	if err == nil && subscript != "" {
		m, err = substitute(c, name, strings.TrimSpace(subscript), m)
	}
	if err != nil {
		return err
	}
	setMatrix(c, name, m)
	return nil
}

// substitute returns the named matrix with a part laid over it, its top left corner at [i,j].
func substitute(c *session.Call, name, subscript string, part *matrix.Matrix) (*matrix.Matrix, error) {
	if _, err := selectNamed(c.Matrices, "matrix", name); err != nil {
		return nil, err
	}
	inside, rest, ok := lang.CutGroup(subscript)
	first, second, found := lang.Cut(inside, ',')
	if !ok || !found || rest != "" {
		return nil, rc.New(rc.Syntax, "invalid syntax").Advise("To change a cell, type: matrix %s[i,j] = ...", name)
	}
	top, err := locate(c, c.Matrices[name].RowNames, first)
	if err != nil {
		return nil, err
	}
	left, err := locate(c, c.Matrices[name].ColNames, second)
	if err != nil {
		return nil, err
	}
	if err := c.Matrices[name].CheckCopies(1); err != nil {
		return nil, err
	}
	m := c.Matrices[name].Clone()
	if top < 1 || left < 1 || top > float64(m.Rows()-part.Rows()+1) || left > float64(m.Cols()-part.Cols()+1) {
		return nil, rc.New(rc.Conformability, "conformability error").Advise("%s is %d x %d, and the new cells do not all lie inside it.", name, m.Rows(), m.Cols())
	}
	for i := range part.Rows() {
		for j := range part.Cols() {
			m.Set(int(top)-1+i, int(left)-1+j, part.At(i, j))
		}
	}
	return m, nil
}

// locate returns the position, from 1, that a subscript gives by number or by name; 0 for an unknown name.
func locate(c *session.Call, names []matrix.Name, subscript string) (float64, error) {
	value, err := c.Scope().Evaluate(subscript)
	if value.Kind == stored.Text {
		return float64(matrix.Find(names, matrix.ParseName(value.Text)) + 1), nil
	}
	return math.Trunc(value.Number), err
}

func renameMatrix(c *session.Call) error {
	from, to := c.Names[0], c.Names[1]
	m, err := c.Scope().FindMatrix(from)
	if err != nil {
		return err
	}
	if !c.Has("replace") && (c.Matrices[to] != nil || c.Scalars[to].Kind != stored.Absent) {
		return rc.New(rc.AlreadyDefined, "%s already defined", to).Advise("Choose another name, or add the option replace.")
	}
	delete(c.Matrices, from)
	setMatrix(c, to, m)
	return nil
}

// nameMatrix sets names or equations. One word names every row or column.
func nameMatrix(c *session.Call) error {
	name, list, err := cutAssignment(c)
	if err != nil {
		return err
	}
	if _, err := selectNamed(c.Matrices, "matrix", cmp.Or(name, "''")); err != nil {
		return err
	}
	old, words := c.Matrices[name], lang.Words(list)
	m := &matrix.Matrix{RowNames: slices.Clone(old.RowNames), ColNames: slices.Clone(old.ColNames), Cells: old.Cells}
	names := m.ColNames
	if strings.Contains(c.Name, "row") {
		names = m.RowNames
	}
	if len(words) == 0 || len(words) > len(names) {
		return rc.New(rc.Conformability, "conformability error").Advise("%d names are wanted, and %d were given.", len(names), len(words))
	}
	words = append(words, slices.Repeat(words[len(words)-1:], len(names)-len(words))...)
	for i, word := range words {
		switch parsed := matrix.ParseName(word); {
		case strings.HasSuffix(c.Name, "eq"):
			names[i].Equation = equationName(strings.TrimSuffix(word, ":"))
		case parsed.Name == word:
			names[i].Name = word
		default:
			names[i] = matrix.Name{Equation: equationName(parsed.Equation), Name: cmp.Or(parsed.Name, names[i].Name)}
		}
	}
	c.Matrices[name] = m
	return nil
}

// equationName reads _ as no equation.
func equationName(word string) string {
	if word == "_" {
		return ""
	}
	return word
}

func listMatrix(c *session.Call) error {
	m, err := c.Scope().FindMatrix(c.Text)
	if err != nil {
		return err
	}
	numbers, err := format.Parse(cmp.Or(c.Option("format").Text, "%10.0g"))
	if err != nil {
		return err
	}
	var listing strings.Builder
	report.Matrix(&listing, m, report.MatrixStyle{
		Name: c.Text, Title: c.Option("title").Text, Format: numbers, Width: c.Settings.LineSize,
		Whole: c.Has("nohalf"), NoHeader: c.Has("noheader"), NoNames: c.Has("nonames"),
	})
	text := listing.String()
	if c.Has("noblank") {
		text = strings.TrimPrefix(text, "\n")
	}
	fmt.Fprint(c.Out(), text)
	return nil
}

func tabulateMatrix(c *session.Call) error {
	m, err := c.Scope().EvaluateMatrix(c.Text)
	if err != nil {
		return err
	}
	numbers, err := format.Parse(cmp.Or(c.Option("format").Text, "%9.0g"))
	if err != nil {
		return err
	}
	if width := c.Int("twidth"); width < 1 || width > c.Settings.LineSize {
		return rc.New(rc.OutOfRange, "twidth() invalid").Advise("Give a width from 1 to %d.", c.Settings.LineSize)
	}
	if !c.Has("noblank") {
		c.Printf("")
	}
	style := report.MatrixStyle{Name: c.Option("rowtitle").Text, Title: c.Option("title").Text, Format: numbers, Width: c.Settings.LineSize, Whole: c.Has("nohalf")}
	report.RuledMatrix(c.Out(), m, style, c.Int("twidth"))
	return nil
}

func matrixDirectory(c *session.Call) error {
	names, err := selectNamed(c.Matrices, "matrix", "")
	for _, name := range names {
		c.Printf("%s[%d,%d]", format.Right(name, 13), c.Matrices[name].Rows(), c.Matrices[name].Cols())
	}
	return err
}
