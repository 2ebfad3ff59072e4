package postestimate

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/model"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/choose"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report/paper"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

// build lays the models out side by side.
func (s *tableStyle) build(c *session.Call, columns []tableColumn) (paper.Table, error) {
	table := paper.Table{Title: s.title, Centered: s.switches["center"]}
	for m, column := range columns {
		table.Headings = append(table.Headings, s.heading(c.Data, m, column))
	}
	names, err := s.rowNames(c, columns)
	if err != nil {
		return table, err
	}
	showsEquations, isTyped := s.switches["showeq"]
	if !isTyped {
		showsEquations = slices.ContainsFunc(columns, func(t tableColumn) bool { return len(t.equations) > 1 })
	}
	for i, name := range names {
		indent, isFirst := 0, i == 0 || name.Equation != names[i-1].Equation
		if name.Equation == transformed || showsEquations && name.Equation != "" && name.Equation != matrix.Ancillary {
			if indent = 1; isFirst {
				table.Rows = append(table.Rows, paper.Row{Label: s.equationLabel(c.Data, name.Equation, columns)})
			}
		}
		label, levels := s.labels(c.Data, name)
		if levels != "" {
			if isFirst || termKey(name) != termKey(names[i-1]) {
				table.Rows = append(table.Rows, paper.Row{Label: label, Indent: indent})
			}
			label, indent = levels, indent+1
		}
		table.Rows = append(table.Rows, s.coefficientRows(paper.Row{Label: label, Indent: indent}, name, columns)...)
	}
	for _, f := range s.mstats {
		row := paper.Row{Label: f.label, Cells: make([]paper.Cell, len(columns))}
		for m, column := range columns {
			if x, err := column.scalar(c, f); err != nil {
				return table, err
			} else if !missing.Is(x) {
				row.Cells[m].Text = f.text(x)
			}
		}
		table.Rows = append(table.Rows, row)
	}
	if s.switches["showstarsnote"] && s.stars != nil {
		table.Notes = []string{s.starsNote.text(s.stars)}
	}
	table.Notes = append(table.Notes, s.notes...)
	return table, nil
}

func (s *tableStyle) heading(data *store.Dataset, m int, column tableColumn) string {
	e := column.Results
	switch s.column {
	case "dvlabel":
		if v := data.Variable(e.Text("depvar")); v != nil && v.Label != "" {
			return v.Label
		}
	case "command":
		return cmp.Or(e.Text("cmd_mi"), e.Text("cmd"))
	case "title":
		return cmp.Or(e.Text("estimates_title"), e.Text("title"))
	case "estimates":
		return strings.Replace(column.Name, ".", "Active", 1)
	case "index":
		return strconv.Itoa(m + 1)
	}
	return cmp.Or(e.Text("depvar"), e.Text("cmd_mi"), e.Text("cmd"))
}

// rowNames returns the parameters to show: by equation, with the levels of a term together and the constant last, or in
// the order of keep().
func (s *tableStyle) rowNames(c *session.Call, columns []tableColumn) ([]matrix.Name, error) {
	var names []matrix.Name
	known := []string{matrix.Ancillary}
	for _, column := range columns {
		for _, equation := range column.equations {
			known = append(known, equation, s.recoded[equation])
		}
		for _, p := range column.parameters {
			if known = append(known, p.name.Name); p.state != isBase && position(names, p.name) < 0 {
				names = append(names, p.name)
			}
		}
	}
	for _, word := range slices.AppendSeq(strings.Fields(s.equations), maps.Keys(s.recoded)) {
		if !slices.Contains(known, word) {
			return nil, rc.New(rc.NoEquation, "equation %s not found", lang.Excerpt(word)).Advise("Option showeq shows their names.")
		}
	}
	equations, firsts := matrix.Equations(names), map[string]int{}
	for i, name := range slices.Backward(names) {
		if firsts[name.Equation+":"+termKey(name)] = i; name.Name == matrix.Constant {
			firsts[name.Equation+":"+termKey(name)] = len(names)
		}
	}
	byEquation := func(a, b matrix.Name) int {
		place := func(name matrix.Name) int {
			return slices.Index(equations, name.Equation) + len(equations)*map[string]int{"": -1, matrix.Ancillary: 1, transformed: 2}[name.Equation]
		}
		return place(a) - place(b)
	}
	slices.SortStableFunc(names, func(a, b matrix.Name) int {
		return cmp.Or(byEquation(a, b), firsts[a.Equation+":"+termKey(a)]-firsts[b.Equation+":"+termKey(b)])
	})
	if s.keep == "" {
		return names, nil
	}
	names, err := selected(c, names, withLevels(s.keep, names))
	slices.SortStableFunc(names, byEquation)
	return names, err
}

// withLevels lets the name of a factor variable in a list stand for its levels.
func withLevels(list string, names []matrix.Name) (expanded string) {
	for word := range strings.FieldsSeq(list) {
		wanted, isFactor := matrix.ParseName(word), false
		for _, name := range names {
			if termKey(name) == "#i."+wanted.Name && (wanted.Equation == "" || wanted.Equation == name.Equation) {
				expanded, isFactor = expanded+" "+name.String(), true
			}
		}
		if !isFactor || matrix.Find(names, wanted) >= 0 {
			expanded += " " + word
		}
	}
	return expanded
}

