package report

import (
	"cmp"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/model"
	"github.com/mish-stats/mish/engine/pool"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/engine/survey"
	"github.com/mish-stats/mish/lang/choose"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/store"
)

const (
	meansWidth     = 48 // of the numbers
	leastMeansStub = 12
	greatestLabel  = 30
)

// MeansStyle is the display options of mean, proportion, total and ratio.
type MeansStyle struct {
	Level float64
	// Interval is for proportions, and Logit by default. Pooled ones always get Normal.
	Interval                  survey.Interval
	Percent, NoHeader, Legend bool
}

// Means prints the e() of mean, proportion, total or ratio, with its header and notes, and returns r(). Under
// mi estimate it reads e(b_mi), e(V_mi) and e(df_mi). The data give the value labels.
func Means(w io.Writer, e stored.Results, data *store.Dataset, style MeansStyle) stored.Results {
	if survey.StatisticOf(e) != survey.Proportion || e.Text("mi") != "" {
		style.Interval = survey.Normal
	}
	style.Interval = cmp.Or(style.Interval, survey.Logit)
	table := survey.Table(e, style.Level, style.Interval)
	for _, row := range []int{model.RowEstimate, model.RowError, model.RowLower, model.RowUpper} {
		for j := range table.Cols() {
			if x := table.At(row, j); style.Percent && !missing.Is(x) {
				table.Set(row, j, 100*x)
			}
		}
	}
	if w != io.Discard {
		meansTable{style, e, table, data}.write(w)
	}
	var r stored.Results
	r.SetNumber("level", style.Level)
	r.SetMatrix("table", table)
	return r
}

type meansTable struct {
	MeansStyle
	e     stored.Results
	table *matrix.Matrix
	data  *store.Dataset
}

func (m meansTable) write(w io.Writer) {
	lines := summaryLines(m.table.ColNames, m.data, func(stub string, j int) coefficientLine {
		return coefficientLine{stub: stub, numbers: m.numbers(j)}
	})
	stub := leastMeansStub
	for _, line := range lines {
		stub = max(stub, format.Columns(line.stub))
	}
	width, statistic := stub+2+meansWidth, survey.StatisticOf(m.e)
	if !m.NoHeader {
		m.writeHeader(w, width)
	}
	if cluster := m.e.Text("clustvar"); cluster != "" && m.e.Text("mi") == "" {
		SideBySide(w, "", fmt.Sprintf("(Std. err. adjusted for %s clusters in %s)", format.Count(m.e.Number("N_clust")), cluster), width)
	}
	heading, errorHeading, above := statistic.Heading(), "Std. err.", ""
	if m.Percent {
		heading = "Percent"
	}
	if kind := m.e.Text("vcetype"); kind != "" && m.e.Text("mi") == "" {
		above, errorHeading = format.Right(format.Center(kind, 9), 23), "std. err."
	}
	if statistic == survey.Proportion {
		above = format.Left(above, 35) + string(m.Interval)
	}
	t := NewTable(w, stub+1, meansWidth)
	t.Edge()
	if m.Legend {
		t.Row("", format.Right(heading, 11)+"  Legend")
	} else {
		if above != "" {
			t.Row("", above)
		}
		t.Row("", format.Right(heading, 11)+"   "+errorHeading+format.Right("["+format.Macro(m.Level)+"% conf. interval]", 25))
	}
	t.Rule()
	for _, line := range lines {
		t.Row(line.stub+" ", line.numbers)
	}
	t.Edge()
	SurveyNotes(w, m.e)
	if warning := m.e.Text("warning"); warning != "" && m.e.Text("mi") == "" {
		Paragraph(w, "Warning: ", warning)
	}
}

func (m meansTable) writeHeader(w io.Writer, width int) {
	switch e := m.e; {
	case e.Text("mi") != "":
		PooledHeading{E: e, Part: pool.Coefficients, Width: width}.Write(w)
	case e.Text("prefix") == "svy":
		surveyHeader(w, e, width)
	default:
		facts := []fact{{"Number of obs", format.Count(e.Number("N"))}}
		if replications := e.Number("N_reps"); !missing.Is(replications) {
			facts = append(facts, fact{"Replications", format.Count(replications)})
		}
		fmt.Fprintln(w)
		writeColumns(w, []string{e.Text("title")}, alignFacts(facts), width)
		fmt.Fprintln(w)
	}
	names, variables := strings.Fields(m.e.Text("namelist")), strings.Fields(m.e.Text("varlist"))
	if len(names) > 0 && len(variables) == 2*len(names) {
		for i, name := range names {
			fmt.Fprintf(w, "%s: %s/%s\n", format.Right(name, leastMeansStub+1), variables[2*i], variables[2*i+1])
		}
		fmt.Fprintln(w)
	}
}

// summaryLines returns the lines of means and their kin. A term with levels is set off under its name.
func summaryLines(names []matrix.Name, data *store.Dataset, row func(stub string, j int) coefficientLine) (lines []coefficientLine) {
	previous, wasBlock := "", false
	for j, name := range names {
		term, levels := summaryLabel(name, data)
		isBlock := levels != ""
		if j > 0 && (isBlock != wasBlock || isBlock && term != previous) {
			lines = append(lines, coefficientLine{})
		}
		if isBlock && (term != previous || !wasBlock) {
			lines = append(lines, coefficientLine{stub: term})
		}
		previous, wasBlock = term, isBlock
		lines = append(lines, row(cmp.Or(levels, term), j))
	}
	return lines
}

// summaryLabel returns the term of a coefficient, as "c.wage@union", and its levels by their value labels.
func summaryLabel(name matrix.Name, data *store.Dataset) (term, levels string) {
	var sides, texts []string
	separator := " "
	quantity, group, isOver := name.CutOver()
	for _, side := range []matrix.Name{quantity, group} {
		var variables []string
		for _, part := range side.Parts() {
			value, err := strconv.ParseFloat(part.Level, 64)
			if err != nil {
				variables = append(variables, choose.If(isOver || len(side.Parts()) > 1, "c.", "")+part.Variable)
				continue
			}
			if v := data.Variable(part.Variable); v != nil {
				if text, found := data.LabelOf(v, value); found {
					part.Level, separator = format.Truncate(text, greatestLabel), "#"
				}
			}
			variables, texts = append(variables, part.Variable), append(texts, part.Level)
		}
		if side.Name != "" {
			sides = append(sides, strings.Join(variables, "#"))
		}
	}
	if texts != nil {
		levels = strings.Join(texts, separator) + " "
	}
	return strings.Join(sides, "@"), levels
}

func (m meansTable) numbers(j int) string {
	at := func(row int) string { return "  " + format.General(m.table.At(row, j), 9) }
	switch frequencies := m.e.Matrix("freq"); {
	case m.Legend:
		return at(model.RowEstimate) + "  _b[" + m.table.ColNames[j].Name + "]"
	case frequencies != nil && frequencies.Cells[j] == 0 && missing.Is(m.table.At(model.RowUpper, j)):
		return at(model.RowEstimate) + "  (no observations)"
	}
	return at(model.RowEstimate) + at(model.RowError) + "   " + at(model.RowLower) + " " + at(model.RowUpper)
}