// partsOf returns the variables of a term, and then those of any over().
func partsOf(name matrix.Name) (parts []matrix.Part, overAt int) {
	if term, group, found := name.CutOver(); found {
		return append(term.Parts(), group.Parts()...), len(term.Parts())
	}
	return name.Parts(), -1
}

// termKey is the same for all levels of a term.
func termKey(name matrix.Name) (key string) {
	parts, _ := partsOf(name)
	for _, part := range parts {
		key += choose.If(part.Level == "", "#c.", "#i.") + part.Variable
	}
	return key
}

// labels returns the label of a term, and that of its levels if it has any.
func (s *tableStyle) labels(data *store.Dataset, name matrix.Name) (term, level string) {
	switch {
	case name.Equation == matrix.Ancillary || name.Equation == transformed:
		return name.Name, ""
	case name.Name == matrix.Constant || name.Name == matrix.OmittedConstant:
		return choose.If(s.switches["varlabel"], "Intercept", matrix.Constant), ""
	}
	var levels []string
	parts, overAt := partsOf(name)
	for i, part := range parts {
		if i > 0 {
			term += choose.If(i == overAt, " @ ", " # ")
		}
		if term += s.variableLabel(data, part.Variable); part.Level == "" {
			continue
		}
		text := part.Level
		if v := data.Variable(lang.Underlying([]string{part.Variable})[0]); v != nil && s.switches["fvlabel"] {
			value, _ := strconv.ParseFloat(part.Level, 64)
			if label, found := data.LabelOf(v, value); found && strings.TrimSpace(label) != "" {
				text = label
			}
		}
		levels = append(levels, text)
	}
	return term, strings.Join(levels, " # ")
}

// equationLabel labels an outcome variable, but not a category that happens to bear a variable's name.
func (s *tableStyle) equationLabel(data *store.Dataset, name string, columns []tableColumn) string {
	if slices.ContainsFunc(columns, func(t tableColumn) bool { return t.Results.Text("depvar") == name }) {
		return s.variableLabel(data, name)
	}
	return name
}

func (s *tableStyle) variableLabel(data *store.Dataset, name string) string {
	if v := data.Variable(name); v != nil && s.switches["varlabel"] {
		return cmp.Or(v.Label, name)
	}
	return name
}

// coefficientRows returns a row for each cstat() that some model has; the first bears the label.
func (s *tableStyle) coefficientRows(row paper.Row, name matrix.Name, columns []tableColumn) (rows []paper.Row) {
	row.Cells = make([]paper.Cell, len(columns))
	parameters, isEstimated := make([]*parameter, len(columns)), false
	for m := range columns {
		parameters[m] = columns[m].find(name)
		isEstimated = isEstimated || parameters[m] != nil && parameters[m].state == ""
	}
	for i, f := range s.cstats {
		for m, p := range parameters {
			if p != nil && p.state == "" {
				row.Cells[m] = s.cell(f, p.figures)
			} else if p != nil && i == 0 {
				row.Cells[m].Text = p.state
			}
		}
		if i == 0 || isEstimated {
			rows = append(rows, row)
		}
		row = paper.Row{Cells: make([]paper.Cell, len(columns))}
	}
	return rows
}

func (s *tableStyle) cell(f figure, figures []float64) (cell paper.Cell) {
	var values []float64
	for _, row := range coefficientFigures[f.name].rows {
		values = append(values, figures[row])
	}
	if !slices.ContainsFunc(values, func(x float64) bool { return !missing.Is(x) }) {
		return cell
	}
	if f.name == "_r_z_abs" {
		values[0] = math.Abs(values[0])
	}
	if cell.Text = f.text(values...); f.name == s.starred {
		cell.Stars = s.starsFor(figures[model.RowP])
	}
	return cell
}

// remarks returns what the reader of the screen should know, which the table does not show.
func (s *tableStyle) remarks(columns []tableColumn) (notes []string) {
	hasIntervals := slices.ContainsFunc(s.cstats, func(f figure) bool { return slices.Contains([]string{"_r_ci", "_r_lb", "_r_ub"}, f.name) })
	var ratios []string
	for m, column := range columns {
		if column.hasRatios {
			ratios = append(ratios, strconv.Itoa(m+1))
		}
		if hasIntervals && column.level != 95 {
			notes = append(notes, fmt.Sprintf("column %d has %g%% intervals.", m+1, column.level))
		}
		if column.Results.Number("converged") == 0 {
			notes = append(notes, fmt.Sprintf("the fit of column %d did not converge, and must not be reported.", m+1))
		} else if warning := column.Results.Text("warning"); warning != "" {
			notes = append(notes, fmt.Sprintf("column %d: %s", m+1, warning))
		}
	}
	if ratios != nil {
		notes = append(notes, fmt.Sprintf("coefficients are exponentiated in %s %s.", choose.If(len(ratios) == 1, "column", "columns"), strings.Join(ratios, ", ")))
	}
	for _, f := range s.mstats {
		has := func(t tableColumn) bool {
			return !missing.Is(min(statistic(t.Results, f.name), t.Results.Number(f.name+"_mi")))
		}
		if f.expression == "" && !slices.ContainsFunc(columns, has) {
			notes = append(notes, "none of these estimates has the statistic "+f.name+".")
		}
	}
	return notes
}
